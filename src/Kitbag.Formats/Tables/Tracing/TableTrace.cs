namespace Kitbag.Formats;

/// <summary>What one reading saw of a table, as far as it got, so that the table can be shown as it was read.</summary>
internal sealed class TableTrace
{
    private const int MostSkippedKept = 200;

    private readonly List<InputException> _skipped = [];
    private (Grid Grid, ReadOptions Options)? _cells;

    /// <summary>The names of all of a workbook's sheets.</summary>
    public IReadOnlyList<string> Sheets { get; set; } = [];

    /// <summary>Finds the largest of the sheets that could be the table, or else of all.</summary>
    public Func<string?>? FindLikeliestSheet { get; set; }

    public TableLayout? Layout { get; set; }

    public RuleColumns? Rules { get; set; }

    /// <summary>The columns that have a limit.</summary>
    public int[] Resources { get; set; } = [];

    /// <summary>Set once every row is read.</summary>
    public ItemReader? Items { get; set; }

    /// <summary>Set once every row is read.</summary>
    public Settings? Settings { get; set; }

    /// <summary>Whether the reading failed only for want of any limit.</summary>
    public bool LacksLimit { get; set; }

    /// <summary>The faults of the first rows that were skipped.</summary>
    public IReadOnlyList<InputException> Skipped => _skipped;

    public void See(Grid grid, ReadOptions options) => _cells = (grid, options);

    public void AddSkipped(Func<InputException> fault)
    {
        if (_skipped.Count < MostSkippedKept)
        {
            _skipped.Add(fault());
        }
    }

    /// <summary>Null where the file is no table, or its cells could not be told apart.</summary>
    public SeenTable? Table() => (Layout, _cells) switch
    {
        ({ } layout, _) => new SeenTable(this, layout.Header),
        (_, ({ RowCount: > 0 } grid, var options)) => new SeenTable(this, new Header(grid, TableLayout.Wanted(options))),
        _ => null,
    };
}
