namespace Kitbag.Formats;

/// <summary>
/// Adds a file's variables and rows to its model as they are read, and refuses the file as soon as it must be past a limit.
/// Some variables and rows turn out to be no item or resource, so <see cref="KnapsackRecognizer"/> makes the exact check.
/// </summary>
internal sealed class ModelBuilder(LinearModel model, SourceText text)
{
    // For the rows and variables that a writer adds once, such as a dummy and the row that fixes it.
    private const int Spare = 8;

    // The most that Kitbag adds for an item and its group.
    private const int AddedPerItem = 8;

    private readonly Dictionary<string, Column> _columns = [];
    private int _items;
    private int _resources;
    private int _others;

    public IReadOnlyDictionary<string, Column> Columns => _columns;

    public static string TooManyRows => $"there are more rows than the limit of {Limits.Resources}. Remove some, or use a general solver.";

    /// <summary>The variable of this name, which is added if it is new.</summary>
    public Column Mention(string name, int offset)
    {
        if (!_columns.TryGetValue(name, out Column? column))
        {
            _columns[name] = column = model.Add(new Column(name, offset));
            Count(ref RuleNames.IsAdded(name) ? ref _others : ref _items, offset);
        }

        return column;
    }

    public void Add(Row row)
    {
        model.Rows.Add(row);
        bool isResource = !RuleNames.IsAdded(row.Name) && row is not { Lower: null, Upper: null };
        Count(ref isResource ? ref _resources : ref _others, row.Offset);
    }

    private void Count(ref int tally, int offset)
    {
        tally++;
        if (_resources > Limits.Resources + Spare || _others > AddedPerItem * Limits.Items)
        {
            throw text.Fault(offset, TooManyRows);
        }

        // Each row may bring a slack variable.
        if (_items > InputLimits.ItemsWith(_resources - Spare) + _resources + Spare)
        {
            throw text.Fault(offset, InputLimits.TooManyItems(_resources));
        }
    }
}
