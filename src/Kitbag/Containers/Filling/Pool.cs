using System.Globalization;
using Kitbag.Containers.Loads;
using Kitbag.Containers.Pricing;

namespace Kitbag.Containers.Filling;

/// <summary>
/// The relaxation in which all containers are poured into one: a knapsack in the items' totals and the holds' counts. Give each
/// unit any measure, and let no load of a hold measure more than its size. Then no packing measures more than its containers' sizes.
/// </summary>
internal sealed class Pool<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>A size is tightened where the measures of a load's units are sure to total less than 2^this.</summary>
    private const int MeasureBits = 60;
    private const long WorkPerSize = 20_000;

    private readonly Shipment<T> _shipment;
    private readonly List<(BigInteger[] Measures, BigInteger[] Sizes)> _rows = [];

    public Pool(Shipment<T> shipment, Pricer<T> pricer, Budget budget)
    {
        _shipment = shipment;
        for (int resource = 0; resource < shipment.ResourceCount; resource++)
        {
            T[] weights = [.. Enumerable.Range(0, shipment.ItemCount).Select(item => LeastWeight(item, resource))];
            AddRow(weights, Array.ConvertAll(shipment.Holds, hold => hold.Capacity[resource]), pricer, budget);
        }

        // Each item is in at least so many loads, and a load has only so many items.
        if (shipment.Holds.All(hold => hold.MaxTypes < int.MaxValue))
        {
            BigInteger appearances = shipment.Least.Zip(shipment.Room, (least, room) => Integer.ToBig(Integer.CeilingDivide(least, room))).Aggregate(BigInteger.Add);
            LeastSlots = appearances;
        }
    }

    private BigInteger LeastSlots { get; }

    /// <summary>Its items are the shipment's that have a value, then the holds. A hold's cost is a value below zero.</summary>
    public Problem ToProblem()
    {
        int[] open = OpenItems();
        BigInteger[] most = Array.ConvertAll(_shipment.Holds, hold => Integer.ToBig(hold.Most));
        BigInteger FixedMeasure(BigInteger[] measures) => Enumerable.Range(0, measures.Length).Where(item => T.IsZero(_shipment.Values[item]))
            .Aggregate(BigInteger.Zero, (sum, item) => sum + (measures[item] * Integer.ToBig(_shipment.Least[item])));

        // A hold that costs nothing is used in full, which leaves a plain knapsack where none costs anything.
        int[] paid = [.. Enumerable.Range(0, most.Length).Where(hold => !T.IsZero(_shipment.Holds[hold].Cost))];
        BigInteger FreeSize(Func<int, BigInteger> size) => Enumerable.Range(0, most.Length).Except(paid).Aggregate(BigInteger.Zero, (sum, hold) => sum + (size(hold) * most[hold]));
        List<(BigInteger Need, Func<int, BigInteger> Measure, Func<int, BigInteger> Size)> rows =
            [.. _rows.Select(row => (FixedMeasure(row.Measures), (Func<int, BigInteger>)(item => row.Measures[item]), (Func<int, BigInteger>)(hold => row.Sizes[hold])))];
        if (!LeastSlots.IsZero)
        {
            rows.Add((LeastSlots, _ => 0, hold => _shipment.Holds[hold].MaxTypes));
        }

        return new Problem(
            rows.Select((row, index) => new Resource(NameOf(index), FreeSize(row.Size) - row.Need)),
            [
                .. open.Select(item => new Item(NameOf(item), Integer.ToBig(_shipment.Values[item]), [.. rows.Select(row => (Rational)row.Measure(item))])
                {
                    Min = Integer.ToBig(_shipment.Least[item]),
                    Max = Integer.ToBig(_shipment.Most[item]),
                }),
                .. paid.Select(hold => new Item(NameOf(_shipment.ItemCount + hold), -Integer.ToBig(_shipment.Holds[hold].Cost), [.. rows.Select(row => (Rational)(-row.Size(hold)))])
                {
                    Max = most[hold],
                }),
            ]);
    }

    /// <summary>Each item's total, then each hold's count, for a plan of <see cref="ToProblem"/>.</summary>
    public T[] TotalsOf(ImmutableArray<BigInteger> counts)
    {
        T[] totals = [.. _shipment.Least, .. _shipment.Holds.Select(hold => hold.Most)];
        IEnumerable<int> paid = Enumerable.Range(_shipment.ItemCount, _shipment.Holds.Length).Where(row => !T.IsZero(_shipment.Holds[row - _shipment.ItemCount].Cost));
        foreach ((int row, BigInteger count) in OpenItems().Concat(paid).Zip(counts))
        {
            totals[row] = Integer.FromBig<T>(count);
        }

        return totals;
    }

    private static string NameOf(int index) => index.ToString(CultureInfo.InvariantCulture);

    private int[] OpenItems() => [.. Enumerable.Range(0, _shipment.ItemCount).Where(item => !T.IsZero(_shipment.Values[item]))];

    private T LeastWeight(int item, int resource) => _shipment.Holds.Where(hold => hold.Room[item] > T.Zero).Min(hold => hold.WeightsOf(item)[resource]);

    /// <summary>A hold's size is lowered to the most that a load can measure, as far as a short search shows.</summary>
    private void AddRow(T[] measures, T[] sizes, Pricer<T> pricer, Budget budget)
    {
        BigInteger whole = measures.Zip(_shipment.Room, (measure, room) => Integer.ToBig(measure) * Integer.ToBig(room)).Aggregate(BigInteger.Add);
        if (typeof(T) != typeof(long) || whole.GetBitLength() < MeasureBits)
        {
            pricer.SetPrices(new PriceList<T>(measures, _shipment.Most, []));
            for (int hold = 0; hold < sizes.Length && !budget.IsSpent; hold++)
            {
                sizes[hold] = T.Min(sizes[hold], pricer.Glance(hold, T.Zero, WorkPerSize, budget).Ceiling);
            }
        }

        _rows.Add((Array.ConvertAll(measures, Integer.ToBig), Array.ConvertAll(sizes, Integer.ToBig)));
    }
}
