namespace Kitbag.Heuristics;

/// <summary>Opens an item together with all that it requires, which one item at a time cannot do in a circle or past a costly one.</summary>
internal static class Prerequisites
{
    /// <summary>Longer chains are left to the search, so that a greedy pass stays linear.</summary>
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

        (int overfull, int opened, T gain) = (plan.TypeSums!.OverfullRows, 0, T.Zero);
        for (; opened < items.Count && items[^(opened + 1)] is var next && plan.RoomBesideTypeRows(next) is var room && room > T.Zero; opened++)
        {
            T value = plan.Model.Values[next];
            gain += value * (next == item && value > T.Zero ? room : plan.Lot(next));
            plan.Set(next, plan.Lot(next));
        }

        if (opened < items.Count || plan.TypeSums.OverfullRows > overfull || (mustPay && gain <= T.Zero))
        {
            items.ForEach(undone => plan.Set(undone, T.Zero));
        }
    }

    /// <summary>The item, then the shut items that it requires, directly or not. Null where they are too many.</summary>
    private static List<int>? Missing<T>(PlanBuilder<T> plan, TypeRows rows, int item) where T : struct, IBinaryInteger<T>
    {
        List<int> items = [item];
        for (int done = 0; done < items.Count; done++)
        {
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
