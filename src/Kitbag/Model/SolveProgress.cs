namespace Kitbag;

/// <summary>Where a running solve stands. Immutable.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(Rational? value, Rational? bound, int? maxTypes, TimeSpan elapsed) =>
        (Value, Bound, MaxTypes, Elapsed) = (value, bound, maxTypes, elapsed);

    /// <summary>The best plan's value so far, or null without a plan.</summary>
    public Rational? Value { get; }

    /// <summary>The best proved bound so far, or null without one.</summary>
    public Rational? Bound { get; }

    /// <summary>The gap between the two, as in <see cref="Solution.Gap"/>.</summary>
    public Rational? Gap => RelativeGap.Between(Value, Bound);

    /// <summary>The type limit being solved for, which changes during a frontier.</summary>
    public int? MaxTypes { get; }

    /// <summary>The wall time since the call began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>During a frontier, the answers proved since the last report. Each one's problem has its type limit.</summary>
    public ImmutableArray<Solution> Proved { get; internal init; } = [];
}
