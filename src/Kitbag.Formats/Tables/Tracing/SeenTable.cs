namespace Kitbag.Formats;

/// <summary>What a reading made of a row.</summary>
internal enum RowFate
{
    /// <summary>The reading ended before it had judged the rows.</summary>
    Unknown,
    Headings,
    Item,
    Capacities,
    Demands,
    Setting,
    Filtered,
    Skipped,

    /// <summary>A title, a total, a row of units or a remark.</summary>
    LeftOut,
}

/// <summary>A table's cells, with the part that a reading gave to each row and column.</summary>
internal sealed class SeenTable(TableTrace trace, Header header)
{
    private const int RowsSampled = 200;

    private readonly Grid _grid = header.Grid;
    private readonly Dictionary<int, int> _leftOut = trace.Items?.LeftOut.ToDictionary(row => row.Row, row => row.Item) ?? [];

    public string? Sheet => _grid.Sheet;

    public int RowCount => _grid.RowCount;

    public int ColumnCount => _grid.ColumnCount;

    /// <summary>The row of headings, or the lower of two.</summary>
    public int HeadingRow => header.Row;

    /// <summary>Whether the file has no headings, so that the row of headings is none of its own.</summary>
    public bool HasNumberedHeadings => _grid.HasNumberedHeadings;

    /// <summary>Whether the reading got far enough to give the columns their parts.</summary>
    public bool KnowsParts => trace.Rules is not null;

    /// <summary>The columns whose headings alone would make them the value.</summary>
    public IReadOnlyList<int> HeadedAsValue => header.WithRole(TableLayout.ValueRoles);

    /// <summary>Whether the heading of a value stands at the start of a row of figures, under a row of names.</summary>
    public bool SeemsTransposed => HeadedAsValue switch
    {
        [] => header.ShapeHint(TableLayout.ValueRoles).Length > 0,
        [int label] => header.Row > 0 && header.IsText(label) && header.Named.All(column => column == label || WrittenNumber.IsNumber(header[column].Text)),
        _ => false,
    };

    public ReadOnlySpan<char> this[int row, int column] => _grid[row, column];

    /// <summary>The row's place in the file, as messages give it.</summary>
    public string Label(int row) => _grid.Label(row);

    /// <summary>Whether an option with this word would name some column.</summary>
    public bool HasColumn(string name) => header.Matching(name).Count > 0;

    public SeenColumn Column(int column) => new(column, header[column], PartsOf(column), HoldsFigures(column));

    /// <summary>The different texts in a column, as quotas and filters compare them.</summary>
    public IEnumerable<string> Texts(int column, int mostRows) => Enumerable.Range(header.Row + 1, Math.Min(mostRows, RowCount - header.Row - 1))
        .Where(row => Fate(row) is RowFate.Unknown or RowFate.Item or RowFate.Filtered)
        .Select(row => CellTexts.At(_grid, row, column))
        .Where(text => text.Length > 0)
        .Distinct(CellTexts.Comparer);

    public RowFate Fate(int row) => trace.Layout?.Label(row) switch
    {
        _ when row <= header.Row => row < header.FirstRow ? RowFate.LeftOut : RowFate.Headings,
        RowLabel.Capacity => RowFate.Capacities,
        RowLabel.Demand => RowFate.Demands,
        RowLabel.Goal or RowLabel.MinTypes or RowLabel.MaxTypes or RowLabel.MaxGroups or RowLabel.Quota => RowFate.Setting,
        _ when trace.Items is null => RowFate.Unknown,
        _ when trace.Items.Rows.BinarySearch(row) >= 0 => RowFate.Item,
        _ when _leftOut.TryGetValue(row, out int why) => why == NamedRow.Filtered ? RowFate.Filtered : RowFate.Skipped,
        _ => RowFate.LeftOut,
    };

    /// <summary>The cell of a fault of this reading, with a column of -1 for a whole row; or null where it has none.</summary>
    public (int Row, int Column)? PlaceOf(InputException fault) => fault.Cell is var (grid, row, column) && grid == _grid ? (row, column) : null;

    private bool HoldsFigures(int column)
    {
        IEnumerable<int> first = Enumerable.Range(header.Row + 1, Math.Min(RowsSampled, RowCount - header.Row - 1));
        bool hasNumber = first.Any(row => _grid.Kind(row, column) != CellKind.Date && WrittenNumber.IsNumber(_grid[row, column]));
        return hasNumber && !header.IsText(column) && !IsSurelyId(header[column]) && !RuleColumns.HeadsLinks(header[column]);
    }

    /// <summary>"Number of staff" and "Glycemic index" only may be ids, and must stay open to a limit.</summary>
    private static bool IsSurelyId(Heading heading) =>
        heading.Stem is "#" or "№" || Words.Of(heading.Text) is [.., "id" or "sku" or "code" or "no" or "nr" or "ref" or "ean" or "upc" or "isbn"];

    private ColumnParts PartsOf(int column)
    {
        if (trace.Layout is not { } layout)
        {
            return ColumnParts.None;
        }

        (ColumnParts Part, bool IsPlayed)[] parts =
        [
            (ColumnParts.Name, column == layout.Names.Shown || column == layout.Names.Given),
            (ColumnParts.Value, column == layout.Value && layout.FixedValue is null),
            (ColumnParts.Resource, trace.Resources.Contains(column)),
            (ColumnParts.Min, column == layout.Min),
            (ColumnParts.Max, column == layout.Max),
            (ColumnParts.Lot, column == layout.Lot),
            (ColumnParts.Group, column == layout.Group),
            (ColumnParts.Quantity, column == layout.Quantity),
            (ColumnParts.Quota, column == layout.QuotaName || column == layout.QuotaItems || column == trace.Rules?.Slots),
            (ColumnParts.Quota, trace.Rules?.Per.Any(rule => rule.Column == column) ?? false),
            (ColumnParts.Requires, trace.Rules?.Requires.Contains(column) ?? false),
            (ColumnParts.Excludes, trace.Rules?.Excludes.Contains(column) ?? false),
            (ColumnParts.Filter, layout.Filter.Columns.Contains(column)),
        ];
        return parts.Where(part => part.IsPlayed).Aggregate(ColumnParts.None, (all, part) => all | part.Part);
    }
}
