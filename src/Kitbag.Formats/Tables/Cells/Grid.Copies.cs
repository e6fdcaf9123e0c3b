namespace Kitbag.Formats;

/// <summary>Copies in other shapes, in which every cell keeps its place in the file.</summary>
internal sealed partial class Grid
{
    /// <summary>Whether the first row is not the file's, but numbers the columns.</summary>
    public bool HasNumberedHeadings { get; private init; }

    public bool IsTransposed => ColumnLines is not null;

    /// <summary>Where the rows are the file's columns: the line that each column came from.</summary>
    private List<int>? ColumnLines { get; init; }

    /// <summary>A copy with only the rows that pass, each under its own line number.</summary>
    public Grid Where(Func<int, bool> keep)
    {
        var copy = new Grid(File, Sheet) { Separator = Separator, ColumnLines = ColumnLines, HasNumberedHeadings = HasNumberedHeadings };
        copy.AddRows(this, keep);
        return copy;
    }

    public Grid WithNumberedHeadings(int width)
    {
        var copy = new Grid(File, Sheet, _length, CellCount + width, RowCount + 1) { Separator = Separator, ColumnLines = ColumnLines, HasNumberedHeadings = true };
        for (int column = 0; column < width; column++)
        {
            copy.AddCopy($"{column + 1}", this, default);
        }

        copy.EndRow(Line(0));
        copy.AddRows(this, _ => true);
        return copy;
    }

    public Grid Transposed()
    {
        if (RowCount > TableLimits.Columns || (long)RowCount * ColumnCount > TableLimits.Cells)
        {
            throw Fault($"transposed, the table is past the limit of {TableLimits.Columns} columns or {TableLimits.Cells} cells. Leave out --transpose, or remove some rows.");
        }

        var copy = new Grid(File, Sheet, _length, RowCount * ColumnCount, ColumnCount) { Separator = Separator, ColumnLines = _lines };
        for (int column = 0; column < ColumnCount; column++)
        {
            for (int row = 0; row < RowCount; row++)
            {
                copy.AddCopy(Raw(row, column), this, Format(row, column));
            }

            copy.EndRow(column + 1);
        }

        return copy;
    }

    private void AddRows(Grid source, Func<int, bool> keep)
    {
        HashSet<int> hidden = [.. source.HiddenRows];
        foreach (int row in Enumerable.Range(0, source.RowCount).Where(keep))
        {
            for (int column = 0; column < source.Width(row); column++)
            {
                AddCopy(source.Raw(row, column), source, source.Format(row, column));
            }

            EndRow(source.Line(row));
            if (hidden.Contains(row))
            {
                HiddenRows.Add(RowCount - 1);
            }
        }
    }

    private void AddCopy(ReadOnlySpan<char> text, Grid source, (CellKind Kind, string? Unit) format)
    {
        AddText(text);
        if (source._formats.Count > 0)
        {
            _formats.Add(format);
        }
    }
}
