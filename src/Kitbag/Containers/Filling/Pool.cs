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

    /// <summary>The shipment's rows that the knapsack chooses: items with a value, and holds with a cost. Other holds are used in full.</summary>
    private readonly int[] _open;
    private readonly T[] _settled;
    private readonly List<Resource> _resources = [];
    private readonly List<Rational[]> _amounts = [];

    public Pool(Shipment<T> shipment, Pricer<T> pricer, Budget budget)
    {
        _shipment = shipment;
        T[] worths = [.. shipment.Values, .. shipment.Holds.Select(hold => -hold.Cost)];
        _open = [.. Enumerable.Range(0, worths.Length).Where(row => !T.IsZero(worths[row]))];
        _settled = [.. shipment.Most, .. shipment.Holds.Select(hold => hold.Most)];
        for (int resource = 0; resource < shipment.ResourceCount; resource++)
        {
            AddRowsFor(resource, pricer, budget);
        }

        if (shipment.Holds.All(hold => hold.MaxTypes < int.MaxValue))
        {
            // Each item is in at least so many loads, and a load has only so many items.
            BigInteger appearances = shipment.Least.Zip(shipment.Room, (least, room) => Integer.ToBig(Integer.CeilingDivide(least, room))).Aggregate(BigInteger.Add);
            AddRow(new T[shipment.ItemCount], Array.ConvertAll(shipment.Holds, hold => T.CreateChecked(hold.MaxTypes)), appearances);
        }

        Knapsack = new Problem(_resources, _open.Select((row, place) => new Item(NameOf(row), Integer.ToBig(worths[row]), [.. _amounts.Select(amounts => amounts[place])])
        {
            Min = row < shipment.ItemCount ? Integer.ToBig(shipment.Least[row]) : 0,
            Max = Integer.ToBig(_settled[row]),
        }));
    }

    public Problem Knapsack { get; }

    /// <summary>No packing costs less. This is known even where a stop leaves the knapsack unsolved.</summary>
    public BigInteger LeastCost { get; private set; }

    /// <summary>Each item's total, then each hold's count, for a plan of the knapsack.</summary>
    public T[] TotalsOf(ImmutableArray<BigInteger> counts)
    {
        T[] totals = [.. _settled];
        foreach ((int row, BigInteger count) in _open.Zip(counts))
        {
            totals[row] = Integer.FromBig<T>(count);
        }

        return totals;
    }

    private static string NameOf(int index) => index.ToString(CultureInfo.InvariantCulture);

    private void AddRowsFor(int resource, Pricer<T> pricer, Budget budget)
    {
        T[] weights = [.. Enumerable.Range(0, _shipment.ItemCount).Select(item => LeastWeight(item, resource))];
        T[] sizes = Array.ConvertAll(_shipment.Holds, hold => hold.Capacity[resource]);
        Tighten(weights, sizes, pricer, budget);
        AddRow(weights, sizes, extra: 0);
        if (LargeItemMeasure<T>.Best(weights, _shipment.Least, sizes.Max()) is { } measure)
        {
            AddRow(Array.ConvertAll(weights, measure.OfItem), Array.ConvertAll(sizes, measure.OfHold), extra: 0);
        }
    }

    private T LeastWeight(int item, int resource)
    {
        T? least = null;
        foreach (Hold<T> hold in _shipment.Holds)
        {
            least = T.IsZero(hold.Room[item]) || least <= hold.WeightsOf(item)[resource] ? least : hold.WeightsOf(item)[resource];
        }

        return least.GetValueOrDefault();
    }

    /// <summary>What the required units cost at the least, at the cheapest rate for the size that the free holds do not give them.</summary>
    private BigInteger LeastCostBy(T[] measures, T[] sizes, BigInteger extra)
    {
        BigInteger need = measures.Zip(_shipment.Least).Aggregate(extra, (sum, item) => sum + (Integer.ToBig(item.First) * Integer.ToBig(item.Second)));
        Rational? rate = null;
        foreach ((Hold<T> hold, T size) in _shipment.Holds.Zip(sizes).Where(entry => entry.Second > T.Zero))
        {
            var own = new Rational(Integer.ToBig(hold.Cost), Integer.ToBig(size));
            need -= own.IsZero ? Integer.ToBig(size) * Integer.ToBig(hold.Most) : 0;
            rate = own.IsZero || rate <= own ? rate : own;
        }

        return (rate * need)?.Ceiling() ?? 0;
    }

    /// <summary>Lowers each size to the most that a load can measure, as far as a short search shows.</summary>
    private void Tighten(T[] measures, T[] sizes, Pricer<T> pricer, Budget budget)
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
    }

    /// <summary>States extra + Σ measure · total ≤ Σ size · count.</summary>
    private void AddRow(T[] measures, T[] sizes, BigInteger extra)
    {
        BigInteger[] amounts = [.. measures.Select(Integer.ToBig), .. sizes.Select(size => -Integer.ToBig(size))];
        IEnumerable<int> closed = Enumerable.Range(0, amounts.Length).Where(row => Array.BinarySearch(_open, row) < 0);
        BigInteger taken = closed.Aggregate(extra, (sum, row) => sum + (amounts[row] * Integer.ToBig(_settled[row])));
        LeastCost = BigInteger.Max(LeastCost, LeastCostBy(measures, sizes, extra));
        _resources.Add(new Resource(NameOf(_resources.Count), -taken));
        _amounts.Add(Array.ConvertAll(_open, row => (Rational)amounts[row]));
    }
}
