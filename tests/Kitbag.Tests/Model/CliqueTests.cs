using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Model;

public class CliqueTests
{
    [Fact]
    public void TheSetsHoldExactlyThePairs()
    {
        foreach (int seed in Seeds.From(0, 60))
        {
            var random = new Random(seed);
            (int items, double share) = (random.Next(2, 200), random.NextDouble());
            (int, int)[] pairs = [.. PairsOf([.. Enumerable.Range(0, items).Select(item => 3 * item)]).Where(_ => random.NextDouble() < share)];
            int[][] sets = [.. Cliques.Cover(pairs)];
            Assert.Equal(pairs, sets.SelectMany(set => PairsOf([.. set.Order()])).Distinct().Order());
            Assert.InRange(sets.Sum(set => set.Length), 0, 2 * pairs.Length);
        }
    }

    [Fact]
    public void PairsPastTheWorkLimitStayAsTheyAre()
    {
        (int, int)[] pairs = [.. PairsOf([.. Enumerable.Range(0, 150)]).Where(pair => (pair.Item1 + (2 * pair.Item2)) % 5 > 0)];
        int[][] sets = [.. Cliques.Cover(pairs, mostWork: 500)];
        Assert.Equal(pairs, sets.SelectMany(set => PairsOf([.. set.Order()])).Distinct().Order());
        Assert.True(sets[0].Length > 2 && sets[^1].Length == 2);
    }

    private static IEnumerable<(int, int)> PairsOf(int[] items) => items.SelectMany((item, index) => items.Skip(index + 1).Select(other => (item, other)));
}
