using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Search;

/// <summary>The nodes that wait, that threads have in hand, and that were set aside. Their best bound goes to the board. Safe to share between threads.</summary>
internal sealed class OpenBoughs<T>(PackingBoard board, Budget memory, int threads) where T : struct, IBinaryInteger<T>
{
    private readonly PriorityQueue<Bough<T>, (BigInteger, long)> _waiting = new();
    private readonly Bough<T>?[] _inHand = new Bough<T>?[threads];
    private readonly List<Bough<T>> _undecided = [];

    /// <summary>The best bounds of the nodes that were set aside, and of those that were dropped; null for none.</summary>
    private BigInteger? _aside;
    private BigInteger? _dropped;
    private long _heldBytes;
    private long _reservedBytes;
    private long _added;

    /// <summary>The nodes that were set aside, once they are all that is open; otherwise none.</summary>
    public IEnumerable<Bough<T>> Undecided => _dropped >= board.Now.Needed || !IsDone ? [] : _undecided;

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

    public BigInteger? BestWaiting
    {
        get
        {
            lock (_waiting)
            {
                return _waiting.TryPeek(out Bough<T>? best, out _) ? best.Bound : null;
            }
        }
    }

    /// <summary>Of nodes with the same bound, the last goes first.</summary>
    public void Add(Bough<T> bough)
    {
        lock (_waiting)
        {
            if (TryHold(bough))
            {
                _waiting.Enqueue(bough, (-bough.Bound, -++_added));
                Monitor.Pulse(_waiting);
            }
        }
    }

    public void SetAside(Bough<T> bough)
    {
        lock (_waiting)
        {
            _aside = BigInteger.Max(bough.Bound, _aside ?? bough.Bound);
            if (TryHold(bough))
            {
                _undecided.Add(bough);
            }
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
            board.Limit(_inHand.Select(bough => bough?.Bound).Append(BestWaiting).Append(_aside).Append(_dropped).Max());
            return next;
        }
    }

    /// <summary>Waits a moment for a node.</summary>
    public void Wait()
    {
        lock (_waiting)
        {
            Monitor.Wait(_waiting, 1);
        }
    }

    /// <summary>Without the memory, the node is dropped and only its bound is kept.</summary>
    private bool TryHold(Bough<T> bough)
    {
        long growth = Math.Max(0, _heldBytes + bough.Bytes - _reservedBytes);
        if (!memory.TryReserve(growth))
        {
            _dropped = BigInteger.Max(bough.Bound, _dropped ?? bough.Bound);
            return false;
        }

        (_heldBytes, _reservedBytes) = (_heldBytes + bough.Bytes, _reservedBytes + growth);
        return true;
    }
}
