using System.Diagnostics;
using System.Numerics;

namespace Kitbag.Solving;

/// <summary>What an engine may spend, and where it reports. Safe to share between threads.</summary>
internal sealed record SolveContext
{
    public SolveContext(SolveOptions options, CancellationToken token)
    {
        (Options, Token, Started) = (options, token, Stopwatch.GetTimestamp());
        double ticks = (options.TimeLimit?.TotalSeconds ?? double.PositiveInfinity) * Stopwatch.Frequency;
        Deadline = ticks < long.MaxValue / 4 ? Started + (long)ticks : long.MaxValue;
    }

    public SolveOptions Options { get; init; }

    public CancellationToken Token { get; }

    public long Started { get; }

    /// <summary>A <see cref="Stopwatch"/> timestamp, or <see cref="long.MaxValue"/> for none.</summary>
    public long Deadline { get; init; }

    public Ledger Ledger { get; init; } = new();

    /// <summary>Takes an engine's value and bound, and returns whether they are close enough to stop. Null when nobody listens.</summary>
    public Func<BigInteger?, BigInteger, bool>? Listener { get; init; }

    /// <summary>Plans worth less than this are of no use to the caller, and an engine may treat them as infeasible.</summary>
    public BigInteger? LeastWanted { get; init; }

    /// <summary>A bound on the optimum that the caller has already proved.</summary>
    public BigInteger? KnownBound { get; init; }

    public Tuning Tuning => Options.Tuning;

    public long MemoryLimit => Options.MemoryLimit;

    public int Threads => Math.Min(Options.Threads ?? Environment.ProcessorCount, Math.Max(64, Environment.ProcessorCount));

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(Started);

    /// <summary>Whether the token is cancelled, or the work or time is used up. It reads the clock, so poll it every few microseconds at most.</summary>
    public bool ShouldStop => Token.IsCancellationRequested || Ledger.IsOutOfWork || (Deadline != long.MaxValue && Stopwatch.GetTimestamp() >= Deadline);

    /// <summary>Why an answer with this gap was left unproved.</summary>
    public StopReason WhyStopped(Rational? gap) =>
        Ledger.IsOutOfMemory ? StopReason.MemoryLimit
        : Options.Gap.Sign > 0 && gap <= Options.Gap ? StopReason.Gap
        : Token.IsCancellationRequested ? StopReason.Cancelled
        : StopReason.TimeLimit;

    /// <summary>
    /// Reports the best value so far (null without a plan) and a proved bound, in the units of the engine's model.
    /// Returns whether the requested gap is reached. Engines call it when either improves, and now and then besides.
    /// </summary>
    public bool Report<T>(T? value, T bound) where T : struct, IBinaryInteger<T> =>
        Listener is { } listener && listener(value is { } reached ? Integer.ToBig(reached) : null, Integer.ToBig(bound));

    /// <summary>A context for a part of the problem, whose values say nothing about the whole.</summary>
    public SolveContext Detached() => this with { Listener = null, LeastWanted = null, KnownBound = null };

    /// <summary>A context that ends after <paramref name="seconds"/> at the latest.</summary>
    public SolveContext WithAtMost(double seconds) =>
        this with { Deadline = Math.Min(Deadline, Stopwatch.GetTimestamp() + (long)(seconds * Stopwatch.Frequency)) };

    /// <summary>A context that ends after <paramref name="share"/> of the time that is left.</summary>
    public SolveContext WithShareOfTime(double share)
    {
        long now = Stopwatch.GetTimestamp();
        return Deadline == long.MaxValue || now >= Deadline ? this : this with { Deadline = now + (long)((Deadline - now) * share) };
    }
}
