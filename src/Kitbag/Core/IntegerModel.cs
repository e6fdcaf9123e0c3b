namespace Kitbag.Core;

/// <summary>
/// The form that engines solve: maximise Values·x over whole x with 0 ≤ x ≤ Max and Demand ≤ Use·x ≤ Capacity, under
/// the <see cref="Rules"/>. Engines never write to its arrays.
/// </summary>
/// <remarks>
/// <typeparamref name="T"/> is <see cref="long"/> or <see cref="BigInteger"/>. With long, Σ max, Σ |value|·max and each row's
/// Σ |use|·max are below 2^62, so the totals of any counts within their limits are safe; a product of two totals is not.
/// Presolve hands engines a model in which every Max is at least 1, each row's gcd is 1, and lowest total ≤ Demand ≤ Capacity ≤ highest total.
/// A row with no real demand or capacity has that total instead. Max units of any one item fit every capacity,
/// unless the problem has negative amounts.
/// </remarks>
/// <param name="Values">The value of each item, of any sign.</param>
/// <param name="Use">What one unit of each item uses, of any sign. A quota on counts is a row too.</param>
/// <param name="Max">The largest count of each item. An unlimited item has the count that its capacities or demands imply.</param>
/// <param name="Demand">The least total of each row.</param>
/// <param name="Capacity">The largest total of each row.</param>
/// <param name="Rules">Lots and the rules on which items are open, or null where there are none.</param>
internal sealed record IntegerModel<T>(T[] Values, Columns<T> Use, T[] Max, T[] Demand, T[] Capacity, Rules<T>? Rules = null) where T : struct, IBinaryInteger<T>
{
    private const int WorkPerNumber = 5;

    /// <summary>Even the shortest <see cref="BigInteger"/> is about this many times slower than a long.</summary>
    private const int SlownessOfBigIntegers = 30;

    public int ItemCount => Values.Length;

    public int RowCount => Capacity.Length;

    /// <summary>How many times longer its arithmetic takes than in a long, at the least.</summary>
    public static int Slowness => typeof(T) == typeof(long) ? 1 : SlownessOfBigIntegers;

    /// <summary>About the work of one pass over the model.</summary>
    public long PassWork => ((long)ItemCount + RowCount + Use.Count + (Rules?.TypeRows?.Signs.Count ?? 0)) * WorkPerNumber * Slowness;

    /// <summary>Whether there is one row, and every item uses a positive amount of it. Then the amounts are the items' weights.</summary>
    public bool HasOneResource => RowCount == 1 && Use.Count == ItemCount && !Use.IsSigned;

    /// <summary>About what its arrays take, without those that it shares with the model that it was made from.</summary>
    public long BytesBeyond(IntegerModel<T>? source)
    {
        long amounts = ReferenceEquals(Use, source?.Use) ? 0 : Use.Count;
        amounts += 2L * (Rules?.TypeRows?.Signs.Count ?? 0);
        return ((3L * ItemCount) + (2L * RowCount) + amounts) * (Unsafe.SizeOf<T>() + sizeof(int));
    }

    /// <summary>Each row's highest total for any counts within their limits.</summary>
    public T[] HighestTotals() => HasOneResource ? [Dot(Use.Amounts, Max)] : TotalsOfSign(isNegative: false);

    /// <summary>Each row's lowest total, which is 0 without negative amounts.</summary>
    public T[] LowestTotals() => Use.IsSigned ? TotalsOfSign(isNegative: true) : new T[RowCount];

    /// <summary>How far each row's total can be below its demand.</summary>
    public T[] RoomBelowDemands() => Use.IsSigned ? [.. Demand.Zip(LowestTotals(), (demand, lowest) => demand - lowest)] : Demand;

    /// <summary>How far each row's total can be above its capacity.</summary>
    public T[] RoomAboveCapacities() => [.. HighestTotals().Zip(Capacity, (highest, capacity) => highest - capacity)];

    /// <summary>For each row of a tight model, whether some counts within their limits would pass its capacity. Without a demand, they would.</summary>
    public bool[] FindRealCapacities()
    {
        (T[]? totals, bool[] real) = (null, new bool[RowCount]);
        for (int row = 0; row < real.Length; row++)
        {
            real[row] = (T.IsZero(Demand[row]) && !Use.IsSigned) || Capacity[row] < (totals ??= HighestTotals())[row];
        }

        return real;
    }

    /// <summary>The model with only these rows, which are in rising order.</summary>
    public IntegerModel<T> WithRows(List<int> rows)
    {
        (int[] newRow, T[] demand, T[] capacity) = (new int[RowCount], new T[rows.Count], new T[rows.Count]);
        Array.Fill(newRow, -1);
        for (int index = 0; index < rows.Count; index++)
        {
            (newRow[rows[index]], demand[index], capacity[index]) = (index, Demand[rows[index]], Capacity[rows[index]]);
        }

        return this with { Use = Use.Renumbered(newRow), Demand = demand, Capacity = capacity };
    }

    /// <summary>The lowest and highest value of any counts within their limits.</summary>
    public (T Lowest, T Highest) ValueRange()
    {
        (T lowest, T highest) = (T.Zero, T.Zero);
        for (int item = 0; item < Max.Length; item++)
        {
            T worth = Values[item] * Max[item];
            (lowest, highest) = T.IsNegative(worth) ? (lowest + worth, highest) : (lowest, highest + worth);
        }

        return (lowest, highest);
    }

    public T ValueOf(ReadOnlySpan<T> counts) => Dot(Values, counts);

    private static T Dot(ReadOnlySpan<T> amounts, ReadOnlySpan<T> counts)
    {
        T total = T.Zero;
        for (int item = 0; item < counts.Length; item++)
        {
            total += amounts[item] * counts[item];
        }

        return total;
    }

    private T[] TotalsOfSign(bool isNegative)
    {
        var totals = new T[RowCount];
        for (int item = 0; item < Max.Length; item++)
        {
            T max = Max[item];
            foreach ((int row, T amount) in Use[item])
            {
                totals[row] += T.IsNegative(amount) == isNegative ? amount * max : T.Zero;
            }
        }

        return totals;
    }
}
