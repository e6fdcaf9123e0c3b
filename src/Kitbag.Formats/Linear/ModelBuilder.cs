namespace Kitbag.Formats;

/// <summary>
/// Adds a file's variables and rows to its model as they are read, and refuses the file as soon as it must be past a limit.
/// Some variables and rows turn out to be no item or resource, so <see cref="KnapsackRecognizer"/> makes the exact check.
/// </summary>
internal sealed class ModelBuilder(LinearModel model, SourceText text, SparseLimits limits)
{
    // For the rows and variables that a writer adds once, such as a dummy and the row that fixes it.
    private const int Spare = 8;

    // The most that Kitbag adds for an item and its group. Rows for quotas, requires and excludes share that room.
    private const int AddedPerItem = 8;

    private readonly Dictionary<string, Column> _columns = [];
    private int _items;
    private int _resources;
    private int _others;
    private long _amounts;

    public IReadOnlyDictionary<string, Column> Columns => _columns;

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

    /// <summary>Adds a row, with the terms that it has so far.</summary>
    public void Add(Row row)
    {
        model.Rows.Add(row);
        Count(ref MayBeResource(row) ? ref _resources : ref _others, row.Offset);
        foreach (Term term in row.Terms)
        {
            CountAmount(row, term, row.Offset);
        }
    }

    /// <summary>Adds a term to a row that was added earlier.</summary>
    public void Add(Row row, Term term, int offset)
    {
        row.Terms.Add(term);
        CountAmount(row, term, offset);
    }

    private static bool MayBeResource(Row row) => !RuleNames.IsAdded(row.Name) && row is not { Lower: null, Upper: null };

    private void Count(ref int tally, int offset)
    {
        tally++;
        if (_resources > limits.Resources + Spare || _others > AddedPerItem * limits.Items)
        {
            throw text.Fault(offset, limits.TooManyRows);
        }

        // Each row may bring a slack variable.
        if (_items > limits.Items + _resources + Spare)
        {
            throw text.Fault(offset, limits.TooManyItems);
        }
    }

    private void CountAmount(Row row, Term term, int offset)
    {
        bool mayBeAmount = !term.Coefficient.IsZero && MayBeResource(row) && !RuleNames.IsSum(row.Name);

        // Each row may hold a slack and the variables that a writer adds once.
        if (mayBeAmount && ++_amounts > limits.Amounts + ((1L + Spare) * _resources))
        {
            throw text.Fault(offset, limits.TooManyAmounts);
        }
    }
}
