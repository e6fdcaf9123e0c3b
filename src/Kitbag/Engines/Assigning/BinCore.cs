namespace Kitbag.Engines.Assigning;

/// <summary>Decides the entries of a bin that are far from its break, so that the table needs only the others.</summary>
/// <remarks>
/// Weight is priced at the break entry's ratio, and an entry's surplus is its profit less its priced weight. A set that
/// fits is worth at most the priced room plus all positive surpluses, less the size of the surplus of each entry that it
/// decides against that sign. All of it is multiplied by the break's weight, to stay whole.
/// </remarks>
internal static class BinCore
{
    /// <summary>With profits and a margin below 2^30, no sum of products then passes a long.</summary>
    public const long MostRoom = 1L << 30;

    public const int WorkPerEntry = 30;

    /// <summary>
    /// Moves to the front the entries that a set within the margin of the best may decide either way, and returns how many.
    /// Of the others, it lists those that such a set has, and sums them.
    /// </summary>
    /// <param name="entries">Each fits alone, and together they do not.</param>
    /// <param name="room">The capacity.</param>
    /// <param name="margin">In units of profit.</param>
    /// <param name="taken">Takes the slots.</param>
    public static (int Count, long Weight, long Profit) Find(Span<BinEntry> entries, long room, long margin, List<int> taken)
    {
        (_, long breakWeight, long breakProfit) = entries[FindBreak(entries, room)];
        (long gap, long left) = ((breakProfit * room) + (margin * breakWeight), room);
        foreach ((_, long weight, long profit) in entries)
        {
            // The entries that fit in this order are a set, so the best is worth at least as much.
            long fits = (weight - left - 1) >> 63;
            left -= weight & fits;
            gap += Math.Max(0, (profit * breakWeight) - (breakProfit * weight)) - ((profit * breakWeight) & fits);
        }

        (int count, long allWeight, long allProfit) = (0, 0, 0);
        for (int index = 0; index < entries.Length; index++)
        {
            BinEntry entry = entries[index];
            long surplus = (entry.Profit * breakWeight) - (breakProfit * entry.Weight);
            if (surplus > gap)
            {
                taken.Add(entry.Slot);
                (allWeight, allProfit) = (allWeight + entry.Weight, allProfit + entry.Profit);
            }
            else if (-surplus <= gap)
            {
                (entries[index], entries[count]) = (entries[count], entry);
                count++;
            }
        }

        return (count, allWeight, allProfit);
    }

    /// <summary>Finds the first entry that does not fit in falling order of ratio, and puts those before it in front.</summary>
    private static int FindBreak(Span<BinEntry> entries, long room)
    {
        foreach (ref BinEntry entry in entries)
        {
            entry.Ratio = (float)entry.Profit / entry.Weight;
        }

        for ((int low, int high) = (0, entries.Length - 1); ;)
        {
            int middle = (low + high) / 2;
            (entries[middle], entries[high]) = (entries[high], entries[middle]);
            (float pivot, int end, long weight) = (entries[high].Ratio, low, 0);
            for (int index = low; index < high; index++)
            {
                // Ties go to either side in turn, so that many of them still halve the range.
                BinEntry entry = entries[index];
                int isBetter = Products.Bit(entry.Ratio > pivot) | (Products.Bit(entry.Ratio == pivot) & index);
                (entries[index], entries[end]) = (entries[end], entry);
                (end, weight) = (end + isBetter, weight + (entry.Weight & -isBetter));
            }

            (entries[end], entries[high]) = (entries[high], entries[end]);
            if (weight > room)
            {
                high = end - 1;
            }
            else if (weight + entries[end].Weight > room)
            {
                return end;
            }
            else
            {
                (low, room) = (end + 1, room - weight - entries[end].Weight);
            }
        }
    }
}
