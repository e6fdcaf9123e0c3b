namespace Kitbag.Engines.SingleResource;

/// <summary>The base plan of a <see cref="LossSearch"/>, and the moves that change it. It takes the items that earn a surplus, and need not fit.</summary>
internal readonly ref struct PricedPlan
{
    /// <summary>Rounding the prices moves a surplus by the item's weight and less than this.</summary>
    private const int RoundingNoise = 1 << 10;

    private readonly ReadOnlySpan<Entry<long>> items;
    private readonly Span<long> counts;

    /// <summary>What a change of one unit loses, for each item; 0 where the prices are indifferent to it.</summary>
    private readonly Span<long> losses;
    private readonly Span<long> spare;

    /// <summary>Where the prices are indifferent, it follows <paramref name="best"/>, since a search does best near a good plan. It then adds what fits of those items.</summary>
    public PricedPlan(ReadOnlySpan<Entry<long>> items, long capacity, FixedPrices prices, long[] best, Span<long> scratch)
    {
        this.items = items;
        counts = scratch[..items.Length];
        losses = scratch.Slice(items.Length, items.Length);
        spare = scratch[(2 * items.Length)..];
        (long weight, long value, long surplus) = TakeGainful(items, prices, best, counts, losses);
        (Prices, Ceiling) = (prices, surplus + (prices.Weight * capacity) + (prices.Toll * prices.Units));
        (Room, Value) = (capacity - weight, value);
        for (int at = 0; Room > 0 && losses[at..].IndexOf(0) is >= 0 and int skipped; at++)
        {
            at += skipped;
            long count = (items[at] with { Max = items[at].Max - counts[at] }).CountWithin(Room);
            counts[at] += count;
            (Room, Value) = (Room - (count * items[at].Weight), Value + (count * items[at].Value));
        }
    }

    public FixedPrices Prices { get; }

    /// <summary>In the prices' units, no plan that they cover is worth more than this, less the losses of its moves.</summary>
    public long Ceiling { get; }

    /// <summary>The capacity that it leaves; negative if it does not fit.</summary>
    public long Room { get; }

    public long Value { get; }

    public static int ScratchLength(PackingTotals totals) => (3 * totals.Moves) + 1;

    public long Units()
    {
        long units = 0;
        foreach (long count in counts)
        {
            units += count;
        }

        return units;
    }

    /// <summary>The most valuable unit that fits, of an item that is not taken; null if none gains more than <paramref name="toBeat"/>, which is not negative.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public QueuedMove? BestAddition(long toBeat)
    {
        ReadOnlySpan<Entry<long>> all = items;
        ReadOnlySpan<long> taken = counts[..all.Length];
        (int best, long room) = (-1, Room);
        for (int at = 0; at < all.Length; at++)
        {
            long isBarred = ((room - all[at].Weight) | -taken[at]) >> 63;
            if ((all[at].Value & ~isBarred) > toBeat)
            {
                (toBeat, best) = (all[at].Value, at);
            }
        }

        return best < 0 ? null : new QueuedMove(losses[best], best, rank: 0, drops: false);
    }

    /// <summary>The moves that lose at most <paramref name="gap"/>. It uses up the losses, so call it once.</summary>
    /// <remarks>Any change to a count is a sum of moves of 1, 2, 4, … units and a remainder, all one way, so none of them loses more than it does.</remarks>
    public LossQueue QueueMoves(long gap)
    {
        Span<long> losses = this.losses;
        int near = 0;
        for (int at = 0; at < losses.Length; at++)
        {
            long loss = losses[at];
            losses[near] = new QueuedMove(loss, at, rank: 0, drops: false).Key;
            near += Products.Bit(loss <= gap);
        }

        Span<QueuedMove> moves = MemoryMarshal.Cast<long, QueuedMove>(spare);
        int count = 0;
        foreach (QueuedMove unit in MemoryMarshal.Cast<long, QueuedMove>(losses[..near]))
        {
            (long taken, long max) = (counts[unit.Position], items[unit.Position].Max);
            if (max == 1)
            {
                moves[count++] = new(unit.Loss, unit.Position, rank: 0, drops: taken > 0);
                continue;
            }

            count += Split(unit, taken, drops: true, gap, moves[count..]);
            count += Split(unit, max - taken, drops: false, gap, moves[count..]);
        }

        return new(moves, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LossState Change(QueuedMove move)
    {
        ref readonly Entry<long> item = ref items[move.Position];
        long units = UnitsOf(move);
        return new(units * item.Weight, units * item.Value, -units * Prices.Surplus(item), 0);
    }

    /// <summary>Writes this plan with some moves made, by the items' indices.</summary>
    public void WriteTo(long[] plan, scoped ReadOnlySpan<QueuedMove> moves)
    {
        ReadOnlySpan<Entry<long>> all = items;
        ReadOnlySpan<long> taken = counts[..all.Length];
        for (int at = 0; at < all.Length; at++)
        {
            plan[all[at].Index] = taken[at];
        }

        foreach (QueuedMove move in moves)
        {
            plan[all[move.Position].Index] += UnitsOf(move);
        }
    }

    /// <summary>Returns the plan's weight and value, and the most surplus that any counts earn.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (long Weight, long Value, long Surplus) TakeGainful(
        ReadOnlySpan<Entry<long>> items, in FixedPrices prices, long[] best, Span<long> counts, Span<long> losses)
    {
        counts = counts[..items.Length];
        losses = losses[..items.Length];
        (long weight, long value, long surplus) = (0, 0, 0);
        for (int at = 0; at < items.Length; at++)
        {
            // The sign of a surplus is unpredictable, so it selects with masks, not branches.
            ref readonly Entry<long> item = ref items[at];
            long earned = prices.Surplus(item);
            long count = item.Max & ~(earned >> 63);
            long loss = (earned ^ (earned >> 63)) - (earned >> 63);
            surplus += earned * count;
            if (loss <= item.Weight + RoundingNoise)
            {
                (count, loss) = (best[item.Index], 0);
            }

            (counts[at], losses[at]) = (count, loss);
            weight += count * item.Weight;
            value += count * item.Value;
        }

        return (weight, value, surplus);
    }

    private static int Split(QueuedMove unit, long units, bool drops, long gap, Span<QueuedMove> moves)
    {
        int count = 0;
        for (int rank = 0; UnitsOfRank(rank, units) is > 0 and long size; rank++)
        {
            moves[count] = new(unit.Loss * size, unit.Position, rank, drops);
            count += Products.Bit(unit.Loss * size <= gap);
        }

        return count;
    }

    private static long UnitsOfRank(int rank, long units) => Math.Min(1L << rank, units - (1L << rank) + 1);

    /// <summary>The units that a move adds; negative if it drops some.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long UnitsOf(QueuedMove move)
    {
        if (move.Rank == 0)
        {
            return 1 - (2 * Products.Bit(move.Drops));
        }

        long taken = counts[move.Position];
        return move.Drops ? -UnitsOfRank(move.Rank, taken) : UnitsOfRank(move.Rank, items[move.Position].Max - taken);
    }
}
