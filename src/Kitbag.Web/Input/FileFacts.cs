using Kitbag.Web.Form;

namespace Kitbag.Web.Input;

/// <summary>What the form needs to know of a file, to offer the controls that fit it.</summary>
internal sealed record FileFacts
{
    /// <summary>The same for any two readings that one filled form suits: they have the same columns, and state the same.</summary>
    public required string Fit { get; init; }

    public required bool IsTable { get; init; }

    public required bool HoldsSeveral { get; init; }

    /// <summary>Whether the file limits some item's count.</summary>
    public required bool HasMax { get; init; }

    public required bool HasGroups { get; init; }

    public required IReadOnlyList<string> Sheets { get; init; }

    /// <summary>The sheet that was read.</summary>
    public required string Sheet { get; init; }

    public required IReadOnlyList<ColumnFacts> Columns { get; init; }

    /// <summary>What a container can limit.</summary>
    public required IReadOnlyList<string> Sizes { get; init; }

    public required Stated Stated { get; init; }
}

/// <param name="Name">Its heading.</param>
/// <param name="HoldsFigures">Whether it can be added up.</param>
/// <param name="Texts">Its first different texts, to choose from.</param>
internal sealed record ColumnFacts(string Name, bool HoldsFigures, IReadOnlyList<string> Texts);
