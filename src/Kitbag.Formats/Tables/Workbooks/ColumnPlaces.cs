namespace Kitbag.Formats;

/// <summary>
/// Where each column of a sheet stands in its grid. A grid stores the empty cells to the left of a filled one, and its
/// readers look down every column. So where a long sheet has a cell far to the right, the gap before it is closed.
/// </summary>
internal sealed class ColumnPlaces
{
    // Up to this many cells, a gap costs a few hundredths of a second.
    private const long LargestGapKept = 1 << 20;

    // A narrower gap is part of the table's design.
    private const int WidestGapKept = 26;

    private readonly bool[] _isUsed;
    private readonly int[] _places;

    /// <param name="cells">The cells, in reading order.</param>
    public ColumnPlaces(SheetCells cells)
    {
        (int rows, int lastRow, int width) = (0, -1, 0);
        foreach (StoredCell cell in cells.All)
        {
            rows += cell.Row == lastRow ? 0 : 1;
            lastRow = cell.Row;
            width = Math.Max(width, cell.Column + 1);
        }

        (_isUsed, _places) = (new bool[width], new int[width]);
        foreach (StoredCell cell in cells.All)
        {
            _isUsed[cell.Column] = true;
        }

        bool closesGaps = (long)rows * _isUsed.Count(isUsed => !isUsed) > LargestGapKept;
        List<int> moved = [];
        for (int column = 0, gap = 0; column < width; column++)
        {
            if (!_isUsed[column])
            {
                gap++;
                continue;
            }

            // One empty column stays, to show that the two sides do not belong together.
            _places[column] = Count + (closesGaps && gap > WidestGapKept ? 1 : gap);
            (Count, gap) = (_places[column] + 1, 0);
            if (_places[column] != column)
            {
                moved.Add(column);
            }
        }

        if (moved.Count > 0)
        {
            cells.Notes.Add($"wide runs of empty columns are skipped, so messages call column {Phrases.List(moved, Renaming)}.");
        }
    }

    /// <summary>The grid's width.</summary>
    public int Count { get; }

    /// <summary>The place of a column that is used.</summary>
    public int this[int column] => _places[column];

    public bool IsUsed(int column) => column < _isUsed.Length && _isUsed[column];

    private string Renaming(int column) => $"{CellAddress.ColumnName(column)} '{CellAddress.ColumnName(_places[column])}'";
}
