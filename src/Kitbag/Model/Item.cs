using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kitbag;

/// <summary>A type of thing of which a plan takes a whole count. Immutable.</summary>
public sealed record Item
{
    /// <summary>Makes an item whose count is unlimited unless <see cref="Max"/> is set.</summary>
    /// <param name="name">The name, unique among a problem's items.</param>
    /// <param name="value">The value of one unit, of any sign.</param>
    /// <param name="use">What one unit uses of each resource, in the order of the problem's resources.</param>
    public Item(string name, Rational value, params ReadOnlySpan<Rational> use) => (Name, Value, Use) = (name, value, [.. use]);

    // A plain params array would make F# calls with an array ambiguous, and a sequence would do the same in C# 12.

    /// <summary>The same, for languages such as F# that do not spread separate amounts into a span.</summary>
    /// <param name="name">The name, unique among a problem's items.</param>
    /// <param name="value">The value of one unit, of any sign.</param>
    /// <param name="firstUse">What one unit uses of the first resource.</param>
    /// <param name="otherUses">What one unit uses of each further resource.</param>
    [OverloadResolutionPriority(-1)]
    public Item(string name, Rational value, Rational firstUse, params Rational[] otherUses) => (Name, Value, Use) = (name, value, [firstUse, .. otherUses]);

    /// <summary>The name, unique among a problem's items.</summary>
    public string Name { get; init; }

    /// <summary>The value of one unit, of any sign.</summary>
    public Rational Value { get; init; }

    /// <summary>What one unit uses of each resource, in the order of the problem's resources. Never negative.</summary>
    public ImmutableArray<Rational> Use { get; init; }

    /// <summary>The smallest count. The default is 0.</summary>
    public BigInteger Min { get; init; }

    /// <summary>The largest count, or null (the default) for unlimited.</summary>
    public BigInteger? Max { get; init; }

    /// <summary>The count is zero or at least this. The default is 1.</summary>
    public BigInteger Lot { get; init; } = BigInteger.One;

    /// <summary>The name of the item's group, or null (the default) for none.</summary>
    public string? Group { get; init; }

    /// <summary>Whether every property is equal, with <see cref="Use"/> compared amount by amount.</summary>
    public bool Equals(Item? other) => other is not null
        && (Name, Value, Min, Max, Lot, Group) == (other.Name, other.Value, other.Min, other.Max, other.Lot, other.Group)
        && Use.AsSpan().SequenceEqual(other.Use.AsSpan());

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Value, Min, Max, Lot, Group);
}
