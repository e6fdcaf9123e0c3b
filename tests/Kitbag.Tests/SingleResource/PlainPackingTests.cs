using System.Numerics;

namespace Kitbag.Tests.SingleResource;

/// <summary>Problems that are read without a model, through the public API.</summary>
public sealed class PlainPackingTests
{
    /// <summary>As usual; never; with the general search as a guest from the start; and with no search, so that the general one takes over.</summary>
    private static readonly Tuning[] Tunings =
    [
        Tuning.Default,
        new() { PlainPackingWork = 0 },
        AgreementTests.Eager with { PlainPackingWork = 1 },
        new() { QuickWork = 1, SingleResourceSearches = Searches.None },
    ];

    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 100)]
    public void WholeAndFractionalProblemsAgreeWithAPlainTable(int weightDenominator, int valueDenominator)
    {
        var random = new Random(valueDenominator);
        for (int made = 0; made < 500; made++)
        {
            RowProblem row = RowProblems.Correlated(random, 20) with { Demand = 0 };
            Rational capacity = new Rational(row.Capacity, weightDenominator) + new Rational(made % 2, 3 * weightDenominator);
            IEnumerable<Item> items = row.Items.Select((item, index) =>
                new Item($"item{index}", new Rational(item.Value, valueDenominator), new Rational(item.Weight, weightDenominator))
                {
                    Max = item.Weight * (item.Max + 1) > row.Capacity && index % 2 == 0 ? null : item.Max,
                });
            AssertOptimum(new Problem([new Resource("weight", capacity)], items), new Rational(row.OptimumByTable()!.Value, valueDenominator));
        }
    }

    [Theory]
    [InlineData(40)]
    [InlineData(50)]
    [InlineData(57)]
    [InlineData(61)]
    public void NumbersAtTheEdgeOfAWordDoNotOverflow(int bits)
    {
        var random = new Random(bits);
        for (int made = 0; made < 200; made++)
        {
            RowProblem row = RowProblems.NearTies(random, (BigInteger.One << bits) / random.Next(1, 16)) with { Demand = 0 };
            IEnumerable<Item> items = row.Items.Select((item, index) => new Item($"item{index}", item.Value, item.Weight) { Max = item.Max });
            AssertOptimum(new Problem([new Resource("weight", row.Capacity)], items), row.OptimumByEnumeration()!.Value);
        }
    }

    [Fact]
    public void ItemsThatAPackingCannotHoldKeepTheirMeaning()
    {
        static Problem With(Item item) => new([new Resource("weight", 10)], [new Item("plain", 5, 4) { Max = 1 }, item]);
        AssertOptimum(With(new Item("weightless", 2, 0) { Max = 1 }), 7);
        AssertOptimum(With(new Item("required", -1, 7) { Min = 1, Max = 1 }), -1);
        AssertOptimum(With(new Item("by the lot", 2, 3) { Lot = 3 }), 6);
        AssertOptimum(With(new Item("too heavy", 9, 11) { Max = 1 }), 5);
        AssertOptimum(With(new Item("sold out", 9, 1) { Max = 0 }), 5);
    }

    [Fact]
    public void AStopKeepsTheBestPlanAndATrueBound()
    {
        var random = new Random(3);
        for (int made = 0; made < 200; made++)
        {
            RowProblem row = RowProblems.Correlated(random, 30) with { Demand = 0 };
            var problem = new Problem([new Resource("weight", row.Capacity)], row.Items.Select((item, index) => new Item($"item{index}", item.Value, item.Weight) { Max = item.Max }));
            var options = new SolveOptions { Threads = 1, Tuning = Tunings[made % Tunings.Length] };
            Solution solution = Solver.Solve(problem, made % 3 == 0 ? options with { TimeLimit = TimeSpan.Zero } : options with { Gap = new Rational(1, 50) });
            Assert.InRange<Rational>(row.OptimumByTable()!.Value, solution.Value!.Value, solution.Bound!.Value);
            Assert.True(solution.StoppedBy is null || solution.StoppedBy == (made % 3 == 0 ? StopReason.TimeLimit : StopReason.Gap));
        }
    }

    private static void AssertOptimum(Problem problem, Rational optimum)
    {
        foreach (Tuning tuning in Tunings)
        {
            Solution solution = Solver.Solve(problem, new() { Threads = 1, Tuning = tuning });
            Assert.Equal((SolveStatus.Optimal, optimum, optimum), (solution.Status, solution.Value, solution.Bound));

            // The plan holds its counts in longs until they are read.
            (int Index, BigInteger Count)[] taken = [.. solution.Plans[0].Taken()];
            Plan verified = Verifier.Verify(problem, solution.Counts).Plan;
            Assert.Equal(verified.Taken(), taken);
            Assert.Equal(optimum, verified.Value);
            Assert.Empty(solution.Plans[0].ChangesFrom(verified));
        }
    }
}
