using System.Collections.Immutable;

namespace Kitbag.Formats;

/// <summary>Reads a problem from a CSV or XLSX table that has a row for each item.</summary>
internal sealed class TableReader
{
    private readonly TableLayout _layout;
    private readonly Grid _grid;
    private readonly Header _header;
    private readonly ReadOptions _options;

    private TableReader(Grid grid, ReadOptions options)
    {
        _layout = OtherTables.LeaveOut(new TableLayout(grid, options), options);
        (_grid, _header, _options) = (_layout.Grid, _layout.Header, options);
    }

    /// <summary>Applies the options' capacities and demands, since they pick columns. The caller applies the other overrides.</summary>
    public static Problem Read(ReadOnlyMemory<byte> bytes, string name, FileFormat format, ReadOptions options)
    {
        Grid grid = format == FileFormat.Xlsx
            ? Workbook.Read(bytes, name, options, sheet => TableLayout.Suits(sheet, options))
            : CsvGrid.Read(bytes, name, options, TableLayout.Wanted(options));
        return new TableReader(grid, options).Read();
    }

    private Problem Read()
    {
        var limits = new ResourceColumns(_layout, Note);
        CheckSize(limits.Columns.Length);
        int[] numeric = [.. limits.Columns.Union([_layout.Value, _layout.Min, _layout.Max, _layout.Lot]).Where(column => column >= 0)];
        int[] ignored = [.. ColumnsInUse().Except([.. numeric, _layout.Name, _layout.Group])];
        var items = new ItemReader(_layout, limits.Columns, DecimalMarks.Decide(_header, numeric, ignored, _options), _options.Table)
        {
            DefaultMax = _options.MaxEach >= 0 ? _options.MaxEach : null,
        };
        var settings = new Settings(_layout);
        for (int row = _header.Row + 1; row < _grid.RowCount; row++)
        {
            switch (_layout.Label(row))
            {
                case RowLabel.Capacity or RowLabel.Demand:
                    items.CheckWidth(row);
                    break;
                case RowLabel.Goal or RowLabel.MinTypes or RowLabel.MaxTypes or RowLabel.MaxGroups:
                    settings.Read(row);
                    break;
                default:
                    items.Read(row);
                    break;
            }
        }

        Resource[] resources = [.. items.Resources.Select(limits.Read)];
        CheckResources(resources, limits.Columns, ignored, settings);
        NoteWhatIsUnread(ignored, items);
        items.Finish(Note);
        Surprises.Report(_layout, items.Items, resources, _options, settings, Note);
        return items.Items.Count > 0 || settings.Any
            ? Build(resources, items, settings)
            : throw _grid.Fault(_header.Row, "no item follows the headings. Add a row for each item.");
    }

    private Problem Build(Resource[] resources, ItemReader items, Settings settings)
    {
        ImmutableArray<GroupLimit> groups = settings.GroupLimits(items.Groups);
        try
        {
            return new Problem(resources, items.Items) { Goal = settings.Goal, MaxTypes = settings.MaxTypes, MaxGroups = settings.MaxGroups, Groups = groups };
        }
        catch (ArgumentException) when (FindRepeatedName(items) is { } repeat)
        {
            // The model looks for repeats anyway, so their places are sought only once it has found one.
            throw repeat;
        }
    }

    private InputException? FindRepeatedName(ItemReader items)
    {
        Dictionary<string, int> rows = [];
        foreach ((Item item, int row) in items.Items.Zip(items.Rows))
        {
            if (!rows.TryAdd(item.Name, row))
            {
                return _grid.Fault(row, _layout.Name,
                    $"the name {Phrases.Quote(item.Name)} stands at {_grid.Place(rows[item.Name])} and at {_grid.Place(row)}. Give each item a name of its own, or choose another column with --name.");
            }
        }

        return null;
    }

    private void CheckSize(int resources)
    {
        int rows = Enumerable.Range(_header.Row + 1, _grid.RowCount - _header.Row - 1).Count(_layout.MayBeItem);
        if (!InputLimits.FitsDense(rows, resources))
        {
            throw _grid.Fault(TableLimits.TooManyAmounts(rows, resources));
        }
    }

    private void CheckResources(Resource[] resources, int[] columns, int[] ignored, Settings settings)
    {
        // With no resource, only limits on counts can have been meant, and then no column of figures would be left over.
        bool isBounded = _layout.Max >= 0 || _options.MaxEach is not null || settings.Any;
        if (resources.Length == 0 && (!isBounded || ignored.Any(column => !_header.IsText(column))))
        {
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

    private void NoteWhatIsUnread(int[] ignored, ItemReader items)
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

        if (ignored.Length > 0)
        {
            Note($"ignored {(ignored.Length == 1 ? "column" : "columns")} {_header.List(ignored)}. --capacity or --demand makes a column a resource.");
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
