namespace Kitbag.Engines.SingleResource;

/// <summary>Orders items exactly by falling value for each unit of weight, and equal ratios by index.</summary>
internal static class RatioOrder
{
    private const int InsertionLength = 8;

    /// <summary>
    /// Finds the break item, the first in ratio order that does not fit in full, in expected linear time. Better items
    /// end up before it and worse ones after. Returns its position, or the length if all fit.
    /// </summary>
    /// <param name="items">The items.</param>
    /// <param name="room">The capacity on entry; on return, what the items before the break item leave of it.</param>
    public static int FindBreak<T>(Span<Entry<T>> items, ref T room) where T : struct, IBinaryInteger<T>
    {
        bool small = AreSmall<T>(items);
        (int start, int end) = (0, items.Length);
        while (start < end)
        {
            int pivot = start + Partition(items[start..end], small);
            T weight = T.Zero;
            foreach (ref readonly Entry<T> item in items[start..pivot])
            {
                weight += item.Weight * item.Max;
            }

            if (weight > room)
            {
                end = pivot;
                continue;
            }

            room -= weight;
            weight = items[pivot].Weight * items[pivot].Max;
            if (weight > room)
            {
                return pivot;
            }

            room -= weight;
            start = pivot + 1;
        }

        return start;
    }

    public static void Sort<T>(Span<Entry<T>> items) where T : struct, IBinaryInteger<T> => Sort(items, AreSmall<T>(items));

    private static void Sort<T>(Span<Entry<T>> items, bool small) where T : struct, IBinaryInteger<T>
    {
        while (items.Length > InsertionLength)
        {
            int pivot = Partition(items, small);
            bool leftIsShorter = pivot < items.Length / 2;
            Sort(leftIsShorter ? items[..pivot] : items[(pivot + 1)..], small);
            items = leftIsShorter ? items[(pivot + 1)..] : items[..pivot];
        }

        for (int next = 1; next < items.Length; next++)
        {
            Entry<T> item = items[next];
            int at = next;
            for (; at > 0 && Precedes(item, items[at - 1], small); at--)
            {
                items[at] = items[at - 1];
            }

            items[at] = item;
        }
    }

    // Every item is swapped, wherever it belongs, so that the loop has no branch to mispredict.
    private static int Partition<T>(Span<Entry<T>> items, bool small) where T : struct, IBinaryInteger<T>
    {
        int chosen = ChoosePivot<T>(items, small);
        Entry<T> pivot = items[chosen];
        items[chosen] = items[^1];
        int before = 0;
        for (int at = 0; at < items.Length - 1; at++)
        {
            int precedes = Products.Bit(Precedes(items[at], pivot, small));
            (items[at], items[before]) = (items[before], items[at]);
            before += precedes;
        }

        items[^1] = items[before];
        items[before] = pivot;
        return before;
    }

    // The median of three scattered items, so that no regular input makes the work quadratic.
    private static int ChoosePivot<T>(ReadOnlySpan<Entry<T>> items, bool small) where T : struct, IBinaryInteger<T>
    {
        if (items.Length <= InsertionLength)
        {
            return items.Length / 2;
        }

        int third = items.Length / 3;
        int a = (int)((ulong)((uint)(items.Length + items[0].Index) * 0x9E3779B9u) * (uint)third >> 32);
        (int b, int c) = (a + third, a + (2 * third));
        bool ab = Precedes(items[a], items[b], small);
        return ab == Precedes(items[b], items[c], small) ? b : ab == Precedes(items[a], items[c], small) ? c : a;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Precedes<T>(in Entry<T> a, in Entry<T> b, bool small) where T : struct, IBinaryInteger<T>
    {
        if (typeof(T) == typeof(long) && small)
        {
            return (long)(object)((a.Value * b.Weight) - (b.Value * a.Weight)) + Products.Bit(a.Index < b.Index) > 0;
        }

        return Products.AtLeast(a.Value, b.Weight, b.Value, a.Weight)
            & (a.Index < b.Index | !Products.AtLeast(b.Value, a.Weight, a.Value, b.Weight));
    }

    /// <summary>Whether every value times every weight fits a long.</summary>
    private static bool AreSmall<T>(ReadOnlySpan<Entry<T>> items) where T : struct, IBinaryInteger<T>
    {
        if (typeof(T) != typeof(long))
        {
            return false;
        }

        (T weights, T values) = (T.Zero, T.Zero);
        foreach (ref readonly Entry<T> item in items)
        {
            weights |= item.Weight;
            values |= item.Value;
        }

        return Products.AreSmall(weights, values);
    }
}
