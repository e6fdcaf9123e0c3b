namespace Kitbag.Engines.Cutting;

/// <summary>The open twigs of a tree that no thread holds, highest bound first. Safe to share between threads.</summary>
internal sealed class TwigQueue(long mostBytes)
{
    private readonly PriorityQueue<Twig, double> _twigs = new();

    /// <summary>The bound of the twig that each busy thread took. It holds for all that grew from it.</summary>
    private readonly List<double> _taken = [];
    private long _bytes;
    private int _waitingThreads;
    private bool _isPaused;

    /// <summary>The highest bound that waits here, as of a moment ago.</summary>
    public double BestWaiting { get; private set; } = double.NegativeInfinity;

    /// <summary>While it is full, threads keep their twigs and go depth first.</summary>
    public bool IsFull => _bytes >= mostBytes;

    public bool IsStarving => _waitingThreads > 0 && _twigs.Count == 0;

    /// <summary>No plan of the tree that is still to be found is worth more.</summary>
    public double Bound
    {
        get
        {
            lock (_twigs)
            {
                return _taken.Aggregate(BestWaiting, Math.Max);
            }
        }
    }

    public void Add(Twig twig)
    {
        lock (_twigs)
        {
            _twigs.Enqueue(twig, -twig.Bound);
            (_bytes, BestWaiting) = (_bytes + twig.Bytes, _twigs.Peek().Bound);
            if (_waitingThreads > 0)
            {
                Monitor.Pulse(_twigs);
            }
        }
    }

    /// <summary>Waits for the best twig. Returns null once the tree is searched or paused.</summary>
    public Twig? Take(long needed)
    {
        lock (_twigs)
        {
            while (!_isPaused)
            {
                if (BestWaiting < needed)
                {
                    _twigs.Clear();
                    (_bytes, BestWaiting) = (0, double.NegativeInfinity);
                }

                if (_twigs.TryDequeue(out Twig? twig, out _))
                {
                    (_bytes, BestWaiting) = (_bytes - twig.Bytes, _twigs.Count > 0 ? _twigs.Peek().Bound : double.NegativeInfinity);
                    _taken.Add(twig.Bound);
                    return twig;
                }

                if (_taken.Count == 0)
                {
                    break;
                }

                _waitingThreads++;
                Monitor.Wait(_twigs);
                _waitingThreads--;
            }

            return null;
        }
    }

    /// <summary>Call it once all that grew from a taken twig is closed or added.</summary>
    public void Finish(Twig twig)
    {
        lock (_twigs)
        {
            _taken.Remove(twig.Bound);
            if (_taken.Count == 0 && _waitingThreads > 0)
            {
                Monitor.PulseAll(_twigs);
            }
        }
    }

    /// <summary>While it is paused, no thread gets a twig or waits for one.</summary>
    public void SetPaused(bool isPaused)
    {
        lock (_twigs)
        {
            _isPaused = isPaused;
            Monitor.PulseAll(_twigs);
        }
    }
}
