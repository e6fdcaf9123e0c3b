namespace Kitbag.Containers.Pricing;

/// <summary>An item that may be worth loading at the present prices.</summary>
/// <param name="Item">Its index in the shipment.</param>
/// <param name="Profit">What a unit earns.</param>
/// <param name="Hope">Its shares of the profits of the features that it is part of.</param>
/// <param name="Weight">A unit's folded weight.</param>
/// <param name="Limit">The most units in a load; at least 1.</param>
internal readonly record struct Ware<T>(int Item, T Profit, T Hope, long Weight, T Limit) where T : struct, IBinaryInteger<T>;
