using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Frontend.Text;

/// <summary>What the terminal and the report show of a packing, which need not keep the limits.</summary>
internal sealed class PackingView
{
    private const int MostResourcesInTotals = 40;
    private const string Indent = "  ";

    private readonly PackingProblem _problem;
    private readonly ImmutableArray<BigInteger> _packed;
    private readonly AmountStyle _amounts;
    private readonly List<LoadView> _loads = [];
    private readonly BigInteger[] _containersUsed;
    private readonly Fill[] _totals;

    /// <param name="problem">The problem.</param>
    /// <param name="loads">The loads.</param>
    /// <param name="packed">Each item's count over all of them.</param>
    public PackingView(PackingProblem problem, ImmutableArray<Load> loads, ImmutableArray<BigInteger> packed)
    {
        (_problem, _packed, _amounts, _containersUsed) = (problem, packed, new AmountStyle(problem), new BigInteger[problem.Containers.Length]);
        _totals = [.. problem.Resources.Select((_, resource) => new Fill(resource, Used: 0, Kerf: 0, Capacity: null))];
        foreach (Load load in loads)
        {
            Fill[] fills = LoadView.FillsOf(problem, load);
            _loads.Add(new LoadView(problem, _amounts, load, _loads.Count + 1, fills));
            _containersUsed[load.Container] += load.Count;
            Array.ForEach(fills, fill => AddToTotals(fill, load.Count));
        }
    }

    public IReadOnlyList<LoadView> Loads => _loads;

    /// <summary>What the items are set against: their max where the most value is sought, and else their min.</summary>
    private string RemainderTitle => _problem.Goal == Goal.Maximize ? "Left out" : "Packed beyond the min";

    public static PackingView Of(PackingSolution solution) => new(solution.Problem, solution.Loads, solution.Counts);

    public Table Containers() => new(
        [new("Container", ColumnKind.Words), new("Used"), new("Available"), new("Cost")],
        _problem.Containers.Zip(_containersUsed).Where(entry => !entry.Second.IsZero).Select(entry => new Cell[]
        {
            entry.First.Name,
            Figures.Whole(entry.Second),
            entry.First.Max is { } max ? Figures.Whole(max) : "",
            entry.First.Cost.IsZero ? "" : (entry.First.Cost * entry.Second).ToString(),
        }));

    /// <summary>Each resource over all the containers that limit it.</summary>
    public Table Resources() => new(
        [new("Resource", ColumnKind.Words), new("Items"), new("Kerf"), new("Waste"), new("Capacity"), new("Full"), new("", ColumnKind.Bar)],
        Fill.Fullest([.. _totals.Where(total => total.Capacity is not null)], MostResourcesInTotals).Select(ResourceRow));

    public Table Remainder() => new(
        [new(RemainderTitle, ColumnKind.Words), new("Count"), new(PlanView.ValueHeading(_problem))],
        from entry in _problem.Items.Zip(_packed, (item, packed) => (Item: item, Count: _problem.Goal == Goal.Maximize ? item.Max - packed : packed - item.Min))
        where entry.Count > 0
        let count = entry.Count.GetValueOrDefault()
        select new Cell[] { entry.Item.Name, Figures.Whole(count), entry.Item.Value.IsZero ? "" : (entry.Item.Value * count).ToString() });

    public IEnumerable<string> Notes()
    {
        int resources = _problem.Resources.Length;
        if (resources > LoadView.MostResources && _loads.Count > 0)
        {
            string totals = resources > MostResourcesInTotals ? $", and the totals the {Figures.Whole(MostResourcesInTotals)} fullest" : "";
            yield return $"Of the {Figures.Whole(resources)} resources, each load shows its {Figures.Whole(LoadView.MostResources)} fullest{totals}.";
        }

        if (_problem.Goal == Goal.Maximize && _problem.Items.Count(item => item.Max is null) is > 0 and int unlimited)
        {
            yield return PlanView.UnlimitedCounts(unlimited);
        }
    }

    public TextPage AddTo(TextPage page)
    {
        foreach (LoadView load in _loads)
        {
            page.Add(load.Title).AddBelow(Indent, load.Items()).AddBelow(Indent, load.Shown.Select(load.Describe));
        }

        return page.Add(Containers()).Add(Resources()).Add(Remainder()).Add(Notes());
    }

    private void AddToTotals(Fill fill, BigInteger times)
    {
        if (fill.Capacity is { } capacity)
        {
            Fill total = _totals[fill.Resource];
            Rational room = total.Capacity.GetValueOrDefault() + (capacity * times);
            _totals[fill.Resource] = total with { Used = total.Used + (fill.Used * times), Kerf = total.Kerf + (fill.Kerf * times), Capacity = room };
        }
    }

    private Cell[] ResourceRow(Fill total)
    {
        string Amount(Rational amount) => (amount.Sign < 0 ? "-" : "") + _amounts.Of(total.Resource, Rational.Abs(amount));
        return
        [
            _problem.Resources[total.Resource],
            Amount(total.Used - total.Kerf),
            total.Kerf.IsZero ? "" : Amount(total.Kerf),
            Amount(total.Waste.GetValueOrDefault()),
            Amount(total.Capacity.GetValueOrDefault()),
            total.Share is { } share ? Figures.PercentDown(share) : "",
            Cell.Bar(total.Share),
        ];
    }
}
