namespace Kitbag.Formats;

/// <summary>Applies a table's <see cref="RowFilter"/>, with numbers read as in any other column.</summary>
internal sealed class FilteredRows(TableLayout layout, RowShapes shapes, DecimalMark mark)
{
    private readonly RowFilter _filter = layout.Filter;
    private readonly Dictionary<int, NumberColumn> _columns = layout.Filter.Columns.Distinct().ToDictionary(column => column, column => new NumberColumn(layout.Header, column, mark));

    /// <summary>Whether a row without figures is an item that is filtered out, and no remark.</summary>
    public bool Claims(int row) => _filter.RulesOut(row) && !layout.Grid.IsTitle(row) && !layout.Header.IsRepeatedAt(row) && !shapes.IsUnits(row);

    /// <summary>A row that has slipped is never filtered out, since the cell that fails may be another column's.</summary>
    public bool Rejects(int row, out RowFault? fault)
    {
        fault = null;
        return !_filter.IsEmpty && !shapes.HasSlipped(row) && Judge(row, out fault);
    }

    /// <summary>Numbers in different units cannot be compared with one limit, even in rows that fail it.</summary>
    /// <param name="read">The columns whose units are checked anyway.</param>
    /// <param name="note">Where notes go.</param>
    public void Finish(IEnumerable<int> read, Action<string> note)
    {
        _filter.Finish(note);
        foreach (int column in _filter.NumberColumns)
        {
            _columns[column].Finish(read.Contains(column) ? _ => { } : note);
        }
    }

    private bool Judge(int row, out RowFault? fault)
    {
        foreach (int column in _filter.RulesOut(row) ? [] : _filter.NumberColumns)
        {
            _columns[column].Accept(row, _columns[column].Read(row));
        }

        return _filter.Rejects(row, column => _columns[column].Read(row), out fault);
    }
}
