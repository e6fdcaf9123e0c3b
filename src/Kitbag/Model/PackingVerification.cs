namespace Kitbag;

/// <summary>What <see cref="Verifier.VerifyPacking"/> found. Immutable.</summary>
public sealed class PackingVerification
{
    internal PackingVerification(Rational value, ImmutableArray<BigInteger> counts, ImmutableArray<string> violations) =>
        (Value, Counts, Violations) = (value, counts, violations);

    /// <summary>The packing's total, whether or not it keeps the limits.</summary>
    public Rational Value { get; }

    /// <summary>Each item's count over all containers, in the order of <see cref="PackingProblem.Items"/>.</summary>
    public ImmutableArray<BigInteger> Counts { get; }

    /// <summary>A sentence for each broken limit, in the problem's own names. Loads are numbered from 1.</summary>
    public ImmutableArray<string> Violations { get; }

    /// <summary>Whether the packing keeps every limit.</summary>
    public bool IsFeasible => Violations.IsEmpty;
}
