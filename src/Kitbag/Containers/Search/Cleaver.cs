using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;

namespace Kitbag.Containers.Search;

/// <summary>
/// Chooses a count that is whole in every packing and is not in the mix. The counts that the worth depends on come first:
/// containers with a cost and items with a value. Then come features, from the simplest.
/// </summary>
internal sealed class Cleaver<T, S>(Shipment<T> shipment) where T : struct, IBinaryInteger<T> where S : struct, IScalar<S>
{
    /// <summary>Only so many of a load's largest items are paired.</summary>
    private const int MostPaired = 10;
    private const int MostVerified = 4;

    /// <summary>For each row, what lowering and raising it has cost the relaxation for each unit, and how often that was seen.</summary>
    private readonly (double Sum, int Count)[,] _losses = new (double, int)[shipment.RowCount + 1, 2];

    private int LastHold => shipment.Holds.Length - 1;

    /// <summary>Null where the mix is whole, or where rounding has left no split that narrows the limits.</summary>
    public Cleft<T>? Choose(Mix<T, S> mix, RowLimits<T> limits) => mix.IsWhole ? null : Clefts(mix).FirstOrDefault(cleft => cleft.Narrows(limits));

    /// <summary>Notes what one side of a split has cost.</summary>
    public void Learn(Cleft<T> cleft, bool isUp, double loss)
    {
        if (cleft.Feature is null && double.IsFinite(loss))
        {
            double perUnit = Math.Max(loss, 0) / Math.Max(isUp ? 1 - cleft.Part : cleft.Part, 0.05);
            foreach (int row in (ReadOnlySpan<int>)[cleft.Row, _losses.GetLength(0) - 1])
            {
                ref (double Sum, int Count) record = ref _losses[row, isUp ? 1 : 0];
                record = (record.Sum + perUnit, record.Count + 1);
            }
        }
    }

    private static IEnumerable<Cleft<T>> Split(Mix<T, S> mix, IEnumerable<Feature<T>> features) =>
        from feature in features
        let total = mix.Total(pattern => feature.IsIn(pattern) ? T.One : T.Zero)
        where total.Part > 0
        select new Cleft<T>(-1, feature, total.Whole, total.Part);

    private static double Unrest(double part) => Math.Min(part - Math.Floor(part), Math.Ceiling(part) - part);

    /// <summary>The feature of a load with the most units is in no other load that is used a broken number of times.</summary>
    private static IEnumerable<Feature<T>> WholeLoads(Mix<T, S> mix) => mix.Loads.Where(load => load.Part > 0)
        .OrderByDescending(load => load.Pattern.Units.Aggregate(T.Zero, (units, unit) => units + unit.Count))
        .Select(load => new Feature<T>(load.Pattern, load.Pattern.Hold));

    /// <summary>The most promising first. Each kind is worked out only once it is asked for.</summary>
    private IEnumerable<Cleft<T>> Clefts(Mix<T, S> mix)
    {
        Feature<T>[] allContainers = shipment.Holds.Count(hold => hold.Cost > T.Zero) > 1 ? [new(new Pattern<T>(0, []), LastHold)] : [];
        Func<Pattern<T>, IEnumerable<Feature<T>>>[] kinds = [Presences, Pairs, Placings];
        return Split(mix, allContainers).Concat(SplitRows(mix)).Concat(Split(mix, kinds.SelectMany(kind => Likeliest(mix, kind)).Concat(WholeLoads(mix))));
    }

    private IEnumerable<Cleft<T>> SplitRows(Mix<T, S> mix)
    {
        var parts = new double[shipment.RowCount];
        foreach ((Pattern<T> pattern, _, double part) in mix.Loads.Where(load => load.Part > 0))
        {
            Array.ForEach(shipment.EntriesOf(pattern), entry => parts[entry.Row] += part * double.CreateSaturating(entry.Count));
        }

        IEnumerable<int> rows = Enumerable.Range(0, parts.Length).Where(row => Unrest(parts[row]) > 1e-6 && BearsOnWorth(row))
            .OrderByDescending(row => row >= shipment.ItemCount).ThenByDescending(row => Promise(row, parts[row] - Math.Floor(parts[row])));
        foreach (int row in rows.Take(MostVerified))
        {
            if (mix.Total(pattern => Array.Find(shipment.EntriesOf(pattern), entry => entry.Row == row).Count) is (var whole, > 0 and var part))
            {
                yield return new Cleft<T>(row, null, whole, part);
            }
        }
    }

    /// <summary>Where the worth is one hold's count alone, the bound is rounded already, and a split would only blind the relaxation.</summary>
    private bool BearsOnWorth(int row) => row == shipment.ValuedRow
        || (row < shipment.ItemCount ? shipment.Values[row] > T.Zero : shipment.Holds[row - shipment.ItemCount].Cost > T.Zero && (LastHold > 0 || !shipment.WholeValue.IsZero));

    /// <summary>The product of the losses that the two sides are expected to have. A row that was never split counts by its size.</summary>
    private double Promise(int row, double part)
    {
        double Expected(int side)
        {
            (double sum, int count) = _losses[row, side];
            (double allSum, int allCount) = _losses[_losses.GetLength(0) - 1, side];
            double usual = (allSum + 1e-6) / (allCount + 1);
            return count > 0 ? (sum + (0.1 * usual)) / count : usual * (row < shipment.ItemCount ? 1 + shipment.Sizes[row] : 1);
        }

        return Expected(0) * part * Expected(1) * (1 - part);
    }

    /// <summary>The few features whose counts are furthest from whole for the size of their items.</summary>
    private IEnumerable<Feature<T>> Likeliest(Mix<T, S> mix, Func<Pattern<T>, IEnumerable<Feature<T>>> featuresOf)
    {
        Dictionary<Feature<T>, double> parts = [];
        foreach ((Pattern<T> pattern, _, double part) in mix.Loads.Where(load => load.Part > 0))
        {
            foreach (Feature<T> feature in featuresOf(pattern))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(parts, feature, out _) += part;
            }
        }

        double Score(Feature<T> feature, double part) =>
            Unrest(part) * Math.Pow(feature.Core.Units.Sum(unit => shipment.Sizes[unit.Item] * double.CreateSaturating(unit.Count)), 2);
        return parts.Where(entry => Unrest(entry.Value) > 1e-6).OrderByDescending(entry => Score(entry.Key, entry.Value)).Take(MostVerified).Select(entry => entry.Key);
    }

    /// <summary>Under a limit on types, it matters in how many loads an item is.</summary>
    private IEnumerable<Feature<T>> Presences(Pattern<T> pattern) => shipment.Holds[pattern.Hold] is { MaxTypes: int.MaxValue, MaxGroups: int.MaxValue }
        ? []
        : pattern.Units.Where(unit => shipment.Room[unit.Item] > T.One).Select(unit => new Feature<T>(new Pattern<T>(0, [(unit.Item, T.One)]), LastHold));

    /// <summary>Two items together (Ryan and Foster), or two units of one.</summary>
    private IEnumerable<Feature<T>> Pairs(Pattern<T> pattern)
    {
        (int Item, T Count)[] largest = [.. pattern.Units.OrderByDescending(unit => shipment.Sizes[unit.Item]).Take(MostPaired)];
        for (int first = 0; first < largest.Length; first++)
        {
            if (largest[first].Count > T.One)
            {
                yield return new Feature<T>(new Pattern<T>(0, [(largest[first].Item, T.One + T.One)]), LastHold);
            }

            for (int second = first + 1; second < largest.Length; second++)
            {
                yield return new Feature<T>(new Pattern<T>(0, [(largest[first].Item, T.One), (largest[second].Item, T.One)]), LastHold);
            }
        }
    }

    /// <summary>An item's count in one hold.</summary>
    private IEnumerable<Feature<T>> Placings(Pattern<T> pattern) => pattern.Units.Select(unit => new Feature<T>(new Pattern<T>(pattern.Hold, [unit]), pattern.Hold));
}
