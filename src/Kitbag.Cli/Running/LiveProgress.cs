using System.Collections.Concurrent;
using System.Diagnostics;
using Kitbag.Cli.Hosting;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Running;

/// <summary>Shows a frontier's rows as they are proved and, once a run has lasted a second, where it stands at the foot of the screen.</summary>
internal sealed class LiveProgress : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan StatusDelay = TimeSpan.FromSeconds(1);

    private readonly ConcurrentQueue<Solution> _proved = [];
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Lock _gate = new();
    private readonly Terminal _terminal;
    private readonly Timer _timer;
    private volatile SolveProgress? _latest;
    private int _answered;
    private bool _ended;

    private LiveProgress(Terminal terminal)
    {
        _terminal = terminal;
        _timer = new Timer(_ => Show(), state: null, Interval, Interval);
    }

    /// <summary>Starts the display, or returns null where nobody is watching.</summary>
    public static LiveProgress? Start(Terminal terminal) => terminal.ScreenWidth is null ? null : new LiveProgress(terminal);

    public void Report(SolveProgress value)
    {
        _latest = value;
        foreach (Solution row in value.Proved.Where(row => row.Problem.MaxTypes is not { } types || RowSelection.IsWorthPreviewing(types)))
        {
            _proved.Enqueue(row);
        }
    }

    public void CountAnswer() => Interlocked.Increment(ref _answered);

    public void Dispose()
    {
        lock (_gate)
        {
            _ended = true;
            _timer.Dispose();
            _terminal.ShowStatus("");
        }
    }

    private void Show()
    {
        SolveProgress? now = _latest;
        string?[] parts =
        [
            Figures.Duration(Stopwatch.GetElapsedTime(_started)),
            _answered > 0 ? $"{Figures.Count(_answered, "problem")} done" : null,
            .. now is null ? [] : ProgressWords.Of(now),
            "(Ctrl+C stops)",
        ];
        lock (_gate)
        {
            while (!_ended && _proved.TryDequeue(out Solution? row))
            {
                _terminal.Preview(FrontierView.Preview(row));
            }

            if (!_ended && Stopwatch.GetElapsedTime(_started) >= StatusDelay)
            {
                _terminal.ShowStatus(string.Join("  ", parts.OfType<string>()));
            }
        }
    }
}
