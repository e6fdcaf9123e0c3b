namespace Kitbag.Tests.Oracles;

/// <summary>Seeded problems in whole numbers with short rows of every kind: knapsacks, covers, clashes, choices and balances.</summary>
internal sealed class SparseProblems(int seed)
{
    private readonly Random _random = new(seed);

    /// <summary>The rows are fitted round a hidden plan, so most problems have one.</summary>
    /// <param name="items">How many items.</param>
    /// <param name="mostCombinations">Counts are 0/1 as far as needed to stay within this many combinations.</param>
    /// <param name="largestAmount">The largest amount in a knapsack row.</param>
    public Problem Next(int items, double mostCombinations, long largestAmount = 30)
    {
        var max = new int[items];
        double spare = mostCombinations / Math.Pow(2, items);
        for (int item = 0; item < items; item++)
        {
            int wanted = seed % 3 == 0 && _random.Next(2) == 0 ? _random.Next(2, 7) : 1;
            max[item] = (wanted + 1) / 2.0 <= spare ? wanted : 1;
            spare /= (max[item] + 1) / 2.0;
        }

        int[] hidden = Array.ConvertAll(max, most => _random.Next(3) == 0 ? _random.Next(most + 1) : 0);
        (long[] Amounts, long? Low, long? High)[] rows = [.. Enumerable.Range(0, _random.Next(2, 3 * items / 2)).Select(_ => NextRow(max, hidden, largestAmount))];
        return new Problem(
            rows.Select((row, index) => new Resource($"r{index}", row.High, row.Low)),
            max.Select((most, item) => new Item($"i{item}", _random.NextInt64(seed % 4 == 0 ? -largestAmount : 1, largestAmount), [.. rows.Select(row => (Rational)row.Amounts[item])]) { Max = most }))
        {
            Goal = seed % 5 == 0 ? Goal.Minimize : Goal.Maximize,
        };
    }

    private (long[] Amounts, long? Low, long? High) NextRow(int[] max, int[] hidden, long largestAmount)
    {
        int kind = _random.Next(12);
        int[] members = [.. Enumerable.Range(0, max.Length)];
        _random.Shuffle(members);
        var amounts = new long[max.Length];
        foreach (int item in members.Take(kind < 4 ? _random.Next(2, 4) : _random.Next(3, 11)))
        {
            amounts[item] = kind < 5 ? 1 : _random.NextInt64(1, largestAmount) * (kind > 9 && _random.Next(3) == 0 ? -1 : 1);
        }

        long total = amounts.Zip(hidden, (amount, count) => amount * count).Sum();
        long slack = _random.NextInt64(amounts.Zip(max, (amount, most) => Math.Abs(amount) * most).Sum() / 2);
        return kind switch
        {
            < 3 => (amounts, null, Math.Max(total, 1)),
            3 => (amounts, Math.Min(total, 1), null),
            4 => (amounts, total, total + _random.Next(2)),
            9 or 10 => (amounts, total - (slack / 8), kind == 9 ? null : total + slack),
            _ => (amounts, null, total + slack),
        };
    }
}
