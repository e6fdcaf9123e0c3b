using System.Diagnostics;
using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Text;

namespace Kitbag.Web.Solving;

/// <summary>Keeps one search in touch with the page. A browser gives it one thread, so the search itself has to ask whether to stop.</summary>
internal sealed class Watch(IWatcher watcher) : IProgress<SolveProgress>, IDisposable
{
    /// <summary>A tab can hold 2 GB at most, and a phone's far less.</summary>
    private const long MemoryLimit = 400L << 20;

    private static readonly TimeSpan AskingInterval = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource _stop = new();
    private long _lastAsked = Stopwatch.GetTimestamp();

    public Job<TProblem> Job<TProblem>(TProblem problem, SolveOptions asked, TimeSpan? timeLimit = null) =>
        new(problem, asked with { Threads = 1, MemoryLimit = MemoryLimit, TimeLimit = timeLimit, OnPoll = Poll }, this, Note: _ => { }, _stop.Token);

    public void Report(SolveProgress value) => watcher.Show(string.Join(", ", ProgressWords.Of(value)));

    public void Dispose() => _stop.Dispose();

    private void Poll()
    {
        if (Stopwatch.GetElapsedTime(_lastAsked) < AskingInterval || _stop.IsCancellationRequested)
        {
            return;
        }

        if (watcher.WantsStop())
        {
            _stop.Cancel();
        }

        _lastAsked = Stopwatch.GetTimestamp();
    }
}
