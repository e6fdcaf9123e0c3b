namespace Kitbag.Bench.Running;

/// <summary>Every solver's run on one case, judged against each other.</summary>
internal sealed class CaseResults(string name)
{
    public string Name => name;

    public List<Result> Runs { get; } = [];

    public Result? Kitbag => Of(SolverNames.Kitbag);

    public IEnumerable<Result> Peers => Runs.Where(run => run.Solver != SolverNames.Kitbag);

    public Result? FastestPeer => Peers.Where(IsProved).MinBy(run => run.Seconds);

    /// <summary>Fastest peer ÷ Kitbag, where a run that proves nothing counts as the time limit. Null where no peer could take the problem.</summary>
    public double? Speedup => Kitbag is { } own && Peers.Any(run => run.Status != RunStatus.Failed) ? Peers.Min(Charged) / Math.Max(Charged(own), 1e-7) : null;

    /// <summary>The same with Kitbag's whole process, start-up and reading included, against the peers' solve call alone.</summary>
    public double? ProcessSpeedup => Kitbag is { } own && Speedup is not null ? Peers.Min(Charged) / Math.Max(Charged(own), own.ProcessSeconds) : null;

    public Result? Of(string solver) => Runs.Find(run => run.Solver == solver);

    public bool IsProved(Result run) => run.ClaimsProof && run.Seconds <= run.TimeLimit && Fault(run) is null;

    /// <summary>Why a run is wrong, or null.</summary>
    public string? Fault(Result run) =>
        run.Status == RunStatus.Invalid ? run.Note
        : run.Status is RunStatus.Optimal or RunStatus.Infeasible && Runs.Find(other => Beats(other, run)) is { } better
            ? $"It claims {(run.Values.Length == 0 ? "that there is no plan" : $"that {string.Join(", ", run.Values)} is optimal")}, but {better.Solver} has {string.Join(", ", better.Values)}."
        : null;

    private static bool Beats(Result other, Result run) => other.Values.Length > run.Values.Length
        || other.Values.Zip(run.Values).Any(pair => run.Goal == Goal.Maximize ? pair.First > pair.Second : pair.First < pair.Second);

    private double Charged(Result run) => IsProved(run) ? run.Seconds : run.TimeLimit;
}
