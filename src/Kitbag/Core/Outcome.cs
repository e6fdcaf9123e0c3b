namespace Kitbag.Core;

/// <summary>What a solve returns, in the units of its model.</summary>
/// <param name="Counts">The best plan found, or null.</param>
/// <param name="Value">That plan's value; meaningless without one.</param>
/// <param name="Bound">No plan is worth more. Meaningless once infeasibility is proved.</param>
/// <param name="Proved">Whether the plan is optimal or, without a plan, the model is infeasible.</param>
internal readonly record struct Outcome<T>(T[]? Counts, T Value, T Bound, bool Proved) where T : struct, IBinaryInteger<T>
{
    public static Outcome<T> Infeasible => new(null, T.Zero, T.Zero, Proved: true);

    /// <summary>The next best plans, where more than one was asked for.</summary>
    public Ranking<T>? Ranking { get; init; }

    public bool IsInfeasible => Proved && Counts is null;

    public static Outcome<T> Optimal(T[] counts, T value) => new(counts, value, value, Proved: true);

    /// <summary>The better plan and the better bound of two attempts at one model.</summary>
    public Outcome<T> ImprovedBy(Outcome<T> later)
    {
        if (later.Proved)
        {
            return later;
        }

        Outcome<T> better = later.Counts is not null && (Counts is null || later.Value >= Value) ? later : this;
        T bound = T.Min(Bound, later.Bound);
        return better with { Bound = bound, Proved = better.Counts is not null && better.Value == bound };
    }
}
