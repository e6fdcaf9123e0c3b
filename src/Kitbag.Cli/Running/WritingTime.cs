using Kitbag.Formats;
using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Running;

/// <summary>
/// Keeps part of the time limit for writing. Thousands of large plans take seconds to list, and the limit covers that too.
/// The costs are rough figures in nanoseconds, high for writing and low for finding.
/// </summary>
internal sealed class WritingTime(bool printsJson, FileFormat? saved, bool hasReport)
{
    private const double CostOfPlan = 30_000;
    private const double CostOfEachItem = 1;
    private const double CostOfEachListedType = 60;
    private const double CostOfEachJsonResource = 200;
    private const double CostOfEachCsvCell = 3;
    private const double CostOfEachXlsxCell = 1000;
    private const double CostOfEachPackedRow = 3000;
    private const double CostOfEachDrawnRow = 15_000;
    private const double CostOfEachPackedAmount = 300;
    private const double FindingCostOfEachItem = 8;

    /// <summary>The columns of a packing's table, besides two for each resource.</summary>
    private const int PackingColumns = 5;

    /// <summary>Less than this is not worth a greedy plan to foresee it.</summary>
    private const double NegligibleSeconds = 0.2;

    /// <summary>The search keeps this much of the limit whatever the writing needs.</summary>
    private const double LeastShareForSearch = 0.25;

    /// <summary>The outputs that hold every item of every plan.</summary>
    private int Listings => (printsJson ? 1 : 0) + (saved is null ? 0 : 1);

    /// <summary>The outputs that hold a line for a plan.</summary>
    private int Summaries => (printsJson ? 0 : 1) + (hasReport ? 1 : 0);

    /// <summary>The outputs that list every resource and quota for each row of a frontier.</summary>
    private int JsonListings => (printsJson ? 1 : 0) + (saved is FileFormat.Json or FileFormat.JsonLines ? 1 : 0);

    /// <summary>A saved table has a cell for each type and resource of every plan.</summary>
    private double CostOfEachCell => saved switch
    {
        FileFormat.Csv => CostOfEachCsvCell,
        FileFormat.Xlsx => CostOfEachXlsxCell,
        _ => 0,
    };

    /// <summary>A list has no more plans than the search had time to find. Only as a table can one plan be far larger than its problem.</summary>
    public Job<Problem> ReserveForList(Job<Problem> job) => job.Options.Top == 1 && CostOfEachCell == 0 ? job : Reserve(job, (types, limit) =>
    {
        double secondsEach = SecondsFor(job.Problem, types);
        double findingEach = FindingCostOfEachItem * job.Problem.Items.Length / 1e9;
        return secondsEach * Math.Clamp(limit / (secondsEach + findingEach), 1, job.Options.Top);
    });

    /// <summary>A frontier has all its rows however short the search, and their plans grow from one type to all.</summary>
    public Job<Problem> ReserveForFrontier(Job<Problem> job) => Listings == 0 ? job : Reserve(job, (types, _) =>
    {
        int rows = Math.Min(types, job.Problem.MaxTypes ?? int.MaxValue);
        double secondsForResources = JsonListings * CostOfEachJsonResource * (job.Problem.Resources.Length + job.Problem.Quotas.Length) / 1e9;
        return rows * (SecondsFor(job.Problem, rows / 2.0) + secondsForResources);
    });

    /// <summary>
    /// A packing has a row for about every item, and every output works out each row's amounts. A frontier has a packing
    /// for each number of types that one container can hold.
    /// </summary>
    public Job<PackingProblem> ReserveForPackings(Job<PackingProblem> job, bool isFrontier)
    {
        if (job.Options.TimeLimit?.TotalSeconds is not { } limit)
        {
            return job;
        }

        PackingProblem problem = job.Problem;
        int resources = problem.Resources.Length;

        // A frontier's text has only the totals.
        int outputs = Listings + Summaries - (isFrontier && !printsJson ? 1 : 0);
        double listing = outputs * (CostOfEachPackedRow + (CostOfEachPackedAmount * resources));
        double drawing = hasReport ? CostOfEachDrawnRow * Math.Min(resources, LoadView.MostResources) : 0;
        double eachRow = listing + drawing + (CostOfEachCell * (PackingColumns + (2 * resources)));
        double writing = eachRow * problem.Items.Length * (isFrontier ? ForeseePoints(problem) : 1) / 1e9;
        return writing < NegligibleSeconds ? job : job.Deduct(TimeSpan.FromSeconds(Math.Min(writing, limit)), LeastShareForSearch);
    }

    /// <summary>About how many types one container takes: as many as there is room for, of the items' mean size.</summary>
    private static double ForeseePoints(PackingProblem problem)
    {
        double[] totals = new double[problem.Resources.Length];
        foreach ((int resource, Rational amount) in problem.Items.SelectMany(item => item.NonZeroUse()))
        {
            totals[resource] += (double)amount;
        }

        // The share of all the items, one of each, that a container holds. A ratio that is no number fails the test.
        double ShareHeld(ContainerType container) => container.Capacity
            .Select((capacity, resource) => capacity is { } room ? (double)room / totals[resource] : 1)
            .Where(share => share < 1).DefaultIfEmpty(1).Min();
        return 2 + problem.Containers.Select(container => Math.Min(container.MaxTypes ?? int.MaxValue, ShareHeld(container) * problem.Items.Length)).DefaultIfEmpty().Max();
    }

    /// <param name="job">The job.</param>
    /// <param name="estimate">The seconds of writing, from the types in a good plan and the seconds of the limit.</param>
    private static Job<Problem> Reserve(Job<Problem> job, Func<int, double, double> estimate)
    {
        if (job.Options.TimeLimit?.TotalSeconds is not { } limit || estimate(job.Problem.Items.Length, limit) < NegligibleSeconds)
        {
            return job;
        }

        (int types, TimeSpan spent) = ForeseeTypes(job.Problem);
        double writing = estimate(types, limit);
        if (writing > limit + 1)
        {
            job.Note($"Writing every item of every plan may take up to {Figures.Duration(TimeSpan.FromSeconds(writing))}, which is past the time limit. "
                + "A lower --max-types makes that shorter.");
        }

        return job.Deduct(TimeSpan.FromSeconds(Math.Min(writing, limit)) + spent, LeastShareForSearch);
    }

    /// <summary>About how many types a good plan has. No greedy plan aims at a nearest total, so there it is the most that a plan may have.</summary>
    private static (int Types, TimeSpan Spent) ForeseeTypes(Problem problem)
    {
        if (problem.Nearest is not null)
        {
            return (Math.Min(problem.Items.Length, problem.MaxTypes ?? int.MaxValue), TimeSpan.Zero);
        }

        Solution greedy = Approximation.Find(problem, ApproximationMethod.Density).Solution;
        return (greedy.Plans.FirstOrDefault()?.Types ?? 0, greedy.Elapsed);
    }

    private double SecondsFor(Problem problem, double types)
    {
        double passes = (Listings + Summaries) * (CostOfPlan + (CostOfEachItem * problem.Items.Length));
        double eachType = (Listings * CostOfEachListedType) + (CostOfEachCell * problem.Resources.Length);
        return (passes + (eachType * types)) / 1e9;
    }
}
