namespace Kitbag.Formats;

/// <summary>Notes what a table says by the rules, but its author probably did not mean.</summary>
internal static class Surprises
{
    public static void Report(TableLayout layout, List<Item> items, List<int> rows, Resource[] resources, ReadOptions options, Settings settings, Action<string> note)
    {
        Header header = layout.Header;
        if (layout.IsPacking)
        {
            PackingNotes.Report(layout, options, note);
        }
        else if (layout.FixedValue is { IsZero: true })
        {
            note("no column holds values, so every plan that keeps the limits is as good as any other. --top lists several, and --value count --minimize finds the fewest units.");
        }

        bool isMaximised = options is { Goal: null, Nearest: null } && !settings.HasGoal && layout.FixedValue is null && !layout.IsPacking;
        if (isMaximised && header[layout.Value].Stem == "cost" && !options.ExactTotals.ContainsKey(layout.OptionCapacities.GetValueOrDefault(layout.Value).Key ?? ""))
        {
            note($"the total of {header.Title(layout.Value)} is maximised. For the cheapest plan, give --minimize.");
        }

        if (options.Table.MaxColumn is not null && !layout.PacksAll && rows.FindAll(row => WrittenNumber.IsBlank(header.Grid[row, layout.Max])) is [_, ..] unlimited)
        {
            note($"column {header.Title(layout.Max)} is empty at {header.Grid.Places(unlimited)}, which is read as no limit. Write 0 where there is none to take.");
        }

        if (layout.Lot >= 0 && options.LotEach is null && 2 * items.Count(item => IsShutOutByLot(item, resources, options)) > items.Count)
        {
            note($"column {header.Title(layout.Lot)} is read as the smallest count to order, and most are more than is allowed or fits. If it numbers lots, give it another heading.");
        }

        if (layout.Group >= 0 && NamesEachGroupOnce(items))
        {
            note($"each group is named on one row only, and the rows with an empty {header.Title(layout.Group)} are in no group. If they belong to the group above, fill the cells in.");
        }
    }

    private static bool IsShutOutByLot(Item item, Resource[] resources, ReadOptions options) => item.Lot > 1
        && (item.Lot > (options.MaxEach ?? item.Max) || resources.Where((resource, index) => item.UseOf(index) * item.Lot > resource.Capacity).Any());

    /// <summary>This is how cells that were merged downwards look in CSV.</summary>
    private static bool NamesEachGroupOnce(List<Item> items)
    {
        HashSet<string> seen = [];
        return items is [{ Group: not null }, ..] && items.TrueForAll(item => item.Group is null || seen.Add(item.Group)) && seen.Count < items.Count;
    }
}
