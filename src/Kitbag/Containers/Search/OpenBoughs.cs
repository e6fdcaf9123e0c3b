using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Search;

/// <summary>The nodes that are still to be searched, and those that threads have in hand. Their best bound goes to the board.</summary>
internal sealed class OpenBoughs<T>(PackingBoard board, Budget memory, int threads) where T : struct, IBinaryInteger<T>
{
    private readonly PriorityQueue<Bough<T>, (BigInteger, long)> _waiting = new();
    private readonly Bough<T>?[] _inHand = new Bough<T>?[threads];
    private long _heldBytes;
    private long _reservedBytes;
    private long _added;

    /// <summary>The best bound of the nodes that were given up; null for none.</summary>
    public BigInteger? GivenUp { get; private set; }

    /// <summary>Whether a node had to be given up for want of memory.</summary>
    public bool HasOverflowed { get; private set; }

    public bool IsDone
    {
        get
        {
            lock (_waiting)
            {
                return _waiting.Count == 0 && Array.TrueForAll(_inHand, bough => bough is null);
            }
        }
    }

    /// <summary>Of nodes with the same bound, the last goes first.</summary>
    public void Add(Bough<T> bough)
    {
        lock (_waiting)
        {
            long growth = _heldBytes + bough.Bytes - _reservedBytes;
            if (growth > 0 && !memory.TryReserve(growth))
            {
                HasOverflowed = true;
                GiveUp(bough.Bound);
                return;
            }

            (_heldBytes, _reservedBytes) = (_heldBytes + bough.Bytes, _reservedBytes + Math.Max(growth, 0));
            _waiting.Enqueue(bough, (-bough.Bound, -++_added));
            Monitor.Pulse(_waiting);
        }
    }

    public void GiveUp(BigInteger bound)
    {
        lock (_waiting)
        {
            GivenUp = BigInteger.Max(bound, GivenUp ?? bound);
        }
    }

    /// <summary>Replaces the node that the thread has in hand by this one, or by the best that waits. Returns that, or null.</summary>
    public Bough<T>? Exchange(int thread, Bough<T>? next)
    {
        lock (_waiting)
        {
            BigInteger needed = board.Now.Needed;
            while (!(next?.Bound >= needed) && _waiting.TryDequeue(out next, out _))
            {
                _heldBytes -= next.Bytes;
            }

            _inHand[thread] = next;
            BigInteger? bound = _inHand.Append(_waiting.TryPeek(out Bough<T>? best, out _) ? best : null).Select(bough => bough?.Bound).Append(GivenUp).Max();
            board.Limit(bound);
            return next;
        }
    }

    public BigInteger? BestWaiting()
    {
        lock (_waiting)
        {
            return _waiting.TryPeek(out Bough<T>? best, out _) ? best.Bound : null;
        }
    }

    /// <summary>Waits a moment for a node.</summary>
    public void Wait()
    {
        lock (_waiting)
        {
            _ = _waiting.Count > 0 || Monitor.Wait(_waiting, 1);
        }
    }
}
