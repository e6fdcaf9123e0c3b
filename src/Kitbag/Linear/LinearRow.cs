namespace Kitbag.Linear;

/// <summary>Why a row is in a program. A program holds its rows in this order.</summary>
internal enum RowKind
{
    /// <summary>The model asks for it.</summary>
    Rule,

    /// <summary>It makes the item with the negative amount the sum of the others, and so rules out no plan.</summary>
    Tally,

    /// <summary>Every wanted plan keeps it anyway.</summary>
    Cut,
}

/// <summary>Low ≤ Σ amount · count ≤ High, in whole numbers. Programs share rows, so nobody writes to one.</summary>
internal sealed class LinearRow
{
    /// <summary>Below this, doubles hold every total exactly, and sums of a few totals fit a long.</summary>
    public const long LargestSize = 1L << 52;

    /// <summary>Limits that no counts can pass are moved to the lowest and the highest total.</summary>
    /// <param name="items">The items, each once.</param>
    /// <param name="amounts">Their amounts, none of them 0.</param>
    /// <param name="low">The least total.</param>
    /// <param name="high">The largest total.</param>
    /// <param name="max">Each item's largest count, by which Σ |amount| · max must be below 2^62.</param>
    public LinearRow(int[] items, long[] amounts, long low, long high, int[] max)
    {
        (Items, Amounts) = (items, amounts);
        for (int term = 0; term < items.Length; term++)
        {
            long reach = amounts[term] * max[items[term]];
            Lowest += Math.Min(reach, 0);
            Highest += Math.Max(reach, 0);
            NextWidest = Math.Max(NextWidest, Math.Min(Widest, Math.Abs(reach)));
            (Widest, WidestTerm) = Math.Abs(reach) > Widest ? (Math.Abs(reach), term) : (Widest, WidestTerm);
            Largest = Math.Max(Largest, Math.Abs(amounts[term]));
        }

        (Low, High) = (Math.Max(low, Lowest), Math.Min(high, Highest));
        Scale = Math.ScaleB(1, -BitOperations.Log2((ulong)Largest));
    }

    public int[] Items { get; }

    public long[] Amounts { get; }

    public long Low { get; }

    public long High { get; }

    public long Lowest { get; }

    public long Highest { get; }

    /// <summary>The most that one item can change the total by.</summary>
    public long Widest { get; }

    public int WidestTerm { get; }

    /// <summary>The most that any other item can.</summary>
    public long NextWidest { get; }

    /// <summary>The largest |amount|.</summary>
    public long Largest { get; }

    public RowKind Kind { get; init; }

    public bool HasLow => Low > Lowest;

    public bool HasHigh => High < Highest;

    /// <summary>Σ |amount| · max.</summary>
    public long Size => Highest - Lowest;

    /// <summary>A power of two that brings the largest amount near 1. Scaling by it is exact, and lets one tolerance suit all rows.</summary>
    public double Scale { get; }

    /// <summary>The amounts times the scale. Two threads may both build them, and either copy will do.</summary>
    public double[] Scaled => field ??= ScaleAmounts();

    /// <summary>The same set of whole counts, by a row that lets fewer fractional ones pass.</summary>
    public LinearRow Tightened(int[] max) => WithSmallerAmounts(max).WithoutCommonDivisor(max);

    public double TotalAt(ReadOnlySpan<double> levels) => Doubles.Gather(Items, Scaled, levels) / Scale;

    /// <summary>
    /// With one real limit, let the excess be how far the total can pass it. An item whose every unit changes the total by at least
    /// that much meets the row alone, once it is a unit from its worst count. An amount of just the excess does the same.
    /// </summary>
    private LinearRow WithSmallerAmounts(int[] max)
    {
        long excess = HasHigh ? Highest - High : Low - Lowest;
        if (HasLow == HasHigh || Largest <= excess)
        {
            return this;
        }

        long[] amounts = Array.ConvertAll(Amounts, amount => Math.Clamp(amount, -excess, excess));
        var free = new LinearRow(Items, amounts, long.MinValue, long.MaxValue, max);
        return HasHigh
            ? new LinearRow(Items, amounts, long.MinValue, free.Highest - excess, max) { Kind = Kind }
            : new LinearRow(Items, amounts, free.Lowest + excess, long.MaxValue, max) { Kind = Kind };
    }

    private LinearRow WithoutCommonDivisor(int[] max)
    {
        long divisor = Largest;
        for (int term = 0; term < Amounts.Length && divisor > 1; term++)
        {
            divisor = Integer.Gcd(Math.Abs(Amounts[term]), divisor);
        }

        return divisor <= 1 ? this
            : new LinearRow(Items, Array.ConvertAll(Amounts, amount => amount / divisor), Integer.CeilingDivide(Low, divisor), Integer.FloorDivide(High, divisor), max) { Kind = Kind };
    }

    private double[] ScaleAmounts()
    {
        var scaled = new double[Amounts.Length];
        for (int term = 0; term < scaled.Length; term++)
        {
            scaled[term] = Amounts[term] * Scale;
        }

        return scaled;
    }
}
