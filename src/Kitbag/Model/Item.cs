namespace Kitbag;

/// <summary>A type of thing of which a plan takes a whole count. Immutable.</summary>
public sealed record Item
{
    // Where the amounts are held by their non-zeros, _use is filled in only if somebody reads it.
    private readonly SparseUse? _sparse;
    private readonly Links? _links;
    private Rational[]? _use;

    /// <summary>Makes an item whose count is unlimited unless <see cref="Max"/> is set.</summary>
    /// <param name="name">The name, unique among a problem's items.</param>
    /// <param name="value">The value of one unit, of any sign.</param>
    /// <param name="use">What one unit uses of each resource, in the order of the problem's resources.</param>
    public Item(string name, Rational value, params ReadOnlySpan<Rational> use)
    {
        (Name, Value, _sparse) = (name, value, SparseUse.IfSmaller(use));
        _use = _sparse is null ? use.ToArray() : null;
    }

    // A plain params array would make F# calls with an array ambiguous, and a sequence would do the same in C# 12.

    /// <summary>The same, for languages such as F# that do not spread separate amounts into a span.</summary>
    /// <param name="name">The name, unique among a problem's items.</param>
    /// <param name="value">The value of one unit, of any sign.</param>
    /// <param name="firstUse">What one unit uses of the first resource.</param>
    /// <param name="otherUses">What one unit uses of each further resource.</param>
    [OverloadResolutionPriority(-1)]
    public Item(string name, Rational value, Rational firstUse, params Rational[] otherUses) : this(name, value, use: [firstUse, .. otherUses])
    {
    }

    private Item(SparseUse use, string name, Rational value) =>
        (Name, Value, _sparse, _use) = use.IsSmaller ? (name, value, use, null) : (name, value, default(SparseUse), use.ToDense());

    /// <summary>The name, unique among a problem's items.</summary>
    public string Name { get; init; }

    /// <summary>The value of one unit, of any sign.</summary>
    public Rational Value { get; init; }

    /// <summary>
    /// What one unit uses of each resource, in the order of the problem's resources, of any sign. The item keeps this
    /// array once it is read, so go through thousands of resources with <see cref="NonZeroUse"/> or <see cref="UseOf"/>.
    /// </summary>
    public ImmutableArray<Rational> Use
    {
        get => ImmutableCollectionsMarshal.AsImmutableArray(_use ??= _sparse?.ToDense());
        init => (_use, _sparse) = (ImmutableCollectionsMarshal.AsArray(value), null);
    }

    /// <summary>The smallest count. The default is 0.</summary>
    public BigInteger Min { get; init; }

    /// <summary>The largest count, or null (the default) for unlimited.</summary>
    public BigInteger? Max { get; init; }

    /// <summary>The count is zero or at least this. The default is 1.</summary>
    public BigInteger Lot { get; init; } = BigInteger.One;

    /// <summary>The name of the item's group, or null (the default) for none.</summary>
    public string? Group { get; init; }

    /// <summary>The names of the items that a plan must also take if it takes this one. Circles are allowed.</summary>
    public ImmutableArray<string> Requires
    {
        get => _links?.Requires ?? [];
        init => _links = Links.Of(value, Excludes);
    }

    /// <summary>The names of the items that no plan takes together with this one. Saying it on one side is enough.</summary>
    public ImmutableArray<string> Excludes
    {
        get => _links?.Excludes ?? [];
        init => _links = Links.Of(Requires, value);
    }

    internal bool HasLinks => _links is not null;

    /// <summary>The length of <see cref="Use"/>, or null where that is a default array.</summary>
    internal int? ResourceCount => _sparse?.Length ?? _use?.Length;

    /// <summary><see cref="NonZeroUse"/> for loops that must not allocate.</summary>
    internal NonZeros Amounts
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _sparse is { } sparse ? new(sparse.Amounts, sparse.Resources) : new(_use ?? [], resources: null);
    }

    /// <summary>Makes an item from only the amounts that it has, at a cost that does not grow with the other resources.</summary>
    /// <param name="name">The name, unique among a problem's items.</param>
    /// <param name="value">The value of one unit, of any sign.</param>
    /// <param name="resourceCount">How many resources the problem has.</param>
    /// <param name="use">Each amount with the index of its resource, counting from 0, in any order.</param>
    /// <exception cref="ArgumentException">An index is out of range or given twice, or the count is negative.</exception>
    public static Item Sparse(string name, Rational value, int resourceCount, IEnumerable<(int Resource, Rational Amount)> use)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(resourceCount);
        ArgumentNullException.ThrowIfNull(use);
        return new Item(SparseUse.Of(name, resourceCount, use), name, value);
    }

    /// <summary>The same item with other amounts.</summary>
    internal Item WithUse(int resourceCount, IEnumerable<(int Resource, Rational Amount)> use) =>
        Sparse(Name, Value, resourceCount, use) with { Min = Min, Max = Max, Lot = Lot, Group = Group, Requires = Requires, Excludes = Excludes };

    /// <summary>The amounts that are not zero, by rising index in <see cref="Problem.Resources"/>.</summary>
    public IEnumerable<(int Resource, Rational Amount)> NonZeroUse()
    {
        foreach ((int, Rational) entry in Amounts)
        {
            yield return entry;
        }
    }

    /// <summary>What one unit uses of the resource with this index in <see cref="Problem.Resources"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such resource.</exception>
    public Rational UseOf(int resource)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(resource);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(resource, ResourceCount ?? 0);
        return _use is { } use ? use[resource] : _sparse![resource];
    }

    /// <summary>Succeeds where there is one resource, and the amount is a whole number that fits a long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryGetOnlyAmount(out long amount)
    {
        amount = 0;
        return _use is [var only] && only.TryGetInt64(out amount);
    }

    /// <summary>Whether every property is equal, with each list compared entry by entry.</summary>
    public bool Equals(Item? other) => other is not null
        && (Name, Value, Min, Max, Lot, Group) == (other.Name, other.Value, other.Min, other.Max, other.Lot, other.Group)
        && (ResourceCount ?? 0) == (other.ResourceCount ?? 0) && NonZeroUse().SequenceEqual(other.NonZeroUse())
        && Requires.SequenceEqual(other.Requires) && Excludes.SequenceEqual(other.Excludes);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Value, Min, Max, Lot, Group);

    /// <summary>Most items have none, so they pay for one field only.</summary>
    private sealed record Links(ImmutableArray<string> Requires, ImmutableArray<string> Excludes)
    {
        public static Links? Of(ImmutableArray<string> requires, ImmutableArray<string> excludes) =>
            requires.IsDefaultOrEmpty && excludes.IsDefaultOrEmpty ? null : new(requires.IsDefault ? [] : requires, excludes.IsDefault ? [] : excludes);
    }
}
