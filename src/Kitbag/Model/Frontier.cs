namespace Kitbag;

/// <summary>The best plan for at most 1, 2, 3, … types. Immutable.</summary>
public sealed class Frontier
{
    internal Frontier(ImmutableArray<FrontierPoint> points, Solution unrestricted, TimeSpan elapsed) =>
        (Points, Unrestricted, Elapsed) = (points, unrestricted, elapsed);

    /// <summary>
    /// A point for each type limit from 1 up to the first that reaches <see cref="Unrestricted"/>, or up to the problem's
    /// own <see cref="Problem.MaxTypes"/>. Empty where the problem is infeasible with any number of types.
    /// </summary>
    public ImmutableArray<FrontierPoint> Points { get; }

    /// <summary>The answer with no limit on the number of types. Every other rule still holds.</summary>
    public Solution Unrestricted { get; }

    /// <summary>The wall time that the whole run took.</summary>
    public TimeSpan Elapsed { get; }
}
