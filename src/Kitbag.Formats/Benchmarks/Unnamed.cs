using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Builds problems from formats that have no names: item1, item2, … and resource1, resource2, … in file order.</summary>
internal static class Unnamed
{
    public static string ResourceName(int index) => $"resource{index + 1}";

    public static Item Item(int index, Rational value, ReadOnlySpan<Rational> use, BigInteger? max) => new($"item{index + 1}", value, use) { Max = max };

    public static Problem Problem(IEnumerable<Rational> capacities, IEnumerable<Item> items) =>
        new(capacities.Select((capacity, index) => new Resource(ResourceName(index), capacity)), items);

    /// <summary>The problem of packing the items into the fewest containers of one kind.</summary>
    public static PackingProblem Packing(Rational[] capacities, IEnumerable<Item> items)
    {
        var container = new ContainerType("container1", [.. capacities]) { Cost = 1 };
        return new(capacities.Select((_, index) => ResourceName(index)), [container], items) { Goal = Goal.Minimize };
    }
}
