namespace Kitbag.Cli.Text;

/// <summary>What the terminal and the report show of a plan's use of the resources.</summary>
internal sealed class ResourceView(Problem problem, Plan plan)
{
    private const int MostShownWhole = 100;
    private const int TightestShown = 40;

    private readonly Binding _binding = new(problem, plan);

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

    private Cell[] Row(int index)
    {
        (Resource resource, Rational used) = (problem.Resources[index], plan.Used[index]);
        Rational? full = resource.Capacity is { Sign: > 0 } capacity ? used / capacity : null;
        return
        [
            resource.Name,
            used.ToString(),
            resource.Demand?.ToString() ?? "",
            resource.Capacity?.ToString() ?? "",
            (resource.Capacity ?? resource.Demand) is { Sign: > 0 } limit ? Figures.PercentDown(used / limit) : "",
            Cell.Bar(full),
            IsBroken(index) ? "broken" : Verdict(index),
        ];
    }

    private bool IsBroken(int index) => plan.Used[index] > problem.Resources[index].Capacity || plan.Used[index] < problem.Resources[index].Demand;

    private bool Binds(int index) => !IsBroken(index) && (_binding.Demand(index) || _binding.Capacity(index));

    /// <summary>How near the total is to its nearer limit: 1 at the limit, and more past it.</summary>
    private double Tightness(int index)
    {
        (Resource resource, double used) = (problem.Resources[index], (double)plan.Used[index]);
        double ofCapacity = resource.Capacity is { Sign: > 0 } capacity ? used / (double)capacity : 0;
        double ofDemand = resource.Demand is { Sign: > 0 } demand ? (double)demand / used : 0;
        return Math.Max(ofCapacity, ofDemand);
    }

    private string Verdict(int index) => (_binding.Demand(index), _binding.Capacity(index)) switch
    {
        (false, false) => "",
        (true, false) when problem.Resources[index].Capacity is not null => "demand binds",
        (false, true) when problem.Resources[index].Demand is not null => "capacity binds",
        _ => "binds",
    };
}
