using System.Numerics;

namespace Kitbag.Tests.Solving;

/// <summary>Negative amounts on items that have no max.</summary>
public class CountLimitTests
{
    [Fact]
    public void RowsThatLimitOnlyTogetherAreEnough()
    {
        // x − y ≤ 3 and 2y − x ≤ 4 meet at (10, 7).
        var problem = new Problem([new("a", 3), new("b", 4)], [new("x", 1, 1, -1), new("y", 1, -1, 2)]);
        Assert.Equal<BigInteger>([10, 7], Solver.Solve(problem).Counts);
        Assert.Equal([3, 17], Solver.SolveFrontier(problem).Points.Select(point => point.Solution.Value));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(45)]
    public void ACostLimitsCountsThatCouldCancelForEver(int digits)
    {
        // 37x − 34y = 1 has the least solution (23, 25), and each further one takes 71 more.
        Rational scale = BigInteger.Pow(10, digits);
        var problem = new Problem([new("cents", scale, scale)], [new("paid", 1, 37 * scale), new("change", 1, -34 * scale)]) { Goal = Goal.Minimize };
        Assert.Equal([48, 119, 190], Solver.Solve(problem, new() { Top = 3 }).Plans.Select(plan => plan.Value));
    }

    [Fact]
    public void ALargeFirstPlanIsFound()
    {
        BigInteger many = BigInteger.Pow(10, 30);
        var problem = new Problem([new("ratio", 0, 0), new("mass", demand: 3 * many)], [new("sand", 2, 1, 1), new("lime", 5, -2, 1)]) { Goal = Goal.Minimize };
        Assert.Equal<BigInteger>([2 * many, many], Solver.Solve(problem).Counts);
    }

    [Fact]
    public void AnExplanationAsksForTheMaxThatItLacks()
    {
        var problem = new Problem([new("mass", demand: 10), new("ratio", 0, 0)], [new("sand", 3, 1, 2), new("lime", 2, 1, -3)]) { MaxTypes = 1 };
        Infeasibility why = Infeasibility.Explain(problem);
        Assert.Equal(SolveStatus.Unknown, why.Status);
        Assert.Contains("'sand', 'lime'. Give each a max.", why.ToString());
    }

    [Fact]
    public void ProvingLimitsKeepsToTheMemoryLimit()
    {
        Item[] items = [new("grant", 0, -10) { Max = 1 }, .. Enumerable.Range(1, 2000).Select(cost => new Item($"i{cost}", 1, cost))];
        var problem = new Problem([new("cash", 5)], items);
        Assert.Equal(15, Solver.Solve(problem).Value);
        Solution stopped = Solver.Solve(problem, new() { MemoryLimit = 500_000 });
        Assert.Equal((SolveStatus.Unknown, StopReason.MemoryLimit), (stopped.Status, stopped.StoppedBy));
    }

    [Fact]
    public void AnItemThatOnlyEasesRowsAndGainsIsUnbounded() =>
        Assert.Equal(SolveStatus.Unbounded, Solver.Solve(new Problem([new("cash", 5)], [new("hall", 1, 9) { Max = 2 }, new("grant", 1, -1)])).Status);

    [Fact]
    public void WhereNothingCanBeProvedAMaxIsAskedForByName()
    {
        Item[] items = [new("loan", 0, -1), new("hall", 3, 2), new("shed", 1, 1) { Max = 4 }];
        var problem = new Problem([new("cash", 5)], items);
        Assert.All(
            (Action[])[() => Solver.Solve(problem), () => Solver.SolveFrontier(problem), () => Approximation.Find(problem)],
            run => Assert.Equal<string>(["loan", "hall"], Assert.Throws<MissingMaxException>(run).Items));
        Assert.Equal(12, Solver.Solve(new Problem(problem.Resources, [items[0] with { Max = 3 }, .. items[1..]])).Value);
    }
}
