namespace Kitbag;

/// <summary>When a solve stops and what it may use. Immutable. A value out of range throws <see cref="ArgumentOutOfRangeException"/>.</summary>
public sealed record SolveOptions
{
    /// <summary>Stop after this long with the best plan so far; null (the default) for no limit. <see cref="Timeout.InfiniteTimeSpan"/> is kept as null.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init
        {
            TimeSpan? limit = value == Timeout.InfiniteTimeSpan ? null : value;
            field = limit < TimeSpan.Zero ? throw OutOfRange(nameof(TimeLimit), "zero or more, or null for no limit") : limit;
        }
    }

    /// <summary>Stop once <see cref="Solution.Gap"/> is at most this. The default, 0, asks for a full proof.</summary>
    public Rational Gap
    {
        get;
        init => field = value.Sign < 0 ? throw OutOfRange(nameof(Gap), "zero or more") : value;
    }

    /// <summary>
    /// The most threads to use; null (the default) for one on each core. Short solves stay on the calling thread.
    /// With 1, a solve that runs to its end gives the same plan every time.
    /// </summary>
    public int? Threads
    {
        get;
        init => field = value < 1 ? throw OutOfRange(nameof(Threads), "1 or more") : value;
    }

    /// <summary>
    /// The most bytes for the solver's copies and tables, beyond the problem itself; 2 GiB by default. At the limit the solver
    /// changes to a leaner method, or stops with the best plan so far. It does not throw.
    /// </summary>
    public long MemoryLimit
    {
        get;
        init => field = value < 1 ? throw OutOfRange(nameof(MemoryLimit), "positive") : value;
    } = 2L << 30;

    /// <summary>How many of the best different plans to list in <see cref="Solution.Plans"/>. The default is 1.</summary>
    public int Top
    {
        get;
        init => field = value < 1 || value > Limits.Plans ? throw OutOfRange(nameof(Top), $"from 1 to {Limits.Plans}") : value;
    } = 1;

    /// <summary>
    /// With <see cref="Top"/>: each plan is the best that differs from every earlier one in at least this many types, taken
    /// or dropped, whichever is more. With 0, the default, any different count will do.
    /// </summary>
    public int Differ
    {
        get;
        init => field = value < 0 ? throw OutOfRange(nameof(Differ), "zero or more") : value;
    }

    internal static SolveOptions Default { get; } = new();

    internal Tuning Tuning { get; init; } = Tuning.Default;

    /// <summary>Called whenever the solve looks whether to stop. Where there is only one thread, nothing else can cancel the token.</summary>
    internal Action? OnPoll { get; init; }

    private static ArgumentOutOfRangeException OutOfRange(string name, string range) => new(name, $"{name} must be {range}.");
}
