namespace Kitbag;

/// <summary>Limits on how much a plan takes from a set of items, by count and by types. Sets may overlap. Immutable.</summary>
public sealed record Quota
{
    /// <summary>Makes a quota with no limit yet.</summary>
    /// <param name="name">The name, unique among a problem's quotas. Messages use it as in "at most 3 from club Reds".</param>
    /// <param name="items">The names of its items; null (the default) for every item.</param>
    public Quota(string name, IEnumerable<string>? items = null) => (Name, Items) = (name, items?.ToImmutableArray());

    /// <summary>The name, unique among a problem's quotas.</summary>
    public string Name { get; init; }

    /// <summary>The names of its items; null for every item. A name that is listed twice counts once.</summary>
    public ImmutableArray<string>? Items
    {
        get;
        init => field = value is { IsDefault: true } ? [] : value;
    }

    /// <summary>The items' counts total at least this. The default is 0.</summary>
    public BigInteger Min { get; init; }

    /// <summary>The items' counts total at most this; null (the default) for unlimited.</summary>
    public BigInteger? Max { get; init; }

    /// <summary>At least this many of the items have a count above zero. The default is 0.</summary>
    public int MinTypes { get; init; }

    /// <summary>At most this many of the items have a count above zero; null (the default) for unlimited.</summary>
    public int? MaxTypes { get; init; }

    /// <summary>Whether the search keeps its limits on types by branching alone, with no row in the relaxation.</summary>
    internal bool StaysOutOfBound { get; init; }

    internal bool LimitsCount => !Min.IsZero || Max is not null;

    internal bool LimitsTypes => MinTypes > 0 || MaxTypes is not null;

    /// <summary>Whether every property is equal, with <see cref="Items"/> compared name by name.</summary>
    public bool Equals(Quota? other) => other is not null
        && (Name, Min, Max, MinTypes, MaxTypes, Items.HasValue) == (other.Name, other.Min, other.Max, other.MinTypes, other.MaxTypes, other.Items.HasValue)
        && (Items ?? []).SequenceEqual(other.Items ?? []);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Min, Max, MinTypes, MaxTypes);
}
