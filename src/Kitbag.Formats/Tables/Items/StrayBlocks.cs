namespace Kitbag.Formats;

/// <summary>
/// Finds another table that has no headings: rows that an empty row or a title sets apart, and that are wider or narrower
/// than every item above. Rows that are set apart but have the items' width are a section. Ask it about rows in order.
/// </summary>
/// <param name="layout">The table.</param>
/// <param name="lastFigure">The last column that is read as a value or an amount.</param>
/// <param name="items">The rows that have been read as items so far.</param>
internal sealed class StrayBlocks(TableLayout layout, int lastFigure, List<int> items)
{
    private readonly Grid _grid = layout.Grid;
    private Verdict _verdict;
    private int _itemsMeasured;
    private int _narrowest = int.MaxValue;
    private bool _anyIsWide;

    public enum Verdict
    {
        Items,

        /// <summary>The rows are narrower, but lack only cells that an item may leave out, or there is just one.</summary>
        Doubtful,

        Stray,
    }

    public Verdict Judge(int row)
    {
        // Nearly every row directly follows an item, and an item is no title.
        bool followsItem = items.Count > 0 && _grid.Line(row) == _grid.Line(items[^1]) + 1;
        if (!followsItem && IsSetApart(row))
        {
            _verdict = items.Count > 1 ? JudgeBlock(BlockAt(row)) : Verdict.Items;
        }

        return _verdict;
    }

    private bool IsSetApart(int row) => _grid.FollowsEmptyRow(row) || _grid.IsTitle(row - 1);

    private int[] BlockAt(int first) =>
    [
        .. Enumerable.Range(first, _grid.RowCount - first).TakeWhile(row => row == first || !IsSetApart(row)).Where(row => layout.MayBeItem(row) && !_grid.IsTitle(row)),
    ];

    private Verdict JudgeBlock(int[] rows)
    {
        for (; _itemsMeasured < items.Count; _itemsMeasured++)
        {
            _narrowest = Math.Min(_narrowest, _grid.Width(items[_itemsMeasured]));
            _anyIsWide |= IsWide(items[_itemsMeasured]);
        }

        if (rows.Length > 1 && !_anyIsWide && 2 * rows.Count(IsWide) > rows.Length)
        {
            return Verdict.Stray;
        }

        // A sheet does not tell an empty cell from a missing one.
        if (rows.Length == 0 || _grid.Separator is null || rows.Any(row => _grid.Width(row) >= Math.Min(_narrowest, layout.Header.FilledWidth)))
        {
            return Verdict.Items;
        }

        bool lackFigures = rows.All(row => _grid.Width(row) <= lastFigure);
        bool changeNames = rows.All(HasNumberAsName) && !HasNumberAsName(items[^1]);
        return (rows.Length > 1, lackFigures) switch
        {
            (true, _) => lackFigures || changeNames ? Verdict.Stray : Verdict.Doubtful,
            (false, true) => Verdict.Doubtful,
            _ => Verdict.Items,
        };
    }

    /// <summary>In a sheet, words beside the table are a side note.</summary>
    private bool IsWide(int row) => _grid.FilledWidth(row) > layout.Header.FilledWidth
        && ((_grid.Separator is not null && _grid.Width(row) > layout.Header.Width) || WrittenNumber.IsNumber(_grid[row, layout.Header.FilledWidth]));

    private bool HasNumberAsName(int row) => WrittenNumber.IsNumber(_grid[row, layout.Name]);
}
