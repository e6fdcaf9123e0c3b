namespace Kitbag;

/// <summary>What <see cref="Verifier"/> found. Immutable.</summary>
public sealed class Verification
{
    internal Verification(Plan plan, ImmutableArray<string> violations) => (Plan, Violations) = (plan, violations);

    /// <summary>The counts with their totals, whether or not they keep the limits.</summary>
    public Plan Plan { get; }

    /// <summary>A sentence for each broken limit, in the problem's own names.</summary>
    public ImmutableArray<string> Violations { get; }

    /// <summary>Whether the plan keeps every limit.</summary>
    public bool IsFeasible => Violations.IsEmpty;
}
