namespace Kitbag.Formats;

/// <summary>
/// Takes out the tables that stand below the items under headings of their own. It goes before all else, since their cells
/// must not decide the decimal mark, the limits or the totals either.
/// </summary>
internal sealed class OtherTables
{
    private readonly TableLayout _layout;
    private readonly Grid _grid;
    private readonly Header _header;
    private readonly int[] _figures;
    private readonly bool _skipsBadRows;

    private OtherTables(TableLayout layout, TableOptions options)
    {
        (_layout, _grid, _header, _skipsBadRows) = (layout, layout.Grid, layout.Header, options.SkipBadRows);
        IEnumerable<int> limited = Enumerable.Range(0, _grid.RowCount).Where(IsLimits).SelectMany(NumberColumns).Where(column => _header[column].Text.Length > 0);
        _figures = [.. limited.Union(layout.OptionCapacities.Keys).Union(layout.OptionDemands.Keys).Union([layout.Value])];
    }

    /// <summary>The layout of the first table alone.</summary>
    public static TableLayout LeaveOut(TableLayout layout, ReadOptions options)
    {
        HashSet<int> rows = new OtherTables(layout, options.Table).Find(note => options.OnNote?.Invoke($"{layout.Grid.Source}: {note}"));
        return rows.Count == 0 ? layout : new TableLayout(layout.Grid.Where(row => !rows.Contains(row)), options);
    }

    private HashSet<int> Find(Action<string> note)
    {
        HashSet<int> found = [];
        var headings = new LaterHeadings(_layout, _figures);
        for (int row = _header.Row + 1, lastItem = -1; row < _grid.RowCount; row++)
        {
            ReadOnlySpan<char> value = _grid[row, _layout.Value];
            bool hasDigit = value.ContainsAnyInRange('0', '9');

            // Nearly every row is a figure directly under another, and needs no closer look.
            bool goesOn = hasDigit && !char.IsLetter(value[0]) && lastItem >= 0 && _grid.Line(row) == _grid.Line(lastItem) + 1;
            if (lastItem >= 0 && !goesOn && headings.HasForm(row))
            {
                CheckLimitsUnder(row);
                if (!HeadsOnlyOwnLimits(row) && headings.StartsTable(row, lastItem))
                {
                    int first = row;
                    CheckIsUnlike(first);
                    row = TakeTable(first, found);
                    note($"left out {_grid.Places(first, row)}: another table, headed {Phrases.List(Filled(first), column => Phrases.Quote(_grid[first, column]))}."
                        + " If its rows are items, give it the headings of the first.");
                    continue;
                }
            }

            lastItem = hasDigit && _layout.MayBeItem(row) ? row : lastItem;
        }

        return found;
    }

    /// <summary>Takes the rows up to where the first table's headings come again, and returns the last that it took.</summary>
    private int TakeTable(int headings, HashSet<int> found)
    {
        int last = headings;
        found.Add(headings);
        for (int row = headings + 1; row < _grid.RowCount && !_header.IsRepeatedAt(row); row++)
        {
            bool isApart = _grid.FollowsEmptyRow(row) || last < row - 1;
            if (!IsOwnSetting(row) && !(IsLimits(row) && !WrittenNumber.IsNumber(_grid[row, _layout.Value]) && (isApart || IsKeyword(row))))
            {
                found.Add(last = row);
            }
        }

        return last;
    }

    private bool IsLimits(int row) => _layout.Label(row) is RowLabel.Capacity or RowLabel.Demand;

    private bool IsOwnSetting(int row) => _layout.Label(row) is RowLabel.MinTypes or RowLabel.MaxTypes or RowLabel.MaxGroups or RowLabel.Quota
        || (_layout.Label(row) == RowLabel.Goal && Words.Of(_grid[row, _layout.SettingColumn(row)]) is [['m', 'a' or 'i', 'x' or 'n', ..]] or ["nearest", ..]);

    /// <summary>"Maximum" may well be another table's statistic, but these two words are meant for Kitbag.</summary>
    private bool IsKeyword(int row) => Words.Of(_grid[row, _layout.LabelColumn(row)]) is ["capacity" or "demand", ..];

    /// <summary>Limits often stand under a few headings of their own, which is no other table.</summary>
    private bool HeadsOnlyOwnLimits(int headings)
    {
        int[] limits = LimitsUnder(headings);
        int next = headings + limits.Length + 1;
        bool endsThere = next == _grid.RowCount || _grid.FollowsEmptyRow(next) || !_layout.MayBeItem(next) || !NumberColumns(next).Any();
        return limits.Length > 0 && endsThere
            && limits.All(row => IsKeyword(row) || !WrittenNumber.IsNumber(_grid[row, _layout.Value]) || NumberColumns(row).All(column => IsSameHeading(headings, column)));
    }

    private void CheckLimitsUnder(int headings)
    {
        foreach (int row in LimitsUnder(headings))
        {
            foreach (int column in NumberColumns(row).Where(column => !IsSameHeading(headings, column) && _header.Matching(_grid[headings, column].ToString()).Count > 0))
            {
                throw _grid.Fault(row, column,
                    $"this limit stands under {Phrases.Quote(_grid[headings, column])} at {_grid.Place(headings)}, but in column {_header.Title(column)} of the items. Put each limit in its resource's column.");
            }
        }
    }

    /// <summary>A table with the first one's columns may hold more items, so it is not left out unasked.</summary>
    private void CheckIsUnlike(int headings)
    {
        HashSet<string> stems = [.. Filled(headings).Select(column => new Heading(_grid[headings, column].ToString()).Stem)];
        bool isAligned = _figures.All(column => new Heading(_grid[headings, column].ToString()).Key == _header[column].Key);
        if (_figures.Length > 1 && _figures.All(column => stems.Contains(_header[column].Stem)) && (isAligned || !_skipsBadRows))
        {
            throw _grid.Fault(headings,
                $"these headings are like those at {_grid.Place(_header.Row)}, but not the same. If more items follow, give them the same headings, order and units. If not, remove that table.");
        }
    }

    private int[] LimitsUnder(int headings) => [.. Enumerable.Range(headings + 1, _grid.RowCount - headings - 1).TakeWhile(IsLimits)];

    private bool IsSameHeading(int row, int column) => new Heading(_grid[row, column].ToString()).Stem == _header[column].Stem;

    private int[] Filled(int row) => [.. Enumerable.Range(0, _grid.Width(row)).Where(column => !_grid[row, column].IsEmpty)];

    private IEnumerable<int> NumberColumns(int row) =>
        Enumerable.Range(0, _grid.Width(row)).Where(column => WrittenNumber.IsNumber(_grid[row, column]) && !_layout.IsRowNumber(row, column));
}
