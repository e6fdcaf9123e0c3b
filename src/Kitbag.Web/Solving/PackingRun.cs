using Kitbag.Formats;
using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Report;
using Kitbag.Frontend.Text;
using Kitbag.Web.Form;
using Kitbag.Web.Views;

namespace Kitbag.Web.Solving;

/// <summary>A run of pack, with its frontier.</summary>
internal sealed class PackingRun(ProblemSource source, CommandLine line, PackingProblem problem, SolveOptions asked) : Run(source, line)
{
    private const int MostRowsShown = 100;

    private PackingSolution? _answer;
    private PackingFrontier? _frontier;

    protected override Standing Standing => Standing.Of(Shown);

    protected override string Headline => PackingSolutionView.Headline(Shown);

    protected override bool DeservesChart => true;

    protected override bool MayHaveChart => !Answer.Loads.IsEmpty;

    protected override IReadOnlyList<Standing> Points => [.. _frontier?.Points.Select(Standing.Of) ?? []];

    private PackingSolution Answer => _answer ?? throw new InvalidOperationException("The problem is not solved yet.");

    private PackingSolution Shown => Point is { } types && _frontier is { } frontier ? frontier.Points[types - 1] : Answer;

    public override void Solve(Watch watch)
    {
        Job<PackingProblem> job = watch.Job(problem, asked);
        _answer = Solver.Pack(problem, job.Options, job.Progress, job.Stop);
    }

    public override void WritePlan(Stream stream, FileFormat format) => PlanWriter.WritePacking(Shown, stream, format);

    public override void WriteModel(Stream stream) => ProblemWriter.WritePacking(Shown.Problem, stream, FileFormat.Json);

    public override string Report() => PackingPage.For(Source, Shown);

    protected override void FindPoints(Watch watch, TimeSpan? timeLimit)
    {
        Job<PackingProblem> job = watch.Job(problem, asked, timeLimit);
        _frontier = Solver.PackFrontier(problem, job.Options, job.Progress, job.Stop);
    }

    protected override void AddAnswer(Html html)
    {
        html.AddParagraphs("proof", [.. PackingSolutionView.Proof(Shown), .. PageWords.Advice(Shown)])
            .AddParagraphs("proof", Sacrifice(PlanView.ValueName(problem), _frontier?.Unrestricted.Value))
            .AddNotes(Terms());
        PackingPage.AddPacking(html, Shown, MostRowsShown);
    }

    protected override void AddChart(Html html)
    {
        if (_frontier is { } frontier)
        {
            var view = new PackingFrontierView(frontier);

            // Whoever cuts or loads has come for the drawing, so the chart starts folded.
            html.Add($"<details><summary>What would fewer types in each container cost?</summary>")
                .AddNotes([$"Each point is the best {PlanView.ValueName(problem)} with at most that many types, or different items, in each container. Choose one to see its loads."]);
            FrontierChart.Draw(html, frontier, offersChoice: true);
            html.AddTable("frontier", view.Values()).AddNotes(view.Omissions()).Add($"</details>");
        }
    }
}
