using System.Numerics;

namespace Kitbag.Tests.Model;

public class SolutionTests
{
    private static readonly Problem Bag = new(
        [new Resource("weight", 10)],
        [new Item("tent", 9, 4) { Max = 1 }, new Item("anvil", 1, 9), new Item("apple", 1.5m, 1)]);

    [Fact]
    public void APlanLeadsBackToTheCallersObjects()
    {
        Solution solution = Solver.Solve(Bag);
        (char, long)[] expected = [('t', 1), ('p', 6)];
        Assert.Equal(expected, solution.Taken(['t', 'n', 'p']).ToArray());
        Assert.Equal(expected, solution.Plans[0].Taken("tnp".Select(letter => letter)).ToArray());
        Assert.Equal([(0, 1), (2, 6)], solution.Plans[0].Taken());
    }

    [Fact]
    public void EveryListedPlanAgreesWithItsCounts()
    {
        Solution solution = Solver.Solve(Bag, new SolveOptions { Top = 100 });
        Assert.Equal(20, solution.Plans.Length);
        foreach (Plan plan in solution.Plans)
        {
            (int, BigInteger)[] taken = [.. plan.Taken()];
            Assert.Equal(plan.Counts.Index().Where(entry => !entry.Item.IsZero), taken);
            Assert.Equal(taken.Length, plan.Types);
        }
    }

    [Fact]
    public void MappingBackNeverGuesses()
    {
        var huge = new Problem([new Resource("weight", BigInteger.One << 63)], [new Item("dust", 1, 1)]);
        Assert.Throws<ArgumentException>(() => Solver.Solve(Bag).Taken("tn"));
        Assert.Throws<OverflowException>(() => Solver.Solve(huge).Taken("d"));
        Assert.Throws<InvalidOperationException>(() => Solver.Solve(new Problem([new Resource("weight", demand: 1)], [])).Taken(""));
    }

    [Fact]
    public void TheTextGivesTheStatusTheValueAndThePlan()
    {
        var many = new Problem([], Enumerable.Range(1, 12).Select(number => new Item($"i{number}", 1) { Max = 1 }));
        Assert.Equal("Optimal: value 18 with 1 × tent, 6 × apple", Solver.Solve(Bag).ToString());
        Assert.Equal("Optimal: value 0 with nothing", Solver.Solve(Bag.WithMaxTypes(0)).ToString());
        Assert.Equal("Infeasible", Solver.Solve(new Problem([new Resource("weight", demand: 1)], [])).ToString());
        Assert.EndsWith("1 × i10 and 2 more", Solver.Solve(many).ToString());
        Assert.StartsWith("Feasible: value 18 (bound 19) with", Solution.From(Bag, Solver.Solve(Bag).Plans[0], 19, TimeSpan.Zero).ToString());
    }

    [Fact]
    public void AnInfiniteTimeSpanIsNoLimit()
    {
        var options = new SolveOptions { TimeLimit = Timeout.InfiniteTimeSpan };
        Assert.Equal(new SolveOptions(), options);
        Assert.Equal(SolveStatus.Optimal, Solver.Solve(Bag, options).Status);
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { TimeLimit = TimeSpan.FromMilliseconds(-2) });
    }
}
