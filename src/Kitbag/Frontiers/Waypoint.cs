namespace Kitbag.Frontiers;

/// <summary>Good counts for about so many slots, which the walk passes through. They need not be a plan.</summary>
/// <param name="Slots">The limit on types that the counts were made for.</param>
/// <param name="Counts">The counts, or null where that limit is proved to allow no plan.</param>
/// <param name="Gains">Each item's reduced value under that limit, if known. It only guides.</param>
internal sealed record Waypoint<T>(int Slots, T[]? Counts, double[]? Gains);
