using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Lays out plans as rows, in the same way for CSV and XLSX. The first row of each table holds the headings.</summary>
internal sealed class PlanTable
{
    public const string TypeLimitStem = "maxtypes";

    private readonly Problem _problem;
    private readonly string? _keyHeading;
    private readonly (PlanCell Key, Solution Solution, Plan? Plan)[] _entries;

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

    /// <summary>A row for each item taken. A frontier's rows also say whether their plan is proved.</summary>
    public IEnumerable<PlanCell[]> Items() => ItemsInParts(key => key, item => item).Select(row => (PlanCell[])[.. row.Key, .. row.Item]);

    /// <summary>The same rows in two parts: which plan, and which item. Plans differ little, so a part that repeats is rendered once.</summary>
    public IEnumerable<(TPart Key, TPart Item)> ItemsInParts<TPart>(Func<PlanCell[], TPart> renderKey, Func<PlanCell[], TPart> renderItem)
    {
        bool hasGroups = _problem.Items.Any(item => item.Group is not null);
        PlanCell[] headings = ["name", "count", .. Group("group"), "total value", .. _problem.Resources.Select(TotalHeading)];
        yield return (Key(_keyHeading, "status"), renderItem(headings));

        var latest = new (BigInteger Count, TPart Part)[_problem.Items.Length];
        foreach ((PlanCell label, Solution solution, Plan? plan) in _entries)
        {
            TPart key = Key(label, Status(solution));
            foreach ((int index, BigInteger count) in plan?.Taken() ?? [])
            {
                latest[index] = latest[index].Count == count ? latest[index] : (count, renderItem(Cells(_problem.Items[index], count)));
                yield return (key, latest[index].Part);
            }

            // Among several plans, one that is empty or missing still has its row.
            if (plan is not { Types: > 0 } && _keyHeading is not null)
            {
                yield return (key, renderItem(new PlanCell[headings.Length]));
            }
        }

        PlanCell[] Group(string? group) => hasGroups ? [group] : [];

        TPart Key(PlanCell label, string status) => renderKey(IsFrontier ? [label, status] : _keyHeading is null ? [] : [label]);

        PlanCell[] Cells(Item item, Rational count) => [item.Name, count, .. Group(item.Group), item.Value * count, .. item.Use.Select(use => (PlanCell)(use * count))];
    }

    /// <summary>All of the user's text in <see cref="Items"/>.</summary>
    public IEnumerable<string> Texts()
    {
        var isTaken = new bool[_problem.Items.Length];
        foreach ((int index, _) in _entries.SelectMany(entry => entry.Plan?.Taken() ?? []))
        {
            isTaken[index] = true;
        }

        IEnumerable<string?> ofItems = _problem.Items.Where((_, index) => isTaken[index]).SelectMany(item => new[] { item.Name, item.Group });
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

    private static PlanCell TotalHeading(Resource resource) => resource.Name == "value" ? "total value (resource)" : $"total {resource.Name}";

    private static string Status(Solution solution) => solution.Status.ToString().ToLowerInvariant();
}
