namespace Kitbag.Presolve;

/// <summary>
/// Counts an item whose amounts are all negative, such as a credit note, by the units that a plan leaves out. Its amounts
/// turn positive, so that the engines for those apply. Only for models without rules.
/// </summary>
internal static class Complements
{
    /// <summary>The step, which keeps every plan, or null where there is no such item.</summary>
    public static PresolveStep<T>? Find<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        int[] items = [.. Enumerable.Range(0, model.ItemCount).Where(item => OnlyFalls(model.Use[item]))];
        if (items.Length == 0)
        {
            return null;
        }

        (T[] values, T[] amounts, T[] demand, T[] capacity) = ([.. model.Values], [.. model.Use.Amounts], [.. model.Demand], [.. model.Capacity]);
        T offset = T.Zero;
        foreach (int item in items)
        {
            offset += values[item] * model.Max[item];
            values[item] = -values[item];
            for (int cell = model.Use.Starts[item]; cell < model.Use.Starts[item + 1]; cell++)
            {
                (int row, T used) = (model.Use.Rows[cell], amounts[cell] * model.Max[item]);
                (demand[row], capacity[row], amounts[cell]) = (demand[row] - used, capacity[row] - used, -amounts[cell]);
            }
        }

        var turned = new IntegerModel<T>(values, model.Use.WithAmounts(amounts), model.Max, demand, capacity);
        return new PresolveStep<T>(turned, new T[model.ItemCount], model.Max, Undo) { Offset = offset };

        Outcome<T> Undo(Outcome<T> outcome)
        {
            T[]? counts = outcome.Counts?.ToArray();
            foreach (int item in counts is null ? [] : items)
            {
                counts![item] = model.Max[item] - counts[item];
            }

            return outcome with { Counts = counts, Value = outcome.Value + offset, Bound = outcome.Bound + offset };
        }
    }

    private static bool OnlyFalls<T>(Column<T> use) where T : struct, IBinaryInteger<T>
    {
        foreach ((_, T amount) in use)
        {
            if (amount > T.Zero)
            {
                return false;
            }
        }

        return !use.Rows.IsEmpty;
    }
}
