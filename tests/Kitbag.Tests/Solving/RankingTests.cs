using System.Numerics;
using Kitbag.Checking;
using Kitbag.Solving;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Solving;

/// <summary>Lists of plans that are cut short, full of ties, or held as changes to each other.</summary>
public class RankingTests
{
    [Fact]
    public void TheProvedPartOfAStoppedListIsTheTrueTop()
    {
        int partlyProved = 0;
        foreach (int seed in Seeds.From(10_000_000, 300))
        {
            Problem problem = new RandomProblems(seed).Next(withRules: seed % 2 == 0);
            List<Rational> values = Enumeration.Values(problem);
            var eager = new SolveOptions { Top = 30, Threads = 1, Tuning = new() { WorkPerPoll = 1, WorkBeforePartitioning = 0, PartitioningShare = 100 } };
            Solution[] stopped =
            [
                Solver.Solve(problem, eager with { MemoryLimit = 2000 * (1 + (seed % 9)) }),
                Solver.Solve(problem, eager with { Gap = (Rational)1e-50 }),
                ProblemSolver.Solve(problem, new SolveContext(eager, new Budget(null, eager.MemoryLimit, default).Part(work: 3000 * (1 + (seed % 20)))), progress: null),
            ];
            foreach (Solution solution in stopped)
            {
                Assert.Equal((seed, string.Join(' ', values.Take(solution.ProvedPlans))), (seed, string.Join(' ', solution.Plans.Take(solution.ProvedPlans).Select(plan => plan.Value))));
                Assert.False(solution.Status == SolveStatus.Optimal && solution.ProvedPlans != Math.Min(values.Count, eager.Top), $"seed {seed}");
                AssertVerifiedAndDifferent(solution);
                partlyProved += solution is { Status: SolveStatus.Feasible, ProvedPlans: > 0 } ? 1 : 0;
            }
        }

        Assert.InRange(partlyProved, 50, int.MaxValue);
    }

    /// <summary>The oracle counts the subsets of each sum.</summary>
    [Theory]
    [InlineData(40, 10)]
    [InlineData(22, 500)]
    public void MatchesOfAPaymentAreListedUntilThereAreNoMore(int invoices, int top)
    {
        var random = new Random(invoices);
        int[] amounts = [.. Enumerable.Range(0, invoices).Select(_ => random.Next(1000, 60_000))];
        int payment = amounts.Where((_, index) => index % 2 == 0).Sum();
        var ways = new long[payment + 1];
        ways[0] = 1;
        foreach (int amount in amounts)
        {
            for (int sum = payment; sum >= amount; sum--)
            {
                ways[sum] += ways[sum - amount];
            }
        }

        var problem = new Problem([new Resource("amount", payment, payment)], amounts.Select((amount, index) => new Item($"i{index}", amount, amount) { Max = 1 }));
        Solution solution = Solver.Solve(problem, new SolveOptions { Top = top });
        Assert.Equal((SolveStatus.Optimal, Math.Min(top, ways[payment])), (solution.Status, solution.Plans.Length));
        AssertVerifiedAndDifferent(solution);
    }

    [Fact]
    public void AThousandLargePlansFitWhereTheirCountsWouldNot()
    {
        Problem problem = new RandomProblems(1).Correlated(2000, 1, max: 1);
        Solution solution = Solver.Solve(problem, new SolveOptions { Top = 1000, MemoryLimit = 8 << 20 });
        Assert.Equal((SolveStatus.Optimal, 1000), (solution.Status, solution.ProvedPlans));
        Assert.Equal(Solver.Solve(problem).Value, solution.Value);
        AssertVerifiedAndDifferent(solution);
    }

    /// <summary>Plans of a list, of a frontier and of separate solves share their counts in different ways.</summary>
    [Fact]
    public void ChangesLeadFromAnyPlanToAnyOther()
    {
        Problem problem = new RandomProblems(1).Correlated(60, 2, max: 2);
        Plan[] plans =
        [
            .. Solver.Solve(problem, new SolveOptions { Top = 40 }).Plans,
            .. Solver.SolveFrontier(problem, new SolveOptions { Gap = 0.01m }).Points.Select(point => point.Solution.Plans[0]),
        ];
        var changes = plans.SelectMany(plan => plans.Select(other => (plan, other, Found: plan.ChangesFrom(other)))).ToList();
        Assert.All(changes, pair => Assert.Equal(
            pair.plan.Counts.Zip(pair.other.Counts).Select((counts, index) => (index, counts.First - counts.Second)).Where(change => !change.Item2.IsZero),
            pair.Found));
        Assert.Throws<ArgumentException>(() => plans[0].ChangesFrom(Solver.Solve(new Problem([], [])).Plans[0]));
    }

    [Fact]
    public void TheRunningVerifierAgreesWithTheWholeOne()
    {
        (int passed, int refused) = (0, 0);
        foreach (int seed in Seeds.From(11_000_000, 1500))
        {
            Problem problem = new RandomProblems(seed).Next(withRules: true);
            if (problem.Items.IsEmpty || Solver.Solve(problem).Plans is not [Plan basis])
            {
                continue;
            }

            var random = new Random(seed);
            var verifier = new RunningVerifier(problem, basis);
            BigInteger[] counts = [.. basis.Counts];
            for (int changes = random.Next(1, 4); changes > 0; changes--)
            {
                int item = random.Next(counts.Length);
                verifier.Set(item, counts[item] = random.Next(3));
            }

            Verification whole = Verifier.Verify(problem, counts);
            if (whole.IsFeasible)
            {
                Plan plan = verifier.Branch(problem.MaxTypes);
                Assert.Equal((whole.Plan.Value, string.Join(',', counts)), (plan.Value, string.Join(',', plan.Counts)));
                Assert.Equal(basis.Value, verifier.Branch(problem.MaxTypes).Value);
                passed++;
            }
            else
            {
                Assert.Throws<InvalidOperationException>(() => verifier.Branch(problem.MaxTypes));
                refused++;
            }
        }

        Assert.InRange(Math.Min(passed, refused), 100, int.MaxValue);
    }

    private static void AssertVerifiedAndDifferent(Solution solution)
    {
        Assert.Distinct(solution.Plans.Select(plan => string.Join(',', plan.Taken())));
        foreach (Plan plan in solution.Plans)
        {
            Verification check = Verifier.Verify(solution.Problem, plan.Counts);
            Assert.Equal((true, plan.Value, plan.Types), (check.IsFeasible, check.Plan.Value, check.Plan.Types));
        }
    }
}
