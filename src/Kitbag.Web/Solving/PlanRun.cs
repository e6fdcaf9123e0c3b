using Kitbag.Formats;
using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Report;
using Kitbag.Frontend.Text;
using Kitbag.Web.Form;
using Kitbag.Web.Views;

namespace Kitbag.Web.Solving;

/// <summary>A run of solve, with its frontier.</summary>
internal sealed class PlanRun(ProblemSource source, CommandLine line, Problem problem, SolveOptions asked) : Run(source, line)
{
    private const int MostItemsShown = 500;

    private Solution? _answer;
    private Infeasibility? _why;
    private Frontier? _frontier;

    protected override Standing Standing => Standing.Of(Shown);

    protected override string Headline => SolutionView.Headline(Shown);

    protected override bool NeedsReason => Answer.Status == SolveStatus.Infeasible && _why is null;

    protected override bool DeservesChart => ReportPage.DeservesChart(Answer);

    protected override bool MayHaveChart => Answer.Plans is [{ Types: > 0 }, ..];

    protected override IReadOnlyList<Standing> Points => [.. _frontier?.Points.Select(point => Standing.Of(point.Solution)) ?? []];

    private Solution Answer => _answer ?? throw new InvalidOperationException("The problem is not solved yet.");

    private Solution Shown => Point is { } types && _frontier is { } frontier ? frontier.Points[types - 1].Solution : Answer;

    /// <summary>A point of the chart has no runners-up.</summary>
    private SolveOptions AskedOfShown => Point is null ? asked : new SolveOptions();

    public override void Solve(Watch watch)
    {
        Job<Problem> job = watch.Job(problem, asked);
        _answer = Solver.Solve(problem, job.Options, job.Progress, job.Stop);
    }

    public override void Explain(Watch watch) => _why = watch.Job(problem, asked).Explain(Answer, spent: TimeSpan.Zero)?.Value;

    public override void WritePlan(Stream stream, FileFormat format) => PlanWriter.Write(Shown, stream, format);

    public override void WriteModel(Stream stream) => ProblemWriter.Write(Shown.Problem, stream, FileFormat.Json);

    public override string Report() => ReportPage.For(Source, Shown, _why, AskedOfShown, _frontier);

    protected override void FindPoints(Watch watch, TimeSpan? timeLimit)
    {
        Job<Problem> job = watch.Job(problem, asked, timeLimit);
        _frontier = Solver.SolveFrontier(problem, job.Options, job.Progress, job.Stop);
    }

    protected override void AddAnswer(Html html)
    {
        html.AddParagraphs("proof", [.. SolutionView.Proof(Shown), .. ReasonView.Lines(_why), .. PageWords.Advice(Shown)])
            .AddParagraphs("proof", problem.Nearest is null ? Sacrifice(PlanView.ValueName(problem), _frontier?.Unrestricted.Value) : [])
            .AddNotes([string.Join(' ', [.. Terms(), Shown.Plans.IsEmpty ? ReaderWords.Resources : PageWords.Types])]);
        ReportPage.AddPlan(html, Shown, AskedOfShown, MostItemsShown);
    }

    protected override void AddChart(Html html)
    {
        if (_frontier is { } frontier)
        {
            html.Add($"<h2>What fewer types would cost</h2>")
                .AddNotes([$"Each point is the best {FrontierView.MeasureName(problem)} with at most that many different items. Choose one to see its plan."]);
            FrontierChart.Draw(html, frontier, offersChoice: true);
            html.Add($"<details><summary>The chart's figures</summary>");
            ReportPage.AddFrontierTable(html, frontier);
            html.Add($"</details>");
        }
    }
}
