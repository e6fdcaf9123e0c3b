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
