namespace Kitbag.Formats;

/// <summary>Recognises rows by their shape: those that only annotate a table, and those whose cells have slipped sideways.</summary>
internal sealed class RowShapes(TableLayout layout, NumberColumn[] figures)
{
    private const int LongestUnit = 16;

    private readonly Grid _grid = layout.Grid;
    private readonly Header _header = layout.Header;

    /// <summary>The last row with a number in a column that is read.</summary>
    public int LastWithFigures { get; } = FindLastWithFigures(layout, figures);

    /// <summary>Whether the row under the headings gives units, such as "kg" and "[m³]".</summary>
    public bool IsUnits(int row)
    {
        if (row != _header.Row + 1 || HasFigures(_grid, figures, row))
        {
            return false;
        }

        ReadOnlySpan<char> name = _grid[row, layout.Name];
        bool isLabelled = WrittenNumber.IsBlank(name) || name[0] is '(' or '[' || new Heading(name.ToString()).Stem is "unit" or "units" or "text" or "einheit";
        return isLabelled && figures.Any(column => !WrittenNumber.IsBlank(_grid[row, column.Index]))
            && figures.All(column => _grid.Kind(row, column.Index) == CellKind.Text && _grid[row, column.Index].Length <= LongestUnit);
    }

    /// <summary>Whether the row is a section's title or a footnote. One whose figures are all "n/a" is a bad item instead.</summary>
    public bool IsRemark(int row)
    {
        ReadOnlySpan<char> first = _grid[row, _grid.FirstFilled(row)];
        if (row >= LastWithFigures && first.IndexOf(':') is > 0 and int colon && new Heading(first[..colon].ToString()).Stem is "note" or "notes" or "nb" or "source")
        {
            return true;
        }

        bool hasQuantity = WrittenNumber.IsNumber(_grid[row, layout.Quantity]);
        if (hasQuantity || HasFigures(_grid, figures, row) || figures.Any(column => _grid.Kind(row, column.Index) is CellKind.Error or CellKind.Uncalculated))
        {
            return false;
        }

        int filled = Enumerable.Range(0, _grid.Width(row)).Count(column => !WrittenNumber.IsBlank(_grid[row, column]));
        int blankFigures = figures.Count(column => WrittenNumber.IsBlank(_grid[row, column.Index]));
        bool isSetApart = _grid.Line(row) > _grid.Line(row - 1) + 1 || _grid.Width(row) < _header.Width || blankFigures > 0;
        return filled <= 1 || blankFigures == figures.Length || first[0] is '#' or '*' || (row > LastWithFigures && isSetApart);
    }

    /// <summary>Whether a remark has a number under a heading, and so may be meant as a row of limits.</summary>
    public bool HasUnreadFigure(int row) => Enumerable.Range(0, _grid.Width(row)).Skip(_grid.FirstFilled(row) + 1).Any(column =>
        _header[column].Text.Length > 0 && WrittenNumber.IsNumber(_grid[row, column]) && !figures.Any(figure => figure.Index == column));

    /// <summary>
    /// Whether a row has more cells than there are headings, as when a name or a number holds an unquoted separator. A
    /// spare separator at the end is harmless unless a slipped number could have filled an optional last cell.
    /// </summary>
    public bool HasSlipped(int row)
    {
        if (_grid.Separator is null || _grid.Width(row) <= _header.Width)
        {
            return false;
        }

        for (int column = _header.Named[^1] + 1; column < _grid.Width(row); column++)
        {
            if (!_grid[row, column].IsEmpty)
            {
                return true;
            }
        }

        int last = _header.Named[^1];
        int neighbour = row > _header.Row + 1 ? row - 1 : Math.Min(row + 1, _grid.RowCount - 1);
        return _grid.Width(neighbour) < _grid.Width(row) && last != layout.Name && WrittenNumber.IsNumber(_grid[row, last]) && !figures.Any(column => column.Index == last);
    }

    private static int FindLastWithFigures(TableLayout layout, NumberColumn[] figures)
    {
        int row = layout.Grid.RowCount - 1;
        while (row > layout.Header.Row && (!layout.MayBeItem(row) || !HasFigures(layout.Grid, figures, row)))
        {
            row--;
        }

        return row;
    }

    private static bool HasFigures(Grid grid, NumberColumn[] figures, int row) => figures.Any(column => WrittenNumber.IsNumber(grid[row, column.Index]) || column.Read(row).HasRemark);
}
