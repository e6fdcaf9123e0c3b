namespace Kitbag.Heuristics;

/// <summary>Greedy ways to meet the demands that a plan has left, or the capacities that it starts above. They may fail, and never break a limit that holds.</summary>
internal static class GreedyCover
{
    /// <summary>Lets each item in turn complete one of the demands that it serves.</summary>
    public static void InOrder<T>(PlanBuilder<T> plan, int[] order) where T : struct, IBinaryInteger<T>
    {
        for (int rank = 0; rank < order.Length && plan.UnmetRows > 0; rank++)
        {
            OpenIfWanted(plan, order[rank]);
            plan.Add(order[rank], FewestUnits(plan, order[rank], Integer.CeilingDivide) ?? T.Zero);
        }
    }

    /// <summary>Meets the demands by the lowest cost for each share of them, keeping the last free slot for an item that finishes.</summary>
    public static void ByDensity<T>(PlanBuilder<T> plan) where T : struct, IBinaryInteger<T>
    {
        double[] demands = [.. plan.Used.Select((_, row) => double.CreateSaturating(T.Max(plan.Shortfall(row, T.One), plan.Shortfall(row, -T.One))))];
        var queue = new PriorityQueue<int, (double, double)>(plan.Counts.Select((_, item) => (item, Price(plan, item, demands))));
        while (plan.UnmetRows > 0 && plan.FreeSlots > 1 && queue.TryDequeue(out int item, out (double, double) known))
        {
            // Prices only rise as demands close, so one that has not moved is still the lowest.
            if (Price(plan, item, demands) is var price && price.CompareTo(known) > 0)
            {
                queue.Enqueue(item, price);
                continue;
            }

            OpenIfWanted(plan, item);
            if (FewestUnits(plan, item, Integer.FloorDivide) is { } units && plan.Room(item) is var room && room > T.Zero)
            {
                // An item that runs out of room is done. With negative amounts, two could otherwise make room for each other a unit at a time.
                plan.Add(item, T.Max(units, T.One));
                if (room > units)
                {
                    queue.Enqueue(item, price);
                }
            }
        }

        if (plan.UnmetRows > 0)
        {
            SingleType.AddBest(plan);
        }
    }

    private static void OpenIfWanted<T>(PlanBuilder<T> plan, int item) where T : struct, IBinaryInteger<T>
    {
        if (plan.TypeSums is not null && FewestUnits(plan, item, Integer.CeilingDivide) is not null)
        {
            Prerequisites.TryOpen(plan, item, mustPay: false);
        }
    }

    /// <summary>Cost, then its inverse share alone to rank free items, for each share of the demands that the smallest step meets.</summary>
    private static (double, double) Price<T>(PlanBuilder<T> plan, int item, double[] demands) where T : struct, IBinaryInteger<T>
    {
        (T step, double share) = (plan.SmallestStep(item), 0);
        foreach ((int row, T amount) in plan.Model.Use[item])
        {
            T shortfall = plan.Shortfall(row, amount);
            share += shortfall > T.Zero ? double.CreateSaturating(T.Min(step * T.Abs(amount), shortfall)) / demands[row] : 0;
        }

        double cost = Math.Max(0, -double.CreateSaturating(plan.Model.Values[item] * step));
        return share > 0 ? (cost / share, 1 / share) : (double.PositiveInfinity, double.PositiveInfinity);
    }

    /// <summary>The least of shortfall ÷ amount over the unmet demands that the item serves; null where there is none.</summary>
    private static T? FewestUnits<T>(PlanBuilder<T> plan, int item, Func<T, T, T> divide) where T : struct, IBinaryInteger<T>
    {
        T? fewest = null;
        foreach ((int row, T amount) in plan.Model.Use[item])
        {
            if (plan.Shortfall(row, amount) is var shortfall && shortfall > T.Zero && divide(shortfall, T.Abs(amount)) is var units && !(fewest <= units))
            {
                fewest = units;
            }
        }

        return fewest;
    }
}
