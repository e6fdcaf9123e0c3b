using System.Text.Json;
using Kitbag.Cli.Running;
using Kitbag.Formats;
using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Report;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Commands;

internal sealed class FrontierCommand() : SearchCommand<FrontierAnswer>("frontier", "Find the best plan for at most 1, 2, 3, ... types, and what each limit costs.")
{
    protected override FrontierAnswer Search(Job<Problem> job, WritingTime writing, bool listPlans)
    {
        job = writing.ReserveForFrontier(job);
        Frontier frontier = Solver.SolveFrontier(job.Problem, job.Options, job.Progress, job.Stop);
        return new FrontierAnswer(frontier, new Rankings(job, frontier), listPlans) { Reason = job.Explain(FrontierView.Last(frontier), frontier.Elapsed) };
    }

    protected override string Page(ProblemSource source, Job<Problem> job, FrontierAnswer answer) => ReportPage.For(source, answer.Frontier, answer.Reason?.Value, answer.Rankings);
}

internal sealed class FrontierAnswer(Frontier frontier, Rankings rankings, bool listPlans) : Answer
{
    public Frontier Frontier => frontier;

    public Rankings Rankings => rankings;

    public override ExitCode Code => ExitCodes.ForFrontier(FrontierView.Last(frontier).Status, HasPlan);

    public override bool HasPlan => FrontierView.Last(frontier).Value is not null || frontier.Points.Any(point => point.Solution.Value is not null);

    public override string Text() => FrontierView.Text(frontier, rankings);

    public override void WriteFields(Utf8JsonWriter json)
    {
        json.WriteStartArray("points");
        foreach (FrontierPoint point in frontier.Points)
        {
            json.WriteStartObject();
            json.WriteNumber("maxTypes", point.MaxTypes);
            AnswerWriter.WriteFields(json, rankings.Of(point.Solution), listPlans);
            AnswerWriter.WriteNumber(json, "loss", point.Loss);
            json.WriteRatio("share", point.Share);
            json.WriteRatio("floor", point.Floor);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartObject("unrestricted");
        AnswerWriter.WriteFields(json, rankings.Of(frontier.Unrestricted), listPlans);
        json.WriteEndObject();
        json.WriteNumber("seconds", (decimal)frontier.Elapsed.Ticks / TimeSpan.TicksPerSecond);
        json.WriteNumber("provedPoints", frontier.Points.Count(point => point.Solution.StoppedBy is null));
        if ((FrontierView.StoppedBy(frontier) ?? rankings.StoppedBy) is { } reason)
        {
            json.WriteString("stoppedBy", JsonNamingPolicy.KebabCaseLower.ConvertName(reason.ToString()));
        }

        json.WriteReason(Reason?.Value);
    }

    public override void WriteTable(Stream stream, FileFormat format) => PlanWriter.Write(frontier, stream, format);
}
