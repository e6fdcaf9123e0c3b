namespace Kitbag.Heuristics;

/// <summary>Ranks items by value for what they use. It only guides.</summary>
internal static class Efficiency
{
    /// <summary>Each row is priced so that its whole limit costs the same.</summary>
    public static int[] BestFirst<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        var prices = new double[model.RowCount];
        for (int row = 0; row < prices.Length; row++)
        {
            prices[row] = 1 / (1 + double.CreateSaturating(model.Demand[row] > T.Zero ? model.Demand[row] : T.Abs(model.Capacity[row])));
        }

        return BestFirst(model, prices);
    }

    public static int[] BestFirst<T>(IntegerModel<T> model, double[] prices) where T : struct, IBinaryInteger<T>
    {
        var keys = new double[model.ItemCount];
        for (int item = 0; item < keys.Length; item++)
        {
            double cost = 0;
            foreach ((int row, T amount) in model.Use[item])
            {
                cost += double.CreateSaturating(amount) * prices[row];
            }

            keys[item] = -double.CreateSaturating(model.Values[item]) / double.MaxNative(cost, double.Epsilon);
        }

        return Ascending(keys);
    }

    /// <summary>The same for one row, by products that no length of number defeats. Items that take no room come first if they gain, and else last.</summary>
    public static int[] ExactlyBestFirst<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        T[] weights = [.. model.Max.Select((_, item) => model.Use[item][0])];
        var byRatio = Comparer<int>.Create((a, b) => IsAtLeastAsGood(b, a).CompareTo(IsAtLeastAsGood(a, b)));
        IEnumerable<int> items = Enumerable.Range(0, model.ItemCount);
        ILookup<bool, int> weightless = items.Where(item => weights[item] <= T.Zero).ToLookup(item => model.Values[item] > T.Zero);
        return [.. weightless[true], .. items.Where(item => weights[item] > T.Zero).Order(byRatio), .. weightless[false]];

        bool IsAtLeastAsGood(int item, int other) => Products.AtLeast(model.Values[item], weights[other], model.Values[other], weights[item]);
    }

    /// <summary>Again and again, the item that adds most to the plan when taken as often as it fits. The caller adds each before it asks for the next.</summary>
    public static IEnumerable<int> ByTotalValue<T>(PlanBuilder<T> plan) where T : struct, IBinaryInteger<T>
    {
        var queue = new PriorityQueue<int, (T Loss, int Item)>(plan.Counts.Select((_, item) => (item, (-Gain(item), item))));
        while (queue.TryDequeue(out int item, out (T Loss, int Item) known) && T.IsNegative(known.Loss))
        {
            // Gains only fall as the room shrinks, so one that has not moved is still the highest.
            if (Gain(item) is var gain && gain != -known.Loss)
            {
                queue.Enqueue(item, (-gain, item));
            }
            else
            {
                yield return item;
            }
        }

        T Gain(int item) => T.Max(plan.Model.Values[item], T.Zero) * plan.Room(item);
    }

    /// <summary>The indices in order of their keys, which it sorts in place.</summary>
    public static int[] Ascending(double[] keys)
    {
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, order);
        return order;
    }
}
