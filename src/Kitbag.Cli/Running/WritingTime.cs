using Kitbag.Cli.Text;
using Kitbag.Formats;

namespace Kitbag.Cli.Running;

/// <summary>
/// Keeps part of the time limit for writing. Thousands of large plans take seconds to list, and the limit covers that too.
/// The costs are rough upper figures, in nanoseconds for each item of each plan.
/// </summary>
internal sealed class WritingTime(bool printsJson, FileFormat? saved, bool hasReport)
{
    private const double ScanCost = 5;
    private const double JsonCost = 60;
    private const double CsvCost = 60;
    private const double ComparisonCost = 40;

    /// <summary>Less than this is not worth a greedy plan to foresee it.</summary>
    private static readonly TimeSpan Negligible = TimeSpan.FromSeconds(0.2);

    /// <summary>The search keeps this much of the limit whatever the writing needs.</summary>
    private const double LeastShareForSearch = 0.25;

    /// <summary>Whether every plan's items are written out, as opposed to a readable part of them.</summary>
    public bool ListsEveryPlan => printsJson || saved is not null;

    /// <summary>The job with its time limit shortened by the writing.</summary>
    /// <param name="job">The job.</param>
    /// <param name="size">From the types in a good plan: how many plans will be written, and their mean number of types.</param>
    public Job Reserve(Job job, Func<int, (double Plans, double Types)> size)
    {
        int items = job.Problem.Items.Length;
        if (job.Options.TimeLimit is not { } limit || Estimate(size(items), items) < Negligible)
        {
            return job;
        }

        Solution greedy = Approximation.Find(job.Problem, ApproximationMethod.Density).Solution;
        TimeSpan writing = Estimate(size(greedy.Plans.FirstOrDefault()?.Types ?? 0), items);
        if (ListsEveryPlan && writing > limit + TimeSpan.FromSeconds(1))
        {
            job.Note($"Writing every item of every plan may take about {Figures.Duration(writing)}, which is past the time limit. A lower --max-types or --top makes that shorter.");
        }

        return job with { Options = job.Options with { TimeLimit = TimeSpan.FromTicks(Math.Max((limit - writing - greedy.Elapsed).Ticks, (long)(limit.Ticks * LeastShareForSearch))) } };
    }

    private TimeSpan Estimate((double Plans, double Types) size, int items)
    {
        double[] costs =
        [
            printsJson ? JsonCost : ComparisonCost,
            saved switch { null => 0, FileFormat.Json or FileFormat.JsonLines => JsonCost, _ => CsvCost },
            hasReport ? ComparisonCost : 0,
        ];
        double nanoseconds = costs.Where(cost => cost > 0).Sum(cost => size.Plans * ((ScanCost * items) + (cost * size.Types)));
        return TimeSpan.FromSeconds(Math.Min(nanoseconds / 1e9, int.MaxValue));
    }
}
