namespace Kitbag.Formats;

/// <summary>Rows and cells as the file's owner sees them.</summary>
internal sealed partial class Grid
{
    /// <summary>The file, and the sheet where there is one, as messages name them.</summary>
    public string Source => Sheet is null ? File : $"{File}, sheet {Phrases.Quote(Sheet)}";

    private string RowWord => IsTransposed ? "column" : Sheet is null ? "line" : "row";

    /// <summary>A line of a text file or a row of a sheet; transposed, a column.</summary>
    public string Place(int row) => $"{RowWord} {Label(row)}";

    /// <summary>An unbroken run of rows, as "lines 7 to 12".</summary>
    public string Places(int first, int last) => first == last ? Place(first) : $"{RowWord}s {Label(first)} to {Label(last)}";

    public string Places(IReadOnlyList<int> rows) => rows.Count == 1 ? Place(rows[0]) : $"{RowWord}s {Phrases.List(rows, Label)}";

    public InputException Fault(string faultAndCure) => InputException.In(Source, faultAndCure);

    public InputException Fault(int row, string faultAndCure)
    {
        InputException fault = Sheet is null && !IsTransposed ? InputException.At(File, Line(row), faultAndCure) : InputException.In($"{Source}, {Place(row)}", faultAndCure);
        return fault.InCell(this, row, column: -1);
    }

    public InputException Fault(int row, int column, string faultAndCure)
    {
        if (column < 0 || column >= ColumnLines?.Count)
        {
            return Fault(row, faultAndCure);
        }

        (int line, int cell) = ColumnLines is null ? (Line(row), column) : (ColumnLines[column], Line(row) - 1);
        InputException fault = Sheet is null ? InputException.At(File, line, cell + 1, faultAndCure) : InputException.In($"{Source}, cell {Letters(cell)}{line}", faultAndCure);
        return fault.InCell(this, row, column);
    }

    /// <summary>The row's number; transposed in a sheet, its column's letters.</summary>
    public string Label(int row) => IsTransposed && Sheet is not null ? Letters(Line(row) - 1) : $"{Line(row)}";

    private static string Letters(int column) => $"{(column < 26 ? "" : Letters((column / 26) - 1))}{(char)('A' + (column % 26))}";
}
