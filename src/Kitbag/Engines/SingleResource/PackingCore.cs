namespace Kitbag.Engines.SingleResource;

/// <summary>
/// What the searches share: the items in ratio order, the best plan and the best bound. They describe plans as changes
/// to the base plan, which takes items in that order up to the first unit that does not fit.
/// </summary>
internal sealed class PackingCore<T> where T : struct, IBinaryInteger<T>
{
    // A short BigInteger is this many times slower than a word, and a long one slower again by the square of its bytes over the second.
    private const int LeastSlowness = 16, SquaredBytesPerStep = 1024, MostSlowness = 1 << 14;
    private const int HeaderBytes = 32;
    private const int ItemsPerPoll = 4096;

    private readonly Packing<T> packing;
    private T[]? bestCounts;

    public PackingCore(in Packing<T> packing, SolveContext context)
    {
        (this.packing, Context, Best) = (packing, context, packing.ToBeat);
        RatioOrder.Sort<T>(packing.Items);
        ReadOnlySpan<Entry<T>> items = Items;
        (T room, T value, int split) = (packing.Capacity, T.Zero, 0);
        for (; split < items.Length && items[split].Weight * items[split].Max <= room; split++)
        {
            room -= items[split].Weight * items[split].Max;
            value += items[split].Value * items[split].Max;
        }

        Entry<T> pivot = split < items.Length ? items[split] : new(T.One, T.Zero, T.Zero, 0);
        (Break, BreakCount) = (split, pivot.CountWithin(room));
        BaseValue = value + (BreakCount * pivot.Value);
        Line = new(room - (BreakCount * pivot.Weight), pivot.Weight, pivot.Value);
        Bound = T.Max(Best, BaseValue + Line.MostGain);
        NumberBytes = typeof(T) == typeof(BigInteger) ? HeaderBytes + Math.Max(Capacity.GetByteCount(), Bound.GetByteCount()) : 0;
        if (BaseValue > Best)
        {
            Improve(BaseValue);
        }
    }

    public SolveContext Context { get; }

    /// <summary>What one total takes on the heap; 0 in a fixed word.</summary>
    public int NumberBytes { get; }

    /// <summary>About how many times longer a step takes than in a fixed word, which spaces the looks at the clock.</summary>
    public int Slowness => NumberBytes == 0 ? 1 : LeastSlowness + (int)Math.Min((long)NumberBytes * NumberBytes / SquaredBytesPerStep, MostSlowness);

    public ReadOnlySpan<Entry<T>> Items => packing.Items;

    public T Capacity => packing.Capacity;

    public bool Unlimited => packing.Unlimited;

    /// <summary>The position of the break item.</summary>
    public int Break { get; }

    /// <summary>The count of the break item in the base plan.</summary>
    public T BreakCount { get; }

    public T BaseValue { get; }

    public BreakLine<T> Line { get; }

    /// <summary>The value to beat. It is never below <see cref="BaseValue"/>.</summary>
    public T Best { get; private set; }

    public T Bound { get; private set; }

    /// <summary>What a better plan must gain on the base plan.</summary>
    public T Need => Best - BaseValue + T.One;

    public bool IsProved => Best >= Bound;

    /// <summary>Whether to give up before one more product, which can itself take long in <see cref="BigInteger"/>.</summary>
    public bool StopsOnLongNumbers => typeof(T) == typeof(BigInteger) && Context.ShouldStop;

    public Meter NewMeter() => new(Context.Budget.Part(), NumberBytes);

    /// <summary>Whether a loop over the items should give up. What it leaves half built is never used, since a stop is final.</summary>
    public bool StopsAt(int position) => (NumberBytes > 0 || position % ItemsPerPoll == ItemsPerPoll - 1) && Context.ShouldStop;

    public T BaseCount(int position) => position < Break ? Items[position].Max : position == Break ? BreakCount : T.Zero;

    /// <summary>Records a better plan. Returns the base plan's counts, by position, for the caller to change into it.</summary>
    public Span<T> Improve(T value)
    {
        Best = value;
        bestCounts ??= new T[Items.Length];
        ReadOnlySpan<Entry<T>> taken = Items[..Break];
        for (int position = 0; position < taken.Length; position++)
        {
            bestCounts[position] = taken[position].Max;
        }

        if (Break < bestCounts.Length)
        {
            bestCounts.AsSpan(Break).Clear();
            bestCounts[Break] = BreakCount;
        }

        return bestCounts;
    }

    /// <summary>Records that no plan better than the best is worth more than <paramref name="bound"/>.</summary>
    public void Limit(T bound) => Bound = T.Max(Best, T.Min(Bound, bound));

    public Outcome<T> ToOutcome()
    {
        if (bestCounts is null)
        {
            return new(null, T.Zero, Bound, IsProved);
        }

        var counts = new T[packing.PlanLength];
        for (int position = 0; position < bestCounts.Length; position++)
        {
            counts[Items[position].Index] = bestCounts[position];
        }

        return new(counts, Best, Bound, IsProved);
    }
}
