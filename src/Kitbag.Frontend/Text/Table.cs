namespace Kitbag.Frontend.Text;

internal enum ColumnKind
{
    Words,
    Number,
    Bar,
}

internal sealed record Column(string Heading, ColumnKind Kind = ColumnKind.Number);

/// <summary>A cell's text, or for a bar column the share of the bar that is filled.</summary>
internal readonly record struct Cell(string Text, double? Fill = null)
{
    public static implicit operator Cell(string text) => new(text);

    public static Cell Bar(Rational? fill) => new("", fill is { } share ? Math.Clamp((double)share, 0, 1) : null);
}

/// <summary>Rows and columns that the terminal and the report each draw in their own way. Columns with nothing in them are left out.</summary>
internal sealed class Table
{
    public Table(IReadOnlyList<Column> columns, IEnumerable<Cell[]> rows)
    {
        Rows = [.. rows];
        Columns = columns;
        Shown = [.. Enumerable.Range(0, columns.Count).Where(column => Rows.Any(row => row[column] is not { Text: "", Fill: null }))];
    }

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Cell[]> Rows { get; }

    /// <summary>The positions of the columns to draw.</summary>
    public IReadOnlyList<int> Shown { get; }
}
