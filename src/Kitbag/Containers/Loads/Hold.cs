namespace Kitbag.Containers.Loads;

/// <summary>
/// A kind of container in whole numbers. With n units, Σ amount + (n − 1) · kerf ≤ capacity is the same as
/// Σ (amount + kerf) ≤ capacity + kerf, so the kerf is part of each weight and of the capacity.
/// </summary>
/// <param name="Cost">What each one that is used costs; not negative.</param>
/// <param name="Most">How many there are, or can be of use.</param>
/// <param name="Capacity">By resource.</param>
/// <param name="Weights">By item, then resource; not negative, and zero in a resource that it does not limit. Holds with the same kerf share the array.</param>
/// <param name="Room">For each item, the most units in one load.</param>
/// <param name="MaxTypes">The most different items in a load; <see cref="int.MaxValue"/> for no limit.</param>
/// <param name="MaxGroups">The same for groups.</param>
internal sealed record Hold<T>(T Cost, T Most, T[] Capacity, T[] Weights, T[] Room, int MaxTypes, int MaxGroups) where T : struct, IBinaryInteger<T>
{
    public ReadOnlySpan<T> WeightsOf(int item) => Weights.AsSpan(item * Capacity.Length, Capacity.Length);

    /// <summary>Roughly a unit's weight ÷ the capacity, and at most 1.</summary>
    public double ShareOf(int item, int resource) =>
        WeightsOf(item)[resource] is var weight && T.IsZero(weight) ? 0 : weight >= Capacity[resource] ? 1 : Integer.Ratio(weight, Capacity[resource]);
}
