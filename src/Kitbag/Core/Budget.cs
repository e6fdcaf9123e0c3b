using System.Diagnostics;

namespace Kitbag.Core;

/// <summary>
/// The time, work and memory that a solve may use. Each phase and each turn draws on a part of it: what a part uses, the
/// whole uses too, and a part ends when the whole does. Safe to share between threads.
/// </summary>
/// <remarks>A unit of work is about a nanosecond. It is counted and never timed, so that choices made by it repeat exactly.</remarks>
internal sealed class Budget
{
    public const double WorkPerSecond = 1e9;

    private const long Never = long.MaxValue;

    private readonly Budget? _whole;
    private readonly Purse _purse;
    private readonly long _mostWork = Never;
    private long _work;
    private long _bytes;
    private volatile bool _isEnded;

    public Budget(TimeSpan? timeLimit, long memoryLimit, CancellationToken token)
    {
        _purse = new Purse(this, Stopwatch.GetTimestamp(), memoryLimit, token);
        double ticks = (timeLimit?.TotalSeconds ?? double.PositiveInfinity) * Stopwatch.Frequency;
        Deadline = ticks < Never / 4 ? _purse.Started + (long)ticks : Never;
    }

    private Budget(Budget whole, long mostWork, long deadline) => (_whole, _purse, _mostWork, Deadline) = (whole, whole._purse, mostWork, deadline);

    /// <summary>The time since the whole solve began.</summary>
    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_purse.Started);

    /// <summary>Infinity where there is no limit.</summary>
    public double SecondsLeft => Deadline == Never ? double.PositiveInfinity : Math.Max(0, Deadline - Stopwatch.GetTimestamp()) / (double)Stopwatch.Frequency;

    /// <summary>The work of this part so far.</summary>
    public long Work => Volatile.Read(ref _work);

    public long FreeBytes => Math.Max(0, _purse.MemoryLimit - Volatile.Read(ref _purse.Root._bytes));

    public bool IsCancelled
    {
        get
        {
            _purse.Root.OnPoll?.Invoke();
            return _purse.Token.IsCancellationRequested;
        }
    }

    /// <summary>Whether to stop. Once true, it stays so. It reads the clock, so poll it every few microseconds at most.</summary>
    public bool IsSpent
    {
        get
        {
            for (Budget? part = this; part is not null; part = part._whole)
            {
                if (part._isEnded || part.Work >= part._mostWork)
                {
                    return true;
                }
            }

            return IsCancelled || (Deadline != Never && Stopwatch.GetTimestamp() >= Deadline);
        }
    }

    /// <summary>Called at each check-in of this part or of one within it, on that thread.</summary>
    public Action? OnCheckIn { get; set; }

    /// <summary>Of the whole budget only. See <see cref="SolveOptions.OnPoll"/>.</summary>
    public Action? OnPoll { get; init; }

    private long Deadline { get; }

    /// <summary>A part that also ends after this much work, and after this many seconds.</summary>
    public Budget Part(double work = double.PositiveInfinity, double seconds = double.PositiveInfinity)
    {
        bool endsSooner = double.IsFinite(seconds) && seconds < SecondsLeft;
        long deadline = endsSooner ? Math.Min(Deadline, Stopwatch.GetTimestamp() + (long)(seconds * Stopwatch.Frequency)) : Deadline;
        return new Budget(this, long.CreateSaturating(work), deadline);
    }

    public void End() => _isEnded = true;

    public void Spend(long work)
    {
        for (Budget? part = this; part is not null && work != 0; part = part._whole)
        {
            Interlocked.Add(ref part._work, work);
        }
    }

    /// <summary>Spends the work, lets the engines that are due take their turns, and returns whether to go on.</summary>
    public bool CheckIn(long work = 0)
    {
        Spend(work);
        for (Budget? part = this; part is not null; part = part._whole)
        {
            part.OnCheckIn?.Invoke();
        }

        return !IsSpent;
    }

    /// <summary>Takes memory for a table that the caller can do without.</summary>
    public bool TryReserve(long bytes)
    {
        lock (_purse)
        {
            bool fits = bytes <= FreeBytes;
            Hold(fits ? bytes : 0);
            return fits;
        }
    }

    /// <summary>Takes memory for what the caller must have. It counts as half of what is free at most, so that a search can still follow.</summary>
    public void Reserve(long bytes) => Hold(Math.Min(bytes, FreeBytes / 2));

    /// <summary>Gives back the memory of this part. The parts within it must not be used again.</summary>
    public void Release() => Hold(-Volatile.Read(ref _bytes));

    private void Hold(long bytes)
    {
        for (Budget? part = this; part is not null && bytes != 0; part = part._whole)
        {
            Interlocked.Add(ref part._bytes, bytes);
        }
    }

    /// <summary>What all parts share.</summary>
    private sealed record Purse(Budget Root, long Started, long MemoryLimit, CancellationToken Token);
}
