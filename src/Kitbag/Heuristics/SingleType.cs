namespace Kitbag.Heuristics;

/// <summary>The best way to complete a plan with units of one item, in one pass.</summary>
internal static class SingleType
{
    /// <summary>The best plan that opens at most one item, or null where there is none.</summary>
    public static T[]? FindBest<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        var plan = new PlanBuilder<T>(model);
        AddBest(plan);
        return plan.IsComplete ? plan.Counts : null;
    }

    /// <summary>Leaves the plan as it is where no item completes it, or it is complete and none gains.</summary>
    public static void AddBest<T>(PlanBuilder<T> plan) where T : struct, IBinaryInteger<T>
    {
        (int bestItem, T bestUnits, T? bestGain) = (0, T.Zero, plan.IsComplete ? T.Zero : null);
        for (int item = 0; item < plan.Counts.Length && plan.TypesOwedInAll <= 1; item++)
        {
            T value = plan.Model.Values[item];
            T mostGain = value * (value > T.Zero ? plan.Model.Max[item] : T.One);
            if (mostGain <= bestGain || UnitsToComplete(plan, item) is not { } needed || plan.Room(item) is var room && room < needed)
            {
                continue;
            }

            T units = value > T.Zero ? room : needed;
            if (!(value * units <= bestGain))
            {
                (bestItem, bestUnits, bestGain) = (item, units, value * units);
            }
        }

        plan.Add(bestItem, bestUnits);
    }

    /// <summary>The fewest units, other than none, that meet every lower limit; null where no number does.</summary>
    private static T? UnitsToComplete<T>(PlanBuilder<T> plan, int item) where T : struct, IBinaryInteger<T>
    {
        (T units, int served) = (plan.SmallestStep(item), 0);
        foreach ((int row, T amount) in plan.Model.Use[item])
        {
            if (plan.Shortfall(row, amount) is var shortfall && shortfall > T.Zero)
            {
                units = T.Max(units, Integer.CeilingDivide(shortfall, T.Abs(amount)));
                served++;
            }
        }

        bool paysTypesOwed = plan.TypesOwedInAll == 0 || (T.IsZero(plan.Counts[item]) && plan.TypesOwed(item) > 0);
        bool keepsTypeRows = plan.TypeSums is not { } sums || (T.IsZero(plan.Counts[item]) ? sums.HoldWith(item) : sums.ShortRows == 0);
        return served == plan.UnmetRows && paysTypesOwed && keepsTypeRows ? units : null;
    }
}
