using System.Globalization;
using Kitbag.Containers.Loads;
using Kitbag.Solving;

namespace Kitbag.Containers.Pricing;

/// <summary>States the best load of one container as a <see cref="Problem"/>, for the engines. They take what a plain search cannot finish.</summary>
internal sealed class LoadKnapsack<T> where T : struct, IBinaryInteger<T>
{
    private readonly int _hold;
    private readonly int[] _items;
    private readonly List<Resource> _rows = [];
    private readonly List<(Item Item, List<(int Row, Rational Amount)> Use)> _columns = [];
    private readonly Problem _problem;

    public LoadKnapsack(Shipment<T> shipment, int hold, Catalogue<T> catalogue, PriceList<T> prices)
    {
        Hold<T> container = shipment.Holds[hold];
        (_hold, _items) = (hold, [.. catalogue.Wares.ToArray().Select(ware => ware.Item).Where(item => container.Room[item] > T.Zero)]);
        Dictionary<int, int> columnOf = _items.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Array.ForEach(container.Capacity, capacity => AddRow(Integer.ToBig(capacity)));
        foreach (int item in _items)
        {
            int column = AddColumn(prices.Profits[item], T.Min(prices.Limits[item], container.Room[item]));
            _columns[column].Use.AddRange(container.WeightsOf(item).ToArray().Select((weight, row) => (row, (Rational)Integer.ToBig(weight))));
        }

        foreach ((Feature<T> feature, T? profit) in prices.Features)
        {
            if (feature.Covers(hold) && feature.Core.Units.All(unit => columnOf.ContainsKey(unit.Item)))
            {
                AddFeature(Array.ConvertAll(feature.Core.Units, unit => (columnOf[unit.Item], Integer.ToBig(unit.Count))), profit);
            }
        }

        Item[] items = [.. _columns.Select(column => column.Item.WithUse(_rows.Count, column.Use))];
        foreach ((int column, int item) in _items.Index())
        {
            items[column] = items[column] with
            {
                Group = shipment.GroupOf[item] < 0 || container.MaxGroups == int.MaxValue ? null : NameOf(shipment.GroupOf[item]),
                Excludes = [.. shipment.Rivals[item].Where(columnOf.ContainsKey).Select(rival => NameOf(columnOf[rival]))],
            };
        }

        int? maxTypes = container.MaxTypes < _items.Length ? container.MaxTypes : null;
        bool hasFeatures = items.Length > _items.Length;
        _problem = new Problem(_rows, items)
        {
            MaxTypes = hasFeatures ? null : maxTypes,
            Quotas = hasFeatures && maxTypes is not null ? [new Quota("types", items[.._items.Length].Select(item => item.Name)) { MaxTypes = maxTypes }] : [],
            MaxGroups = container.MaxGroups == int.MaxValue ? null : container.MaxGroups,
        };
    }

    /// <param name="threshold">Only a load that earns more is of interest.</param>
    /// <param name="ceiling">A ceiling that is proved already.</param>
    /// <param name="context">The limits on the solve.</param>
    public Quote<T> Solve(T threshold, T ceiling, SolveContext context)
    {
        Solution solution = ProblemSolver.Solve(_problem, context, progress: null);
        BigInteger least = Integer.ToBig(threshold);
        BigInteger bound = solution.Status == SolveStatus.Infeasible ? least : BigInteger.Min(Integer.ToBig(ceiling), solution.Bound?.Floor() ?? Integer.ToBig(ceiling));
        Pattern<T>? best = solution.Value > least
            ? new Pattern<T>(_hold, [.. solution.Plans[0].Taken().Where(taken => taken.Index < _items.Length).Select(taken => (_items[taken.Index], Integer.FromBig<T>(taken.Count)))])
            : null;
        return new Quote<T>(best, Integer.FromBig<T>(solution.Value?.Floor() ?? 0), Integer.FromBig<T>(BigInteger.Max(bound, least)), IsFinal: !solution.IsOpen || bound <= least);
    }

    private static string NameOf(int index) => index.ToString(CultureInfo.InvariantCulture);

    private int AddRow(BigInteger capacity)
    {
        _rows.Add(new Resource(NameOf(_rows.Count), capacity));
        return _rows.Count - 1;
    }

    private int AddColumn(T profit, T max)
    {
        _columns.Add((new Item(NameOf(_columns.Count), Integer.ToBig(profit)) { Max = Integer.ToBig(max) }, []));
        return _columns.Count - 1;
    }

    private void AddFeature((int Column, BigInteger Count)[] parts, T? profit)
    {
        int claimed = AddColumn(profit ?? T.Zero, profit is null ? T.Zero : T.One);
        if (profit > T.Zero)
        {
            // The profit can be claimed only with each part: count · claimed ≤ units.
            foreach ((int column, BigInteger count) in parts)
            {
                int row = AddRow(0);
                _columns[claimed].Use.Add((row, count));
                _columns[column].Use.Add((row, -1));
            }

            return;
        }

        // The loss must be taken with all parts: units < count unless `has` is 1, and Σ has − claimed < parts.
        int all = AddRow(parts.Length - 1);
        _columns[claimed].Use.Add((all, -1));
        foreach ((int column, BigInteger count) in parts)
        {
            (int has, int row) = (AddColumn(T.Zero, T.One), AddRow(count - 1));
            _columns[column].Use.Add((row, 1));
            _columns[has].Use.AddRange([(all, 1), (row, -_columns[column].Item.Max!.Value)]);
        }
    }
}
