using System.Collections.ObjectModel;

namespace Kitbag.Formats;

/// <summary>The containers that a file's items go into, and how they are packed. Immutable.</summary>
public sealed record PackingOptions
{
    /// <summary>The containers, which replace any in the file. In a table, the columns that they name are the resources.</summary>
    public IReadOnlyList<ContainerOption> Containers { get; init; } = [];

    /// <summary>Replaces every container's kerf, in a problem that has one resource.</summary>
    public Rational? Kerf { get; init; }

    /// <summary>Replaces every container's kerf, by resource name.</summary>
    public IReadOnlyDictionary<string, Rational> Kerfs { get; init; } = ReadOnlyDictionary<string, Rational>.Empty;

    /// <summary>The heading of a table's column of quantities; null (the default) for the one headed quantity, qty, count or copies.</summary>
    public string? QuantityColumn { get; init; }

    /// <summary>Whether to pack everything at the least cost, even where the items have values.</summary>
    public bool All { get; init; }

    /// <summary>Whether a table's items may stay behind, if they have values.</summary>
    internal bool MayLeaveItems => !All && Containers.All(container => container.Max is not null);

    /// <summary>The resources that the containers name.</summary>
    internal IEnumerable<string> Resources => Containers.SelectMany(container => container.Capacities.Keys).Distinct();

    /// <summary>The headings that a table must have. A resource's unit is left off, since the table may not give it.</summary>
    internal IEnumerable<string> Headings =>
        Resources.Select(name => new Heading(name).Stem is { Length: > 0 } stem ? stem : name).Concat(QuantityColumn is null ? [] : [QuantityColumn]);

    /// <summary>The first option that is given, as the command spells it; or null.</summary>
    internal string? FirstGiven => this switch
    {
        { Containers.Count: > 0 } => "--container",
        { Kerf: not null } or { Kerfs.Count: > 0 } => "--kerf",
        { QuantityColumn: not null } => "--quantity",
        { All: true } => "--all",
        _ => null,
    };
}
