using System.Collections.ObjectModel;
using System.Numerics;

namespace Kitbag.Formats;

/// <summary>How to read a CSV or XLSX table. Immutable.</summary>
public sealed record TableOptions
{
    /// <summary>The heading of the column that holds the items' names; null (the default) finds it.</summary>
    public string? NameColumn { get; init; }

    /// <summary>
    /// The heading of the column that holds the items' values; null (the default) finds it. In any format, "count" makes
    /// every value 1, unless a column or a resource has that name.
    /// </summary>
    public string? ValueColumn { get; init; }

    /// <summary>The heading of the column that holds each item's <see cref="Item.Max"/>; null (the default) for the one headed max.</summary>
    public string? MaxColumn { get; init; }

    /// <summary>The heading of a column that lists what each item requires, besides any that is headed requires.</summary>
    public string? RequiresColumn { get; init; }

    /// <summary>The heading of a column that lists what each item excludes, besides any that is headed excludes.</summary>
    public string? ExcludesColumn { get; init; }

    /// <summary>
    /// Ranges of the total count. The key "COLUMN" gives a <see cref="Quota"/> for each different text in that column, and
    /// "COLUMN:TEXT" gives or replaces the one for that text.
    /// </summary>
    public IReadOnlyDictionary<string, (BigInteger Min, BigInteger? Max)> Per { get; init; } = ReadOnlyDictionary<string, (BigInteger Min, BigInteger? Max)>.Empty;

    /// <summary>A plan takes one unit for each of these names, which may repeat. The column lists those that each item may fill, as G/F.</summary>
    public (string Column, IReadOnlyList<string> Names)? Slots { get; init; }

    /// <summary>Only the rows that pass all of these are items: "COLUMN=TEXT", "COLUMN!=TEXT", or for numbers &lt;, &lt;=, &gt; and &gt;=.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>Whether the items are columns.</summary>
    public bool Transpose { get; init; }

    /// <summary>Whether there are no headings, so that the columns are called 1, 2 and so on. A first row of numbers implies it.</summary>
    public bool NoHeadings { get; init; }

    /// <summary>The name of the workbook's sheet; null (the default) finds it.</summary>
    public string? Sheet { get; init; }

    /// <summary>The decimal mark of numbers written as text; null (the default) decides it from the whole table.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The character between a CSV file's cells; null (the default) finds it among comma, semicolon, tab and bar.</summary>
    public char? Separator { get; init; }

    /// <summary>Whether an empty value or amount is zero. By default it is an error, since it might mean unknown.</summary>
    public bool EmptyAsZero { get; init; }

    /// <summary>Whether a row that cannot be read as an item is left out, with a note. By default it is an error.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>Where the reading records what it saw, if anywhere.</summary>
    internal TableTrace? Trace { get; init; }

    internal bool CountsUnits => "count".Equals(ValueColumn, StringComparison.OrdinalIgnoreCase);
}
