namespace Kitbag.Core;

/// <summary>Collects rows of small amounts one after another, and turns them into columns.</summary>
internal sealed class RowLists
{
    private readonly List<int> _starts = [0];
    private readonly List<int> _items = [];
    private readonly List<int> _amounts = [];

    public int Count => _starts.Count - 1;

    /// <summary>Adds a row with 1 for each of the items, and −1 for the one that is subtracted.</summary>
    public void Add(ReadOnlySpan<int> items, int? subtracted = null)
    {
        _items.AddRange(items);
        _amounts.AddRange(Enumerable.Repeat(1, items.Length));
        if (subtracted is { } item)
        {
            _items.Add(item);
            _amounts.Add(-1);
        }

        _starts.Add(_items.Count);
    }

    public Columns<int> ToColumns(int itemCount) => new Columns<int>([.. _starts], [.. _items], [.. _amounts]).Transposed(itemCount);
}
