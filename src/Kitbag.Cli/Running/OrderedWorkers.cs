using System.Runtime.ExceptionServices;
using Kitbag.Frontend.Answering;

namespace Kitbag.Cli.Running;

/// <summary>
/// Works through a sequence on several threads, and delivers the results one at a time in the sequence's order. Work
/// runs at most a fixed window ahead of delivery, so memory does not grow with the length of the sequence.
/// </summary>
internal sealed class OrderedWorkers<TJob, TResult>(IEnumerator<TJob> jobs, Func<TJob, TResult> work, Action<TResult> deliver)
    where TResult : class
{
    private const int Window = 256;

    private readonly TResult?[] _waiting = new TResult?[Window];
    private readonly Lock _reading = new();

    // Guards everything below, and is pulsed when a waiting thread may be able to go on.
    private readonly object _state = new();
    private long _started;
    private long _delivered;
    private bool _closed;
    private bool _exhausted;
    private bool _broken;
    private ExceptionDispatchInfo? _fault;

    /// <summary>
    /// Returns whether the sequence was finished. After a stop, jobs under way are still delivered, but a thread that
    /// is waiting for input is left behind.
    /// </summary>
    public bool Run(int threads, CancellationToken stop)
    {
        using CancellationTokenRegistration registration = stop.Register(() => Close(exhausted: false));
        for (int thread = 0; thread < threads; thread++)
        {
            // The stack of a main thread, so that no problem solves alone but fails in company.
            new Thread(Serve, maxStackSize: 8 << 20) { IsBackground = true }.Start();
        }

        lock (_state)
        {
            while (!_broken && !(_closed && _delivered == _started))
            {
                Monitor.Wait(_state);
            }

            _fault?.Throw();
            return _exhausted;
        }
    }

    private void Serve()
    {
        try
        {
            while (Take() is (long place, TJob job))
            {
                Finish(place, work(job));
            }
        }
        catch (Exception exception)
        {
            Close(exhausted: false, exception, broken: true);
        }
    }

    private (long Place, TJob Job)? Take()
    {
        lock (_reading)
        {
            lock (_state)
            {
                while (!_closed && _started - _delivered == Window)
                {
                    Monitor.Wait(_state);
                }

                if (_closed)
                {
                    return null;
                }
            }

            try
            {
                if (!jobs.MoveNext())
                {
                    Close(exhausted: true);
                    return null;
                }
            }
            catch (Exception exception)
            {
                // The jobs before a fault in the sequence still get their results.
                Close(exhausted: false, exception);
                return null;
            }

            lock (_state)
            {
                return _closed ? null : (_started++, jobs.Current);
            }
        }
    }

    private void Finish(long place, TResult result)
    {
        lock (_state)
        {
            bool wasFull = _started - _delivered == Window;
            _waiting[place % Window] = result;
            while (!_broken && _waiting[_delivered % Window] is { } next)
            {
                _waiting[_delivered % Window] = null;
                deliver(next);
                _delivered++;
            }

            if (wasFull || _closed)
            {
                Monitor.PulseAll(_state);
            }
        }
    }

    private void Close(bool exhausted, Exception? fault = null, bool broken = false)
    {
        lock (_state)
        {
            _closed = true;
            _exhausted |= exhausted;
            _broken |= broken;
            _fault ??= fault is null ? null : ExceptionDispatchInfo.Capture(fault);
            Monitor.PulseAll(_state);
        }
    }
}
