namespace Kitbag.Heuristics;

/// <summary>Builds a plan in one pass for each kind of limit. With demands or rules it may fail.</summary>
internal static class GreedyPlan
{
    /// <summary>The plan in order of <see cref="Efficiency"/>.</summary>
    public static T[]? Build<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T> => Build(model, Efficiency.BestFirst(model));

    /// <param name="model">The model.</param>
    /// <param name="order">Every item, the most attractive first.</param>
    /// <param name="wanted">Counts to start from as far as they fit, or null.</param>
    public static T[]? Build<T>(IntegerModel<T> model, int[] order, T[]? wanted = null) where T : struct, IBinaryInteger<T>
    {
        var plan = new PlanBuilder<T>(model);
        foreach (int item in wanted is null ? [] : order)
        {
            TakeUpTo(plan, item, wanted![item], mustPay: false);
        }

        OpenOwedTypes(plan, order);
        GreedyCover.InOrder(plan, order);
        Fill(plan, order);
        GreedyCover.InOrder(plan, order);
        if (!plan.IsComplete)
        {
            return null;
        }

        for (int rank = order.Length - 1; rank >= 0; rank--)
        {
            RemoveSurplus(plan, order[rank]);
        }

        return plan.Counts;
    }

    /// <summary>Gives each group and quota the types that it needs, from the first of its items that fit.</summary>
    public static void OpenOwedTypes<T>(PlanBuilder<T> plan, int[] order) where T : struct, IBinaryInteger<T>
    {
        foreach (int item in plan.TypesOwedInAll == 0 && plan.TypeSums is null or { ShortRows: 0 } ? [] : order)
        {
            bool isOwed = T.IsZero(plan.Counts[item]) && (plan.TypesOwed(item) > 0 || plan.TypeSums?.Wants(item) == true);
            TakeUpTo(plan, item, isOwed ? T.One : T.Zero, mustPay: false);
        }
    }

    /// <summary>Takes each item of positive value as often as it fits.</summary>
    public static void Fill<T>(PlanBuilder<T> plan, IEnumerable<int> order) where T : struct, IBinaryInteger<T>
    {
        foreach (int item in order)
        {
            TakeUpTo(plan, item, plan.Model.Values[item] > T.Zero ? plan.Model.Max[item] : T.Zero, mustPay: true);
        }
    }

    private static void TakeUpTo<T>(PlanBuilder<T> plan, int item, T count, bool mustPay) where T : struct, IBinaryInteger<T>
    {
        if (count > T.Zero)
        {
            Prerequisites.TryOpen(plan, item, mustPay);
        }

        plan.Add(item, count - plan.Counts[item]);
    }

    private static void RemoveSurplus<T>(PlanBuilder<T> plan, int item) where T : struct, IBinaryInteger<T>
    {
        T count = plan.Counts[item];
        if (count > T.Zero && T.IsNegative(plan.Model.Values[item]) && plan.Surplus(item) is var spare && spare > T.Zero)
        {
            bool mayClose = spare == count && plan.TypesOwed(item) < 0;
            plan.Set(item, mayClose ? T.Zero : T.Max(count - spare, plan.Lot(item)));
            if (!plan.IsComplete)
            {
                // A type row needs the item.
                plan.Set(item, plan.Lot(item));
            }
        }
    }
}
