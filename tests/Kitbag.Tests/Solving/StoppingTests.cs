using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Solving;

/// <summary>Tokens, limits and reports, on a problem that no solve here can finish.</summary>
public class StoppingTests
{
    private static readonly Problem Hard = new RandomProblems(1).Correlated(300, 30, max: 1);

    [Fact]
    public void ATokenCancelledBeforeTheCallGivesNoPlan()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.Equal(SolveStatus.Unknown, Solver.Solve(Hard, cancellationToken: cancelled).Status);
        Assert.Equal(SolveStatus.Unknown, Solver.SolveFrontier(Hard, cancellationToken: cancelled).Unrestricted.Status);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ReportsNarrowInOnTheAnswerUntilTheTokenStopsThem(int threads)
    {
        using var source = new CancellationTokenSource();
        var progress = new Recorder(reports: 3, source);
        Solution solution = Solver.Solve(Hard, new SolveOptions { Threads = threads }, progress, source.Token);

        Assert.Equal(SolveStatus.Feasible, solution.Status);
        Assert.True(solution.Value < solution.Bound);
        Assert.All(progress.Seen, report => Assert.True(report.Value <= solution.Value && report.Bound >= solution.Bound));
        Assert.All(progress.Seen.Zip(progress.Seen.Skip(1)), pair => Assert.True(pair.First.Value <= pair.Second.Value && pair.First.Bound >= pair.Second.Bound));
    }

    [Fact]
    public void AStoppedSolveSaysWhatStoppedIt()
    {
        Assert.Equal(StopReason.Cancelled, Solver.Solve(Hard, cancellationToken: new CancellationToken(canceled: true)).StoppedBy);
        Assert.Equal(StopReason.TimeLimit, Solver.Solve(Hard, new SolveOptions { TimeLimit = TimeSpan.Zero, Gap = 1e-9m }).StoppedBy);
        Assert.Equal(StopReason.Gap, Solver.Solve(Hard, new SolveOptions { Gap = 0.1m }).StoppedBy);
        Assert.Equal(StopReason.MemoryLimit, Solver.Solve(Hard, new SolveOptions { MemoryLimit = 1 }).StoppedBy);
        Assert.Null(Solver.Solve(Hard.WithMaxTypes(2)).StoppedBy);
    }

    [Fact]
    public void AnExceptionInTheCallersHandlerReachesTheCaller() =>
        Assert.Throws<TimeoutException>(() => Solver.Solve(Hard, new SolveOptions { Threads = 2 }, new Recorder(reports: 2, source: null), CancellationToken.None));

    [Fact]
    public void AStoppedFrontierRisesAndItsBoundsHoldEveryLowerPoint()
    {
        Frontier frontier = Solver.SolveFrontier(Hard, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.3) }, cancellationToken: CancellationToken.None);
        Solution[] answers = [.. frontier.Points.Select(point => point.Solution), frontier.Unrestricted];

        Assert.Equal(SolveStatus.Feasible, frontier.Unrestricted.Status);
        Assert.Equal(frontier.Unrestricted.Value, frontier.Points[^1].Solution.Value);
        Assert.All(frontier.Points, point => Assert.True(Verifier.Verify(Hard.WithMaxTypes(point.MaxTypes), point.Solution.Counts).IsFeasible));
        Assert.All(answers.Zip(answers.Skip(1)), pair => Assert.True(pair.First.Value <= pair.Second.Value && pair.First.Bound <= pair.Second.Bound));
    }

    [Fact]
    public void AListOfPlansStopsGrowingAtTheMemoryLimit()
    {
        var problem = new Problem([new Resource("weight", 100)], Enumerable.Range(0, 200).Select(index => new Item($"i{index}", 1, 1) { Max = 1 }));
        Solution solution = Solver.Solve(problem, new SolveOptions { Top = Limits.Plans, MemoryLimit = 1 << 20, Threads = 1 });
        Assert.Equal((SolveStatus.Feasible, 100, 100), (solution.Status, solution.Value, solution.Bound));
        Assert.Equal((StopReason.MemoryLimit, solution.Plans.Length), (solution.StoppedBy, solution.ProvedPlans));
        Assert.InRange(solution.Plans.Length, 2, 1000);
    }

    /// <summary>The common denominator has thousands of digits, and so has every scaled value.</summary>
    [Fact]
    public void UnlikeFractionsAreScaledOnlyWithinTheLimits()
    {
        var problem = new Problem([new Resource("weight", 2)], Enumerable.Range(1_000_000, 3000).Select(index => new Item($"i{index}", new Rational(1, index), 1) { Max = 1 }));
        Assert.Equal(SolveStatus.Unknown, Solver.Solve(problem, new SolveOptions { MemoryLimit = 1 << 20 }).Status);
        Assert.Equal(SolveStatus.Unknown, Solver.Solve(problem, new SolveOptions { TimeLimit = TimeSpan.Zero }).Status);
        Assert.All(Solver.SolveFrontier(problem, new SolveOptions { MemoryLimit = 1 << 20 }).Points, point => Assert.Equal(SolveStatus.Unknown, point.Solution.Status));
        Assert.Equal(new Rational(1, 1_000_000) + new Rational(1, 1_000_001), Solver.Solve(problem).Value);
    }

    /// <summary>Subset sum on 55-bit weights: the greedy plan is close, and the proof is out of reach.</summary>
    [Fact]
    public void TheGapLimitEndsASolveWithARangeOnOneResource()
    {
        var random = new Random(1);
        long[] weights = [.. Enumerable.Range(0, 100).Select(_ => random.NextInt64(1L << 54, 1L << 55))];
        var problem = new Problem(
            [new Resource("weight", weights.Sum() / 2, weights.Sum() / 4)], weights.Select((weight, index) => new Item($"i{index}", weight, weight) { Max = 1 }));
        Solution solution = Solver.Solve(problem, new SolveOptions { Gap = 0.02m, TimeLimit = TimeSpan.FromMinutes(1) });

        // Any search would have come far closer than this.
        Assert.InRange(solution.Gap!.Value, 1e-9m, 0.02m);
    }

    [Fact]
    public void SolvesSideBySideGiveTheSamePlansAsOneByOne()
    {
        Problem[] problems = [.. Enumerable.Range(0, 12).Select(seed => new RandomProblems(seed / 2).Correlated(35, 1 + (seed / 2), max: 2))];
        string[] together = [.. problems.AsParallel().AsOrdered().WithDegreeOfParallelism(4).Select(PlanOf)];
        Assert.Equal(problems.Select(PlanOf), together);

        static string PlanOf(Problem problem) => string.Join(',', Solver.Solve(problem, new SolveOptions { Threads = 1 }).Counts);
    }

    /// <summary>After so many reports it cancels the source or, without one, throws.</summary>
    private sealed class Recorder(int reports, CancellationTokenSource? source) : IProgress<SolveProgress>
    {
        public List<SolveProgress> Seen { get; } = [];

        public void Report(SolveProgress value)
        {
            Seen.Add(value);
            if (Seen.Count >= reports)
            {
                (source ?? throw new TimeoutException()).Cancel();
            }
        }
    }
}
