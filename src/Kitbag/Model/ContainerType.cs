namespace Kitbag;

/// <summary>A kind of truck, pallet or stock length, of which a packing uses a whole number. Immutable.</summary>
public sealed record ContainerType
{
    /// <summary>Makes a kind of container that costs nothing, and of which there is any number.</summary>
    /// <param name="name">The name, unique among a problem's containers.</param>
    /// <param name="capacity">What one container holds of each resource, in the order of the problem's resources; null for no limit.</param>
    public ContainerType(string name, params Rational?[] capacity)
    {
        ArgumentNullException.ThrowIfNull(capacity);
        (Name, Capacity) = (name, [.. capacity]);
    }

    /// <summary>The name, unique among a problem's containers.</summary>
    public string Name { get; init; }

    /// <summary>What one container holds of each resource, in the order of the problem's resources; null for no limit.</summary>
    public ImmutableArray<Rational?> Capacity
    {
        get;
        init => field = value.IsDefault ? [] : value;
    }

    /// <summary>What each one that is used costs. The default is 0.</summary>
    public Rational Cost { get; init; }

    /// <summary>How many there are, or null (the default) for unlimited.</summary>
    public BigInteger? Max { get; init; }

    /// <summary>The most different items in one container, or null (the default) for unlimited.</summary>
    public int? MaxTypes { get; init; }

    /// <summary>The most groups in one container, or null (the default) for unlimited. Items without a group do not count.</summary>
    public int? MaxGroups { get; init; }

    /// <summary>What is lost of each resource between neighbouring units, so n units lose it n − 1 times. Empty (the default) for none.</summary>
    public ImmutableArray<Rational> Kerf
    {
        get;
        init => field = value.IsDefault ? [] : value;
    } = [];

    /// <summary>Whether every property is equal, with each list compared entry by entry.</summary>
    public bool Equals(ContainerType? other) => other is not null
        && (Name, Cost, Max, MaxTypes, MaxGroups) == (other.Name, other.Cost, other.Max, other.MaxTypes, other.MaxGroups)
        && Capacity.SequenceEqual(other.Capacity) && Kerf.SequenceEqual(other.Kerf);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        Capacity.Concat(Kerf.Cast<Rational?>()).Aggregate(HashCode.Combine(Name, Cost, Max, MaxTypes, MaxGroups), HashCode.Combine);

    internal Rational KerfOf(int resource) => Kerf.IsEmpty ? Rational.Zero : Kerf[resource];
}
