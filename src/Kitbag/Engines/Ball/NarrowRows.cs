namespace Kitbag.Engines.Ball;

/// <summary>The rows with a demand, whose limits are close together, beside the spread of their totals over all counts.</summary>
/// <param name="Rows">Those rows.</param>
/// <param name="ChoiceBits">The binary logarithm of the number of ways to choose the counts.</param>
/// <param name="FilterBits">How many of those bits the rows take away, if their totals are normal and independent. It only guides.</param>
internal sealed record NarrowRows(int[] Rows, double ChoiceBits, double FilterBits)
{
    /// <summary>A row that takes away fewer bits adds more to the ball's radius than it is worth.</summary>
    private const double LeastBits = 3;

    public static NarrowRows Of(IntegerModel<long> model)
    {
        (var variances, double choiceBits, double filterBits) = (new double[model.RowCount], 0, 0);
        for (int item = 0; item < model.ItemCount; item++)
        {
            double choices = model.Max[item] + 1.0;
            choiceBits += Math.Log2(choices);
            foreach ((int row, long amount) in model.Use[item])
            {
                variances[row] += (double)amount * amount * ((choices * choices) - 1) / 12;
            }
        }

        (List<int> rows, long[] lowest) = ([], model.LowestTotals());
        for (int row = 0; row < model.RowCount; row++)
        {
            double bits = Math.Log2(Math.Sqrt(Math.Tau * variances[row]) / (model.Capacity[row] - model.Demand[row] + 1.0));
            if (bits >= LeastBits && model.Demand[row] > lowest[row])
            {
                rows.Add(row);
                filterBits += bits;
            }
        }

        return new NarrowRows([.. rows], choiceBits, filterBits);
    }
}
