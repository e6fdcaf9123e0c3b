using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Reads a table's rows as items, and accounts for every row that is not one.</summary>
internal sealed class ItemReader
{
    private static readonly RowFault Stray = new(-1,
        "the rows from here on stand apart and have another width than the items, so they may be another table. If so remove them; if they are items, give each one cell under each heading");

    private static readonly RowFault PerhapsLimits = new(-1,
        "this row is labelled like limits, but it is not clear which. If it holds limits, name it capacity or demand and put each under its column's heading; if it is an item, fill in its figures");

    private readonly TableLayout _layout;
    private readonly Grid _grid;
    private readonly TableOptions _options;
    private readonly NumberColumn[] _figures;
    private readonly CountColumns _counts;
    private readonly int[] _textColumns;
    private readonly Reading[] _readings;
    private readonly Rational[] _use;
    private readonly RowShapes _shapes;
    private readonly TotalRows _totals;
    private readonly RowNotes _notes;
    private readonly StrayBlocks _blocks;
    private readonly BadRows _badRows;
    private readonly FilteredRows _filtered;
    private readonly NegativeAmounts _negatives;
    private readonly List<int> _zeroed = [];
    private int _filteredCount;

    /// <param name="layout">The table.</param>
    /// <param name="resources">The columns that are resources.</param>
    /// <param name="rules">The columns of text that state rules.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="options">What to do about empty cells and bad rows.</param>
    public ItemReader(TableLayout layout, int[] resources, int[] rules, DecimalMark mark, TableOptions options)
    {
        (_layout, _grid, _options) = (layout, layout.Grid, options);

        // Totals are told by the table's own figures, so a fixed value comes in only at the end.
        int standIn = layout.PacksAll && layout.Quantity >= 0 ? layout.Quantity : resources.FirstOrDefault(-1);
        var value = new NumberColumn(layout.Header, layout.FixedValue is null ? layout.Value : standIn, mark);
        _figures = [value, .. resources.Select(column => column == value.Index ? value : new NumberColumn(layout.Header, column, mark))];
        _counts = new CountColumns(layout, mark, options);
        _textColumns = [.. rules.Union([layout.Name, layout.Names.Shown, layout.Group]).Where(column => column >= 0)];
        _readings = new Reading[_figures.Length];
        _use = new Rational[resources.Length];
        _shapes = new RowShapes(layout, _figures);
        _notes = new RowNotes(_grid, layout.LabelColumn);
        _totals = new TotalRows(layout, _figures, _shapes, _notes);
        Items = new List<Item>(_grid.RowCount - layout.Header.Row - 1);
        Rows = new List<int>(Items.Capacity);
        _blocks = new StrayBlocks(layout, _figures.Max(column => column.Index), Rows);
        _badRows = new BadRows(layout.Header, options.SkipBadRows, options.Trace);
        _filtered = new FilteredRows(layout, _shapes, mark);
        _negatives = new NegativeAmounts(layout.Header);
    }

    /// <summary>The max of an item whose row gives none. Setting the option's here spares a copy of every item later.</summary>
    public BigInteger? DefaultMax { get; init; }

    /// <summary>Whether the values add up to a target, so that a negative one deserves a note.</summary>
    public bool ValuesAreAmounts { get; init; }

    public List<Item> Items { get; }

    /// <summary>The row of each item.</summary>
    public List<int> Rows { get; }

    /// <summary>The rows that were filtered out or skipped.</summary>
    public List<NamedRow> LeftOut { get; } = [];

    public HashSet<string> Groups { get; } = [];

    public IEnumerable<NumberColumn> Resources => _figures.Skip(1);

    /// <summary>Throws where a row of limits has slipped sideways. Such a row is never skipped, as the problem would change.</summary>
    public void CheckWidth(int row)
    {
        if (_shapes.HasSlipped(row))
        {
            throw _badRows.Refusal(row, RowFault.OfSlippedRow(_layout.Header, row));
        }
    }

    public void Read(int row)
    {
        bool isComplete = true;
        for (int column = 0; column < _figures.Length; column++)
        {
            _readings[column] = _figures[column].Read(row);
            isComplete &= _readings[column].IsNumber;
        }

        if (_figures[0].Index < 0)
        {
            // With no figure to read, only its shape can show that a row is no item.
            isComplete = !_layout.Header.IsRepeatedAt(row) && !(_layout.Value >= 0 && _grid.IsTitle(row));
            _readings[0] = new Reading(0);
        }

        string name = NameOf(row);
        StrayBlocks.Verdict block = _blocks.Judge(row);
        if ((!isComplete && !_filtered.Claims(row) && IsAnnotation(row)) || _totals.IsTotal(row, _readings, name.Length == 0, isComplete))
        {
            _totals.StartSection();
        }
        else if ((!isComplete || name.Length == 0) && MayHoldLimits(row))
        {
            // Neither skipping such a row nor filling it with zeros would leave the problem as it was meant.
            throw _badRows.Refusal(row, _shapes.HasSlipped(row) ? RowFault.OfSlippedRow(_layout.Header, row) : PerhapsLimits);
        }
        else if (_filtered.Rejects(row, out RowFault? unclear))
        {
            _filteredCount++;
            LeftOut.Add(new NamedRow(row, name, NamedRow.Filtered));
            _totals.AddSkipped(row, _readings);
        }
        else if ((block == StrayBlocks.Verdict.Stray ? Stray : unclear ?? FindFault(row, name)) is { } fault)
        {
            _badRows.Add(row, _options.SkipBadRows ? fault : WithHintAtLimits(row, fault));
            LeftOut.Add(new NamedRow(row, _layout.Name < 0 ? "" : name, NamedRow.Skipped));
            _totals.AddSkipped(row, fault.Column < 0 ? [] : _readings);
        }
        else
        {
            NoteDoubts(row, block);
            Add(row, name);
        }
    }

    /// <summary>After the last row and the limits: checks the units, and reports what was left out.</summary>
    public void Finish(Action<string> note)
    {
        _filtered.Finish(_figures.Select(column => column.Index), note);
        foreach (NumberColumn column in _figures.Distinct())
        {
            column.Finish(note);
        }

        foreach (NumberColumn column in _counts.Present)
        {
            // Where every item uses 1 of a resource, an amount of it is a count too.
            column.FinishAsCounts(Resources.Where((_, resource) => Items.Exists(item => item.UseOf(resource) != 1)), note);
        }

        _totals.Finish(Items, Rows, _negatives.Any);
        for (int index = 0; _layout.FixedValue is { } value && index < Items.Count; index++)
        {
            Items[index] = Items[index] with { Value = value };
        }

        _negatives.Report(note);
        _notes.Report(note);
        if (Groups.GroupBy(group => Heading.OnOneLine(group), StringComparer.OrdinalIgnoreCase).FirstOrDefault(alike => alike.Count() > 1) is { } spellings)
        {
            note($"{Phrases.List([.. spellings], group => Phrases.Quote(group))} are read as different groups. Spell them alike if they are one.");
        }

        if (_zeroed.Count > 0)
        {
            note($"read the empty cells at {_grid.Places(_zeroed)} as zero.");
        }

        _badRows.Report(note);
    }

    /// <summary>A made-up name counts the filtered rows too, so that it is the same under any filter.</summary>
    private string NameOf(int row) => _layout.Name < 0 ? $"item{Items.Count + _filteredCount + 1}" : _layout.Names.Of(row);

    /// <summary>A row of limits has empty cells, but no words among its figures, as an item that is sold out has.</summary>
    private bool MayHoldLimits(int row) => Array.TrueForAll(_readings, reading => reading.Fault is null) && _layout.PhrasedLimits.IsSuspect(row);

    private RowFault WithHintAtLimits(int row, RowFault fault) => fault.Column == _layout.Value && _readings[0].IsBlank && _layout.PhrasedLimits.IsOutsideItems(row)
        ? fault with { Text = $"{fault.Reason}. If the row holds limits, name it capacity or demand. If it is an item, fill the cell in, give --empty-as-zero if it means zero" }
        : fault;

    private void NoteDoubts(int row, StrayBlocks.Verdict block)
    {
        if (block == StrayBlocks.Verdict.Doubtful)
        {
            _notes.Add(row, "read {rows} as items, though they stand apart and have fewer cells than those above. If they are another table, remove them.");
        }

        bool hasNoLimitRows = _layout.OptionCapacities.Count + _layout.OptionDemands.Count >= _use.Length;
        if (hasNoLimitRows && _layout.Label(row) == RowLabel.None && _layout.PhrasedLimits.IsOutsideItems(row) && _layout.PhrasedLimits.IsSuspect(row))
        {
            _notes.Add(row, "read {rows} as an item, since it has a value. If it holds limits, name it capacity or demand.");
        }
    }

    private bool IsAnnotation(int row)
    {
        bool isUnits = _shapes.IsUnits(row);
        string? kind = isUnits ? "a row of units"
            : _layout.Header.IsRepeatedAt(row) ? "the headings again, so more items follow"
            : !_shapes.IsRemark(row) ? null
            : _shapes.HasUnreadFigure(row) ? "its figures are in no column that is read. If they are limits, name the row capacity or demand and put each under its column's heading"
            : "text without figures";
        foreach (NumberColumn column in isUnits ? _figures.Concat(_counts.Present) : [])
        {
            column.DeclaredUnit ??= _grid[row, column.Index].Trim("()[]").ToString() is { Length: > 0 } unit ? unit : null;
        }

        if (kind is not null)
        {
            _notes.Add(row, $"left out {{rows}}: {kind}.");
        }

        return kind is not null;
    }

    private RowFault? FindFault(int row, string name)
    {
        if (_shapes.HasSlipped(row))
        {
            return RowFault.OfSlippedRow(_layout.Header, row);
        }

        if (_layout.Label(row) == RowLabel.Total)
        {
            return new(_layout.LabelColumn(row), "this row is named like a total, but its figures are not the sums of those above. If it is an item put an apostrophe before its name; else remove it");
        }

        if (name.Length == 0)
        {
            return new(_layout.Name, $"the item has no name in column {_layout.Header.Title(_layout.Name)}. If it is a total or holds limits, name it Total, capacity or demand; else give it a name, or choose another column with --name");
        }

        foreach (int column in _textColumns)
        {
            if (RowFault.OfText(_layout.Header, row, column) is { } fault)
            {
                return fault;
            }
        }

        for (int column = 0; column < _figures.Length; column++)
        {
            if (RowFault.OfFigure(_grid, row, _figures[column].Index, _readings[column], _options) is { } fault)
            {
                // No plan is right without an item that must be taken.
                return fault with { IsUnusable = fault.IsUnusable && !_counts.MustBeTaken(row) };
            }
        }

        return _counts.Read(row);
    }

    private void Add(int row, string name)
    {
        bool hasBlank = false;
        for (int column = 0; column < _figures.Length; column++)
        {
            _figures[column].Accept(row, _readings[column]);
            hasBlank |= _readings[column].IsBlank;
            if (_readings[column].Value.Sign < 0 && (column > 0 || ValuesAreAmounts))
            {
                _negatives.Add(row, _figures[column].Index, _readings[column].Value);
            }
        }

        for (int resource = 0; resource < _use.Length; resource++)
        {
            _use[resource] = _readings[resource + 1].Value;
        }

        if (hasBlank || (_layout.Quantity >= 0 && WrittenNumber.IsBlank(_grid[row, _layout.Quantity])))
        {
            _zeroed.Add(row);
        }

        (BigInteger? min, BigInteger? max, BigInteger? lot, BigInteger? quantity) = _counts.Accept(row);
        max = _layout.IsPacking ? Quantities.MaxOf(_layout, row, (quantity, min, max), DefaultMax) : max;
        _totals.AddItem(_readings, quantity);
        Rows.Add(row);
        Items.Add(new Item(name, _readings[0].Value, _use) { Min = min ?? 0, Max = max ?? DefaultMax, Lot = lot ?? 1, Group = ReadGroup(row) });
    }

    private string? ReadGroup(int row)
    {
        if (WrittenNumber.IsBlank(_grid[row, _layout.Group]) || TextGuard.Read(_grid.Raw(row, _layout.Group), TextRole.Plain) is not { Length: > 0 } group)
        {
            return null;
        }

        // The items of a group share one string.
        Groups.Add(group);
        return Groups.TryGetValue(group, out string? shared) ? shared : group;
    }
}
