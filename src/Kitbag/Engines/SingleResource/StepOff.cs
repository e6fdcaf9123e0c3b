namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Gilmore and Gomory's step-off for unlimited counts. It visits the total weights of the other items in rising order,
/// and tops each up with the best item. A total's loss is what it earns below the best item's ratio, times that item's
/// weight. A total goes no further if a lighter one, with best items or empty space added, loses no more; so at most
/// a bounded stretch of totals is visited, whatever the capacity.
/// </summary>
/// <remarks>
/// A total is extended only by items up to the one that last reached it. That loses nothing: if j is the first item in any
/// least-loss set for a total, the sets for the total without j have no item before j.
/// </remarks>
internal sealed class StepOff<T> : CoreSearch<T> where T : struct, IBinaryInteger<T>
{
    private const int HeaviestItem = 1 << 26;

    // Tables hold Ceiling − loss, so that the zero of fresh memory means "not reached".
    private const long Ceiling = 1L << 61;

    private readonly int bestWeight;

    // The loss for each unit of empty space, capped where one unit is already too much.
    private readonly long bestValue;
    private readonly long widestEmpty;
    private readonly long capacity;
    private readonly int capacityResidue;
    private readonly (long Loss, int Weight, int Position)[] steps;
    private readonly int window;

    // `credits` and `lastSteps` are rings over the totals ahead.
    private long[] credits = [];
    private int[] lastSteps = [];
    private long[] residueCredits = [];
    private (long Total, int Step)[] visited = [];
    private int visitedCount;
    private long total;
    private long furthest;
    private long previousCredit;

    private StepOff(PackingCore<T> core) : base(core)
    {
        ReadOnlySpan<Entry<T>> items = core.Items;
        (bestWeight, bestValue) = (int.CreateChecked(items[0].Weight), Math.Min(long.CreateSaturating(items[0].Value), Ceiling));
        widestEmpty = Ceiling / bestValue;
        (capacity, capacityResidue) = (Math.Min(long.CreateSaturating(core.Capacity), Ceiling), int.CreateChecked(core.Capacity % items[0].Weight));
        List<(long Loss, int Weight, int Position)> useful = [];
        (BreakLine<T> line, T need, int heaviest) = (new(core.Capacity, items[0].Weight, items[0].Value), core.Best + T.One, 0);
        for (int position = 1; position < items.Length; position++)
        {
            (T weight, T value, _, _) = items[position];
            if (line.Allows(weight, value, need))
            {
                // An allowed loss fits the word even if its products wrap.
                useful.Add((long.CreateChecked((weight * line.Value) - (value * line.Weight)), int.CreateChecked(weight), position));
                heaviest = Math.Max(heaviest, useful[^1].Weight);
            }
        }

        useful.Sort();
        (steps, window) = ([.. useful], (int)BitOperations.RoundUpToPowerOf2((uint)heaviest + 1));
    }

    /// <summary>Returns null unless counts are unlimited and the numbers suit the tables.</summary>
    /// <summary>The tables wait until the other searches have spent as long as it takes to clear them.</summary>
    public override double TurnWork => credits.Length == 0 ? ((double)window + bestWeight) * core.Slowness : base.TurnWork;

    public static StepOff<T>? TryCreate(PackingCore<T> core)
    {
        Entry<T> best = core.Items[0];
        if (!core.Unlimited || best.Max < core.Capacity / best.Weight || AllowedLoss(core) >= Ceiling)
        {
            return null;
        }

        foreach (ref readonly Entry<T> item in core.Items)
        {
            if (item.Weight > T.CreateChecked(HeaviestItem))
            {
                return null;
            }
        }

        return new(core);
    }

    protected override bool Advance(long work)
    {
        if (credits.Length == 0)
        {
            if (!Meter.TryReserve((12L * window) + (8L * bestWeight)))
            {
                return false;
            }

            (credits, lastSteps, residueCredits) = (new long[window], new int[window], new long[bestWeight]);
            (credits[0], lastSteps[0]) = (Ceiling, steps.Length - 1);
        }

        for (long allowed = AllowedLoss(); total <= furthest && !core.IsProved; total++)
        {
            if (Meter.Work >= work)
            {
                return true;
            }

            int cell = (int)(total & (window - 1));
            if (credits[cell] == 0)
            {
                int empty = credits.AsSpan(cell).IndexOfAnyExcept(0) is >= 0 and var found ? found : window - cell;
                total += empty - 1;
                Meter.Work += 2 + (empty / 8);
            }
            else if (!TryVisit(cell, ref allowed))
            {
                return false;
            }
        }

        core.Limit(core.Best);
        return false;
    }

    /// <summary>The most that a better plan can lose, its empty space included.</summary>
    private static BigInteger AllowedLoss(PackingCore<T> core) =>
        (Integer.ToBig(core.Capacity) * Integer.ToBig(core.Items[0].Value)) - ((Integer.ToBig(core.Best) + 1) * Integer.ToBig(core.Items[0].Weight));

    private long AllowedLoss() => (long)BigInteger.Max(-1, AllowedLoss(core));

    /// <summary>Whether an amount of loss pays for some empty space.</summary>
    private bool Covers(long loss, long empty) => empty <= widestEmpty && empty * bestValue <= loss;

    private bool TryVisit(int cell, ref long allowed)
    {
        long credit = credits[cell];
        credits[cell] = 0;
        Meter.Work += 3;
        if (Ceiling - credit > allowed || (visitedCount > 0 && Covers(previousCredit - credit, total - visited[visitedCount - 1].Total)))
        {
            return true;
        }

        int residue = (int)(total % bestWeight);
        if (residueCredits[residue] >= credit)
        {
            return true;
        }

        if (!Meter.TryGrow(ref visited, visitedCount + 1, keep: visitedCount))
        {
            return false;
        }

        residueCredits[residue] = previousCredit = credit;
        visited[visitedCount++] = (total, lastSteps[cell]);
        int empty = capacityResidue - residue + (residue > capacityResidue ? bestWeight : 0);
        if (Covers(allowed - (Ceiling - credit), empty))
        {
            Record(Ceiling - credit + (empty * bestValue));
            allowed = AllowedLoss();
        }

        Extend(credit, lastSteps[cell], allowed - (Ceiling - credit));
        return true;
    }

    private void Extend(long credit, int lastStep, long spare)
    {
        (long[] ahead, int[] lasts, long room, int mask, int start) = (credits, lastSteps, capacity - total, window - 1, (int)(total & (window - 1)));
        ReadOnlySpan<(long Loss, int Weight, int Position)> open = steps.AsSpan(0, lastStep + 1);
        int step = 0;
        for (; step < open.Length && open[step].Loss <= spare; step++)
        {
            (long reached, int cell) = (credit - open[step].Loss, (start + open[step].Weight) & mask);
            if (reached >= ahead[cell] && open[step].Weight <= room && (reached > ahead[cell] || step < lasts[cell]))
            {
                (ahead[cell], lasts[cell]) = (reached, step);
            }
        }

        furthest = step > 0 ? total + Math.Min(room, mask) : furthest;
        Meter.Work += step;
    }

    private void Record(long loss)
    {
        ReadOnlySpan<Entry<T>> items = core.Items;
        Span<T> counts = core.Improve(Integer.FromBig<T>(((Integer.ToBig(core.Capacity) * Integer.ToBig(items[0].Value)) - loss) / bestWeight));
        counts.Clear();
        counts[0] = (core.Capacity - T.CreateChecked(total)) / items[0].Weight;
        for (int at = visitedCount - 1; at > 0;)
        {
            (_, int weight, int position) = steps[visited[at].Step];
            counts[position]++;
            at = ~visited.AsSpan(0, at).BinarySearch((visited[at].Total - weight, int.MinValue));
        }

        Meter.Work += items.Length;
    }
}
