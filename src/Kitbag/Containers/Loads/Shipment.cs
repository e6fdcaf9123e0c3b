namespace Kitbag.Containers.Loads;

/// <summary>
/// The form that the packing engines solve: choose loads for the most value less cost, with each item's total between its
/// <paramref name="Least"/> and its <paramref name="Most"/>. Engines never write to its arrays.
/// </summary>
/// <remarks>
/// Whatever is taken out of a load leaves a load. So an item of no value is packed exactly <paramref name="Least"/> times,
/// and a packing with more of it is as good as one with the surplus taken out.
/// <typeparamref name="T"/> is <see cref="BigInteger"/>, or <see cref="long"/> where <see cref="NarrowShipment"/> allows.
/// </remarks>
/// <param name="Values">The value of each item: positive, or zero where its least and its most are equal.</param>
/// <param name="Least">Each item's least total.</param>
/// <param name="Most">Each item's largest total, which is at least 1.</param>
/// <param name="GroupOf">Each item's group, or −1.</param>
/// <param name="Rivals">For each item, those that never share a load with it.</param>
/// <param name="Holds">The kinds of container, from the smallest.</param>
internal sealed record Shipment<T>(T[] Values, T[] Least, T[] Most, int[] GroupOf, int[][] Rivals, Hold<T>[] Holds) where T : struct, IBinaryInteger<T>
{
    public int ItemCount => Values.Length;

    /// <summary>A packing's totals are rows: each item's units, each hold's loads, and last the units of all items that have a value.</summary>
    public int ValuedRow => ItemCount + Holds.Length;

    public int RowCount => ValuedRow + 1;

    public int ResourceCount => Holds[0].Capacity.Length;

    /// <summary>For each item, the most units that any one load has.</summary>
    public T[] Room { get; } = [.. Enumerable.Range(0, Values.Length).Select(item => Holds.Max(hold => hold.Room[item]))];

    /// <summary>The value of every unit that there is.</summary>
    public BigInteger WholeValue { get; } = Values.Zip(Most).Aggregate(BigInteger.Zero, (sum, item) => sum + (Integer.ToBig(item.First) * Integer.ToBig(item.Second)));

    /// <summary>The cost of every container that there is.</summary>
    public BigInteger WholeCost { get; } = Holds.Aggregate(BigInteger.Zero, (sum, hold) => sum + (Integer.ToBig(hold.Cost) * Integer.ToBig(hold.Most)));

    /// <summary>No load has more units.</summary>
    public BigInteger MostUnits => Room.Aggregate(BigInteger.Zero, (sum, room) => sum + Integer.ToBig(room));

    /// <summary>The largest cost, or value of one item's units in one load; at least 1.</summary>
    public BigInteger Magnitude => Values.Zip(Room, (value, room) => Integer.ToBig(value) * Integer.ToBig(room))
        .Concat(Holds.Select(hold => Integer.ToBig(hold.Cost))).Append(BigInteger.One).Max();

    /// <summary>Roughly the share of the largest container that a unit of each item takes. It only guides.</summary>
    public double[] Sizes => field ??= MeasureSizes();

    public BigInteger WorthOf(Pattern<T> pattern)
    {
        T value = T.Zero;
        foreach ((int item, T count) in pattern.Units)
        {
            value += Values[item] * count;
        }

        return Integer.ToBig(value - Holds[pattern.Hold].Cost);
    }

    /// <summary>What a load adds to each row, by rising row.</summary>
    public (int Row, T Count)[] EntriesOf(Pattern<T> pattern)
    {
        T valued = ValuedSum(pattern.Units);
        return T.IsZero(valued) ? [.. pattern.Units, (ItemCount + pattern.Hold, T.One)] : [.. pattern.Units, (ItemCount + pattern.Hold, T.One), (ValuedRow, valued)];
    }

    /// <summary>For each row, the most that one load adds to it.</summary>
    public T[] LargestEntries() => [.. Room, .. Holds.Select(_ => T.One), ValuedSum([.. Room.Index()])];

    /// <summary>The sum of the counts of the items that have a value.</summary>
    public T ValuedSum(ReadOnlySpan<(int Item, T Count)> counts)
    {
        T sum = T.Zero;
        foreach ((int item, T count) in counts)
        {
            sum += T.IsZero(Values[item]) ? T.Zero : count;
        }

        return sum;
    }

    /// <summary>Each resource counts by how many of the largest containers it would fill, so that the scarce ones decide.</summary>
    private double[] MeasureSizes()
    {
        var sizes = new double[ItemCount];
        double allFills = 0;
        for (int resource = 0; resource < ResourceCount; resource++)
        {
            double[] shares = [.. Enumerable.Range(0, ItemCount).Select(item => Holds.Min(hold => T.IsZero(hold.Room[item]) ? 1 : hold.ShareOf(item, resource)))];
            double fills = shares.Zip(Most, (share, most) => share * Math.Min(double.CreateSaturating(most), long.MaxValue)).Sum();
            allFills += fills * fills;
            for (int item = 0; item < ItemCount; item++)
            {
                sizes[item] += shares[item] * fills * fills;
            }
        }

        return Array.ConvertAll(sizes, size => Math.Max(allFills > 0 ? size / allFills : 0, 1e-15));
    }
}
