namespace Kitbag.Presolve;

/// <summary>Tightens each row of a model without changing its set of plans, and removes the rows that cannot bind.</summary>
internal static class RowTightening
{
    /// <summary>Writes to the model's demands and capacities, which nobody else may hold yet. Returns null where a row cannot be met.</summary>
    public static IntegerModel<T>? Apply<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        T[] totals = model.RowTotals();
        List<int> binding = new(model.RowCount);
        bool hasPlainDemand = false;
        for (int row = 0; row < totals.Length; row++)
        {
            model.Demand[row] = T.Max(model.Demand[row], T.Zero);
            model.Capacity[row] = T.Min(model.Capacity[row], totals[row]);
            if (model.Demand[row] > T.Zero || model.Capacity[row] < totals[row])
            {
                binding.Add(row);
                hasPlainDemand |= model.Capacity[row] == totals[row];
            }
        }

        if (binding.Count < model.RowCount)
        {
            model = model.WithRows(binding);
            totals = model.RowTotals();
        }

        model = DivideByGcds(hasPlainDemand ? CapAtDemands(model, ref totals) : model, totals);
        for (int row = 0; row < model.RowCount; row++)
        {
            if (model.Demand[row] > model.Capacity[row])
            {
                return null;
            }
        }

        return model;
    }

    /// <summary>With no capacity, an amount above the demand does no more than the demand itself.</summary>
    private static IntegerModel<T> CapAtDemands<T>(IntegerModel<T> model, ref T[] totals) where T : struct, IBinaryInteger<T>
    {
        (int[] rows, T[] amounts) = (model.Use.Rows, [.. model.Use.Amounts]);
        for (int cell = 0; cell < amounts.Length; cell++)
        {
            int row = rows[cell];
            amounts[cell] = model.Capacity[row] == totals[row] ? T.Min(amounts[cell], model.Demand[row]) : amounts[cell];
        }

        model = model with { Use = model.Use with { Amounts = amounts } };
        totals = model.RowTotals();
        for (int row = 0; row < totals.Length; row++)
        {
            model.Capacity[row] = T.Min(model.Capacity[row], totals[row]);
        }

        return model;
    }

    /// <param name="model">The model.</param>
    /// <param name="divisors">Its rows' totals, which are the multiples to start from; see <see cref="Integer.GcdStart"/>.</param>
    private static IntegerModel<T> DivideByGcds<T>(IntegerModel<T> model, T[] divisors) where T : struct, IBinaryInteger<T>
    {
        (int[] rows, T[] amounts) = (model.Use.Rows, model.Use.Amounts);
        int divisible = divisors.Length - divisors.AsSpan().Count(T.One);
        for (int cell = 0; cell < amounts.Length && divisible > 0; cell++)
        {
            ref T divisor = ref divisors[rows[cell]];
            if (divisor != T.One)
            {
                divisor = Integer.Gcd(divisor, amounts[cell]);
                divisible -= divisor == T.One ? 1 : 0;
            }
        }

        if (divisible == 0)
        {
            return model;
        }

        var divided = new T[amounts.Length];
        for (int cell = 0; cell < amounts.Length; cell++)
        {
            divided[cell] = divisors[rows[cell]] is var divisor && divisor == T.One ? amounts[cell] : amounts[cell] / divisor;
        }

        for (int row = 0; row < divisors.Length; row++)
        {
            T divisor = T.Max(divisors[row], T.One);
            (model.Demand[row], model.Capacity[row]) = (Integer.CeilingDivide(model.Demand[row], divisor), model.Capacity[row] / divisor);
        }

        return model with { Use = model.Use with { Amounts = divided } };
    }
}
