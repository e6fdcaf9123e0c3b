namespace Kitbag.Formats;

/// <summary>Finds rows by a text that stands for them: exactly, or else whatever its letter case and spacing.</summary>
internal sealed class RowKeys
{
    private readonly (string Key, NamedRow Row)[] _keys;
    private readonly ILookup<string, NamedRow> _exact;
    private ILookup<string, NamedRow>? _loose;

    private RowKeys(IEnumerable<(string Key, NamedRow Row)> keys)
    {
        _keys = [.. keys.Where(key => key.Key.Length > 0)];
        _exact = _keys.ToLookup(key => key.Key, key => key.Row);
    }

    public bool AreUnique => _exact.Count == _keys.Length;

    /// <summary>A repeated name finds all of its rows, and each row's own name finds just that.</summary>
    public static RowKeys ByName(ItemRows rows) =>
        new(rows.All.Select(row => (row.Name, row)).Concat(rows.All.Where(row => row.Written != row.Name).Select(row => (row.Written, row))));

    public static RowKeys ByColumn(ItemRows rows, int column) => new(rows.All.Select(row => (CellTexts.At(rows.Header.Grid, row.Row, column), row)));

    public NamedRow[] Find(string text)
    {
        if (_exact.Contains(text))
        {
            return [.. _exact[text]];
        }

        _loose ??= _keys.ToLookup(key => CellTexts.Tidy(key.Key), key => key.Row, CellTexts.Comparer);
        return [.. _loose[CellTexts.Tidy(text)]];
    }
}
