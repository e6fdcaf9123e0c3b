namespace Kitbag.Formats;

/// <summary>Refuses a row that cannot be read, or where the user allows it, leaves it out and counts it under its reason.</summary>
internal sealed class BadRows(Header header, bool areSkipped, TableTrace? trace = null)
{
    private readonly Grid _grid = header.Grid;
    private readonly OrderedDictionary<RowFault, List<int>> _rowsByFault = [];

    public void Add(int row, RowFault fault)
    {
        if (!areSkipped)
        {
            throw Refusal(row, fault);
        }

        trace?.AddSkipped(() => Refusal(row, fault with { IsUnusable = false }));
        RowFault kind = fault with { IsUnusable = false };
        if (!_rowsByFault.TryGetValue(kind, out List<int>? rows))
        {
            _rowsByFault[kind] = rows = [];
        }

        rows.Add(row);
    }

    public InputException Refusal(int row, RowFault fault)
    {
        string text = $"{Subject(row, fault)}{fault.Text}{(fault.IsUnusable ? ", or give --skip-bad-rows to leave such rows out" : "")}.";
        return fault.Column < 0 ? _grid.Fault(row, text) : _grid.Fault(row, fault.Column, text);
    }

    /// <summary>Gives a note for each reason, with its count and its first row's cell.</summary>
    public void Report(Action<string> note)
    {
        foreach ((RowFault fault, List<int> rows) in _rowsByFault)
        {
            string reason = Subject(rows[0], fault) + fault.Reason;
            note(rows.Count == 1
                ? $"skipped 1 row ({_grid.Places(rows)}): {reason}."
                : $"skipped {rows.Count} rows ({_grid.Places(rows)}) for one reason. In the first, {reason}.");
        }
    }

    private string Subject(int row, RowFault fault) => fault.FollowsCell ? $"{header.Describe(row, fault.Column)} " : "";
}
