namespace Kitbag.Formats;

/// <summary>Lays a sheet's stored cells out as a grid. Rows that hold no cell cost nothing.</summary>
internal sealed class SheetLayout
{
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

        // Gaps and merged cells take room that the file does not, so they are counted before any is taken.
        long area = 0;
        new SheetLayout(cells, places).ForEachRow(countMergedText: true, (_, values) =>
        {
            area += values.Length;
            if (area - cells.All.Length > Limits.Cells)
            {
                throw cells.TooMany("empty cells between its filled ones", Limits.Cells);
            }
        });

        var grid = new Grid(cells.File, cells.Sheet);
        new SheetLayout(cells, places).ForEachRow(countMergedText: false, (row, values) => AddRow(grid, row, values, cells.HiddenRows.Contains(row)));
        return grid;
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
