namespace Kitbag.Presolve;

/// <summary>Merges proportional rows, which are equal once divided by their gcds, into one with the tightest limits.</summary>
internal static class EqualRows
{
    /// <summary>The merged model, which has the same plans, or null where all rows differ.</summary>
    public static IntegerModel<T>? Merge<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        int[] twins = FindLikelyTwins(model);
        if (!twins.AsSpan().ContainsAnyExcept(-1))
        {
            return null;
        }

        // A row equals its twin if they have as many amounts, and each of its own is the twin's too.
        for (int item = 0; item < model.ItemCount; item++)
        {
            foreach ((int row, T amount) in model.Use[item])
            {
                twins[row] = twins[row] >= 0 && model.Use[item][twins[row]] == amount ? twins[row] : -1;
            }
        }

        (T[] demand, T[] capacity) = ([.. model.Demand], [.. model.Capacity]);
        List<int> distinct = [];
        foreach ((int row, int twin) in twins.Index())
        {
            if (twin < 0)
            {
                distinct.Add(row);
            }
            else
            {
                (demand[twin], capacity[twin]) = (T.Max(demand[twin], demand[row]), T.Min(capacity[twin], capacity[row]));
            }
        }

        return distinct.Count == model.RowCount ? null : (model with { Demand = demand, Capacity = capacity }).WithRows(distinct);
    }

    /// <summary>For each row, the first earlier one with the same hash and the same number of amounts, or −1.</summary>
    private static int[] FindLikelyTwins<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        (int[] hashes, int[] lengths) = (new int[model.RowCount], new int[model.RowCount]);
        for (int item = 0; item < model.ItemCount; item++)
        {
            foreach ((int row, T amount) in model.Use[item])
            {
                hashes[row] = Integer.Hash(hashes[row] + item, amount);
                lengths[row]++;
            }
        }

        (Dictionary<long, int> firstRows, int[] twins) = (new(model.RowCount), new int[model.RowCount]);
        for (int row = 0; row < twins.Length; row++)
        {
            long key = ((long)lengths[row] << 32) | (uint)hashes[row];
            twins[row] = firstRows.TryAdd(key, row) ? -1 : firstRows[key];
        }

        return twins;
    }
}
