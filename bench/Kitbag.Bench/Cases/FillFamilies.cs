namespace Kitbag.Bench.Cases;

/// <summary>Exact fills in several resources, and values that tie because they are a weighted sum of the amounts.</summary>
internal static class FillFamilies
{
    public static IReadOnlyList<Family> All { get; } =
    [
        new("fill-split-5x40", random => MarketSplit(random, 5)),
        new("fill-split-6x50", random => MarketSplit(random, 6)),
        new("fill-exact-3x15", random => ExactFill(random, 3, 15, mostCount: 10_000)),
        new("fill-exact-5x15", random => ExactFill(random, 5, 15, mostCount: 300)),
        new("fill-ties-3x12", random => Ties(random, 3, 12, mostCount: 10_000)),
        new("fill-ties-5x15", random => Ties(random, 5, 15, mostCount: 100)),
    ];

    // The recipe of Cornuéjols and Dawande. Most such problems have no plan.
    private static Problem MarketSplit(Random random, int resources)
    {
        long[][] use = Amounts(random, resources, 10 * (resources - 1), 0, 100);
        return new Problem(
            Totals(use, _ => 1).Select((total, row) => new Resource($"r{row + 1}", total / 2, total / 2)),
            Items(use, _ => 0).Select(item => item with { Max = 1 }));
    }

    // The limits are the totals of a hidden plan.
    private static Problem ExactFill(Random random, int resources, int count, int mostCount)
    {
        long[][] use = Amounts(random, resources, count, 1000, 10_000);
        return new Problem(
            Totals(use, _ => random.Next(mostCount + 1)).Select((total, row) => new Resource($"r{row + 1}", total, total)),
            Items(use, _ => random.Next(1, 100_000)));
    }

    private static Problem Ties(Random random, int resources, int count, int mostCount)
    {
        long[][] use = Amounts(random, resources, count, 1000, 10_000);
        int[] prices = [.. Enumerable.Range(0, resources).Select(_ => random.Next(1, 6))];
        return new Problem(
            Totals(use, _ => random.Next(mostCount + 1)).Select((total, row) => new Resource($"r{row + 1}", total + random.Next(10_000))),
            Items(use, amounts => amounts.Zip(prices, (amount, price) => amount * price).Sum()));
    }

    private static long[][] Amounts(Random random, int resources, int count, int least, int above) =>
        [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, resources).Select(_ => (long)random.Next(least, above)).ToArray())];

    private static long[] Totals(long[][] use, Func<long[], int> countOf)
    {
        int[] counts = [.. use.Select(countOf)];
        return [.. use[0].Select((_, row) => use.Zip(counts, (amounts, count) => amounts[row] * count).Sum())];
    }

    private static Item[] Items(long[][] use, Func<long[], long> valueOf) =>
        [.. use.Select((amounts, index) => new Item($"i{index + 1}", valueOf(amounts), [.. amounts.Select(amount => (Rational)amount)]))];
}
