using Kitbag.Frontend.Answering;

namespace Kitbag.Cli.Running;

/// <summary>
/// Counts reading against the time limit. Each problem pays for being parsed, and the first also for loading the file.
/// Safe to call from several threads.
/// </summary>
internal sealed class ReadingTime(TimeProvider clock)
{
    /// <summary>This much of the limit is left however slow the reading, so that there is still a search and a plan.</summary>
    private const double LeastShareLeft = 0.5;

    private long _unpaidTicks;

    /// <summary>Does the reading that all of a file's problems need.</summary>
    public T Load<T>(Func<T> load)
    {
        long started = clock.GetTimestamp();
        T loaded = load();
        Interlocked.Add(ref _unpaidTicks, clock.GetElapsedTime(started).Ticks);
        return loaded;
    }

    /// <summary>Reads one problem's job, which gets what is left of its time limit.</summary>
    public Job<TProblem> Read<TProblem>(Func<Job<TProblem>> read)
    {
        long started = clock.GetTimestamp();
        Job<TProblem> job = read();
        var loading = TimeSpan.FromTicks(Interlocked.Exchange(ref _unpaidTicks, 0));
        return job.Deduct(loading + clock.GetElapsedTime(started), LeastShareLeft);
    }
}
