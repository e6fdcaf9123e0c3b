using System.Numerics;

namespace Kitbag.Formats;

/// <summary>
/// The rows that state quotas: named quota, with limits such as "count 1..2 types ..1" in the value column. An item has a
/// number there, so one that is called quota stays an item. A long list of items goes on in further rows of the same quota.
/// </summary>
internal static class TableQuotas
{
    public const string Label = "quota";
    public const string NameHeading = "quota";
    public const string ItemsHeading = "quota items";

    /// <summary>An empty cell means every item.</summary>
    private const string NoItems = "[]";

    /// <summary>With the separators and quotes, this is about what a spreadsheet's cell holds.</summary>
    private const int CharactersInCell = 20_000;

    public static bool StatesLimits(ReadOnlySpan<char> cell) => cell.StartsWith("count", StringComparison.OrdinalIgnoreCase) || cell.StartsWith("types", StringComparison.OrdinalIgnoreCase);

    public static string WriteLimits(Quota quota)
    {
        string count = $"count {CountRanges.Write(quota.Min, quota.Max)}";
        string types = $"types {CountRanges.Write(quota.MinTypes, quota.MaxTypes)}";
        return quota is { MinTypes: 0, MaxTypes: null } ? count : quota is { Min.IsZero: true, Max: null } ? types : $"{count} {types}";
    }

    /// <summary>A cell for each of the quota's rows.</summary>
    public static IEnumerable<string> WriteItems(Quota quota)
    {
        if (quota.Items is not { IsEmpty: false } items)
        {
            return [quota.Items is null ? "" : NoItems];
        }

        int namesInCell = Math.Max(1, CharactersInCell / (items.Max(name => name.Length) + "\"\"; ".Length));
        return items.Chunk(namesInCell).Select(names => TextGuard.Add(NameList.Write(names), TextRole.Plain));
    }

    public static IEnumerable<Quota> Read(TableLayout layout, List<int> rows, LinkReader links)
    {
        Grid grid = layout.Grid;
        foreach (IGrouping<string, int> own in rows.GroupBy(row => TextGuard.Read(grid.Raw(row, layout.QuotaName), TextRole.Plain)))
        {
            int first = own.First();
            if (own.Key.Length == 0)
            {
                throw grid.Fault(first, layout.QuotaName, $"the quota has no name. Give it one in column {layout.Header.Title(layout.QuotaName)}.");
            }

            Quota quota = ReadLimits(layout, first, own.Key);
            bool isOnAll = grid[first, layout.QuotaItems].IsEmpty;
            foreach (int row in own.Skip(1).Where(row => isOnAll || grid[row, layout.QuotaItems].IsEmpty || ReadLimits(layout, row, own.Key) != quota))
            {
                throw grid.Fault(row, $"quota {Phrases.Quote(own.Key)} is set already, at {grid.Place(first)}. Give this one another name, or the same limits and more items.");
            }

            IEnumerable<NamedRow> listed = own.Where(row => grid[row, layout.QuotaItems] is not NoItems).SelectMany(row => links.ReadCell(row, layout.QuotaItems));
            yield return isOnAll ? quota : quota with { Items = [.. listed.Where(row => row.IsItem).Select(row => row.Name)] };
        }
    }

    private static Quota ReadLimits(TableLayout layout, int row, string name)
    {
        int column = layout.SettingColumn(row);
        (string count, string types) = layout.Grid[row, column].ToString().ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["count", var range] => (range, "0.."),
            ["types", var range] => ("0..", range),
            ["count", var first, "types", var second] => (first, second),
            _ => ("", ""),
        };
        return (CountRanges.Read(count), CountRanges.Read(types)) is ({ } units, { } kinds) && BigInteger.Max(kinds.Min, kinds.Max ?? 0) <= int.MaxValue
            ? new Quota(name) { Min = units.Min, Max = units.Max, MinTypes = (int)kinds.Min, MaxTypes = (int?)kinds.Max }
            : throw layout.Grid.Fault(row, column, $"{layout.Header.Describe(row, column)} is not a quota's limits. Write them like 'count 3', 'types ..2' or 'count 1..4 types 2..'.");
    }
}
