using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Solving;

public class FrontierTests
{
    /// <summary>Every plan is within this gap, so a row that the sketch gives a plan gets no solve.</summary>
    private static readonly SolveOptions SketchOnly = new() { Gap = 2, Tuning = new() { ShortestLeg = 1 } };

    private static readonly SolveOptions TinyTurns = new() { Threads = 1, Tuning = new() { ShortestLeg = 1, ShortestFrontierTurn = 1, WorkPerPoll = 1 } };

    [Theory]
    [InlineData(false, 8_000_000)]
    [InlineData(true, 9_000_000)]
    public void EveryClaimOfAStoppedFrontierIsTrue(bool withRules, int firstSeed)
    {
        SolveOptions[] settings =
        [
            SketchOnly,
            SketchOnly with { Tuning = SketchOnly.Tuning with { AlwaysPriceRoot = true } },
            new() { TimeLimit = TimeSpan.Zero },
            new() { MemoryLimit = 1 },
            TinyTurns,
        ];
        foreach (int seed in Seeds.From(firstSeed, 300))
        {
            Problem problem = new RandomProblems(seed).Next(withRules);
            Rational?[] optima = [.. Enumerable.Range(0, problem.Items.Length + 2).Select(types => Enumeration.Optimum(problem.WithMaxTypes(types)))];
            foreach (SolveOptions options in settings)
            {
                Assert.All(Answers(Solver.SolveFrontier(problem, options)), answer =>
                {
                    AssertTrue(answer, optima[answer.Problem.MaxTypes ?? ^1], seed);
                    Assert.False(options == TinyTurns && answer.StoppedBy is not null, $"seed {seed}");
                });
            }
        }
    }

    [Theory]
    [InlineData("packing")]
    [InlineData("stock")]
    [InlineData("cover")]
    [InlineData("groups")]
    [InlineData("lots and mins")]
    public void LongerFrontiersAgreeWithSolvingEachLimit(string shape)
    {
        foreach (int seed in Seeds.From(0, 2))
        {
            Problem problem = Shaped(shape, items: 45, rows: 1 + (seed % 3), seed);
            Solution[] whole = Answers(Solver.SolveFrontier(problem, TinyTurns));
            Assert.All(whole, answer => Assert.Equal((Solver.Solve(answer.Problem).Value, null), (answer.Value, answer.StoppedBy)));
            Assert.All(Answers(Solver.SolveFrontier(problem, SketchOnly)), answer => AssertTrue(answer, Solver.Solve(answer.Problem).Value, seed));
        }
    }

    [Theory]
    [InlineData("packing")]
    [InlineData("stock")]
    [InlineData("cover")]
    [InlineData("groups")]
    public void TheSketchAloneBringsNearlyEveryRowWithinOnePercent(string shape)
    {
        Frontier frontier = Solver.SolveFrontier(Shaped(shape, items: 3000, rows: 3, seed: 1), new SolveOptions { Gap = 2 });
        Solution[] feasible = [.. Answers(frontier).Where(answer => answer.Status != SolveStatus.Infeasible)];
        Assert.InRange(feasible.Length, 40, 3000);
        Assert.All(feasible.Skip(10), answer => Assert.InRange(answer.Gap!.Value, 0, 0.01m));
    }

    [Fact]
    public void EvenWithNoTimeEveryRowHasAFairPlan()
    {
        Problem problem = Shaped("packing", items: 2000, rows: 2, seed: 1);
        Frontier hurried = Solver.SolveFrontier(problem, new SolveOptions { TimeLimit = TimeSpan.Zero });
        Frontier sketched = Solver.SolveFrontier(problem, new SolveOptions { Gap = 2 });
        Assert.All(hurried.Points.Take(300), point => Assert.Equal(SolveStatus.Optimal, point.Solution.Status));
        Assert.All(hurried.Points.Zip(sketched.Points), row => Assert.True(row.First.Solution.Value >= 0.95m * row.Second.Solution.Bound));
        Assert.Equal(StopReason.TimeLimit, hurried.Unrestricted.StoppedBy);
    }

    [Fact]
    public void OneTypeIsProvedEvenWithNoTime()
    {
        var problem = new Problem([new Resource("need", demand: 100)], [new Item("a", 70, 90), new Item("b", 9, 10), new Item("c", 95, 100)]) { Goal = Goal.Minimize };
        Solution oneType = Solver.SolveFrontier(problem, new SolveOptions { TimeLimit = TimeSpan.Zero }).Points[0].Solution;
        Assert.Equal((SolveStatus.Optimal, 90), (oneType.Status, oneType.Value));
    }

    /// <summary>The search's tableau passes the memory limit, but the scan of pairs needs none.</summary>
    [Fact]
    public void ARowIsNotGivenUpWhileALeanMethodRemains()
    {
        var random = new Random(1);
        long[] weights = [.. Enumerable.Range(0, 600).Select(_ => random.NextInt64(100_000_000, 200_000_000))];
        var problem = new Problem([new Resource("weight", 30_000_000_003)], weights.Select((weight, index) => new Item($"i{index}", weight + 1000, weight) { Max = 120 })) { MaxTypes = 2 };
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var watcher = new Watcher(stop, (_, proved) => proved.Exists(row => row.Problem.MaxTypes == 2));
        Solution twoTypes = Solver.SolveFrontier(problem, TinyTurns with { MemoryLimit = 70_000 }, watcher, stop.Token).Points[1].Solution;
        Assert.Equal((SolveStatus.Optimal, Solver.Solve(problem).Value), (twoTypes.Status, twoTypes.Value));
    }

    /// <summary>Neither the unrestricted problem nor a row of many types can be proved here.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void LowRowsAreReportedAsProvedWhileTheRestIsOutOfReach(int max)
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var watcher = new Watcher(stop, (_, proved) => proved.Count == 3);
        Problem problem = new RandomProblems(1).Correlated(300, 30, max).WithMaxTypes(3);
        Frontier frontier = Solver.SolveFrontier(problem, progress: watcher, cancellationToken: stop.Token);

        Assert.Equal([1, 2, 3], watcher.Proved.Select(row => row.Problem.MaxTypes));
        Assert.All(frontier.Points, point => Assert.Equal((SolveStatus.Optimal, Solver.Solve(point.Solution.Problem).Value), (point.Solution.Status, point.Solution.Value)));
        Assert.Equal((SolveStatus.Feasible, StopReason.Cancelled), (frontier.Unrestricted.Status, frontier.Unrestricted.StoppedBy));
    }

    /// <summary>With 30 resources, no row near the last can be proved.</summary>
    [Fact]
    public void AHardRowDoesNotHoldUpThoseAboveIt()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var watcher = new Watcher(stop, (report, proved) => report.MaxTypes > proved.Count + 3);
        Frontier frontier = Solver.SolveFrontier(new RandomProblems(1).Correlated(300, 30, max: 1), progress: watcher, cancellationToken: stop.Token);
        Assert.InRange(frontier.Points.Count(point => point.Solution is { Status: SolveStatus.Feasible, Elapsed.Ticks: > 0 }), 3, 300);
    }

    private static Solution[] Answers(Frontier frontier) => [.. frontier.Points.Select(point => point.Solution), frontier.Unrestricted];

    private static void AssertTrue(Solution answer, Rational? optimum, int seed)
    {
        int sign = answer.Problem.Goal == Goal.Maximize ? 1 : -1;
        string place = $"seed {seed}, {answer.Problem.MaxTypes} types";
        Assert.False(answer.Bound * sign < optimum * sign, place);
        Assert.False(answer.Status == SolveStatus.Optimal && answer.Value != optimum, place);
        Assert.False(answer.Status == SolveStatus.Infeasible && optimum is not null, place);
        Assert.Equal(answer.Status is SolveStatus.Feasible or SolveStatus.Unknown, answer.StoppedBy is not null);
        foreach (Plan plan in answer.Plans)
        {
            Verification check = Verifier.Verify(answer.Problem, plan.Counts);
            Assert.Equal((place, true, plan.Value, plan.Types), (place, check.IsFeasible, check.Plan.Value, check.Plan.Types));
            Assert.Equal<Rational>(check.Plan.Used, plan.Used);
        }
    }

    private static Problem Shaped(string shape, int items, int rows, int seed)
    {
        Problem packing = new RandomProblems(seed).Correlated(items, rows, max: shape is "stock" or "lots and mins" ? 3 : 1);
        return shape switch
        {
            "cover" => new Problem(packing.Resources.Select(resource => new Resource(resource.Name, demand: resource.Capacity)), packing.Items) { Goal = Goal.Minimize },
            "groups" => new Problem(packing.Resources, packing.Items.Select((item, index) => item with { Group = $"g{index / 3}" }))
            {
                Groups = [.. Enumerable.Range(0, items / 3).Select(group => new GroupLimit($"g{group}", maxTypes: 2))],
            },
            "lots and mins" => new Problem(packing.Resources, packing.Items.Select((item, index) => item with { Lot = 1 + (index % 2), Min = index % 20 == 0 ? 1 : 0 })),
            _ => packing,
        };
    }

    private sealed class Watcher(CancellationTokenSource stop, Func<SolveProgress, List<Solution>, bool> hasSeenEnough) : IProgress<SolveProgress>
    {
        public List<Solution> Proved { get; } = [];

        public void Report(SolveProgress value)
        {
            Proved.AddRange(value.Proved);
            if (hasSeenEnough(value, Proved))
            {
                stop.Cancel();
            }
        }
    }
}
