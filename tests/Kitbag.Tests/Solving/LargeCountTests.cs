using System.Numerics;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Solving;

/// <summary>Few items with counts far too large to walk through.</summary>
public class LargeCountTests
{
    // Only so that a fault fails the test, and does not hang it.
    private static readonly SolveOptions Options = new() { Threads = 1, TimeLimit = TimeSpan.FromMinutes(1) };

    public static TheoryData<int> Exponents => [6, 9, 15, 30];

    /// <summary>An odd total needs the third item, which leaves no room for the others.</summary>
    [Theory]
    [MemberData(nameof(Exponents))]
    public void ParityThatAppearsOnlyAfterASplitProvesInfeasibility(int exponent)
    {
        BigInteger size = BigInteger.Pow(10, exponent);
        var problem = new Problem(
            [new Resource("fill", (4 * size) + 1, (4 * size) + 1), new Resource("room", 7 * size)],
            [new Item("a", 1, 2, 1), new Item("b", 1, 4, 3), new Item("c", 1, 1, 7 * size)]);
        Assert.Equal(SolveStatus.Infeasible, Solver.Solve(problem, Options).Status);
    }

    /// <summary>No value exceeds its weight, and 6 + 10 + 15 · (2 · size − 1) fills the capacity, which no two of these items can.</summary>
    [Theory]
    [MemberData(nameof(Exponents))]
    public void AnEdgeWithACommonDivisorIsNotWalked(int exponent)
    {
        BigInteger size = BigInteger.Pow(10, exponent);
        var problem = new Problem(
            [new Resource("weight", (30 * size) + 1), new Resource("room", 7 * size)],
            [new Item("a", 6, 6, 1), new Item("b", 10, 10, 3), new Item("c", 15, 15, 2), new Item("d", 1, 7, 7)]);
        Solution solution = Solver.Solve(problem, Options);
        Assert.Equal((SolveStatus.Optimal, (30 * size) + 1), (solution.Status, solution.Value?.Numerator));
    }

    /// <summary>
    /// The two totals of any plan differ by an even number, so an exact fill is impossible. No value is above the first use
    /// plus twice the second, and a plan that leaves one unit of the first capacity is worth 3 · size.
    /// </summary>
    [Theory]
    [MemberData(nameof(Exponents))]
    public void ParityAcrossTwoResourcesIsSeen(int exponent)
    {
        BigInteger size = BigInteger.Pow(10, exponent);
        Item[] items = [new("a", 7, 1, 3), new("b", 5, 3, 1), new("c", 6, 2, 2), new("d", 7, 5, 1)];
        Solution packed = Solver.Solve(new Problem([new Resource("first", size + 1), new Resource("second", size)], items), Options);
        Assert.Equal((SolveStatus.Optimal, 3 * size), (packed.Status, packed.Value?.Numerator));
        Solution filled = Solver.Solve(new Problem([new Resource("first", size + 1, size + 1), new Resource("second", size, size)], items), Options);
        Assert.Equal(SolveStatus.Infeasible, filled.Status);
    }

    /// <summary>The only odd weight comes in twos.</summary>
    [Theory]
    [MemberData(nameof(Exponents))]
    public void ParityThatALotKeepsIsSeen(int exponent)
    {
        BigInteger size = BigInteger.Pow(10, exponent);
        var problem = new Problem(
            [new Resource("fill", size + 1, size + 1)],
            [new Item("a", 7, 6), new Item("b", 12, 10), new Item("c", 17, 14), new Item("d", 1, (size / 1000) + 1) { Lot = 2, Max = 2 }]);
        Assert.Equal(SolveStatus.Infeasible, Solver.Solve(problem, Options).Status);
    }

    /// <summary>The references are the one-resource engines at any size, and branching where the counts are few enough to walk.</summary>
    [Theory]
    [InlineData(1, 1_000_000_000_000_000)]
    [InlineData(2, 3000)]
    [InlineData(3, 3000)]
    public void SlicingAgreesWithTheOtherSearches(int rows, long size)
    {
        SolveOptions slicing = Options with { Tuning = new Tuning { AlwaysSlice = true, SpecialEngines = false, Heuristics = false } };
        foreach (int seed in Seeds.From(0, 60))
        {
            var random = new Random(seed);
            (bool covers, bool fills, bool hasRules) = (seed % 3 == 1, seed % 3 == 2, rows > 1 && seed % 2 == 0);
            Item[] items = [.. Enumerable.Range(0, random.Next(2, 6)).Select(item =>
            {
                int[] use = [.. Enumerable.Range(0, rows).Select(_ => random.Next(5, 40))];
                return new Item($"i{item}", use.Sum() + random.Next(3), [.. use.Select(amount => (Rational)amount)]) { Lot = hasRules ? random.Next(1, 30) : 1 };
            })];
            long[] limits = [.. Enumerable.Range(0, rows).Select(_ => random.NextInt64(size, 2 * size))];
            var problem = new Problem(limits.Select((limit, row) => new Resource($"r{row}", covers ? null : limit, covers || fills ? limit : null)), items)
            {
                Goal = covers ? Goal.Minimize : Goal.Maximize,
                MaxTypes = hasRules ? rows : null,
            };
            int top = rows == 1 ? 1 : random.Next(1, 4);
            (Solution expected, Solution sliced) = (Solver.Solve(problem, Options with { Top = top }), Solver.Solve(problem, slicing with { Top = top }));
            Assert.Equal((seed, expected.Status, ValuesOf(expected)), (seed, sliced.Status, ValuesOf(sliced)));
        }

        static string ValuesOf(Solution solution) => string.Join(' ', solution.Plans.Select(plan => plan.Value));
    }

    /// <summary>The limits are the totals of a hidden plan, and no value is above its uses at fixed prices, which that plan meets.</summary>
    [Fact]
    public void AHiddenPlanIsNeverRuledOut()
    {
        foreach (int seed in Seeds.From(0, 80))
        {
            var random = new Random(seed);
            int rows = random.Next(2, 4);
            int[] prices = [.. Enumerable.Range(0, rows).Select(_ => random.Next(1, 4))];
            int[][] uses = [.. Enumerable.Range(0, rows + random.Next(1, 4)).Select(_ => prices.Select(_ => random.Next(1, 9)).ToArray())];
            long[] hidden = [.. uses.Select(_ => random.NextInt64(1L << random.Next(1, 40)))];
            long[] totals = [.. prices.Select((_, row) => uses.Zip(hidden, (use, count) => use[row] * count).Sum())];
            var problem = new Problem(
                totals.Select((total, row) => new Resource($"r{row}", total, seed % 2 == 0 ? total : null)),
                uses.Select((use, item) => new Item($"i{item}", use.Zip(prices, (amount, price) => amount * price).Sum(), [.. use.Select(amount => (Rational)amount)])));
            Solution solution = Solver.Solve(problem, Options);
            Assert.Equal((seed, SolveStatus.Optimal, totals.Zip(prices, (total, price) => total * price).Sum()), (seed, solution.Status, solution.Value));
        }
    }
}
