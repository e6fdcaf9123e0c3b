namespace Kitbag.Formats;

/// <summary>Reads a column that lists items for each item, by their names or by another column that tells them apart.</summary>
/// <param name="rows">The items.</param>
/// <param name="keyColumns">The columns that may hold ids.</param>
internal sealed class LinkReader(ItemRows rows, int[] keyColumns)
{
    private readonly Header _header = rows.Header;
    private readonly Grid _grid = rows.Header.Grid;

    private RowKeys Names => field ??= RowKeys.ByName(rows);

    /// <summary>The lists by name if they can be read so, and else by the other column that suits them best.</summary>
    public Links Read(int column)
    {
        Links byName = ReadBy(column, -1, null);
        if (byName.Fault is null)
        {
            return byName;
        }

        Links[] attempts =
        [
            .. from key in keyColumns
               where key != column
               let keys = RowKeys.ByColumn(rows, key)
               where keys.AreUnique || IsId(key)
               orderby IsId(key) descending
               select ReadBy(column, key, keys),
        ];
        if (Array.FindAll(attempts, attempt => attempt.Fault is null) is not [Links best, .. var others])
        {
            return attempts.Append(byName).MaxBy(attempt => attempt.Pairs.Count)!;
        }

        return Array.Find(others, other => IsId(other.Key) == IsId(best.Key) && !other.Pairs.SequenceEqual(best.Pairs)) is { } rival
            ? best with { Fault = Ambiguity(column, best.Key, rival.Key) }
            : best;
    }

    /// <summary>The rows that one cell lists by name.</summary>
    public List<NamedRow> ReadCell(int row, int column)
    {
        List<NamedRow> listed = [];
        return AddListed(row, column, Names.Find, listed.Add) is { } fault ? throw fault : listed;
    }

    private bool IsId(int column) => column >= 0 && NameHeadings.IsId(_header[column]);

    private Links ReadBy(int column, int key, RowKeys? keys)
    {
        List<(int Item, NamedRow Other)> pairs = [];
        Func<string, NamedRow[]> find = text => keys?.Find(text) is [_, ..] found ? found : Names.Find(text);

        // Where ids count from 1, a 0 stands for none.
        bool zeroIsNone = IsId(key) && find("0").Length == 0;
        foreach ((int item, int row) in rows.Rows.Index())
        {
            if (!(zeroIsNone && _grid[row, column] is "0") && AddListed(row, column, find, other => pairs.Add((item, other))) is { } fault)
            {
                return new Links(key, pairs, fault);
            }
        }

        return new Links(key, pairs, null);
    }

    private InputException? AddListed(int row, int column, Func<string, NamedRow[]> find, Action<NamedRow> add)
    {
        if (WrittenNumber.IsBlank(_grid[row, column]))
        {
            return null;
        }

        foreach (string entry in NameList.Read(TextGuard.Read(_grid.Raw(row, column), TextRole.Plain), text => find(text).Length > 0))
        {
            NamedRow[] found = find(entry);
            if (found.Length != 1)
            {
                return _grid.Fault(row, column, $"column {_header.Title(column)} lists {Phrases.Quote(entry)}, {Explain(found)}");
            }

            add(found[0]);
        }

        return null;
    }

    private string Explain(NamedRow[] found) => found.Length == 0
        ? "which is no item. List names or ids with semicolons between them; a list means all of them, never a choice. If the column does not list items, give it another heading."
        : $"which stands at {_grid.Places([.. found.Select(named => named.Row)])}. Say which is meant, as {Phrases.Quote(found[0].Name)} or by an id of its own.";

    private InputException Ambiguity(int column, int one, int other) => _grid.Fault(_header.Row, column,
        $"column {_header.Title(column)} could list items by {_header.Title(one)} or by {_header.Title(other)}. Choose the right one with --name, or list the items by name.");
}
