using System.Numerics;

namespace Kitbag.Tests.SingleResource;

public sealed class AgreementTests
{
    /// <summary>Thresholds so low that every path runs on small problems.</summary>
    internal static readonly Tuning Eager = new() { PlainPackingWork = 0, QuickWork = 0, MergeMultiples = false, FirstTurnWork = 1, LateSearchWork = 40, FirstPairingStates = 1, FirstAspirationItems = 1, TrailSteps = 2 };

    private static readonly Tuning[] Complete =
    [
        Tuning.Default,
        Eager,
        Eager with { QuickWork = 50, SingleResourceSearches = Searches.All & ~Searches.Table },
        Eager with { SingleResourceSearches = Searches.ByRatio, LateSearchWork = 1 << 30, TrailSteps = 32 },
        Eager with { SingleResourceSearches = Searches.ByWeight, TrailSteps = 1 },
    ];

    // These searches do not suit every problem, so alone they may leave one unproved.
    private static readonly Tuning[] Partial =
    [
        Eager with { SingleResourceSearches = Searches.Residues },
        Eager with { SingleResourceSearches = Searches.StepOff },
        Eager with { SingleResourceSearches = Searches.Fill },
        Eager with { SingleResourceSearches = Searches.Table },
    ];

    [Theory]
    [InlineData(1, 6, 1500)]
    [InlineData(2, 20, 800)]
    [InlineData(3, 70, 200)]
    public void EverySearchAgreesWithAPlainTable(int seed, int mostItems, int problems)
    {
        var random = new Random(seed);
        for (int made = 0; made < problems; made++)
        {
            RowProblem problem = RowProblems.Correlated(random, mostItems);
            AssertAllAgree(problem, problem.OptimumByTable());
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(16)]
    [InlineData(17)]
    [InlineData(19)]
    [InlineData(30)]
    [InlineData(36)]
    [InlineData(45)]
    public void NearTiesAgreeWithEnumerationAtEveryMagnitude(int digits)
    {
        var random = new Random(digits);
        for (int made = 0; made < 200; made++)
        {
            RowProblem problem = RowProblems.NearTies(random, BigInteger.Pow(10, digits));
            AssertAllAgree(problem, problem.OptimumByEnumeration());
        }
    }

    [Theory]
    [InlineData(31)]
    [InlineData(62)]
    [InlineData(126)]
    public void TotalsAtTheEdgeOfAWordDoNotOverflow(int bits)
    {
        var random = new Random(bits);
        for (int made = 0; made < 400; made++)
        {
            RowProblem problem = RowProblems.NearTies(random, (BigInteger.One << bits) / random.Next(8, 100));
            AssertAllAgree(problem, problem.OptimumByEnumeration());
        }
    }

    [Theory]
    [InlineData(6)]
    [InlineData(13)]
    [InlineData(25)]
    [InlineData(45)]
    public void ScalingUpKeepsTheOptimum(int digits)
    {
        // Noise below the scale hides the gcd, and is too small to change which plans fit or are best.
        var random = new Random(digits);
        BigInteger scale = BigInteger.Pow(10, digits);
        for (int made = 0; made < 100; made++)
        {
            RowProblem small = RowProblems.Correlated(random, 16) with { Demand = 0 };
            RowItem[] items = [.. small.Items.Select(item => item with { Weight = (item.Weight * scale) + random.Next(3), Value = (item.Value * scale) + random.Next(3) })];
            Outcome<BigInteger> outcome = new RowProblem(items, 0, (small.Capacity * scale) + (scale / 2)).Solve(RowProblem.Context(made % 2 == 0 ? Eager : null));
            Assert.True(outcome.Proved);
            Assert.Equal(small.OptimumByTable(), outcome.Value / scale);
        }
    }

    [Fact]
    public void TheEnginesAgreeWithTheGeneralSearchThroughThePublicApi()
    {
        var random = new Random(7);
        for (int made = 0; made < 400; made++)
        {
            RowProblem row = made % 2 == 0 ? RowProblems.Correlated(random, 10) : RowProblems.NearTies(random, BigInteger.Pow(10, random.Next(46)));
            var problem = new Problem(
                [new Resource("weight", row.Capacity, row.Demand)],
                row.Items.Select((item, index) => new Item($"item{index}", item.Value, item.Weight) { Max = item.Max }));
            Solution general = Solver.Solve(problem, new() { Threads = 1, Tuning = new() { SpecialEngines = false } });
            Assert.True(general.Status is SolveStatus.Optimal or SolveStatus.Infeasible);

            // With no memory for tables, the engines hand their plan and bound on to the general search.
            foreach (SolveOptions options in new SolveOptions[] { new(), new() { Tuning = Eager }, new() { Threads = 1, MemoryLimit = 2000 } })
            {
                Solution special = Solver.Solve(problem, options);
                Assert.Equal((general.Status, general.Value), (special.Status, special.Value));
            }
        }
    }

    /// <summary>Whatever cut a solve short, its plan is no better than the optimum and its bound no worse.</summary>
    internal static void AssertTruthful(RowProblem problem, BigInteger? optimum, Outcome<BigInteger> outcome)
    {
        BigInteger? value = outcome.Counts is null ? null : outcome.Value;
        bool truthful = outcome.Proved ? value == optimum && (value is null || outcome.Bound == value) : !(value > optimum) && !(outcome.Bound < optimum);
        if (!truthful)
        {
            Assert.Fail($"The optimum is {optimum}, but got value {value}, bound {outcome.Bound}, proved {outcome.Proved} for {problem}");
        }
    }

    private static void AssertAllAgree(RowProblem problem, BigInteger? optimum)
    {
        foreach (Tuning tuning in Complete.Concat(Partial))
        {
            Outcome<BigInteger> outcome = problem.Solve(RowProblem.Context(tuning));
            AssertTruthful(problem, optimum, outcome);
            Assert.True(outcome.Proved || Partial.Contains(tuning));
        }
    }
}
