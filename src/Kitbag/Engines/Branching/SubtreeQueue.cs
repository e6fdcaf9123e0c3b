using Kitbag.Bounds.Nodes;

namespace Kitbag.Engines.Branching;

/// <summary>Passes subtrees from busy threads to idle ones, and tells all of them when the search is over.</summary>
internal sealed class SubtreeQueue<T> where T : struct
{
    private const int SpinsBeforeSleeping = 2000;

    private readonly Stack<Subtree<T>> _subtrees = new();

    /// <summary>The first thread starts busy, with the root.</summary>
    private int _busy = 1;
    private int _sleeping;
    private volatile int _shortfall;
    private volatile bool _over;

    /// <summary>Whether more threads wait than there are subtrees for.</summary>
    public bool WantsWork => _shortfall > 0;

    public void Add(Subtree<T> subtree)
    {
        lock (_subtrees)
        {
            _subtrees.Push(subtree);
            _shortfall--;
            Monitor.Pulse(_subtrees);
        }
    }

    /// <summary>Waits for the next subtree. Returns null once every thread is idle or the search is abandoned.</summary>
    public Subtree<T>? Next(bool wasBusy)
    {
        lock (_subtrees)
        {
            (_busy, _shortfall) = (_busy - (wasBusy ? 1 : 0), _shortfall + 1);
            if (_busy == 0 && _subtrees.Count == 0)
            {
                End();
            }
        }

        // A subtree usually comes within one poll, which is far sooner than a sleeping thread wakes.
        for (int spin = 0; spin < SpinsBeforeSleeping && WantsWork && !_over; spin++)
        {
            Thread.SpinWait(1);
        }

        lock (_subtrees)
        {
            while (!_over && _subtrees.Count == 0)
            {
                _sleeping++;
                Monitor.Wait(_subtrees);
                _sleeping--;
            }

            _busy++;
            return _over ? null : _subtrees.Pop();
        }
    }

    public void End()
    {
        lock (_subtrees)
        {
            _over = true;

            // A first pulse gives the lock a record that each collection must scan, which a short solve would notice.
            if (_sleeping > 0)
            {
                Monitor.PulseAll(_subtrees);
            }
        }
    }
}
