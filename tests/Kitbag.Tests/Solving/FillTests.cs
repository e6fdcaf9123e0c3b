using System.Numerics;
using Kitbag.Solving;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Solving;

/// <summary>The lattice methods on exact fills and ties. The limits here are on counted work, which is the same on any machine.</summary>
public class FillTests
{
    private const double MostWork = 2e9;

    private static readonly Tuning Bare = new() { SpecialEngines = false, Heuristics = false, BallShare = 0 };
    private static readonly Tuning Ball = Bare with { BallShare = double.PositiveInfinity };
    private static readonly Tuning Slicing = Bare with { AlwaysSlice = true };

    /// <summary>Every plan of 0/1 items lies on the ball's surface and meets Hölder's inequality exactly, so only the margins keep it.</summary>
    [Theory]
    [InlineData(1, 12)]
    [InlineData(3, 6)]
    public void EveryExactFillIsListed(int max, int items)
    {
        foreach (int seed in Seeds.From(0, 20))
        {
            var random = new Random(seed);
            long largest = 1L << random.Next(2, seed % 4 == 0 ? 50 : 6);
            Problem problem = Planted(random, 1 + (seed % 3), items, seed % 5 == 0 ? -largest : 0, largest, max, slack: seed % 2);
            string expected = string.Join(' ', Enumeration.Values(problem));
            foreach (Tuning tuning in (Tuning[])[Ball, Slicing, Bare with { BallShare = 1, WorkPerPoll = 1, TurnScale = 1e-6 }])
            {
                Solution solution = Solve(problem, tuning, top: 5000);
                Assert.Equal((seed, SolveStatus.Optimal, expected), (seed, solution.Status, ValuesOf(solution)));
            }
        }
    }

    [Fact]
    public void TheBallAgreesWithTheGeneralSearchOnMarketSplits()
    {
        foreach (int seed in Seeds.From(0, 20))
        {
            Problem problem = Planted(new Random(seed), 3, 20 + (seed % 5), 0, 100, max: 1, miss: seed % 2);
            (Solution expected, Solution walked) = (Solve(problem, Bare, top: 100), Solve(problem, Ball, top: 100));
            Assert.Equal((seed, expected.Status, ValuesOf(expected)), (seed, walked.Status, ValuesOf(walked)));
        }
    }

    [Fact]
    public void AMarketSplitOfFiveRowsIsProved() =>
        Assert.Equal(SolveStatus.Optimal, Solve(Planted(new Random(1), 5, 40, 0, 100, max: 1), new Tuning()).Status);

    /// <summary>The sizes run up to where doubles give up, and whole numbers take over.</summary>
    [Fact]
    public void SlicingInDoublesAgreesWithWholeNumbers()
    {
        foreach (int seed in Seeds.From(0, 30))
        {
            var random = new Random(seed);
            (int rows, int amountBits) = (1 + (seed % 3), random.Next(3, 30));
            long max = 1L << random.Next(3, 59 - amountBits);
            Problem problem = Planted(random, rows, rows + random.Next(1, 4), 1, 1L << amountBits, max, slack: seed % 2 * random.Next(1000), miss: seed % 5 / 3);
            (Solution expected, Solution quick) = (Solve(problem, Slicing with { SliceInDoubles = false }, top: 2), Solve(problem, Slicing, top: 2));
            Assert.False(expected.IsOpen);
            Assert.Equal((seed, expected.Status, ValuesOf(expected)), (seed, quick.Status, ValuesOf(quick)));
        }
    }

    [Fact]
    public void FifteenItemsWithLargeCountsAreProved()
    {
        foreach (int seed in Seeds.From(0, 4))
        {
            Problem problem = Planted(new Random(seed), 2 + (seed % 4), 15, 1000, 10_000, max: 10_000);
            Assert.Equal((seed, SolveStatus.Optimal), (seed, Solve(problem, new Tuning()).Status));
        }
    }

    /// <summary>By J. B. Roberts's formula, the largest total that a, a + d, … a + s·d cannot make is (⌊(a − 2) ÷ s⌋ + 1)·a + (d − 1)(a − 1) − 1.</summary>
    [Theory]
    [InlineData(100_003, 7, 4)]
    [InlineData(10_000_019, 1234, 7)]
    public void TheLargestTotalThatCannotBeFilledIsFoundQuickly(long first, long difference, int steps)
    {
        long largest = ((((first - 2) / steps) + 1) * first) + ((difference - 1) * (first - 1)) - 1;
        Item[] items = [.. Enumerable.Range(0, steps + 1).Select(step => new Item($"i{step}", 0, first + (step * difference)))];
        Assert.Equal(SolveStatus.Infeasible, Fill(largest).Status);
        Assert.Equal(SolveStatus.Optimal, Fill(largest + 1).Status);

        Solution Fill(long total) => Solve(new Problem([new Resource("total", total, total)], items), new Tuning(), mostWork: 1e7);
    }

    /// <summary>Each row runs from a hidden plan's total, plus <paramref name="miss"/>, to <paramref name="slack"/> above that.</summary>
    private static Problem Planted(Random random, int rows, int items, long least, long above, long max, int slack = 0, int miss = 0)
    {
        long[][] use = [.. Enumerable.Range(0, items).Select(_ => Enumerable.Range(0, rows).Select(_ => random.NextInt64(least, above)).ToArray())];
        BigInteger[] hidden = [.. use.Select(_ => (BigInteger)random.NextInt64(max + 1))];
        IEnumerable<BigInteger> totals = Enumerable.Range(0, rows).Select(row => use.Zip(hidden, (amounts, count) => amounts[row] * count).Aggregate(BigInteger.Add) + miss);
        return new Problem(
            totals.Select((total, row) => new Resource($"r{row}", total + slack, total)),
            use.Select((amounts, item) => new Item($"i{item}", random.Next(-5, 15), [.. amounts.Select(amount => (Rational)amount)]) { Max = max }));
    }

    private static Solution Solve(Problem problem, Tuning tuning, int top = 1, double mostWork = MostWork)
    {
        var options = new SolveOptions { Threads = 1, Top = top, Tuning = tuning };
        return ProblemSolver.Solve(problem, new SolveContext(options, new Budget(null, options.MemoryLimit, default).Part(mostWork)), progress: null);
    }

    private static string ValuesOf(Solution solution) => string.Join(' ', solution.Plans.Select(plan => plan.Value));
}
