using System.Diagnostics;
using System.Numerics;
using System.Text.Json;
using Kitbag.Formats;

namespace Kitbag.Bench.Peers;

/// <summary>One peer's work on one problem, done in a child process. It answers in the JSON form of <c>kitbag solve</c> or <c>pack</c>.</summary>
/// <param name="KillAfter">The seconds of solving after which the process ends itself, whatever the peer is doing.</param>
internal sealed record PeerJob(string Solver, string File, int Top, double TimeLimit, int Threads, double KillAfter)
{
    public const string Command = "run-peer";

    /// <summary>Printed before the process ends itself, to tell that from a crash.</summary>
    public const string KilledMark = "killed at its deadline";

    public void Run()
    {
        ProblemEntry entry = ProblemReader.ReadAll(File).Single();
        WarmUp();
        if (entry.IsPacking())
        {
            Pack(entry.ReadPacking());
        }
        else
        {
            ListPlans(entry.Read());
        }
    }

    private static void PrintAnswer(SolveStatus status, TimeSpan elapsed, string field, IEnumerable<object> entries)
    {
        using Stream output = Console.OpenStandardOutput();
        output.WriteByte((byte)'\n');
        AnswerWriter.WriteLine(output, json =>
        {
            json.WriteString("status", status.ToString().ToLowerInvariant());
            json.WriteNumber("seconds", elapsed.TotalSeconds);
            json.WritePropertyName(field);
            JsonSerializer.Serialize(json, entries);
        });
    }

    private void Pack(PackingProblem problem)
    {
        var model = new PackingModel(problem);
        var clock = new Stopwatch();
        using IPeerModel peer = Load(model, TimeLimit);
        SolveStatus status = TimedSolve(peer, clock);
        IEnumerable<Load> loads = status is SolveStatus.Optimal or SolveStatus.Feasible ? model.LoadsOf(peer) : [];
        PrintAnswer(status, clock.Elapsed, "loads", loads.Select(load => new
        {
            container = problem.Containers[load.Container].Name,
            count = $"{load.Count}",
            items = load.Items.Select(entry => new { name = problem.Items[entry.Index].Name, count = $"{entry.Count}" }),
        }));
    }

    private void ListPlans(Problem problem)
    {
        if (Top > 1 && !problem.Items.All(item => item.Max <= 1))
        {
            throw new NotSupportedException("Peers list the best plans by no-good cuts, which need a 0/1 problem.");
        }

        var model = new KnapsackModel(problem);
        List<BigInteger[]> plans = [];
        var clock = new Stopwatch();
        SolveStatus status = SolveStatus.Optimal;
        while (status == SolveStatus.Optimal && plans.Count < Top)
        {
            using IPeerModel peer = Load(model, Math.Max(0, TimeLimit - clock.Elapsed.TotalSeconds));
            status = TimedSolve(peer, clock);
            if (status is SolveStatus.Optimal or SolveStatus.Feasible)
            {
                plans.Add([.. problem.Items.Select((_, item) => peer.ValueOf(item))]);
                model.Exclude(plans[^1]);
            }
        }

        // Once there are plans, "infeasible" means that the list is complete.
        status = plans.Count == 0 ? status : status is SolveStatus.Optimal or SolveStatus.Infeasible ? SolveStatus.Optimal : SolveStatus.Feasible;
        PrintAnswer(status, clock.Elapsed, "plans", plans.Select(counts => new
        {
            items = problem.Items.Zip(counts).Where(pair => !pair.Second.IsZero).Select(pair => new { name = pair.First.Name, count = $"{pair.Second}" }),
        }));
    }

    private SolveStatus TimedSolve(IPeerModel peer, Stopwatch clock)
    {
        using var watchdog = new Timer(
            _ =>
            {
                Console.WriteLine(KilledMark);
                Process.GetCurrentProcess().Kill();
            },
            null,
            TimeSpan.FromSeconds(Math.Max(0, KillAfter - clock.Elapsed.TotalSeconds)),
            Timeout.InfiniteTimeSpan);
        clock.Start();
        SolveStatus status = peer.Solve();
        clock.Stop();
        return status;
    }

    // Loading the native library and compiling its wrapper are not the peer's solving time.
    private void WarmUp()
    {
        using IPeerModel peer = Load(new KnapsackModel(WorstCase.Create(1, 3)), seconds: 1);
        peer.Solve();
    }

    private IPeerModel Load(LinearModel model, double seconds) =>
        Solver == SolverNames.CpSat ? new CpSatModel(model, seconds, Threads) : new MipModel(Solver, model, seconds, Threads);
}
