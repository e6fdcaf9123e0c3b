using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Lays out plans as rows, in the same way for CSV and XLSX. The first row of each table holds the headings.</summary>
internal sealed class PlanTable
{
    public const string TypeLimitStem = "maxtypes";

    private readonly Problem _problem;
    private readonly string? _keyHeading;
    private readonly (PlanCell Key, Solution Solution, Plan? Plan)[] _entries;
    private bool? _hasGroups;

    /// <summary>One plan, or several told apart by their rank.</summary>
    public PlanTable(Solution solution)
    {
        (_problem, _keyHeading) = (solution.Problem, solution.Plans.Length > 1 ? "plan" : null);
        _entries = [.. solution.Plans.Select((plan, rank) => (new PlanCell(null, rank + 1), solution, (Plan?)plan))];
    }

    /// <summary>A plan for each type limit, and last the one without a limit.</summary>
    public PlanTable(Frontier frontier)
    {
        (_problem, _keyHeading) = (frontier.Unrestricted.Problem, "max types");
        _entries =
        [
            .. frontier.Points.Select(point => (new PlanCell(null, point.MaxTypes), point.Solution, point.Solution.Plans.FirstOrDefault())),
            ("unlimited", frontier.Unrestricted, frontier.Unrestricted.Plans.FirstOrDefault()),
        ];
    }

    private bool IsFrontier => _keyHeading == "max types";

    /// <summary>How many rows <see cref="Items"/> has, at most.</summary>
    public long ItemRows => 1 + _entries.Sum(entry => (long)Math.Max(entry.Plan?.Types ?? 0, 1));

    /// <summary>The headings of <see cref="Items"/>, in two parts: which plan, and which item.</summary>
    public (PlanCell[] Key, PlanCell[] Item) Headings =>
        (Key(_keyHeading, "status"), ["name", "count", .. Group("group"), "total value", .. _problem.Resources.Select(TotalHeading)]);

    /// <summary>Each plan with the first part of its rows. A frontier's rows also say whether their plan is proved.</summary>
    public IEnumerable<(PlanCell[] Key, Plan? Plan)> Plans => _entries.Select(entry => (Key(entry.Key, Status(entry.Solution)), entry.Plan));

    /// <summary>The second part of the rows of a plan that is empty or missing. Among several plans, it still has a row.</summary>
    public PlanCell[][] NoItems => _keyHeading is null ? [] : [new PlanCell[Headings.Item.Length]];

    public int ItemCount => _problem.Items.Length;

    public int ResourceCount => _problem.Resources.Length;

    /// <summary>The size of <see cref="Items"/>.</summary>
    public PlanSize ItemsSize => new(_entries.Max(entry => entry.Plan?.Types ?? 0), ResourceCount, Headings.Key.Length + Headings.Item.Length);

    /// <summary>The same, with the columns of <see cref="Summary"/> where that is wider.</summary>
    public PlanSize SizeWithSummary => ItemsSize with { Columns = Math.Max(ItemsSize.Columns, Summary().First().Length) };

    /// <summary>The second part of a row, up to the totals of the resources.</summary>
    public PlanCell[] OwnCells((int Index, BigInteger Count) taken)
    {
        (Item item, Rational count) = (_problem.Items[taken.Index], taken.Count);
        return [item.Name, count, .. Group(item.Group), item.Value * count];
    }

    /// <summary>Those of a row's totals that are not zero, by rising resource.</summary>
    public IEnumerable<(int Resource, Rational Total)> NonZeroTotals((int Index, BigInteger Count) taken) =>
        _problem.Items[taken.Index].NonZeroUse().Select(use => (use.Resource, use.Amount * taken.Count));

    /// <summary>A row for each item taken.</summary>
    public IEnumerable<PlanCell[]> Items()
    {
        yield return [.. Headings.Key, .. Headings.Item];
        foreach ((PlanCell[] key, Plan? plan) in Plans)
        {
            foreach (PlanCell[] item in plan is { Types: > 0 } ? plan.Taken().Select(ItemCells) : NoItems)
            {
                yield return [.. key, .. item];
            }
        }
    }

    /// <summary>All of the user's text in <see cref="Items"/>. An item is in some plan if it is in the first, or changes later.</summary>
    public IEnumerable<string> Texts()
    {
        Plan[] plans = [.. _entries.Select(entry => entry.Plan).OfType<Plan>()];
        IEnumerable<int> first = plans.Take(1).SelectMany(plan => plan.Taken().Select(taken => taken.Index));
        IEnumerable<int> later = plans.Zip(plans.Skip(1)).SelectMany(pair => pair.Second.ChangesFrom(pair.First).Select(change => change.Index));
        IEnumerable<string?> ofItems = first.Union(later).SelectMany(index => new[] { _problem.Items[index].Name, _problem.Items[index].Group });
        return _problem.Resources.Select(resource => resource.Name).Concat(ofItems.OfType<string>());
    }

    /// <summary>A row for each plan, with its totals, and under them the limits.</summary>
    public IEnumerable<PlanCell[]> Summary()
    {
        yield return [_keyHeading ?? "plan", "status", "total value", "bound", "types", .. _problem.Resources.Select(TotalHeading)];
        foreach ((int rank, (PlanCell key, Solution solution, Plan? plan)) in _entries.Index())
        {
            Rational? types = plan?.Types;
            string status = plan == solution.Plans.FirstOrDefault() ? Status(solution) : $"runner-up{(rank < solution.ProvedPlans ? "" : ", not proved")}";
            yield return [key, status, plan?.Value, solution.Bound, types, .. (plan?.Used ?? []).Select(used => (PlanCell)used)];
        }

        foreach ((string label, Func<Resource, Rational?> limit) in new (string, Func<Resource, Rational?>)[] { ("demand", resource => resource.Demand), ("capacity", resource => resource.Capacity) })
        {
            if (_problem.Resources.Any(resource => limit(resource) is not null))
            {
                yield return [label, default, default, default, default, .. _problem.Resources.Select(resource => (PlanCell)limit(resource))];
            }
        }
    }

    /// <summary>The second part of a row.</summary>
    private PlanCell[] ItemCells((int Index, BigInteger Count) taken)
    {
        var totals = new PlanCell[ResourceCount];
        Array.Fill<PlanCell>(totals, Rational.Zero);
        foreach ((int resource, Rational total) in NonZeroTotals(taken))
        {
            totals[resource] = total;
        }

        return [.. OwnCells(taken), .. totals];
    }

    private PlanCell[] Group(string? group) => (_hasGroups ??= _problem.Items.Any(item => item.Group is not null)) ? [group] : [];

    private PlanCell[] Key(PlanCell label, string status) => IsFrontier ? [label, status] : _keyHeading is null ? [] : [label];

    private static PlanCell TotalHeading(Resource resource) => resource.Name == "value" ? "total value (resource)" : $"total {resource.Name}";

    private static string Status(Solution solution) => solution.Status.ToString().ToLowerInvariant();
}
