using System.Numerics;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Theorems;

public class ApproximationTests
{
    private static readonly ApproximationMethod[] Methods = Enum.GetValues<ApproximationMethod>();

    [Fact]
    public void UnlimitedCountsEarnEveryTheorem() => Assert.All(Enumerable.Range(0, 1500), seed =>
    {
        Problem problem = SmallProblems.Packing(seed, withMax: false);
        Rational alpha = Guarantee.For(problem.Resources.Length, problem.Items.Length).Exact!.Value;
        Dictionary<ApproximationMethod, Approximation> found = CheckAgainstEnumeration(problem);
        Assert.All(found.Values, each => Assert.Equal((alpha, null), (each.Floor, each.WhyNoFloor)));
        Assert.All(Methods.Except([ApproximationMethod.Density]), method => Assert.True(found[method].Guarantee >= alpha));
        Assert.Equal(Enumeration.Optimum(problem.WithMaxTypes(1)), found[ApproximationMethod.SingleType].Solution.Value);
        if (problem.Resources.Length == 1)
        {
            Assert.True(found[ApproximationMethod.Density].Guarantee >= new Rational(1, 2));
            Assert.True(found[ApproximationMethod.Best].Guarantee >= new Rational(2, 3));
        }
    });

    [Fact]
    public void MaxCountsAndTypeLimitsAreKept() => Assert.All(Enumerable.Range(0, 1500), seed =>
    {
        Problem problem = SmallProblems.Packing(seed, withMax: seed % 2 == 0).WithMaxTypes(seed % 5 == 4 ? null : seed % 5);
        Approximation best = CheckAgainstEnumeration(problem)[ApproximationMethod.Best];
        Assert.Equal(problem.MaxTypes == 0 || problem.Items.Any(item => item.Max is not null), best.Floor is null);
        Assert.True(best.Guarantee >= new Rational(1, Math.Max(1, problem.MaxTypes ?? problem.Items.Length)));
    });

    [Fact]
    public void RulesGetTrueBoundsAndUsuallyAPlan()
    {
        (int feasible, int planned) = (0, 0);
        Assert.All(Enumerable.Range(0, 4000), seed =>
        {
            Problem problem = SmallProblems.WithRules(seed);
            Approximation best = CheckAgainstEnumeration(problem)[ApproximationMethod.Best];
            Assert.Null(best.Floor);
            Assert.NotNull(best.WhyNoFloor);
            feasible += Enumeration.Optimum(problem) is null ? 0 : 1;
            planned += best.Solution.Plans.Length;
        });
        Assert.InRange(planned, feasible * 9 / 10, feasible);
    }

    [Fact]
    public void PeoplesRulesGetTrueBoundsAndNoTheorem()
    {
        (int feasible, int planned) = (0, 0);
        Assert.All(Enumerable.Range(0, 4000), seed =>
        {
            Problem problem = new PeoplesRules(seed).AddTo(seed % 2 == 0 ? SmallProblems.WithRules(seed) : SmallProblems.Packing(seed, withMax: seed % 4 == 1));
            Approximation best = CheckAgainstEnumeration(problem)[ApproximationMethod.Best];
            bool hasNewRule = problem.Items.Any(item => item.Requires.Length + item.Excludes.Length > 0 || item.Use.Any(amount => amount < 0))
                || problem.Quotas.Any(quota => quota is not { Min.IsZero: true, Max: null, MinTypes: 0, MaxTypes: null });
            Assert.False(hasNewRule && (best.Floor is not null || DirectProduct.Bound(problem) is not null));
            feasible += Enumeration.Optimum(problem) is null ? 0 : 1;
            planned += best.Solution.Plans.Length;
        });
        Assert.InRange(planned, feasible * 9 / 10, feasible);
    }

    [Fact]
    public void ItemsThatMakeRoomForEachOtherDoNotTakeTurnsForEver()
    {
        BigInteger huge = BigInteger.Pow(10, 30);
        Item[] items = [new("up", 1, 1, 1) { Max = huge }, new("down", 1, 1, -1) { Max = huge }];
        var problem = new Problem([new("total", demand: huge), new("balance", 1, -1)], items) { Goal = Goal.Minimize };
        Assert.Equal(SolveStatus.Unknown, Approximation.Find(problem).Solution.Status);
        Assert.Equal(huge, Solver.Solve(problem).Value);
    }

    [Fact]
    public void AnItemIsOpenedWithWhatItRequires()
    {
        // The line fits only with the halt's refund, and the halt needs the line.
        Item[] items = [new("line", 800, 300) { Max = 1 }, new("halt", 650, -90) { Max = 1, Requires = ["line"] }];
        var problem = new Problem([new("spend", 250)], items);
        Assert.Equal(1450, Approximation.Find(problem).Solution.Value);
        Assert.Equal(1450, Approximation.Find(new Problem(problem.Resources, items) { Goal = Goal.Minimize, Quotas = [new("all") { Min = 1 }] }).Solution.Value);
    }

    [Fact]
    public void ANearestTotalIsRefusedByName() =>
        Assert.Contains("nearest", Assert.Throws<ArgumentException>(() => Approximation.Find(new Problem([], [new("plate", 5)]) { Nearest = 12 })).Message);

    [Fact]
    public void EachMethodMakesItsOwnPlan()
    {
        var problem = new Problem([new("weight", 11)], [new("dense", 13, 6), new("pair", 10, 5), new("filler", 1, 1), new("mid", 7, 4)]);
        int[] Counts(ApproximationMethod method) => [.. Approximation.Find(problem, method).Solution.Counts.Select(count => (int)count)];
        Assert.Equal([0, 2, 0, 0], Counts(ApproximationMethod.SingleType));
        Assert.Equal([0, 2, 1, 0], Counts(ApproximationMethod.TotalValue));
        Assert.Equal([1, 1, 0, 0], Counts(ApproximationMethod.Density));
        Approximation best = Approximation.Find(problem);
        Assert.Equal((ApproximationMethod.Density, GuaranteeSource.Relaxation, SolveStatus.Optimal), (best.Method, best.Source, best.Solution.Status));
    }

    [Fact]
    public void TheRelaxationReachesTheFractionalOptimum()
    {
        // Both limits bind at x = 300, y = 150.
        var pack = new Problem([new("a", 2400), new("b", 600)], [new("x", 5, 6, 1), new("y", 4, 4, 2)]);
        Assert.Equal(2100, Approximation.Find(pack).Solution.Bound);
        var cover = new Problem([new("a", demand: 2400), new("b", demand: 600)], pack.Items) { Goal = Goal.Minimize };
        Assert.Equal(2100, Approximation.Find(cover).Solution.Bound);
    }

    [Fact]
    public void TheCombinedGreedyTheoremCanBeTheStrongest()
    {
        var problem = new Problem([new("weight", 1000)], [new("w", 510, 510), new("x", 520, 520), new("y", 530, 530), new("z", 540, 540)]);
        Approximation best = Approximation.Find(problem);
        Assert.Equal((new Rational(2, 3), GuaranteeSource.CombinedGreedy), (best.Guarantee, best.Source));
    }

    [Theory]
    [InlineData("min", "an item has a min count")]
    [InlineData("max", "an item has a max count")]
    [InlineData("lot", "an item has a lot")]
    [InlineData("demand", "a resource has a demand")]
    [InlineData("groups", "groups have limits")]
    [InlineData("minimize", "the goal is to minimise")]
    public void EachRuleWithdrawsTheTheorem(string rule, string reason)
    {
        var item = new Item("x", 3, 2) { Min = rule == "min" ? 1 : 0, Max = rule == "max" ? 2 : null, Lot = rule == "lot" ? 2 : 1, Group = "g" };
        var problem = new Problem([new("a", 9, rule == "demand" ? 1 : null)], [item])
        {
            Goal = rule == "minimize" ? Goal.Minimize : Goal.Maximize,
            MaxGroups = rule == "groups" ? 1 : null,
        };
        Approximation found = Approximation.Find(problem);
        Assert.Equal((null, null, reason), (found.Floor, Guarantee.FloorFor(problem), found.WhyNoFloor));
        Assert.Equal(SolveStatus.Optimal, found.Solution.Status);
    }

    [Fact]
    public void AFreeItemIsUnboundedOnlyWhereItCanBeTaken()
    {
        var problem = new Problem([new("a", 9)], [new("free", 1, 0), new("forced", 1, 4) { Min = 1 }]);
        Assert.Equal(SolveStatus.Unbounded, Approximation.Find(problem).Solution.Status);
        Assert.Equal(2, Approximation.Find(problem.WithMaxTypes(1)).Solution.Value);
        Assert.Equal(SolveStatus.Infeasible, Approximation.Find(problem.WithMaxTypes(0)).Solution.Status);

        // No multiple of 4 is 9, and no greedy method finds that 17 is 4 + 4 + 4 + 5.
        Assert.Equal(SolveStatus.Infeasible, Approximation.Find(new Problem([new("a", 9, 9)], problem.Items)).Solution.Status);
        Assert.Equal(SolveStatus.Unknown, Approximation.Find(new Problem([new("a", 17, 17)], [.. problem.Items, new("other", 2, 5)])).Solution.Status);
    }

    [Fact]
    public void ACoverOfHugeCountsTakesFewSteps()
    {
        BigInteger huge = BigInteger.Pow(10, 30);
        var problem = new Problem([new("a", demand: huge), new("b", demand: huge + 1)], [new("x", 2, 1, 0), new("y", 3, 0, 2)]) { Goal = Goal.Minimize };
        Assert.Equal<BigInteger>([huge, (huge / 2) + 1], Approximation.Find(problem).Solution.Counts);
    }

    private static Dictionary<ApproximationMethod, Approximation> CheckAgainstEnumeration(Problem problem)
    {
        Rational? optimum = Enumeration.Optimum(problem);
        int sign = problem.Goal == Goal.Maximize ? 1 : -1;
        Dictionary<ApproximationMethod, Approximation> found = Methods.ToDictionary(method => method, method => Approximation.Find(problem, method));
        Assert.Equal(found.Values.Max(each => sign * each.Solution.Value), sign * found[ApproximationMethod.Best].Solution.Value);
        foreach (Approximation each in found.Values)
        {
            if (each.Solution is { Value: { } value, Bound: { } bound })
            {
                Assert.InRange(sign * optimum!.Value, sign * value, sign * bound);
                Assert.Equal(value == bound ? SolveStatus.Optimal : SolveStatus.Feasible, each.Solution.Status);
                Assert.False(each.Guarantee * optimum > value);
            }
            else
            {
                Assert.True(each.Solution.Status == SolveStatus.Unknown || (each.Solution.Status == SolveStatus.Infeasible && optimum is null));
            }
        }

        return found;
    }
}
