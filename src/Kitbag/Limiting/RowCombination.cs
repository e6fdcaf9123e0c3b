using Kitbag.Bounds.Lp;
using Kitbag.Bounds.Roots;

namespace Kitbag.Limiting;

/// <summary>
/// Looks for a sum of rows in which the unlimited items have positive amounts, as x − y ≤ 3 and 2y − x ≤ 4 limit both only together.
/// The weights are the prices of a relaxation that asks in which direction the counts could grow for ever. They only guide: the sum is exact.
/// </summary>
internal static class RowCombination
{
    private const double MostWork = 1e9;
    private const int BitsOfADouble = 53;

    /// <summary>The sum, or null where the relaxation is too large.</summary>
    public static Inequality? Find(List<Inequality> rows, int[] unlimited, SolveContext context)
    {
        Dictionary<int, int> columnOf = unlimited.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        rows = rows.FindAll(row => row.Terms.Exists(term => columnOf.ContainsKey(term.Item)));
        IntegerModel<BigInteger> directions = Directions(rows, columnOf);
        if (!Tableau.Fits(directions, context.Budget) || !Relaxation<double>.FitsDoubles(directions))
        {
            return null;
        }

        double[] prices = RootBound<BigInteger>.Solve(directions, new SolveContext(SolveOptions.Default, context.Budget.Part(MostWork)), least: 0)?.Prices ?? [];
        int shift = BitsOfADouble - Math.ILogB(prices.Where(price => price > 0).DefaultIfEmpty(1).Min());
        return Inequality.Sum(rows.Zip(prices, (row, price) => (Row: row, Weight: Math.ScaleB(price, shift)))
            .Where(entry => entry.Weight > 0 && double.IsFinite(entry.Weight))
            .Select(entry => (entry.Row, new BigInteger(entry.Weight))));
    }

    /// <summary>Maximise the sum of counts from 0 to 1 that raise no row.</summary>
    private static IntegerModel<BigInteger> Directions(List<Inequality> rows, Dictionary<int, int> columnOf)
    {
        (List<int> starts, List<int> columns, List<BigInteger> amounts) = ([0], [], []);
        foreach (Inequality row in rows)
        {
            foreach ((int item, BigInteger amount) in row.Terms.Where(term => columnOf.ContainsKey(term.Item)))
            {
                columns.Add(columnOf[item]);
                amounts.Add(amount);
            }

            starts.Add(columns.Count);
        }

        BigInteger[] ones = [.. Enumerable.Repeat(BigInteger.One, columnOf.Count)];
        Columns<BigInteger> use = new Columns<BigInteger>([.. starts], [.. columns], [.. amounts]).Transposed(columnOf.Count);
        var model = new IntegerModel<BigInteger>(ones, use, ones, new BigInteger[rows.Count], new BigInteger[rows.Count]);
        return model with { Demand = model.LowestTotals() };
    }
}
