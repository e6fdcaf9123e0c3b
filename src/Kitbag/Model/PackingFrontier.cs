namespace Kitbag;

/// <summary>The best packing for at most 1, 2, 3, … types in each container. Immutable.</summary>
public sealed class PackingFrontier
{
    internal PackingFrontier(ImmutableArray<PackingSolution> points, PackingSolution unrestricted, TimeSpan elapsed) =>
        (Points, Unrestricted, Elapsed) = (points, unrestricted, elapsed);

    /// <summary>
    /// The answers for at most 1, 2, 3, … types. A container's own <see cref="ContainerType.MaxTypes"/> holds where it is lower.
    /// They end at the first that reaches <see cref="Unrestricted"/>, or, from the largest such limit on, the problem's own optimum.
    /// Empty where <see cref="Unrestricted"/> is infeasible or unbounded, or no container may hold a type.
    /// </summary>
    public ImmutableArray<PackingSolution> Points { get; }

    /// <summary>The answer with no limit on types in any container. Every other rule still holds.</summary>
    public PackingSolution Unrestricted { get; }

    /// <summary>The wall time that the whole run took.</summary>
    public TimeSpan Elapsed { get; }
}
