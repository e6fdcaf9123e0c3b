using System.Text.Json;
using Kitbag.Cli.Running;
using Kitbag.Formats;
using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Report;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Commands;

internal sealed class SolveCommand() : SearchCommand<SolveAnswer>("solve", "Find the best plan, and prove it.")
{
    // The report's chart is an extra, so it may not hold the answer up for long.
    private const int MostSecondsForChart = 2;

    protected override SolveAnswer Search(Job<Problem> job, WritingTime writing, bool listPlans)
    {
        job = writing.ReserveForList(job);
        Solution solution = Solver.Solve(job.Problem, job.Options, job.Progress, job.Stop);
        return new SolveAnswer(solution, job.Options, listPlans) { Reason = job.Explain(solution, solution.Elapsed) };
    }

    protected override string Page(ProblemSource source, Job<Problem> job, SolveAnswer answer)
    {
        Solution solution = answer.Solution;
        SolveOptions options = job.Afterwards(solution.Elapsed, TimeSpan.FromSeconds(MostSecondsForChart));
        bool charted = ReportPage.DeservesChart(solution) && options.TimeLimit > TimeSpan.Zero && !job.Stop.IsCancellationRequested;
        Frontier? frontier = charted ? Solver.SolveFrontier(job.Problem, options, progress: null, job.Stop) : null;
        return ReportPage.For(source, solution, answer.Reason?.Value, job.Options, frontier);
    }
}

internal sealed class SolveAnswer(Solution solution, SolveOptions asked, bool listPlans) : Answer
{
    public Solution Solution => solution;

    public override ExitCode Code => ExitCodes.For(solution.Status);

    public override bool HasPlan => !solution.Plans.IsEmpty;

    public override string Text() => SolutionView.Text(solution, asked);

    public override void WriteFields(Utf8JsonWriter json)
    {
        AnswerWriter.WriteFields(json, solution, listPlans);
        json.WriteReason(Reason?.Value);
    }

    public override void WriteTable(Stream stream, FileFormat format) => PlanWriter.Write(solution, stream, format);
}
