using Kitbag.Scheduling;

namespace Kitbag.Tests.Scheduling;

public class SchedulerTests
{
    private const long Endless = long.MaxValue;
    private const int Step = 10;

    private readonly Scheduler _scheduler;
    private readonly List<Runner> _runners = [];

    public SchedulerTests() => _scheduler = new Scheduler(
        new SolveContext(new SolveOptions(), new Budget(null, 1000, CancellationToken.None).Part(work: 1_000_000)), () => _runners.Exists(runner => runner.HasWon));

    [Theory]
    [InlineData(100, 1)]
    [InlineData(50_000, 1)]
    [InlineData(5000, 0.05)]
    [InlineData(5000, 20)]
    public void AnEngineThatIsCostlyToStartWinsOnceTheLeadHasStalled(long cost, double share)
    {
        Runner lead = Enter(new Runner(Endless));
        Runner guest = Enter(new Runner(cost) { TurnWork = cost, Share = share });
        _scheduler.Run();
        Assert.True(guest.HasWon);
        Assert.Equal((1, 1), (lead.Turns, guest.Turns));
        Assert.InRange(lead.Spent, cost / share, (cost / share) + Step);
    }

    [Fact]
    public void AGuestThatMustStartAfreshWinsAtABoundedCost()
    {
        Runner lead = Enter(new Runner(Endless));
        Runner guest = Enter(new Runner(30_000) { TurnWork = Step });
        _scheduler.Run();
        Assert.True(guest.HasWon);
        Assert.Equal(1, lead.Turns);
        Assert.InRange(lead.Spent + guest.Spent, 30_000, 30_000 * 7);
    }

    [Fact]
    public void ALeadThatFinishesSoonPaysForNoOtherEngine()
    {
        Runner lead = Enter(new Runner(990));
        Runner other = Enter(new Runner(1) { TurnWork = 1000 });
        _scheduler.Run();
        Assert.Equal((990, 0), (lead.Spent, other.Turns));
    }

    [Fact]
    public void TheLeadMakesWayForAnEngineThatWantsEveryThread()
    {
        Runner lead = Enter(new Runner(Endless));
        Runner leader = Enter(new Runner(9000) { TurnWork = 500, Role = Role.Leader });
        _scheduler.Run();
        Assert.Equal((true, 1), (leader.HasWon, leader.Turns));
        Assert.False(leader.RanInside(lead));
        Assert.False(lead.RanInside(leader));
    }

    [Fact]
    public void AGuestDoesNotUseUpAForecastThatIsFarTooHigh()
    {
        Runner guest = Enter(new Runner(Endless) { TurnWork = 1000, Role = Role.Guest });
        Runner doubted = Enter(new Runner(500) { TurnWork = 1e15 });
        _scheduler.Run();
        Assert.Equal((true, 0), (doubted.HasWon, guest.Turns));
    }

    [Fact]
    public void AssistantsAndStepsEndWithTheLastEngineThatCouldFinish()
    {
        List<double> steps = [];
        Runner assistant = Enter(new Runner(Endless) { TurnWork = 100, Role = Role.Assistant });
        Enter(new Runner(1) { TurnWork = double.PositiveInfinity });
        _scheduler.At(5, now =>
        {
            steps.Add(now);
            return now + 1;
        });
        _scheduler.Run();
        Assert.Equal([5], steps);
        Assert.Equal(0, assistant.Turns);
    }

    private Runner Enter(Runner runner)
    {
        _runners.Add(runner);
        _scheduler.Add(runner);
        runner.Others = _runners;
        return runner;
    }

    /// <summary>Wins if one turn lasts for <paramref name="workToWin"/>.</summary>
    private sealed class Runner(long workToWin) : IEngine
    {
        private readonly List<Runner> _hosts = [];
        private bool _isRunning;

        public double TurnWork { get; init; }

        public double Share { get; init; } = 1;

        public Role Role { get; init; }

        public List<Runner> Others { get; set; } = [];

        public int Turns { get; private set; }

        public long Spent { get; private set; }

        public bool HasWon { get; private set; }

        public bool RanInside(Runner other) => _hosts.Contains(other);

        public bool Run(Budget turn)
        {
            _hosts.AddRange(Others.Where(other => other._isRunning));
            (Turns, _isRunning) = (Turns + 1, true);
            do
            {
                Spent += Step;
                HasWon = turn.Work + Step >= workToWin;
            }
            while (turn.CheckIn(Step));
            _isRunning = false;
            return !HasWon;
        }
    }
}
