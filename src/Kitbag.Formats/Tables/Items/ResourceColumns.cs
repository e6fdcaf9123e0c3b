namespace Kitbag.Formats;

/// <summary>Finds the columns that are resources, and their limits, from the options and the rows of limits.</summary>
internal sealed class ResourceColumns
{
    private readonly TableLayout _layout;
    private readonly Action<string> _note;
    private readonly Dictionary<int, int> _capacityRows = [];
    private readonly Dictionary<int, int> _demandRows = [];

    public ResourceColumns(TableLayout layout, Action<string> note)
    {
        (_layout, _note) = (layout, note);
        for (int row = layout.Header.Row + 1; row < layout.Grid.RowCount; row++)
        {
            if (layout.Label(row) is RowLabel.Capacity or RowLabel.Demand)
            {
                Survey(row);
            }
        }

        Columns = [.. _capacityRows.Keys.Union(_demandRows.Keys).Union(layout.OptionCapacities.Keys).Union(layout.OptionDemands.Keys).Order()];
    }

    /// <summary>The columns, from left to right.</summary>
    public int[] Columns { get; }

    /// <summary>Reads a column's limits. A resource that an option names takes the option's spelling, which is the same for every form of the file.</summary>
    public Resource Read(NumberColumn column)
    {
        string name = _layout.Header[column.Index].Text;
        Rational? demand = Limit(_layout.OptionDemands, _demandRows);
        Rational? capacity = Limit(_layout.OptionCapacities, _capacityRows);
        return new Resource(name, capacity, demand);

        Rational? Limit(Dictionary<int, KeyValuePair<string, Rational>> options, Dictionary<int, int> rows)
        {
            if (options.TryGetValue(column.Index, out KeyValuePair<string, Rational> option))
            {
                name = option.Key;
                return option.Value;
            }

            if (!rows.TryGetValue(column.Index, out int row))
            {
                return null;
            }

            Reading limit = column.Read(row);
            return limit.Fault is null
                ? column.AcceptLimit(row, limit, _layout.Phrase(row)?.Unit ?? new Heading(_layout.Grid[row, _layout.LabelColumn(row)].ToString()).Unit)
                : throw _layout.Grid.Fault(row, column.Index, $"{column.Describe(row)} {limit.Fault}, or empty it for no limit.");
        }
    }

    private void Survey(int row)
    {
        (Grid grid, Header header) = (_layout.Grid, _layout.Header);
        int labelColumn = _layout.LabelColumn(row);
        string label = Phrases.Quote(grid[row, labelColumn]);
        if (_layout.Phrase(row) is { } phrase)
        {
            _note($"read {grid.Place(row)} ({label}) as {(phrase.Label == RowLabel.Capacity ? "capacities" : "demands")}. If it is an item, give it a name and a value.");
        }

        // In CSV, cells past the last heading mean that the row has slipped, which is reported as such.
        for (int column = 0; column < (grid.Separator is null ? grid.Width(row) : header.Width); column++)
        {
            ReadOnlySpan<char> cell = grid[row, column];
            bool isRemark = !WrittenNumber.IsNumber(cell) && grid.Kind(row, column) == CellKind.Text && !cell.ContainsAnyInRange('0', '9') && header.IsText(column);
            bool isCode = column == _layout.Name && labelColumn == _layout.UsualName;
            if (column == labelColumn || column == _layout.Group || isCode || _layout.IsRowNumber(row, column)
                || WrittenNumber.IsBlank(cell) || CountColumns.MeansUnlimited(cell) || isRemark)
            {
                continue;
            }

            if (_layout.IsCount(column) || header[column].Text.Length == 0)
            {
                throw grid.Fault(row, column,
                    $"the row {label} puts a limit on column {header.Title(column)}, which cannot be a resource. Put each limit under its resource's heading. If the row is an item, put an apostrophe before its name.");
            }

            if (column == _layout.Value && !WrittenNumber.TrySplit(cell, out _) && grid.Kind(row, column) == CellKind.Text)
            {
                throw grid.Fault(row, column, $"{Phrases.Quote(cell)} in column {header.Title(column)} is not a number. Correct it, or empty it for no limit.");
            }

            bool isValue = column == _layout.Value && _layout.FixedValue is null;
            if (isValue && IsZero(cell))
            {
                _note($"the 0 under {header.Title(column)} at {grid.Place(row)} is taken as a filler, not as a limit on the total value.");
                continue;
            }

            foreach (Dictionary<int, int> rows in KindsOfLimit(row, column).Where(rows => !rows.TryAdd(column, row)))
            {
                throw grid.Fault(row, column, $"column {header.Title(column)} has this limit already, at {grid.Place(rows[column])}. Remove one of the two.");
            }

            if (isValue && _layout.Phrase(row) is null)
            {
                _note($"the row {label} ({grid.Place(row)}) is read as limits, and it limits the total of {header.Title(column)} too. If it is an item, put an apostrophe before its name.");
            }
        }

        static bool IsZero(ReadOnlySpan<char> cell) => !cell.ContainsAnyInRange('1', '9') && cell.Contains('0');
    }

    /// <summary>Sheets made for a spreadsheet's solver put a sign before each limit, which outweighs the label that they share.</summary>
    private Dictionary<int, int>[] KindsOfLimit(int row, int column) => _layout.Grid[row - 1, column].TrimStart('\'') switch
    {
        _ when row - 1 == _layout.Header.Row => ByLabel(row),
        "<=" or "≤" => [_capacityRows],
        ">=" or "≥" => [_demandRows],
        "=" => [_capacityRows, _demandRows],
        _ => ByLabel(row),
    };

    private Dictionary<int, int>[] ByLabel(int row) => [_layout.Label(row) == RowLabel.Capacity ? _capacityRows : _demandRows];
}
