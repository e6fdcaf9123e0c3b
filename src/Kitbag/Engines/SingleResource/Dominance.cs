namespace Kitbag.Engines.SingleResource;

/// <summary>
/// An item dominates another if it is no heavier and worth no less. Some best plan takes an item only when all that
/// dominate it are used up, so the item can have only the capacity that they leave.
/// </summary>
internal static class Dominance
{
    /// <summary>Copies the items with their limits lowered so, leaving out those that fall to zero. Each one's index is its old position.</summary>
    public static ArraySegment<Entry<T>> Tighten<T>(ReadOnlySpan<Entry<T>> items, T capacity) where T : struct, IBinaryInteger<T>
    {
        // The items are distinct and in ratio order, so of two with the same weight or value the earlier dominates.
        int[] byWeight = Order(items, item => item.Weight);
        int[] byValue = Order(items, item => -item.Value);
        int[] valueRanks = new int[items.Length];
        for (int rank = 0; rank < items.Length; rank++)
        {
            valueRanks[byValue[rank]] = rank + 1;
        }

        // A Fenwick tree over value ranks, of the total weight of the lighter items.
        var weights = new T[items.Length + 1];
        var kept = new Entry<T>[items.Length];
        int count = 0;
        foreach (int position in byWeight)
        {
            T room = capacity;
            for (int node = valueRanks[position]; node > 0; node &= node - 1)
            {
                room -= weights[node];
            }

            Entry<T> item = items[position];
            if (room >= item.Weight)
            {
                kept[count++] = item with { Max = item.CountWithin(room), Index = position };
            }

            for (int node = valueRanks[position]; node < weights.Length; node += node & -node)
            {
                weights[node] += item.Weight * item.Max;
            }
        }

        return new(kept, 0, count);
    }

    private static int[] Order<T>(ReadOnlySpan<Entry<T>> items, Func<Entry<T>, T> key) where T : struct, IBinaryInteger<T>
    {
        var keys = new T[items.Length];
        int[] order = new int[items.Length];
        for (int position = 0; position < items.Length; position++)
        {
            (keys[position], order[position]) = (key(items[position]), position);
        }

        Array.Sort(keys, order);
        for (int start = 0, end = 1; end <= keys.Length; end++)
        {
            if (end == keys.Length || keys[end] != keys[start])
            {
                order.AsSpan(start..end).Sort();
                start = end;
            }
        }

        return order;
    }
}
