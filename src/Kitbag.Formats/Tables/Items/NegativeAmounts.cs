namespace Kitbag.Formats;

/// <summary>Tells of amounts below zero. They are allowed, but a stray dash or bracket makes one too.</summary>
internal sealed class NegativeAmounts(Header header)
{
    private readonly OrderedDictionary<int, (Rational First, List<int> Rows)> _byColumn = [];

    public bool Any => _byColumn.Count > 0;

    public void Add(int row, int column, Rational amount)
    {
        _byColumn.TryAdd(column, (amount, []));
        List<int> rows = _byColumn[column].Rows;
        if (rows.Count == 0 || rows[^1] != row)
        {
            rows.Add(row);
        }
    }

    public void Report(Action<string> note)
    {
        foreach ((int column, (Rational first, List<int> rows)) in _byColumn)
        {
            string others = rows.Count == 1 ? "" : $" More are at {header.Grid.Places(rows[1..])}.";
            note($"read {header.Describe(rows[0], column)} ({header.Grid.Place(rows[0])}) as the negative amount {first}, which lowers the total.{others} If that is a slip, correct it.");
        }
    }
}
