namespace Kitbag.Presolve;

/// <summary>Tightens each row of a model without changing its set of plans, and removes the rows that cannot bind.</summary>
internal static class RowTightening
{
    /// <summary>Writes to the model's demands and capacities, which nobody else may hold yet. Returns null where a row cannot be met.</summary>
    public static IntegerModel<T>? Apply<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        model = model.Use.IsSigned ? NegateFallingRows(model) : model;
        (T[] lowest, T[] highest) = (model.LowestTotals(), model.HighestTotals());
        List<int> binding = new(model.RowCount);
        bool hasPlainDemand = false;
        for (int row = 0; row < highest.Length; row++)
        {
            model.Demand[row] = T.Max(model.Demand[row], lowest[row]);
            model.Capacity[row] = T.Min(model.Capacity[row], highest[row]);
            if (model.Demand[row] > lowest[row] || model.Capacity[row] < highest[row])
            {
                binding.Add(row);
                hasPlainDemand |= model.Capacity[row] == highest[row];
            }
        }

        if (binding.Count < model.RowCount)
        {
            model = model.WithRows(binding);
            (lowest, highest) = (model.LowestTotals(), model.HighestTotals());
        }

        model = DivideByGcds(hasPlainDemand ? CapAtDemands(model, lowest, ref highest) : model, highest);
        for (int row = 0; row < model.RowCount; row++)
        {
            if (model.Demand[row] > model.Capacity[row])
            {
                return null;
            }
        }

        return model;
    }

    /// <summary>A row of only negative amounts is an ordinary one upside down.</summary>
    private static IntegerModel<T> NegateFallingRows<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        bool[] falls = Array.ConvertAll(model.HighestTotals(), T.IsZero);
        if (!falls.Contains(true))
        {
            return model;
        }

        foreach (int row in Enumerable.Range(0, falls.Length).Where(row => falls[row]))
        {
            (model.Demand[row], model.Capacity[row]) = (-model.Capacity[row], -model.Demand[row]);
        }

        return model with { Use = model.Use.WithAmounts<T>([.. model.Use.Rows.Zip(model.Use.Amounts, (row, amount) => falls[row] ? -amount : amount)]) };
    }

    /// <summary>With no capacity, an amount that meets the demand from the row's lowest total does all that a larger one would.</summary>
    private static IntegerModel<T> CapAtDemands<T>(IntegerModel<T> model, T[] lowest, ref T[] highest) where T : struct, IBinaryInteger<T>
    {
        (int[] rows, T[] amounts) = (model.Use.Rows, [.. model.Use.Amounts]);
        for (int cell = 0; cell < amounts.Length; cell++)
        {
            int row = rows[cell];
            amounts[cell] = model.Capacity[row] == highest[row] ? T.Min(amounts[cell], model.Demand[row] - lowest[row]) : amounts[cell];
        }

        model = model with { Use = model.Use.WithAmounts(amounts) };
        highest = model.HighestTotals();
        for (int row = 0; row < highest.Length; row++)
        {
            model.Capacity[row] = T.Min(model.Capacity[row], highest[row]);
        }

        return model;
    }

    /// <param name="model">The model.</param>
    /// <param name="divisors">Its rows' highest totals, which are the multiples to start from; see <see cref="Integer.GcdStart"/>.</param>
    private static IntegerModel<T> DivideByGcds<T>(IntegerModel<T> model, T[] divisors) where T : struct, IBinaryInteger<T>
    {
        (int[] rows, T[] amounts) = (model.Use.Rows, model.Use.Amounts);
        int divisible = divisors.Length - divisors.AsSpan().Count(T.One);
        for (int cell = 0; cell < amounts.Length && divisible > 0; cell++)
        {
            ref T divisor = ref divisors[rows[cell]];
            if (divisor != T.One)
            {
                divisor = Integer.Gcd(divisor, T.Abs(amounts[cell]));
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
            (model.Demand[row], model.Capacity[row]) = (Integer.CeilingDivide(model.Demand[row], divisor), Integer.FloorDivide(model.Capacity[row], divisor));
        }

        return model with { Use = model.Use.WithAmounts(divided) };
    }
}
