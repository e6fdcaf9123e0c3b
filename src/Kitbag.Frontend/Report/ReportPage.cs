using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Text;

namespace Kitbag.Frontend.Report;

/// <summary>The report of solve and of frontier.</summary>
internal static class ReportPage
{
    // A long frontier's plans have thousands of types each, which nobody reads on a page.
    private const int MostItemsInAPoint = 200;
    private const int MostTypesInChart = 40;

    public static string For(ProblemSource source, Solution solution, Infeasibility? why, SolveOptions asked, Frontier? frontier)
    {
        Html html = Begin(source, SolutionView.Headline(solution), [.. SolutionView.Proof(solution), .. ReasonView.Lines(why)]);
        AddPlan(html, solution, asked, mostItems: int.MaxValue);
        if (!solution.Plans.IsEmpty && frontier is { Points.IsEmpty: false })
        {
            AddFrontier(html, frontier);
        }

        return End(html, source);
    }

    public static string For(ProblemSource source, Frontier frontier, Infeasibility? why, Rankings rankings)
    {
        Html html = Begin(source, FrontierView.Headline(frontier), [.. FrontierView.Proof(frontier), .. ReasonView.Lines(why)]);
        if (frontier.Points.IsEmpty)
        {
            return End(html, source);
        }

        AddFrontier(html, frontier);
        FrontierPoint[] planned = [.. RowSelection.Of(frontier).Where(point => !point.Solution.Plans.IsEmpty)];
        if (planned.Length > 0)
        {
            html.Add($"<h2>Plans</h2>").AddNotes(RankingView.Difference(rankings.Asked));
            foreach (FrontierPoint point in planned)
            {
                AddPoint(html, point.MaxTypes, rankings.Of(point.Solution), open: point == planned[^1]);
            }

            html.AddNotes([ReaderWords.Binds, .. PlanView.UnlimitedCounts(frontier.Unrestricted.Problem)]);
        }

        return End(html, source);
    }

    /// <summary>Whether a chart of the frontier is worth finding unasked: it is drawn only where it can be read.</summary>
    public static bool DeservesChart(Solution solution) => solution.Plans is [{ Types: > 0 and <= MostTypesInChart }, ..];

    /// <summary>The best plan, its use of every limit, and the runners-up. Nothing where there is no plan.</summary>
    public static void AddPlan(Html html, Solution solution, SolveOptions asked, int mostItems)
    {
        if (solution.Plans is not [Plan best, ..])
        {
            return;
        }

        html.Add($"<h2>Plan</h2>").AddItems(solution.Problem, best, mostItems).AddNotes(PlanView.UnlimitedCounts(solution.Problem));
        if (!solution.Problem.Resources.IsEmpty)
        {
            html.Add($"<h2>Resources</h2>").AddResources(solution.Problem, best).AddNotes([ReaderWords.Resources, ReaderWords.Binds]);
        }

        if (!solution.Problem.Quotas.IsEmpty)
        {
            html.Add($"<h2>Quotas</h2>").AddQuotas(solution.Problem, best);
        }

        if (asked.Top > 1)
        {
            html.Add($"<h2>{RankingView.Title(solution, asked)}</h2>").AddTable("ranking", RankingView.Table(solution));
        }
    }

    public static void AddFrontierTable(Html html, Frontier frontier) => html
        .AddTable("frontier", FrontierView.Values(frontier))
        .AddNotes(FrontierView.Omissions(frontier))
        .AddNotes(frontier.Points[0].Floor is null ? [] : [ReaderWords.GuaranteedFloor]);

    private static void AddFrontier(Html html, Frontier frontier)
    {
        string measure = FrontierView.MeasureName(frontier.Unrestricted.Problem);
        html.Add($"<h2>{char.ToUpperInvariant(measure[0])}{measure[1..]} against number of types</h2>");
        FrontierChart.Draw(html, frontier);
        AddFrontierTable(html, frontier);
    }

    private static void AddPoint(Html html, int maxTypes, Solution solution, bool open)
    {
        (Problem problem, Plan plan) = (solution.Problem, solution.Plans[0]);
        html.Add($"<details{(open ? " open" : "")}><summary>At most {Figures.Count(maxTypes, "type")}: {PlanView.ValueName(problem)} {Figures.WithDecimal(plan.Value)}{PlanView.AgainstTarget(problem, plan.Value)}</summary>")
            .AddNotes(solution.Status == SolveStatus.Optimal ? [] : [$"Not proved optimal. {SolutionView.BoundAndGap(solution)}"])
            .AddItems(problem, plan, MostItemsInAPoint)
            .AddResources(problem, plan)
            .AddQuotas(problem, plan);
        if (solution.Plans.Length > 1)
        {
            html.AddTable("ranking", RankingView.Table(solution));
        }

        html.Add($"</details>");
    }

    private static Html AddItems(this Html html, Problem problem, Plan plan, int most) => html
        .AddTable("plan", PlanView.Items(problem, plan, most))
        .AddNotes(plan.Types > most ? [$"These are the first {Figures.Whole(most)} of the plan's {Figures.Whole(plan.Types)} types."] : []);

    private static Html AddResources(this Html html, Problem problem, Plan plan)
    {
        var resources = new ResourceView(problem, plan);
        return html.AddTable("resources", resources.Table()).AddNotes(resources.Omissions());
    }

    private static Html AddQuotas(this Html html, Problem problem, Plan plan)
    {
        var quotas = new QuotaView(problem, plan);
        return html.AddTable("quotas", quotas.Table()).AddNotes(quotas.Omissions());
    }

    private static Html Begin(ProblemSource source, string headline, IEnumerable<string> proof) => PageFrame.Begin(source, headline, proof, "report.css");

    private static string End(Html html, ProblemSource source) => PageFrame.End(html, source, "plan");
}
