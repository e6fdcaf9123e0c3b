using System.Runtime.Intrinsics;

namespace Kitbag.Engines.SingleResource;

/// <summary>A set of moves: what it changes in weight and value, what it loses against the prices, and a bit for each move.</summary>
internal record struct LossState(long Weight, long Value, long Loss, long Trail);

/// <summary>The undominated sets of the moves decided so far, in rising weight and value.</summary>
internal ref struct LossList
{
    /// <summary>A list that would pass this length is better left to the searches that meet in the middle.</summary>
    public const int MostStates = 1024;

    /// <summary>Each list may double in one step, and ends in a sentinel.</summary>
    private const int Slots = (2 * MostStates) + 1;

    /// <summary>It stays heavier than any state when a move is added to it.</summary>
    private const long SentinelWeight = 1L << 62;

    private Span<LossState> states;
    private Span<LossState> spare;

    /// <summary>Starts with the empty set of moves alone.</summary>
    public LossList(Span<long> scratch)
    {
        Span<LossState> slots = MemoryMarshal.Cast<long, LossState>(scratch);
        states = slots[..Slots];
        spare = slots.Slice(Slots, Slots);
        (states[0], states[1], Count) = (default, new(SentinelWeight, 0, 0, 0), 1);
    }

    public static int ScratchLength => 2 * Slots * Unsafe.SizeOf<LossState>() / sizeof(long);

    public int Count { get; private set; }

    public readonly ReadOnlySpan<LossState> States => states[..Count];

    /// <summary>The bits that some state uses.</summary>
    public readonly long UsedBits()
    {
        long used = 0;
        foreach (ref readonly LossState state in States)
        {
            used |= state.Trail;
        }

        return used;
    }

    /// <summary>The place of the most valuable state within <paramref name="room"/>; −1 if there is none. The list must not be empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BestWithin(ReadOnlySpan<LossState> all, long room)
    {
        int start = 0;
        for (int length = all.Length; length > 1; length -= length >> 1)
        {
            start += (length >> 1) & -Products.Bit(all[start + (length >> 1)].Weight <= room);
        }

        return start - Products.Bit(all[start].Weight > room);
    }

    /// <summary>
    /// Decides a move, and keeps the states that lose at most <paramref name="mostLoss"/>. Of two with equal weight and
    /// value, the one with less loss stays. There must be no more than <see cref="MostStates"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Branch(in LossState move, long mostLoss)
    {
        // The two lists alternate unpredictably, so this selects with masks, not branches. Sentinels keep both within the span.
        ref LossState stayed = ref states[0];
        ref LossState moved = ref states[0];
        ref LossState first = ref spare[..((2 * Count) + 1)][0];
        (long top, nint kept, long addedWeight, long addedLoss) = (long.MinValue, 0, move.Weight, move.Loss);
        Vector256<long> added = Unsafe.BitCast<LossState, Vector256<long>>(move);
        for (int left = 2 * Count; left > 0; left--)
        {
            long takesMoved = (moved.Weight + addedWeight - stayed.Weight + ((moved.Loss + addedLoss - stayed.Loss) >> 63)) >> 63;
            ref LossState target = ref Unsafe.Add(ref first, kept);
            Lanes(ref target) = Vector256.ConditionalSelect(Vector256.Create(takesMoved), Lanes(ref moved) + added, Lanes(ref stayed));
            (long value, long loss) = (target.Value, target.Loss);
            long isHigher = -(long)Products.Bit(value > top);
            kept -= (nint)(isHigher & ~((mostLoss - loss) >> 63));
            top ^= (top ^ value) & isHigher;
            moved = ref Unsafe.Subtract(ref moved, (nint)takesMoved);
            stayed = ref Unsafe.Add(ref stayed, (nint)takesMoved + 1);
        }

        Unsafe.Add(ref first, kept) = new(SentinelWeight, 0, 0, 0);
        Span<LossState> old = states;
        states = spare;
        spare = old;
        Count = (int)kept;
    }

    // No state has the bit of the move yet, so adding the trails joins them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector256<long> Lanes(ref LossState state) => ref Unsafe.As<LossState, Vector256<long>>(ref state);
}
