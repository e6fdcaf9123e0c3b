namespace Kitbag;

/// <summary>The answer to a <see cref="PackingProblem"/>. Its packing has passed <see cref="Verifier"/>. Immutable.</summary>
public sealed class PackingSolution
{
    /// <summary>An answer with no packing.</summary>
    internal PackingSolution(PackingProblem problem, SolveStatus status, Rational? bound, TimeSpan elapsed) =>
        (Problem, Status, Bound, Elapsed) = (problem, status, bound, elapsed);

    /// <summary>An answer with a packing, which is optimal where its total meets the bound.</summary>
    internal PackingSolution(PackingProblem problem, ImmutableArray<Load> loads, PackingVerification verified, Rational bound, TimeSpan elapsed)
        : this(problem, verified.Value == bound ? SolveStatus.Optimal : SolveStatus.Feasible, bound, elapsed) =>
        (Loads, Value, Counts) = (loads, verified.Value, verified.Counts);

    /// <summary>The problem that this answers.</summary>
    public PackingProblem Problem { get; }

    /// <summary>What was established.</summary>
    public SolveStatus Status { get; }

    /// <summary>The best packing, with equal loads listed once: by container, then the most often used first. No load is empty.</summary>
    public ImmutableArray<Load> Loads { get; } = [];

    /// <summary>The packing's total of values and costs, or null without a packing.</summary>
    public Rational? Value { get; }

    /// <summary>Each item's count over all containers, in the order of <see cref="PackingProblem.Items"/>; empty without a packing.</summary>
    public ImmutableArray<BigInteger> Counts { get; } = [];

    /// <summary>A proved limit: no packing is better. Never null where there is a packing.</summary>
    public Rational? Bound { get; }

    /// <summary>|bound − value| ÷ max(|bound|, |value|), which is 0 once the value is proved; null without a packing.</summary>
    public Rational? Gap => RelativeGap.Between(Value, Bound);

    /// <summary>The wall time that the solve took.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>What ended the search before its proof was complete; null where nothing did.</summary>
    public StopReason? StoppedBy { get; internal init; }

    /// <summary>Why the problem is infeasible or unbounded, in its own names; otherwise null. The wording may change.</summary>
    public string? Reason { get; internal init; }

    /// <summary>Whether the search ended without its proof.</summary>
    internal bool IsOpen => Status is SolveStatus.Feasible or SolveStatus.Unknown;

    /// <summary>The same answer at another time.</summary>
    internal PackingSolution At(TimeSpan elapsed, StopReason? stoppedBy = null) => Value is { } value
        ? new(Problem, Loads, new PackingVerification(value, Counts, []), Bound ?? value, elapsed) { StoppedBy = stoppedBy }
        : new(Problem, Status, Bound, elapsed) { StoppedBy = stoppedBy, Reason = Reason };

    /// <summary>This packing as the answer to a problem that differs only in limits on types, all of which it keeps.</summary>
    internal PackingSolution For(PackingProblem problem, Rational bound) => new(problem, Loads, new PackingVerification(Value!.Value, Counts, []), bound, Elapsed);

    /// <summary>One line for a log or a debugger, such as <c>Optimal: value 50 with 3 × bar, 1 × long bar</c>. Its wording may change.</summary>
    public override string ToString()
    {
        string bound = Bound is null || Bound == Value ? "" : $" (bound {Bound})";
        IEnumerable<string> used = Loads.AggregateBy(load => load.Container, BigInteger.Zero, (total, load) => total + load.Count)
            .Select(entry => $"{entry.Value} × {Problem.Containers[entry.Key].Name}");
        return Value is null ? $"{Status}{bound}" : $"{Status}: value {Value}{bound} with {(Loads.IsEmpty ? "no container" : string.Join(", ", used))}";
    }
}
