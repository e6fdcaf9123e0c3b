using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Pricing;

/// <summary>What a load earns. With <see cref="long"/>, the sizes of all that one load can earn or pay total less than 2^61.</summary>
/// <param name="Profits">For a unit of each item, of any sign.</param>
/// <param name="Limits">The most units of each item in a load.</param>
/// <param name="Features">For a load with each feature, of any sign; null where no load may have it.</param>
internal sealed record PriceList<T>(T[] Profits, T[] Limits, (Feature<T> Feature, T? Profit)[] Features) where T : struct, IBinaryInteger<T>
{
    /// <summary>Whether loads are wanted even with items that earn nothing.</summary>
    public bool WantsEveryItem { get; init; }

    /// <summary>The only items that loads may have, where there are no features; null for all.</summary>
    public IReadOnlyList<int>? Among { get; init; }
}
