namespace Kitbag.Formats;

/// <summary>Tells what was chosen for the user in a table of items to pack: the goal, and the quantities.</summary>
internal static class PackingNotes
{
    public static void Report(TableLayout layout, ReadOptions options, Action<string> note)
    {
        Header header = layout.Header;
        if (!layout.PacksAll)
        {
            string value = layout.FixedValue is null ? $"the highest total of {header.Title(layout.Value)}" : "as many units as possible";
            note($"every container has a max, so they are loaded with {value}, and items may stay behind. To pack everything at the least cost, give --all.");
        }
        else if (!options.Packing.All && (options.Table.ValueColumn is not null || header.WithRole(TableLayout.ValueRoles).Count > 0))
        {
            note("everything is packed at the least cost, so the items' values play no part. To load the most value instead, give every container a max.");
        }

        if (layout.Quantity < 0 && options.MaxEach is null)
        {
            string reading = layout.Max >= 0 ? $"column {header.Title(layout.Max)} says how many there are" : "there is 1";
            note($"no column is headed quantity, qty, count or copies, so {reading} of each item. --quantity chooses a column.");
        }
    }
}
