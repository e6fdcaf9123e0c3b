using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.SingleResource;

public class PairScanTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    public void TwoTypesMatchEveryPairOfItemsAndCounts(double searchShare)
    {
        var options = new SolveOptions { Tuning = new Tuning { SearchShareBeforeScan = searchShare } };
        foreach (int seed in Seeds.From(0, 1000))
        {
            var random = new Random(seed);
            (bool covers, int limit, Rational scale) = (seed % 2 == 0, random.Next(10, 70), seed % 5 == 0 ? Rational.Parse("1e25") : 1);
            Item[] items = [.. Enumerable.Range(0, random.Next(3, 9)).Select(index =>
            {
                int weight = random.Next(3, 20);
                Rational value = (scale * (seed % 3 == 0 ? random.Next(-9, 20) : weight)) + random.Next(3);
                return new Item($"i{index}", value, weight) { Max = random.Next(1, seed % 4 < 2 ? 4 : 25) };
            })];
            var problem = new Problem([new Resource("weight", covers ? null : limit, covers ? limit : null)], items) { Goal = covers ? Goal.Minimize : Goal.Maximize, MaxTypes = 2 };
            Rational?[] optima = [.. from first in Enumerable.Range(0, items.Length)
                                     from second in Enumerable.Range(0, first)
                                     select Enumeration.Optimum(new Problem(problem.Resources, [items[first], items[second]]) { Goal = problem.Goal })];
            Rational? optimum = covers ? optima.Min() : optima.Max();
            Solution solution = Solver.Solve(problem, options);
            Assert.Equal((seed, optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, optimum), (seed, solution.Status, solution.Value));
        }
    }
}
