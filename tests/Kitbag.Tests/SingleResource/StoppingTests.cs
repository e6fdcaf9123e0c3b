using System.Numerics;

namespace Kitbag.Tests.SingleResource;

public sealed class StoppingTests
{
    [Fact]
    public void AStoppedContextGetsAGreedyPlanAndATrueBound()
    {
        var context = new SolveContext(new SolveOptions(), new CancellationToken(canceled: true));
        Assert.InRange(CountUnproved(1, (problem, _) => problem.Solve(context)), 100, 500);
    }

    [Fact]
    public void ATinyMemoryLimitLeavesATrueBound() =>
        Assert.InRange(CountUnproved(2, (problem, random) => problem.Solve(RowProblem.Context(AgreementTests.Eager, memory: 1L << random.Next(17)))), 50, 450);

    [Fact]
    public void AWorkLimitLeavesATrueBound() =>
        Assert.InRange(CountUnproved(3, (problem, random) => problem.Solve(RowProblem.Context(AgreementTests.Eager, work: 1L << random.Next(12)))), 50, 450);

    [Fact]
    public void EveryReportIsTrueAndTheListenerCanStopTheSearch()
    {
        int unproved = CountUnproved(4, (problem, random) =>
        {
            BigInteger? optimum = problem.OptimumByTable();
            int patience = random.Next(30);
            return problem.Solve(RowProblem.Context(AgreementTests.Eager) with
            {
                Listener = (value, bound) =>
                {
                    Assert.False(value > optimum || bound < optimum || (value is not null && optimum is null), $"Reported {value} and {bound}; the optimum is {optimum}.");
                    return patience-- <= 0;
                },
            });
        });
        Assert.InRange(unproved, 20, 450);
    }

    [Fact]
    public void ACancellationInMidSearchLeavesATrueBound()
    {
        // Half of the items come within 1 of the capacity, but no list that fits in memory finds them.
        var random = new Random(5);
        RowItem[] items = [.. Enumerable.Range(0, 80).Select(_ => random.NextInt64(1L << 50, 1L << 51)).Select(weight => new RowItem(weight, weight, 1))];
        BigInteger capacity = items.Take(40).Aggregate(BigInteger.Zero, (total, item) => total + item.Weight) + 1;
        using var source = new CancellationTokenSource();
        int reports = 0;
        Outcome<BigInteger> outcome = new RowProblem(items, 0, capacity).Solve(new(new SolveOptions(), source.Token)
        {
            Listener = (_, _) =>
            {
                if (++reports == 40)
                {
                    source.Cancel();
                }

                return false;
            },
        });
        Assert.False(outcome.Proved);
        Assert.NotNull(outcome.Counts);
        Assert.InRange(outcome.Bound, capacity - 1, capacity);
    }

    private static int CountUnproved(int seed, Func<RowProblem, Random, Outcome<BigInteger>> solve)
    {
        var random = new Random(seed);
        int unproved = 0;
        for (int made = 0; made < 500; made++)
        {
            RowProblem problem = RowProblems.Correlated(random, 30);
            Outcome<BigInteger> outcome = solve(problem, random);
            AgreementTests.AssertTruthful(problem, problem.OptimumByTable(), outcome);
            bool oneSided = problem.Demand == 0 || problem.Capacity == problem.Items.Sum(item => (long)(item.Weight * item.Max));
            Assert.True(outcome.Counts is not null || !oneSided, "A capacity or a cover always has a greedy plan.");
            unproved += outcome.Proved ? 0 : 1;
        }

        return unproved;
    }
}
