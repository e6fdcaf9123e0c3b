namespace Kitbag.Solving;

internal sealed partial record Tuning
{
    /// <summary>The most rows between two waypoints of a frontier's sketch that are left unsplit. Solving so few is nearly as quick.</summary>
    public int ShortestLeg { get; init; } = 8;

    /// <summary>The least work that a frontier's row gets in one turn.</summary>
    public long ShortestFrontierTurn { get; init; } = 2_000_000;
}
