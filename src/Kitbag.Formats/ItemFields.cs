using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Formats;

/// <summary>All of an item but its amounts. With it a reader makes an item once, as copying a million of them takes noticeable time.</summary>
internal readonly record struct ItemFields(
    string Name,
    Rational Value,
    BigInteger Min,
    BigInteger? Max,
    BigInteger Lot,
    string? Group,
    ImmutableArray<string> Requires = default,
    ImmutableArray<string> Excludes = default)
{
    public Item WithUse(ReadOnlySpan<Rational> use) =>
        new(Name, Value, use) { Min = Min, Max = Max, Lot = Lot, Group = Group, Requires = Requires, Excludes = Excludes };

    public Item WithSparseUse(int resourceCount, IEnumerable<(int Resource, Rational Amount)> use) =>
        Item.Sparse(Name, Value, resourceCount, use) with { Min = Min, Max = Max, Lot = Lot, Group = Group, Requires = Requires, Excludes = Excludes };
}
