namespace Kitbag.Formats;

/// <summary>Brings a table into the one shape that is read: a row of headings, and a row for each item.</summary>
internal static class TableShape
{
    private const int RowsSampled = 200;

    public static Grid Standardise(Grid grid, ReadOptions options)
    {
        if (options.Table.Transpose)
        {
            RefuseSlippedRow(grid);
            grid = grid.Transposed();
        }

        return grid.RowCount > 0 && (options.Table.NoHeadings || LacksHeadings(grid, options)) ? grid.WithNumberedHeadings(Width(grid, options)) : grid;
    }

    /// <summary>The highest of the names that could number a column, or 0.</summary>
    public static int HighestNumber(IEnumerable<string> names) => names.Select(NumberOf).DefaultIfEmpty().Max();

    private static int NumberOf(string name) => Digits.AreAll(name) && int.TryParse(name, out int number) ? number : 0;

    /// <summary>Once transposed, such a row would give its figures to the wrong items, and only its last would look odd.</summary>
    private static void RefuseSlippedRow(Grid grid)
    {
        if (grid.Separator is not null && Enumerable.Range(0, grid.RowCount).OrderByDescending(grid.FilledWidth).Take(2).ToArray() is [int widest, int next]
            && grid.FilledWidth(widest) > grid.Width(next) && WrittenNumber.IsNumber(grid[widest, grid.FilledWidth(widest) - 1]))
        {
            throw grid.Fault(widest, $"the row has {grid.FilledWidth(widest)} cells, which is more than any other. Put quotes around a name or number that holds the separator.");
        }
    }

    private static bool LacksHeadings(Grid grid, ReadOptions options)
    {
        bool isAllNumbers = grid.RowCount > 0 && Enumerable.Range(0, grid.Width(0)).All(column => grid[0, column].IsEmpty || WrittenNumber.IsNumber(grid[0, column]));
        if (!isAllNumbers || Header.Locate(grid, TableLayout.Wanted(options)).Matches > 0)
        {
            return false;
        }

        // Years may head columns, and scripts head them 0, 1, 2.
        var header = new Header(grid, 0);
        string[] names = [.. TableLayout.NamedByOptions(options)];
        bool mayBeHeadings = names.Length > 0 && names.All(name => header.Matching(name).Count > 0);
        if (mayBeHeadings && names.Any(name => NumberOf(name) is var number && (number == 0 || number > grid.ColumnCount)))
        {
            return false;
        }

        // Release 1.0 read such a table, though only with --value and with its limits given apart.
        bool keepsHeadings = mayBeHeadings && options is { Table: { ValueColumn: not null, CountsUnits: false }, ExactTotals.Count: 0, Nearest: null };
        options.OnNote?.Invoke(keepsHeadings
            ? $"{grid.Source}: read {grid.Place(0)} as headings, since the options name its numbers. If it is an item, give --no-headings."
            : $"{grid.Source}: {grid.Place(0)} is all numbers, so it is read as an item, and the headings are 1, 2 and so on.");
        return !keepsHeadings;
    }

    /// <summary>In text, a row that is wider than the others has slipped, unless an option asks for its last cell.</summary>
    private static int Width(Grid grid, ReadOptions options)
    {
        if (grid.Separator is null)
        {
            return grid.ColumnCount;
        }

        int usual = Enumerable.Range(0, Math.Min(grid.RowCount, RowsSampled)).CountBy(grid.Width).OrderBy(width => width.Key).MaxBy(width => width.Value).Key;
        return Math.Clamp(HighestNumber(TableLayout.Wanted(options)), usual, grid.ColumnCount);
    }
}
