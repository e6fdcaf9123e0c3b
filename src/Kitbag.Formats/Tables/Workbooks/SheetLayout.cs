namespace Kitbag.Formats;

/// <summary>Lays a sheet's stored cells out as a grid. Rows that hold no cell cost nothing.</summary>
internal sealed class SheetLayout
{
    // A grid of this many cells is built in under a second, however empty it is.
    private const int SmallArea = 1 << 22;

    // The whole width of a sheet in XLS.
    private const int MostUnheadedColumns = 256;

    private readonly SheetCells _cells;
    private readonly ColumnPlaces _places;
    private readonly Queue<CellRange> _comingMerges;

    // By place, the merge that reaches the present row. Such a cell, as a group beside its items, holds for each row that it spans.
    private readonly Dictionary<int, (int LastRow, CellValue Value)> _merged = [];
    private readonly CellValue[] _row;

    private SheetLayout(SheetCells cells, ColumnPlaces places)
    {
        (_cells, _places) = (cells, places);
        _comingMerges = new Queue<CellRange>(cells.Merges.Where(merge => places.IsUsed(merge.FirstColumn)).OrderBy(merge => merge.FirstRow));
        _row = new CellValue[places.Count];
    }

    private delegate void RowAction(int row, ReadOnlySpan<CellValue> values);

    public static Grid ToGrid(SheetCells cells)
    {
        cells.Sort();
        var places = new ColumnPlaces(cells);
        CheckRoom(cells, places);
        var grid = new Grid(cells.File, cells.Sheet);
        new SheetLayout(cells, places).ForEachRow(countMergedText: false, (row, values) => AddRow(grid, row, values, cells.HiddenRows.Contains(row)));
        return grid;
    }

    /// <summary>Gaps and merged cells take room that the file does not, so they are counted before any is taken.</summary>
    private static void CheckRoom(SheetCells cells, ColumnPlaces places)
    {
        (long area, long rows, int fullestRow) = (0, 0, 0);
        new SheetLayout(cells, places).ForEachRow(countMergedText: true, (_, values) =>
        {
            area += values.Length;
            rows++;
            fullestRow = Math.Max(fullestRow, CountFilled(values));
            if (area - cells.All.Length > Limits.Cells)
            {
                throw cells.TooMany("empty cells between its filled ones", Limits.Cells);
            }
        });

        // However sparse a table is, its headings fill a row.
        if (area > SmallArea && area > rows * (fullestRow + MostUnheadedColumns))
        {
            throw cells.Fault($"its cells are scattered over {places.Count} columns, far more than any row fills. Copy the table to a sheet of its own.");
        }
    }

    private static int CountFilled(ReadOnlySpan<CellValue> values)
    {
        int count = 0;
        foreach (CellValue value in values)
        {
            count += value.IsStored ? 1 : 0;
        }

        return count;
    }

    private static void AddRow(Grid grid, int row, ReadOnlySpan<CellValue> values, bool isHidden)
    {
        foreach (CellValue value in values)
        {
            (string text, CellKind kind, string? unit) = value.Show();
            grid.AddCell(text, kind, unit);
        }

        if (grid.EndRow(row + 1) && isHidden)
        {
            grid.HiddenRows.Add(grid.RowCount - 1);
        }
    }

    private void ForEachRow(bool countMergedText, RowAction action)
    {
        for (ReadOnlySpan<StoredCell> rest = _cells.All; !rest.IsEmpty;)
        {
            int row = rest[0].Row;
            int width = 0;
            for (; !rest.IsEmpty && rest[0].Row == row; rest = rest[1..])
            {
                width = _places[rest[0].Column] + 1;
                _row[width - 1] = rest[0].Value;
            }

            StartMerges(row);
            foreach ((int place, (int lastRow, CellValue value)) in _merged)
            {
                if (lastRow < row)
                {
                    _merged.Remove(place);
                    continue;
                }

                _cells.CountCharacters(countMergedText ? value.TextLength - _row[place].TextLength : 0);
                _row[place] = value;
                width = Math.Max(width, place + 1);
            }

            action(row, _row.AsSpan(0, width));
            Array.Clear(_row, 0, width);
        }
    }

    private void StartMerges(int row)
    {
        while (_comingMerges.TryPeek(out CellRange merge) && merge.FirstRow <= row)
        {
            int place = _places[_comingMerges.Dequeue().FirstColumn];
            _merged[place] = (merge.LastRow, merge.FirstRow == row ? _row[place] : default);
        }
    }
}
