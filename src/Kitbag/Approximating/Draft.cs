namespace Kitbag.Approximating;

/// <summary>What the greedy methods made of a problem. Gains are values, negated when minimising, so that more is always better.</summary>
/// <param name="Status">Feasible where there is a plan.</param>
/// <param name="Plan">The best plan, verified.</param>
/// <param name="Method">The method that made it.</param>
internal sealed record Draft(SolveStatus Status, Plan? Plan, ApproximationMethod Method)
{
    /// <summary>No plan gains more, by the relaxation; null where none was asked for.</summary>
    public Rational? RelaxedGain { get; init; }

    /// <summary>The gain of the best single type, where the rules allow no other plans.</summary>
    public Rational? OnlyTypeGain { get; init; }
}
