using System.Text.Json;
using Kitbag.Bench.Cases;
using Kitbag.Bench.Peers;

namespace Kitbag.Bench.Running;

/// <summary>Runs one solver on one case, in a fresh process.</summary>
internal sealed class Runner(Func<string> findKitbag, double timeLimit, int threads)
{
    private const double OverrunSeconds = 2;
    private const double SecondsToStartAndRead = 30;

    // The first child pays for compiling this program's own process handling, so it is not a measured one.
    private readonly Lazy<string> _kitbag = new(() =>
    {
        string path = findKitbag();
        ChildProcess.Run([path, "--version"], TimeSpan.FromSeconds(SecondsToStartAndRead));
        return path;
    });

    /// <param name="file">The case, saved as JSON.</param>
    /// <param name="timeToBeat">In a race, the seconds after which a peer is stopped.</param>
    public Result Run(string solver, Case problem, string file, double? timeToBeat)
    {
        double killAfter = timeToBeat ?? timeLimit + OverrunSeconds;
        string[] command = solver == SolverNames.Kitbag
            ? KitbagCommand(problem, file)
            : [.. OwnCommand(), PeerJob.Command, JsonSerializer.Serialize(new PeerJob(solver, file, problem.Top, timeLimit, threads, killAfter))];
        var child = ChildProcess.Run(command, TimeSpan.FromSeconds(killAfter + SecondsToStartAndRead));
        var run = new Result(problem.Name, problem.Fingerprint, problem.Goal, solver, timeLimit, threads)
        {
            ProcessSeconds = child.Seconds,
            PeakMegabytes = child.PeakMegabytes,
        };
        if (child.WasKilled || child.Output.Contains(PeerJob.KilledMark, StringComparison.Ordinal))
        {
            return run with { Status = timeToBeat is null ? RunStatus.Overran : RunStatus.Outraced, Seconds = killAfter };
        }

        // Some peers print a banner of their own.
        return child.Output.Split('\n').LastOrDefault(line => line.StartsWith('{') && line.TrimEnd().EndsWith('}')) is { } answer
            ? AnswerCheck.Judge(run, problem, answer)
            : run with { Status = RunStatus.Failed, Note = $"Exit code {child.ExitCode}. {child.Errors.Split('\n')[0]}" };
    }

    private static string[] OwnCommand() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(Runner).Assembly.Location]
        : [Environment.ProcessPath!];

    private string[] KitbagCommand(Case problem, string file)
    {
        string verb = problem is PackingCase ? "pack" : "solve";
        string[] command = [_kitbag.Value, verb, file, "--json", "--time-limit", $"{timeLimit}", "--threads", $"{threads}"];
        return problem.Top > 1 ? [.. command, "--top", $"{problem.Top}"] : command;
    }
}
