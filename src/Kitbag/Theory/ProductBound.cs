namespace Kitbag.Theory;

/// <summary>The bound of <see cref="DirectProduct"/> on an engine's model.</summary>
internal static class ProductBound
{
    /// <summary>
    /// Σ ⌊γ_i·h(n_i)⌋ in one pass. It relaxes demands and rules, so no plan is worth more, as long as no amount is negative.
    /// With long it cannot overflow: Σ γ_i is below 2^62, and h is below 2.
    /// </summary>
    public static T Of<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        var blocks = new (T Best, int Size)[model.RowCount];
        T bound = T.Zero;
        for (int item = 0; item < model.ItemCount; item++)
        {
            if (model.Values[item] <= T.Zero)
            {
                continue;
            }

            (T count, int row) = Fit(model, item);
            T worth = model.Values[item] * T.Max(count, T.Zero);
            if (row < 0)
            {
                bound += worth;
            }
            else if (worth > T.Zero)
            {
                blocks[row] = (T.Max(blocks[row].Best, worth), blocks[row].Size + 1);
            }
        }

        foreach ((T best, int size) in blocks)
        {
            bound += size < 2 ? best : Integer.FromBig<T>(SeriesTerm.FloorOfMultiple(Integer.ToBig(best), size));
        }

        return bound;
    }

    /// <summary>How often the item fits alone, and the first row that allows no more; −1 where its max is tighter than every row.</summary>
    private static (T Count, int Row) Fit<T>(IntegerModel<T> model, int item) where T : struct, IBinaryInteger<T>
    {
        (T count, int tightest) = (model.Max[item], -1);
        foreach ((int row, T amount) in model.Use[item])
        {
            T spare = model.Capacity[row] - (amount * count);
            if (T.IsNegative(spare))
            {
                (count, tightest) = (T.Max(model.Capacity[row], T.Zero) / amount, row);
            }
            else if (tightest < 0 && spare < amount)
            {
                tightest = row;
            }
        }

        return (count, tightest);
    }
}
