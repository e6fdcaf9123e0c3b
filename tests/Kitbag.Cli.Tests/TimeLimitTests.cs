using System.Collections.Concurrent;
using System.Text;
using Kitbag.Cli.Commands;
using Kitbag.Cli.Hosting;
using Kitbag.Cli.Running;
using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Input;
using Kitbag.Cli.Tests.Support;
using Kitbag.Formats;

namespace Kitbag.Cli.Tests;

public sealed class TimeLimitTests
{
    private static readonly SolveOptions TenSeconds = new() { TimeLimit = TimeSpan.FromSeconds(10), Threads = 1 };

    [Theory]
    [InlineData(0, 10)]
    [InlineData(3, 7)]
    [InlineData(60, 5)]
    public void ReadingTakesUpToHalfOfTheLimit(int reading, double left) => Assert.Equal([left], LimitsAfter(reading, Models.Small, TenSeconds));

    [Fact]
    public void OnlyTheFirstProblemSolvedPaysForLoadingTheFile() =>
        Assert.Equal([7, 10], LimitsAfter(3, $"{{\"items\": []}}\n{Models.Small}\n{Models.Small}\n", TenSeconds));

    [Fact]
    public void WaitingInADialogueIsFree() => Assert.Equal([10], LimitsAfter(3, Models.Small + "\n", TenSeconds, FileFormat.JsonLines));

    [Fact]
    public void NoLimitStaysNoLimit() => Assert.Equal([null], LimitsAfter(3, Models.Small, new SolveOptions()));

    [Fact]
    public void EachProblemPaysForBeingParsed()
    {
        var clock = new ManualClock();
        Job<Problem> job = new ReadingTime(clock).Read(() =>
        {
            clock.Seconds += 2;
            return JobFor(new Problem([], []));
        });
        Assert.Equal(TimeSpan.FromSeconds(8), job.Options.TimeLimit);
    }

    [Fact]
    public void TheSearchKeepsItsShareOfTheWholeLimit()
    {
        Job<Problem> job = JobFor(new Problem([], [])).Deduct(TimeSpan.FromMinutes(1), leastShareLeft: 0.5).Deduct(TimeSpan.FromMinutes(1), leastShareLeft: 0.25);
        Assert.Equal(TimeSpan.FromSeconds(2.5), job.Options.TimeLimit);
    }

    [Fact]
    public void WritingCountsTheResourcesOfEachPlan()
    {
        const int Resources = 1000;
        var problem = new Problem(
            Enumerable.Range(0, Resources).Select(at => new Resource($"r{at}", 1)),
            Enumerable.Range(0, 300).Select(at => Item.Sparse($"i{at}", 1, Resources, [(at, 1)])));
        Assert.Equal(TenSeconds, new WritingTime(printsJson: true, saved: null, hasReport: false).ReserveForList(JobFor(problem)).Options);
        Assert.Equal(TimeSpan.FromSeconds(2.5), new WritingTime(printsJson: false, FileFormat.Xlsx, hasReport: false).ReserveForFrontier(JobFor(problem)).Options.TimeLimit);
    }

    [Fact]
    public void WritingALargePackingTakesPartOfTheLimit()
    {
        const int Resources = 1000;
        var problem = new PackingProblem(
            Enumerable.Range(0, Resources).Select(at => $"r{at}"),
            [new ContainerType("van", new Rational?[Resources])],
            Enumerable.Range(0, 300).Select(at => Item.Sparse($"i{at}", 1, Resources, [(at, 1)])));
        var job = new Job<PackingProblem>(problem, TenSeconds, Progress: null, _ => { }, CancellationToken.None);
        Assert.Equal(TenSeconds, new WritingTime(printsJson: true, saved: null, hasReport: false).ReserveForPackings(job, isFrontier: false).Options);
        Assert.Equal(TimeSpan.FromSeconds(2.5), new WritingTime(printsJson: false, FileFormat.Xlsx, hasReport: false).ReserveForPackings(job, isFrontier: true).Options.TimeLimit);
    }

    private static Job<Problem> JobFor(Problem problem) => new(problem, TenSeconds, Progress: null, _ => { }, CancellationToken.None);

    /// <summary>The seconds that each problem is given, where the input takes that long to arrive.</summary>
    private static double?[] LimitsAfter(int seconds, string input, SolveOptions options, FileFormat? format = null)
    {
        var clock = new ManualClock();
        using var stop = new CancellationTokenSource();
        using var slow = new WatchedInput(input, onRead: () => clock.Seconds = seconds);
        var terminal = new Terminal(slow, Stream.Null, Stream.Null, stop) { Clock = clock };
        var source = new ProblemSource("-", new ReadOptions { Format = format }, picked: null, terminal, new ReadingNotes(terminal));
        ConcurrentQueue<double?> limits = [];
        new AnswerRun<Problem, SolveAnswer>(source, options, entry => entry.Read(), Answer, terminal) { AsJson = true, Output = null }.Run();
        return [.. limits];

        SolveAnswer Answer(Job<Problem> job)
        {
            limits.Enqueue(job.Options.TimeLimit?.TotalSeconds);
            return new SolveAnswer(Solver.Solve(job.Problem), new SolveOptions(), listPlans: false);
        }
    }

    private sealed class ManualClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }

    private sealed class WatchedInput(string text, Action onRead) : MemoryStream(Encoding.UTF8.GetBytes(text))
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            onRead();
            return base.Read(buffer, offset, count);
        }
    }
}
