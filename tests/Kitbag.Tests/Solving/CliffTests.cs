using Kitbag.Solving;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Solving;

/// <summary>No size keeps out the engine that suits a problem. The limits here are on counted work, which is the same on any machine.</summary>
public class CliffTests
{
    private const double MostWork = 1e9;

    /// <summary>Each value is the sum of the item's amounts, so the relaxation prunes nothing. Branching alone needs many times the limit.</summary>
    [Theory]
    [InlineData(400)]
    [InlineData(1000)]
    [InlineData(1001)]
    public void TiesOnFewItemsAreProvedWhateverTheirMax(int max)
    {
        var random = new Random(max);
        int[][] use = [.. Enumerable.Range(0, 6).Select(_ => new[] { random.Next(40_000, 100_000), random.Next(40_000, 100_000) })];
        var problem = new Problem(
            [new Resource("a", (use.Sum(item => (long)item[0]) * max / 3) + 1), new Resource("b", (use.Sum(item => (long)item[1]) * max / 3) + 1)],
            use.Select((item, index) => new Item($"i{index}", item.Sum(), item[0], item[1]) { Max = max }));
        Solution solution = Solve(problem, new Tuning());
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(Solve(problem, new Tuning { AlwaysSlice = true }).Value, solution.Value);
    }

    [Fact]
    public void TheGeneralSearchFinishesWhatTheOneResourceSearchesLeave()
    {
        foreach (int seed in Seeds.From(0, 100))
        {
            Problem problem = new RandomProblems(seed).Correlated(10, rows: 1, max: 2);
            Solution solution = Solve(problem, new Tuning { SingleResourceSearches = Searches.Fill });
            Assert.Equal((seed, SolveStatus.Optimal, Enumeration.Optimum(problem)), (seed, solution.Status, solution.Value));
        }
    }

    private static Solution Solve(Problem problem, Tuning tuning)
    {
        var options = new SolveOptions { Threads = 1, Tuning = tuning };
        return ProblemSolver.Solve(problem, new SolveContext(options, new Budget(null, options.MemoryLimit, default).Part(MostWork)), progress: null);
    }
}
