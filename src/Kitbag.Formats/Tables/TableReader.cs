using System.Collections.Immutable;

namespace Kitbag.Formats;

/// <summary>Reads a problem from a CSV or XLSX table that has a row for each item.</summary>
internal sealed class TableReader
{
    private readonly TableLayout _layout;
    private readonly Grid _grid;
    private readonly Header _header;
    private readonly ReadOptions _options;
    private readonly Settings _settings;
    private readonly List<int> _quotaRows = [];

    private TableReader(Grid grid, ReadOptions options)
    {
        _layout = OtherTables.LeaveOut(new TableLayout(grid, options), options);
        (_grid, _header, _options) = (_layout.Grid, _layout.Header, options);
        _settings = new Settings(_layout);
        options.Table.Trace?.Layout = _layout;
    }

    /// <summary>Applies the options' limits, values and rules, since they pick columns. The caller applies the other overrides.</summary>
    public static Problem Read(ReadOnlyMemory<byte> bytes, string name, FileFormat format, ReadOptions options) => Open(bytes, name, format, options).Read(packing: null).Problem;

    /// <summary>Reads items to pack. The options' containers pick the columns, and the caller adds the containers themselves.</summary>
    public static PackingDraft ReadPacking(ReadOnlyMemory<byte> bytes, string name, FileFormat format, ReadOptions options)
    {
        if (options.Packing.Containers.Count == 0)
        {
            throw InputException.In(name, "a table lists only items, and no container is given. Give --container COLUMN=X, such as --container length=2400, or --containers TABLE.");
        }

        TableReader reader = Open(bytes, name, format, options);
        (Problem problem, IEnumerable<NumberColumn> resources) = reader.Read(new PackingRules(reader._layout));
        var packing = new PackingProblem(problem.Resources.Select(resource => resource.Name), [], problem.Items);
        return new PackingDraft(packing, [.. resources.Select(column => column.Heading)], reader._layout.PacksAll);
    }

    private static TableReader Open(ReadOnlyMemory<byte> bytes, string name, FileFormat format, ReadOptions options)
    {
        Grid grid = format == FileFormat.Xlsx
            ? Workbook.Read(bytes, name, options, sheet => TableLayout.Suits(TableShape.Standardise(sheet, options with { OnNote = null }), options))
            : CsvGrid.Read(bytes, name, options, TableLayout.Wanted(options));

        // A fault of the table's shape is shown in the cells as they were saved.
        options.Table.Trace?.See(grid, options);
        grid = TableShape.Standardise(grid, options);
        options.Table.Trace?.See(grid, options);
        return new TableReader(grid, options);
    }

    private (Problem Problem, IEnumerable<NumberColumn> Resources) Read(PackingRules? packing)
    {
        packing?.CheckRows();
        var limits = new ResourceColumns(_layout, Note);
        CheckSize(limits.Columns.Length);
        int[] numeric = [.. limits.Columns.Union([_layout.FixedValue is null ? _layout.Value : -1, _layout.Min, _layout.Max, _layout.Lot, _layout.Quantity]).Where(column => column >= 0)];
        int[] others = [.. ColumnsInUse().Except([.. numeric, _layout.Name, _layout.Group])];
        var columns = new RuleColumns(_header, _options.Table, others.Contains);
        DecimalMark mark = DecimalMarks.Decide(_header, [.. numeric.Union(_layout.Filter.NumberColumns)], others, _options, row => _layout.MayBeItem(row) && _layout.Filter.RulesOut(row));
        var items = new ItemReader(_layout, limits.Columns, columns.All, mark, _options.Table)
        {
            DefaultMax = _options.MaxEach >= 0 ? _options.MaxEach : null,
            ValuesAreAmounts = _options.Nearest is not null,
        };
        _options.Table.Trace?.Rules = columns;
        _options.Table.Trace?.Resources = limits.Columns;
        ReadRows(items);
        _options.Table.Trace?.Items = items;
        _options.Table.Trace?.Settings = _settings;
        packing?.CheckGoal(_settings, _options.Goal);
        packing?.CheckItems(items, columns.Requires);

        int[] quotaColumns = _quotaRows.Count > 0 ? [_layout.QuotaName, _layout.QuotaItems] : [];
        int[] unread = [.. others.Except([.. columns.All, .. quotaColumns, .. _layout.Filter.Columns, _layout.Names.Shown, _layout.Names.Given])];
        Resource[] resources = [.. items.Resources.Select(limits.Read)];
        CheckResources(resources, limits.Columns, columns.HasLinks ? [.. unread.Where(column => !NameHeadings.IsId(_header[column]))] : unread);
        NoteWhatIsUnread(items);
        items.Finish(Note);
        Surprises.Report(_layout, items.Items, items.Rows, resources, _options, _settings, Note);
        if (items.Items.Count == 0 && !_settings.Any)
        {
            throw _grid.Fault(_header.Row, "no item follows the headings. Add a row for each item.");
        }

        return (Complete(items, resources, columns, numeric, unread), items.Resources);
    }

    /// <summary>Gives the items names of their own, and adds the rules.</summary>
    private Problem Complete(ItemReader items, Resource[] resources, RuleColumns columns, int[] numeric, int[] unread)
    {
        var rows = new ItemRows(_header, items.Items, items.Rows, items.LeftOut);
        var rules = new TableRules(rows, columns, numeric, _options);
        bool hasRules = columns.All.Length + _quotaRows.Count > 0 || !_layout.Filter.IsEmpty;
        IEnumerable<int> filtered = items.LeftOut.Where(row => row.Item == NamedRow.Filtered).Select(row => row.Row);
        ImmutableArray<GroupLimit> groups = _settings.GroupLimits(items.Groups, [.. filtered.Select(row => TextGuard.Read(_grid.Raw(row, _layout.Group), TextRole.Plain))]);
        Problem problem = hasRules ? BuildWithRules(resources, rows, rules, groups) : BuildPlain(resources, rows, groups);
        NoteIgnored([.. unread.Except(rules.Keys)], new RuleHints(rows, rules.Links, _layout.IsPacking));
        return FormerNames.Attach(problem, _layout.Names.FormerOf(items.Rows));
    }

    private void ReadRows(ItemReader items)
    {
        for (int row = _header.Row + 1; row < _grid.RowCount; row++)
        {
            switch (_layout.Label(row))
            {
                case RowLabel.Capacity or RowLabel.Demand:
                    items.CheckWidth(row);
                    break;
                case RowLabel.Goal or RowLabel.MinTypes or RowLabel.MaxTypes or RowLabel.MaxGroups:
                    _settings.Read(row);
                    break;
                case RowLabel.Quota:
                    items.CheckWidth(row);
                    _quotaRows.Add(row);
                    break;
                default:
                    items.Read(row);
                    break;
            }
        }
    }

    private Problem BuildPlain(Resource[] resources, ItemRows rows, ImmutableArray<GroupLimit> groups)
    {
        try
        {
            return Build(resources, rows, groups, []);
        }
        catch (ArgumentException) when (RepeatedNames.TellApart(rows, _layout.IsPacking, Note))
        {
            // The model looks for repeats anyway, so they are sought here only once it has found one.
            return Build(resources, rows, groups, []);
        }
    }

    private Problem BuildWithRules(Resource[] resources, ItemRows rows, TableRules rules, ImmutableArray<GroupLimit> groups)
    {
        RepeatedNames.TellApart(rows, _layout.IsPacking, Note);
        ImmutableArray<Quota> quotas = rules.Apply(TableQuotas.Read(_layout, _quotaRows, rules.Links), resources.Length);
        return Build(resources, rows, groups, quotas);
    }

    private Problem Build(Resource[] resources, ItemRows rows, ImmutableArray<GroupLimit> groups, ImmutableArray<Quota> quotas) => new(resources, rows.Items)
    {
        Goal = _settings.Goal,
        Nearest = _options.Nearest?.Target ?? _settings.Nearest,
        MaxTypes = _settings.MaxTypes,
        MaxGroups = _settings.MaxGroups,
        Groups = groups,
        Quotas = quotas,
    };

    private void CheckSize(int resources)
    {
        int rows = Enumerable.Range(_header.Row + 1, _grid.RowCount - _header.Row - 1).Count(_layout.MayBeItem);
        if (!InputLimits.FitsDense(rows, resources))
        {
            throw _grid.Fault(TableLimits.TooManyAmounts(rows, resources));
        }
    }

    private void CheckResources(Resource[] resources, int[] columns, int[] ignored)
    {
        // With no resource and no quota, only limits on counts can have been meant, and then no column of figures would be left over.
        bool hasOtherAim = _options is not { Count: null, Nearest: null, Table: { Per.Count: 0, Slots: null } } || _quotaRows.Count > 0;
        bool isBounded = _layout.Max >= 0 || _options.MaxEach is not null || _settings.Any;
        if (resources.Length == 0 && !hasOtherAim && (!isBounded || ignored.Any(column => column != _layout.Value && !_header.IsText(column))))
        {
            _options.Table.Trace?.LacksLimit = true;
            throw _grid.Fault(_header.Row,
                $"no column has a limit. Give --capacity COLUMN=X or --demand COLUMN=X, or add a row named capacity or demand. {_header.Choices}");
        }

        HashSet<string> names = [];
        foreach ((Resource resource, int column) in resources.Zip(columns))
        {
            if (!names.Add(resource.Name))
            {
                throw _grid.Fault(_header.Row, column, $"two resources are headed {Phrases.Quote(resource.Name)}. Give each a heading of its own.");
            }
        }
    }

    private void NoteWhatIsUnread(ItemReader items)
    {
        var notes = new RowNotes(_grid);
        for (int row = 0; row < _header.FirstRow; row++)
        {
            notes.Add(row, "left out {rows}: above the headings.");
        }

        foreach (int row in _grid.HiddenRows.Where(row => items.Rows.BinarySearch(row) >= 0))
        {
            notes.Add(row, "hidden and filtered rows are read like any other: {rows}. Delete those that should not count.");
        }

        notes.Report(Note);
        if (_header.FirstRow < _header.Row)
        {
            Note($"read {_grid.Places([_header.FirstRow, _header.Row])} as one row of headings.");
        }
    }

    private void NoteIgnored(int[] ignored, RuleHints hints)
    {
        if (ignored.Length > 0)
        {
            string advice = _layout.IsPacking ? "A column is a resource where a container names it." : "--capacity or --demand makes a column a resource.";
            Note($"ignored {(ignored.Length == 1 ? "column" : "columns")} {_header.List(ignored)}. {advice}");
        }

        foreach (string hint in hints.For(ignored, _options, hasMax: _layout.Max >= 0))
        {
            Note(hint);
        }

        if (_layout.Name < 0)
        {
            Note("no column holds names, so the items are item1, item2 and so on. --name chooses a column.");
        }
    }

    private IEnumerable<int> ColumnsInUse()
    {
        bool[] isUsed = [.. Enumerable.Range(0, _grid.ColumnCount).Select(column => _header[column].Text.Length > 0)];
        int firstUnnamed = Array.IndexOf(isUsed, false);
        for (int row = _header.Row; firstUnnamed >= 0 && row < _grid.RowCount; row++)
        {
            for (int column = firstUnnamed; column < _grid.Width(row); column++)
            {
                isUsed[column] = isUsed[column] || !_grid[row, column].IsEmpty;
            }
        }

        return Enumerable.Range(0, isUsed.Length).Where(column => isUsed[column]);
    }

    private void Note(string note) => _options.OnNote?.Invoke($"{_grid.Source}: {note}");
}
