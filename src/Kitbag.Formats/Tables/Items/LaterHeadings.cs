namespace Kitbag.Formats;

/// <summary>
/// Tells a row of headings below the first items from an item whose figures are words. Ask it about rows in order.
/// Taking either for the other would give a wrong answer, so where the signs are too few it refuses the table.
/// </summary>
/// <param name="layout">The first table.</param>
/// <param name="figures">Its columns of values and amounts.</param>
internal sealed class LaterHeadings(TableLayout layout, int[] figures)
{
    private const int FirstYear = 1990;
    private const int LastYear = 2100;
    private const int RowsSearched = 1000;

    private readonly Grid _grid = layout.Grid;
    private readonly Header _header = layout.Header;
    private readonly HashSet<string> _recurring = [];
    private int _nextWithNumber;

    /// <summary>Whether the row has the form of headings: no numbers but years, and different words where an item has its figures.</summary>
    public bool HasForm(int row)
    {
        bool hasHeading = false;
        foreach (int column in figures)
        {
            if (IsFigure(row, column))
            {
                return false;
            }

            hasHeading = hasHeading || MayHead(row, column) || IsYearAmongYears(row, column);
        }

        return hasHeading && (layout.MayBeItem(row) || layout.Label(row) == RowLabel.Total)
            && !IsComment(row) && HasOnlyHeadings(row) && !_header.IsRepeatedAt(row) && !RepeatsPartOfHeadings(row);
    }

    /// <summary>Whether a row that has that form heads a table of its own.</summary>
    /// <param name="row">The row.</param>
    /// <param name="lastItem">The last row before it with a value.</param>
    public bool StartsTable(int row, int lastItem)
    {
        int next = NextWithNumber(row);
        if (next == _grid.RowCount || _header.IsRepeatedAt(next) || !Spans(row, next))
        {
            return false;
        }

        int[] filled = Filled(row);
        bool isSetApart = _grid.IsTitle(row - 1) || (_grid.FollowsEmptyRow(row) && !IsDoubleSpaced(lastItem));
        bool isCommon = filled.Any(column => MayHead(row, column) && HeadingWords.IsCommon(_grid[row, column]));
        bool changesShape = ChangesShape(row, next, lastItem);
        if (!filled.All(column => MayHead(row, column)))
        {
            // Something like "n/a" or a number speaks for an item, so it takes two signs to outweigh it.
            bool hasYears = filled.All(column => IsYearAmongYears(row, column));
            return isSetApart ? isCommon || changesShape || hasYears : isCommon && changesShape;
        }

        if (isCommon || changesShape)
        {
            return true;
        }

        bool mayBeHeadings = isSetApart ? filled.Length >= Math.Min(2, figures.Length) : filled.Count(column => _grid[row, column].Length > 1) > 1;
        if (!mayBeHeadings || filled.Any(column => Recurs(row, column)))
        {
            return false;
        }

        return isSetApart || (layout.Filter.RulesOut(row) ? false : throw Unclear(row));
    }

    private InputException Unclear(int row) => _grid.Fault(row,
        "this row has words where figures belong, so it may be an item or the headings of another table. If it is an item, give it figures or write n/a. If it starts a table, put an empty row above it.");

    private bool IsDoubleSpaced(int lastItem) => lastItem > _header.Row + 1 && _grid.FollowsEmptyRow(lastItem) && _grid.FollowsEmptyRow(lastItem - 1);

    private bool IsComment(int row) => _grid[row, _grid.FirstFilled(row)] is var first && (first is ['#' or '*', _, ..] || first.Contains(": ", StringComparison.Ordinal));

    private bool MayHead(int row, int column) => _grid.Kind(row, column) == CellKind.Text && HeadingWords.MayHead(_grid[row, column]);

    private bool IsFigure(int row, int column) => _grid[row, column] is var cell && (Digits.AreAll(cell) || WrittenNumber.IsNumber(cell)) && !cell.IsEmpty && !IsYear(row, column);

    private int[] Filled(int row) => [.. figures.Where(column => !WrittenNumber.IsBlank(_grid[row, column]))];

    private bool HasOnlyHeadings(int row) => !_grid.IsTitle(row)
        && !Enumerable.Range(0, _grid.Width(row)).Any(column => IsFigure(row, column))
        && Filled(row).CountBy(column => _grid[row, column].ToString()).All(text => text.Value == 1);

    /// <summary>Where pages were joined, the upper row of the headings and the row of units come again too.</summary>
    private bool RepeatsPartOfHeadings(int row) => _header.IsRepeatedAt(row - 1) || (row + 1 < _grid.RowCount && _header.IsRepeatedAt(row + 1));

    private bool IsYear(int row, int column) => _grid[row, column] is { Length: 4 } cell && int.TryParse(cell, out int year) && year is >= FirstYear and <= LastYear;

    private bool IsYearAmongYears(int row, int column) => IsYear(row, column) && (IsNextYear(row, column - 1) || IsNextYear(row, column));

    private bool IsNextYear(int row, int left) => int.TryParse(_grid[row, left], out int year) && int.TryParse(_grid[row, left + 1], out int next) && next == year + 1;

    private int NextWithNumber(int row)
    {
        _nextWithNumber = Math.Max(_nextWithNumber, row + 1);
        while (_nextWithNumber < _grid.RowCount && !_header.IsRepeatedAt(_nextWithNumber) && !figures.Any(column => WrittenNumber.IsNumber(_grid[_nextWithNumber, column])))
        {
            _nextWithNumber++;
        }

        return _nextWithNumber;
    }

    /// <summary>A section's title that holds the separator does not reach as far as the figures under it.</summary>
    private bool Spans(int row, int next) => !figures.Any(column => column >= _grid.FilledWidth(row) && WrittenNumber.IsNumber(_grid[next, column]));

    private bool ChangesShape(int row, int next, int lastItem)
    {
        int width = _grid.FilledWidth(row);
        bool isOtherWidth = width == _grid.FilledWidth(next) && (width > _header.FilledWidth || width <= figures.Max());
        return isOtherWidth || (WrittenNumber.IsNumber(_grid[next, layout.Name]) && !WrittenNumber.IsNumber(_grid[lastItem, layout.Name]));
    }

    /// <summary>A word that stands in for a figure tends to do so again, beside other cells than the first time.</summary>
    private bool Recurs(int row, int column)
    {
        string word = _grid[row, column].ToString();
        IEnumerable<int> below = Enumerable.Range(row + 1, Math.Min(RowsSearched, _grid.RowCount - row - 1));
        if (!_recurring.Contains(word) && below.Any(other => _grid[other, column].SequenceEqual(word) && !HasSameFigures(row, other)))
        {
            _recurring.Add(word);
        }

        return _recurring.Contains(word);
    }

    private bool HasSameFigures(int row, int other) => figures.All(column => _grid[row, column].SequenceEqual(_grid[other, column]));
}
