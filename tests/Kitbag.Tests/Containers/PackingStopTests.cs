using Kitbag.Containers;
using Kitbag.Tests.Oracles;
using static Kitbag.Tests.Containers.PackingProblems;

namespace Kitbag.Tests.Containers;

/// <summary>However a packing stops, its bound holds and its packing is one.</summary>
public class PackingStopTests
{
    private const int Fewest = 40;

    /// <summary>Far too hard to pack back in a test's time.</summary>
    private static readonly PackingProblem Hard = CutFromFull(new Random(1), Fewest, piecesEach: 8, resources: 4);

    [Fact]
    public void TheBoundHoldsAfterAnyAmountOfWork()
    {
        int open = 0;
        foreach (int seed in Seeds.From(0, 60))
        {
            var random = new Random(seed);
            PackingProblem problem = RandomPackings.Make(random);
            Rational? best = PackingEnumeration.Best(problem);
            for (double work = 1; work < 3_000_000; work *= 3)
            {
                var context = new SolveContext(new SolveOptions { Threads = 1, Tuning = new() { PackingAids = (PackingAids)random.Next(8) } }, CancellationToken.None);
                PackingSolution solution = PackingProblemSolver.Solve(problem, context.Within(context.Budget.Part(work)), progress: null);
                Assert.True(solution.IsOpen || solution.Value == best, $"seed {seed}");
                Assert.True(best is null || solution.Bound is null || problem.Rank(solution.Bound.Value, best.Value) <= 0, $"seed {seed}");
                open += solution.IsOpen ? 1 : 0;
            }
        }

        Assert.NotEqual(0, open);
    }

    [Fact]
    public void NoTimeStillGivesAPackingAndThePoolsBound()
    {
        PackingSolution solution = Solver.Pack(Hard, new SolveOptions { TimeLimit = TimeSpan.Zero });
        AssertStopped(StopReason.TimeLimit, solution);
        Assert.Equal(Fewest, solution.Bound);
    }

    [Fact]
    public void LittleMemoryStillGivesAPacking() => AssertStopped(StopReason.MemoryLimit, Solver.Pack(Hard, new SolveOptions { MemoryLimit = 100_000 }));

    [Fact]
    public void NumbersTooLongForTheMemoryGiveNoPacking()
    {
        Item[] items = [.. Enumerable.Range(1, 20_000).Select(index => new Item($"i{index}", new Rational(1, 100_000 + index), 1) { Max = 1 })];
        PackingSolution solution = Solver.Pack(new PackingProblem(["length"], [Bar(10) with { Max = 1 }], items), new SolveOptions { MemoryLimit = 1 << 20 });
        Assert.Equal((SolveStatus.Unknown, StopReason.MemoryLimit), (solution.Status, solution.StoppedBy));
    }

    [Fact]
    public void AGapIsKept()
    {
        PackingSolution solution = Solver.Pack(Hard, new SolveOptions { Gap = new Rational(1, 5) });
        AssertStopped(StopReason.Gap, solution);
        Assert.True(solution.Gap <= new Rational(1, 5));
    }

    [Fact]
    public void CancellingKeepsWhatWasReported()
    {
        using var source = new CancellationTokenSource();
        var reports = new Reports(reports => reports.Count >= 3, source);
        PackingSolution solution = Solver.Pack(Hard, null, reports, source.Token);
        AssertStopped(StopReason.Cancelled, solution);
        Assert.All(reports, report => Assert.True(report.Value >= solution.Value && report.Bound <= solution.Bound));
    }

    [Fact]
    public void AStoppedFrontierHasSoundPoints()
    {
        using var source = new CancellationTokenSource();
        var reports = new Reports(reports => reports[^1].MaxTypes >= 3 || reports.Count > 600, source);
        PackingFrontier frontier = Solver.PackFrontier(Hard, null, reports, source.Token);
        AssertStopped(StopReason.Cancelled, frontier.Unrestricted);
        Assert.Equal((SolveStatus.Optimal, Hard.Items.Length), (frontier.Points[0].Status, frontier.Points[0].Value));
        Assert.All(frontier.Points, (point, index) =>
        {
            Assert.Equal(index + 1, point.Problem.Containers[0].MaxTypes);
            Assert.True(Verifier.VerifyPacking(point.Problem, point.Loads).IsFeasible);
            Assert.True(point.Bound <= point.Value);
        });
    }

    [Fact]
    public void ACancelledTokenGivesNoPacking() =>
        Assert.Equal(StopReason.Cancelled, Solver.Pack(Hard, cancellationToken: new CancellationToken(canceled: true)).StoppedBy);

    private static void AssertStopped(StopReason reason, PackingSolution solution)
    {
        Assert.Equal((SolveStatus.Feasible, reason), (solution.Status, solution.StoppedBy));
        Assert.True(Verifier.VerifyPacking(Hard, solution.Loads).IsFeasible);
        Assert.True(solution.Bound <= Fewest && solution.Value > Fewest);
    }

    private sealed class Reports(Func<Reports, bool> isEnough, CancellationTokenSource source) : List<SolveProgress>, IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            Add(value);
            if (isEnough(this))
            {
                source.Cancel();
            }
        }
    }
}
