namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Merges items that are packs of one good in several sizes. Take them by rising size. If no pack is more than one unit
/// larger than all before it together, they make up every number of units to their total, and so act as a single item.
/// </summary>
/// <remarks>By induction, taking as many of the largest as fit leaves a number that the smaller ones make up.</remarks>
internal static class Multiples<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>Starting afresh pays once at least one item in so many is merged away.</summary>
    private const int ItemsPerMerge = 4;

    /// <summary>Solves the core with its multiples merged, unless too few are.</summary>
    public static bool TrySolveMerged(PackingCore<T> core)
    {
        if (core.Unlimited || !core.Context.Tuning.MergeMultiples || core.NumberBytes > 0 || !IsWorthIt(CountRatios(core.Items), core))
        {
            return false;
        }

        // Each merged item stands for the packs from its start up to the next one's.
        Entry<T>[] packs = SortedPacks(core.Items);
        (List<Entry<T>> merged, List<int> starts) = ([], []);
        for (int at = 0; at < packs.Length; at++)
        {
            if (merged.Count > 0 && UnitsOf(packs[at], merged[^1]) is { } units)
            {
                merged[^1] = merged[^1] with { Max = merged[^1].Max + (units * packs[at].Max) };
                continue;
            }

            merged.Add(packs[at] with { Index = merged.Count });
            starts.Add(at);
        }

        if (!IsWorthIt(merged.Count, core))
        {
            return false;
        }

        var packing = new Packing<T>(merged.ToArray(), merged.Count, core.Capacity, core.Best, Unlimited: false);
        Outcome<T> outcome = PackingSolver.Solve(packing, core.Context.Knowing(core.Best, core.Best, core.Bound));
        if (outcome.Value > core.Best)
        {
            Unpack(outcome.Counts!, packs, starts, core.Improve(outcome.Value));
        }

        core.Limit(outcome.Bound);
        return true;
    }

    private static bool IsWorthIt(int itemsLeft, PackingCore<T> core) => (long)ItemsPerMerge * (core.Items.Length - itemsLeft) >= core.Items.Length;

    /// <summary>The first is no worse than the second, since the items are in ratio order.</summary>
    private static bool HaveOneRatio(in Entry<T> first, in Entry<T> second) => Products.AtLeast(second.Value, first.Weight, first.Value, second.Weight);

    private static int CountRatios(ReadOnlySpan<Entry<T>> items)
    {
        int ratios = 1;
        for (int at = 1; at < items.Length; at++)
        {
            ratios += Products.Bit(!HaveOneRatio(items[at - 1], items[at]));
        }

        return ratios;
    }

    /// <summary>The items in ratio order, and by rising weight within each ratio. Each one's index is its position in the core.</summary>
    private static Entry<T>[] SortedPacks(ReadOnlySpan<Entry<T>> items)
    {
        (Entry<T>[] packs, T[] weights) = (new Entry<T>[items.Length], new T[items.Length]);
        for (int at = 0, start = 0; at < items.Length; at++)
        {
            (packs[at], weights[at]) = (items[at] with { Index = at }, items[at].Weight);
            if (at + 1 == items.Length || !HaveOneRatio(items[at], items[at + 1]))
            {
                Array.Sort(weights, packs, start, at + 1 - start);
                start = at + 1;
            }
        }

        return packs;
    }

    /// <summary>How many units of a good a pack holds; null if it is no multiple, or would leave a number that cannot be made up.</summary>
    private static T? UnitsOf(in Entry<T> pack, in Entry<T> good)
    {
        (T units, T rest) = T.DivRem(pack.Weight, good.Weight);
        return HaveOneRatio(good, pack) && T.IsZero(rest) && units <= good.Max + T.One ? units : null;
    }

    private static void Unpack(T[] goods, Entry<T>[] packs, List<int> starts, Span<T> counts)
    {
        for (int good = starts.Count - 1, at = packs.Length - 1; good >= 0; good--)
        {
            T weight = goods[good] * packs[starts[good]].Weight;
            for (; at >= starts[good]; at--)
            {
                T count = counts[packs[at].Index] = packs[at].CountWithin(weight);
                weight -= count * packs[at].Weight;
            }
        }
    }
}
