using System.Runtime.ExceptionServices;

namespace Kitbag.Scheduling;

/// <summary>Runs one job on the calling thread and, once that proves worth it, on further threads too.</summary>
/// <param name="size">The most threads, the caller's included.</param>
/// <param name="job">Takes the crew on the calling thread and null on the others. Returns false where it was stopped before its end.</param>
/// <param name="onAbandon">Stops the other threads, and wakes any that waits.</param>
internal sealed class Crew(int size, Func<Crew?, bool> job, Action onAbandon)
{
    private readonly List<Thread> _threads = [];
    private ExceptionDispatchInfo? _failure;
    private volatile bool _abandoned;

    /// <summary>Returns whether every thread ran to its end. An exception on any thread is thrown again here.</summary>
    public bool Run()
    {
        Work(this);
        _threads.ForEach(thread => thread.Join());
        _failure?.Throw();
        return !_abandoned;
    }

    /// <summary>Starts the further threads. Only the calling thread's job may ask for this; asking again does nothing.</summary>
    public void Recruit()
    {
        while (_threads.Count + 1 < size)
        {
            var thread = new Thread(() => Work(null)) { IsBackground = true, Name = "Kitbag search" };
            thread.Start();
            _threads.Add(thread);
        }
    }

    private void Work(Crew? crew)
    {
        bool finished = false;
        try
        {
            finished = job(crew);
        }
        catch (Exception failure)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }

        if (!finished)
        {
            _abandoned = true;
            onAbandon();
        }
    }
}
