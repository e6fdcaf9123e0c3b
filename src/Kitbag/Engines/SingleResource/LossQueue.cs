namespace Kitbag.Engines.SingleResource;

/// <summary>A move of a <see cref="LossSearch"/>, packed so that moves compare by their loss.</summary>
internal readonly record struct QueuedMove(long Key)
{
    // From the lowest bit: whether it drops, its rank, the item's position, and the leading bits of the loss.
    private const int RankShift = 1;
    private const int PositionShift = 7;
    private const int LossShift = 21;
    private const long NameMask = (1L << LossShift) - 1;

    public const int Positions = 1 << (LossShift - PositionShift);

    /// <param name="loss">What the move loses, zero or more.</param>
    /// <param name="position">The position of its item.</param>
    /// <param name="rank">Its place among the item's moves of 1, 2, 4, … units.</param>
    /// <param name="drops">Whether it drops units.</param>
    public QueuedMove(long loss, int position, int rank, bool drops)
        : this((loss & ~NameMask) | (long)((position << PositionShift) | (rank << RankShift) | Products.Bit(drops)))
    {
    }

    /// <summary>The loss, rounded down.</summary>
    public long Loss => Key & ~NameMask;

    public int Position => (int)(Key & NameMask) >> PositionShift;

    public int Rank => ((int)Key & ((1 << PositionShift) - 1)) >> RankShift;

    public bool Drops => (Key & 1) != 0;
}

/// <summary>A binary heap of moves, the least loss first. Most searches end after a few, so a full sort would be wasted.</summary>
internal ref struct LossQueue
{
    private readonly Span<QueuedMove> heap;
    private int count;

    /// <summary>Orders the first <paramref name="count"/> moves. The span must have room for one more.</summary>
    public LossQueue(Span<QueuedMove> moves, int count)
    {
        heap = moves;
        this.count = count;
        heap[count] = new(long.MaxValue);
        for (int at = (count / 2) - 1; at >= 0; at--)
        {
            Sink(at, heap[at]);
        }
    }

    /// <summary>No move that is left loses less. It is above any real loss once none is.</summary>
    public readonly long LeastLoss => heap[0].Loss;

    public readonly ReadOnlySpan<QueuedMove> Left => heap[..count];

    public QueuedMove Take()
    {
        (QueuedMove first, QueuedMove last) = (heap[0], heap[--count]);
        Sink(0, last);
        heap[count] = new(long.MaxValue);
        return first;
    }

    private readonly void Sink(int at, QueuedMove move)
    {
        Span<QueuedMove> moves = heap;
        for (int child = (2 * at) + 1; child < count; child = (2 * at) + 1)
        {
            child += Products.Bit(moves[child + 1].Key < moves[child].Key);
            if (moves[child].Key >= move.Key)
            {
                break;
            }

            (moves[at], at) = (moves[child], child);
        }

        moves[at] = move;
    }
}
