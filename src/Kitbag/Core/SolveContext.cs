namespace Kitbag.Core;

/// <summary>What a solve may spend, what its caller already knows, and where it reports. Safe to share between threads.</summary>
internal sealed record SolveContext(SolveOptions Options, Budget Budget)
{
    /// <summary>Threads far beyond the cores would only take memory.</summary>
    private const int MostThreadsOnFewCores = 64;

    public SolveContext(SolveOptions options, CancellationToken token) : this(options, new Budget(options.TimeLimit, options.MemoryLimit, token) { OnPoll = options.OnPoll })
    {
    }

    /// <summary>Takes an engine's value and bound, and returns whether they are close enough to stop. Null when nobody listens.</summary>
    public Func<BigInteger?, BigInteger, bool>? Listener { get; init; }

    /// <summary>Plans worth less than this are of no use to the caller, and an engine may treat them as infeasible.</summary>
    public BigInteger? LeastWanted { get; init; }

    /// <summary>A bound on the optimum that the caller has already proved.</summary>
    public BigInteger? KnownBound { get; init; }

    public Tuning Tuning => Options.Tuning;

    public int Threads => Math.Min(Options.Threads ?? Environment.ProcessorCount, Math.Max(MostThreadsOnFewCores, Environment.ProcessorCount));

    public TimeSpan Elapsed => Budget.Elapsed;

    public bool ShouldStop => Budget.IsSpent;

    /// <summary>Why an answer with this gap was left unproved. With time and work to spare, only memory can have stopped every engine.</summary>
    public StopReason WhyStopped(Rational? gap) =>
        Options.Gap.Sign > 0 && gap <= Options.Gap ? StopReason.Gap
        : Budget.IsCancelled ? StopReason.Cancelled
        : Budget.IsSpent ? StopReason.TimeLimit
        : StopReason.MemoryLimit;

    /// <summary>
    /// Reports the best value so far (null without a plan) and a proved bound, in the units of the engine's model.
    /// Returns whether the requested gap is reached.
    /// </summary>
    public bool Report<T>(T? value, T bound) where T : struct, IBinaryInteger<T> =>
        Listener is { } listener && listener(value is { } reached ? Integer.ToBig(reached) : null, Integer.ToBig(bound));

    /// <summary>A context for a part of the problem, whose values say nothing about the whole.</summary>
    public SolveContext Detached() => this with { Listener = null, LeastWanted = null, KnownBound = null };

    /// <summary>The same, for a subproblem that is solved to its end on the calling thread.</summary>
    public SolveContext ForSubproblem() => Detached() with { Options = Options with { Threads = 1, Gap = Rational.Zero } };

    public SolveContext Within(Budget part) => this with { Budget = part };

    /// <summary>A context for a subproblem whose value v is worth offset + unit · v here.</summary>
    public SolveContext Rescaled<T>(T offset, T unit) where T : struct, IBinaryInteger<T> =>
        this is { Listener: null, LeastWanted: null, KnownBound: null } ? this : Rescale(Integer.ToBig(offset), Integer.ToBig(unit));

    private SolveContext Rescale(BigInteger offset, BigInteger unit) => this with
    {
        Listener = Listener is { } listener ? (value, bound) => listener(offset + (unit * value), offset + (unit * bound)) : null,
        LeastWanted = LeastWanted is { } least ? Integer.CeilingDivide(least - offset, unit) : null,
        KnownBound = KnownBound is { } known ? Integer.FloorDivide(known - offset, unit) : null,
    };
}
