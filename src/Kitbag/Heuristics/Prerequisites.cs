namespace Kitbag.Heuristics;

/// <summary>Opens an item together with all that it requires, which one item at a time cannot do in a circle or past a costly one.</summary>
internal static class Prerequisites
{
    /// <summary>Longer chains are left to the search.</summary>
    private const int MostItems = 64;

    /// <summary>Leaves the plan as it is where they do not all fit, or where the item's gain would not pay for the others.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="item">The item, which gets one lot.</param>
    /// <param name="mustPay">Whether the gain matters.</param>
    public static void TryOpen<T>(PlanBuilder<T> plan, int item, bool mustPay) where T : struct, IBinaryInteger<T>
    {
        if (plan.Model.Rules?.TypeRows is not { Signs.IsSigned: true } rows || plan.Counts[item] > T.Zero || Missing(plan, rows, item) is not { Count: > 1 } items)
        {
            return;
        }

        (int overfull, T gain) = (plan.TypeSums!.OverfullRows, T.Zero);
        bool fits = items.TrueForAll(plan.TryOpenLot) && plan.TypeSums.OverfullRows <= overfull && items.TrueForAll(opened => !Strains(plan, opened));
        foreach (int opened in fits ? items : [])
        {
            T value = plan.Model.Values[opened];
            gain += value * (plan.Counts[opened] + (opened == item && value > T.Zero ? plan.Room(item) : T.Zero));
        }

        if (!fits || (mustPay && gain <= T.Zero))
        {
            items.ForEach(opened => plan.Set(opened, T.Zero));
        }
    }

    /// <summary>Whether some row is past the limit that the item moves it towards.</summary>
    private static bool Strains<T>(PlanBuilder<T> plan, int item) where T : struct, IBinaryInteger<T>
    {
        foreach ((int row, T amount) in plan.Model.Use[item])
        {
            if (plan.Shortfall(row, -amount) > T.Zero)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The item, then the shut items that it requires, directly or not. Null where they are too many, or cost too much to try.</summary>
    private static List<int>? Missing<T>(PlanBuilder<T> plan, TypeRows rows, int item) where T : struct, IBinaryInteger<T>
    {
        List<int> items = [item];
        for (int done = 0; done < items.Count; done++)
        {
            if (!plan.TypeSums!.TryPayForTrial(items[done]))
            {
                return null;
            }

            foreach ((int row, int sign) in rows.Signs[items[done]])
            {
                if (sign > 0 && rows.RequiredBy(row) is { } required && T.IsZero(plan.Counts[required]) && !items.Contains(required))
                {
                    items.Add(required);
                }

                if (items.Count > MostItems)
                {
                    return null;
                }
            }
        }

        return items;
    }
}
