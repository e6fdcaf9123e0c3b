using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Lays out packings as rows, in the same way for CSV and XLSX. The first row of each table holds the headings.</summary>
internal sealed class PackingTable
{
    private readonly PackingProblem _problem;
    private readonly (PlanCell Limit, PackingSolution Solution)[] _entries;
    private readonly bool _isFrontier;
    private bool? _hasGroups;

    public PackingTable(PackingSolution solution) => (_problem, _entries) = (solution.Problem, [(default, solution)]);

    /// <summary>A packing for each type limit, and last the one without a limit.</summary>
    public PackingTable(PackingFrontier frontier)
    {
        (_problem, _isFrontier) = (frontier.Unrestricted.Problem, true);
        _entries = [.. frontier.Points.Select((point, index) => (new PlanCell(null, index + 1), point)), ("unlimited", frontier.Unrestricted)];
    }

    /// <summary>How many rows <see cref="Items"/> has, at most.</summary>
    public long ItemRows => 1 + _entries.Sum(entry => Math.Max(RowsOf(entry.Solution), 1));

    public PlanSize Size => new(int.CreateSaturating(_entries.Max(entry => RowsOf(entry.Solution))), _problem.Resources.Length, Headings().Length);

    private IEnumerable<int> Resources => Enumerable.Range(0, _problem.Resources.Length);

    /// <summary>A row for each item of each load. A frontier's row without loads is there too, for its status.</summary>
    public IEnumerable<PlanCell[]> Items()
    {
        PlanCell[] headings = Headings();
        yield return headings;
        foreach ((PlanCell limit, PackingSolution solution) in _entries)
        {
            PlanCell[] key = Key(limit, AnswerWriter.StatusName(solution.Status));
            foreach (PlanCell[] row in solution.Loads.SelectMany(RowsOf))
            {
                yield return [.. key, .. row];
            }

            if (_isFrontier && solution.Loads.IsEmpty)
            {
                yield return [.. key, .. new PlanCell[headings.Length - key.Length]];
            }
        }
    }

    /// <summary>A row for each packing, with its totals.</summary>
    public IEnumerable<PlanCell[]> Summary()
    {
        yield return [.. Limit("max types"), "status", "total value", "bound", "containers", .. Named("total waste")];
        foreach ((PlanCell limit, PackingSolution solution) in _entries)
        {
            PlanCell[] totals = solution.Value is null ? [] : Totals(solution);
            yield return [.. Limit(limit), AnswerWriter.StatusName(solution.Status), solution.Value, solution.Bound, .. totals];
        }
    }

    /// <summary>All of the user's text in <see cref="Items"/>.</summary>
    public IEnumerable<string> Texts()
    {
        Load[] loads = [.. _entries.SelectMany(entry => entry.Solution.Loads)];
        IEnumerable<Item> items = loads.SelectMany(load => load.Items).Select(entry => entry.Index).Distinct().Select(index => _problem.Items[index]);
        return _problem.Resources
            .Concat(loads.Select(load => _problem.Containers[load.Container].Name))
            .Concat(items.SelectMany(item => new[] { item.Name, item.Group }).OfType<string>());
    }

    private static long RowsOf(PackingSolution solution) => solution.Loads.Sum(load => (long)load.Items.Length);

    private PlanCell[] Headings() =>
        [.. Key("max types", "status"), "load", "container", "times", "name", "count", .. Group("group"), .. Named("each"), .. Named("waste")];

    /// <summary>A load's waste is in its first row only, so that it is not counted once for each item.</summary>
    private IEnumerable<PlanCell[]> RowsOf(Load load, int index)
    {
        PlanCell[] which = [(Rational)(index + 1), _problem.Containers[load.Container].Name, (Rational)load.Count];
        PlanCell[] waste = [.. Waste(load).Select(amount => (PlanCell)amount)];
        foreach ((int packed, BigInteger count) in load.Items)
        {
            Item item = _problem.Items[packed];
            IEnumerable<PlanCell> sizes = Resources.Select(resource => (PlanCell)item.UseOf(resource));
            yield return [.. which, item.Name, (Rational)count, .. Group(item.Group), .. sizes, .. waste];
            Array.Clear(waste);
        }
    }

    private PlanCell[] Totals(PackingSolution solution)
    {
        Rational containers = Rational.Zero;
        var totals = new Rational?[_problem.Resources.Length];
        foreach (Load load in solution.Loads)
        {
            containers += load.Count;
            foreach ((int resource, Rational? waste) in Waste(load).Index())
            {
                totals[resource] = waste is null ? totals[resource] : totals[resource].GetValueOrDefault() + (waste * load.Count);
            }
        }

        return [containers, .. totals.Select(total => (PlanCell)total)];
    }

    private IEnumerable<Rational?> Waste(Load load) => _problem.Containers[load.Container].Capacity.Zip(_problem.UsedBy(load), (capacity, used) => capacity - used);

    private IEnumerable<PlanCell> Named(string prefix) => _problem.Resources.Select(resource => (PlanCell)$"{prefix} {resource}");

    private PlanCell[] Group(string? group) => (_hasGroups ??= _problem.Items.Any(item => item.Group is not null)) ? [group] : [];

    private PlanCell[] Limit(PlanCell limit) => _isFrontier ? [limit] : [];

    private PlanCell[] Key(PlanCell limit, string status) => _isFrontier ? [limit, status] : [];
}
