using System.Numerics;

namespace Kitbag.Frontend.Text;

/// <summary>What the terminal and the report show of a plan's use of the resources.</summary>
internal sealed class ResourceView(Problem problem, Plan plan)
{
    private const int MostShownWhole = 100;
    private const int TightestShown = 40;

    private readonly Binding _binding = new(problem, plan);
    private double[]? _turnovers;

    private IEnumerable<int> All => Enumerable.Range(0, problem.Resources.Length);

    private bool IsShownWhole => problem.Resources.Length <= MostShownWhole;

    private string ShareHeading => problem.Resources.All(resource => resource.Capacity is not null) ? "Full" : "Of limit";

    /// <summary>All of a few resources, in their order. Of many, the tightest: broken ones first, then those that bind.</summary>
    public Table Table() => new(
        [new("Resource", ColumnKind.Words), new("Used"), new("Demand"), new("Capacity"), new(ShareHeading), new("", ColumnKind.Bar), new("", ColumnKind.Words)],
        (IsShownWhole ? All : All.OrderByDescending(IsBroken).ThenByDescending(Binds).ThenByDescending(Tightness).Take(TightestShown)).Select(Row));

    /// <summary>Says that resources are left out, where they are.</summary>
    public IEnumerable<string> Omissions()
    {
        if (IsShownWhole)
        {
            return [];
        }

        (int broken, int binding) = (All.Count(IsBroken), All.Count(Binds));
        string brokenPart = broken == 0 ? "" : $"{Figures.Whole(broken)} {(broken == 1 ? "is" : "are")} broken and ";
        string bindingPart = $"{Figures.Whole(binding)} {(binding == 1 ? "binds" : "bind")}";
        return [$"Of the {Figures.Whole(problem.Resources.Length)} resources, {brokenPart}{bindingPart}. The {Figures.Whole(TightestShown)} tightest are shown. --json gives them all."];
    }

    /// <summary>A total below zero is no share of anything, and neither is any total of a limit that is not above zero.</summary>
    private static Rational? Share(Rational used, Rational? limit) => used.Sign >= 0 && limit is { Sign: > 0 } whole ? used / whole : null;

    private Cell[] Row(int index)
    {
        (Resource resource, Rational used) = (problem.Resources[index], plan.Used[index]);
        return
        [
            resource.Name,
            used.ToString(),
            resource.Demand?.ToString() ?? "",
            resource.Capacity?.ToString() ?? "",
            Share(used, resource.Capacity ?? resource.Demand) is { } share ? Figures.PercentDown(share) : "",
            Cell.Bar(Share(used, resource.Capacity)),
            IsBroken(index) ? "broken" : Verdict(index),
        ];
    }

    private bool IsBroken(int index) => plan.Used[index] > problem.Resources[index].Capacity || plan.Used[index] < problem.Resources[index].Demand;

    private bool Binds(int index) => !IsBroken(index) && (_binding.Demand(index) || _binding.Capacity(index));

    /// <summary>How near the total is to its nearer limit: 1 at the limit, and more past it.</summary>
    private double Tightness(int index) =>
        Math.Max(Nearness(index, problem.Resources[index].Capacity, side: 1), Nearness(index, problem.Resources[index].Demand, side: -1));

    /// <param name="index">The resource.</param>
    /// <param name="limit">One of its limits.</param>
    /// <param name="side">1 for an upper limit, and -1 for a lower one.</param>
    private double Nearness(int index, Rational? limit, int side)
    {
        double used = (double)plan.Used[index];
        return limit switch
        {
            null => 0,

            // A limit of 0 has no size to compare with, so what counts is how nearly the plan's amounts cancel.
            { IsZero: true } => (_turnovers ??= Turnovers())[index] is > 0 and var turnover ? 1 - (Math.Abs(used) / turnover) : 0,

            // The total comes to such a limit from zero, and to any other from further out.
            { } outer when outer.Sign == side => used / (double)outer,
            { } inner => (double)inner / used,
        };
    }

    /// <summary>By resource, the plan's total with every amount taken as positive.</summary>
    private double[] Turnovers()
    {
        var turnovers = new Rational[problem.Resources.Length];
        foreach ((int item, BigInteger count) in plan.Taken())
        {
            foreach ((int resource, Rational amount) in problem.Items[item].NonZeroUse())
            {
                turnovers[resource] += Rational.Abs(amount * count);
            }
        }

        return Array.ConvertAll(turnovers, turnover => (double)turnover);
    }

    private string Verdict(int index) => (_binding.Demand(index), _binding.Capacity(index)) switch
    {
        (false, false) => "",
        (true, false) when problem.Resources[index].Capacity is not null => "demand binds",
        (false, true) when problem.Resources[index].Demand is not null => "capacity binds",
        _ => "binds",
    };
}
