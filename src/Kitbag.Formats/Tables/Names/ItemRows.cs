namespace Kitbag.Formats;

/// <summary>A table's items with their rows, and the rows that were left out, to which a rule may still refer.</summary>
internal sealed class ItemRows(Header header, List<Item> items, List<int> rows, List<NamedRow> leftOut)
{
    public Header Header => header;

    public List<Item> Items => items;

    /// <summary>The row of each item.</summary>
    public List<int> Rows => rows;

    /// <summary>Both kinds, in the table's order. A table with no rules never needs them.</summary>
    public NamedRow[] All => field ??= [.. items.Select((item, index) => new NamedRow(rows[index], item.Name, index)).Concat(leftOut).OrderBy(named => named.Row)];

    public void Rename(int position, string name)
    {
        All[position] = All[position] with { Name = name };
        if (All[position] is { IsItem: true, Item: var item })
        {
            items[item] = items[item] with { Name = name };
        }
    }
}
