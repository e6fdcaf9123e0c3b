using Kitbag.Frontend.Input;
using Kitbag.Frontend.Text;

namespace Kitbag.Frontend.Report;

/// <summary>The report of pack: the totals, and then every load drawn to scale with its list.</summary>
internal static class PackingPage
{
    public static string For(ProblemSource source, PackingSolution solution)
    {
        Html html = Begin(source, PackingSolutionView.Headline(solution), PackingSolutionView.Proof(solution));
        AddPacking(html, solution, mostRows: int.MaxValue);
        return End(html, source);
    }

    public static string For(ProblemSource source, PackingFrontier frontier)
    {
        var view = new PackingFrontierView(frontier);
        Html html = Begin(source, view.Headline, view.Proof());
        if (frontier.Points.IsEmpty)
        {
            return End(html, source);
        }

        PackingProblem problem = frontier.Unrestricted.Problem;
        html.Add($"<h2>{PlanView.ValueHeading(problem)} against number of types in a container</h2>");
        FrontierChart.Draw(html, frontier);
        html.AddTable("frontier", view.Values()).AddNotes(view.Omissions());
        (int? MaxTypes, PackingSolution Solution)[] packed = [.. view.Rows.Where(row => row.Solution.Value is not null)];
        if (packed.Length > 0)
        {
            html.Add($"<h2>Packings</h2>").AddLegend();
        }

        int? highestLimit = packed.Max(row => row.MaxTypes);
        foreach ((int? maxTypes, PackingSolution solution) in packed)
        {
            AddPoint(html, maxTypes, solution, open: maxTypes == highestLimit);
        }

        return End(html, source);
    }

    /// <summary>The totals and the loads. Nothing where there is no packing.</summary>
    /// <param name="html">The page.</param>
    /// <param name="solution">The answer.</param>
    /// <param name="mostRows">The most loads to draw, and the most rows in a list of items.</param>
    public static void AddPacking(Html html, PackingSolution solution, int mostRows)
    {
        if (solution.Value is null)
        {
            return;
        }

        var packing = PackingView.Of(solution);
        html.Add($"<h2>Totals</h2>").AddTotals(packing, mostRows);
        if (packing.Loads.Count > 0)
        {
            html.Add($"<h2>Loads</h2>").AddLegend().AddLoads(packing, mostRows)
                .AddNotes(packing.Loads.Count > mostRows ? [$"These are the first {Figures.Whole(mostRows)} of {Figures.Whole(packing.Loads.Count)} loads."] : []);
        }
    }

    private static void AddPoint(Html html, int? maxTypes, PackingSolution solution, bool open)
    {
        var packing = PackingView.Of(solution);
        string limit = maxTypes is { } types ? $"At most {Figures.Count(types, "type")}" : "Any number of types";
        html.Add($"<details{(open ? " open" : "")}><summary>{limit}: {PackingSolutionView.Totals(solution.Problem, solution.Value.GetValueOrDefault(), solution.Loads)}</summary>")
            .AddNotes(solution.Status == SolveStatus.Optimal ? [] : [$"Not proved optimal. {Standing.Of(solution).BoundAndGap}"])
            .AddTotals(packing)
            .AddLoads(packing)
            .Add($"</details>");
    }

    private static Html AddTotals(this Html html, PackingView packing, int mostRows = int.MaxValue) => html
        .AddTable("containers", packing.Containers())
        .AddTable("resources", packing.Resources())
        .AddTable("remainder", packing.Remainder(), mostRows)
        .AddNotes(packing.Notes());

    private static Html AddLegend(this Html html) => html.Add($"""
        <p class="note legend">Each strip is one container, to scale.<br>
        <span><i class="piece"></i> a piece</span>
        <span><i class="run"></i> many small pieces</span>
        <span><i class="kerf"></i> kerf, lost between pieces</span>
        <span><i class="waste"></i> waste</span></p>
        """);

    /// <summary>The strips of one resource share a scale, so that a longer bar is drawn longer.</summary>
    private static Html AddLoads(this Html html, PackingView packing, int mostRows = int.MaxValue)
    {
        Dictionary<int, Rational> largest = packing.Loads.SelectMany(load => load.Shown)
            .AggregateBy(fill => fill.Resource, Rational.Zero, (most, fill) => fill.Capacity > most ? fill.Capacity.GetValueOrDefault() : most)
            .ToDictionary();
        foreach (LoadView load in packing.Loads.Take(mostRows))
        {
            html.Add($"<section class=\"load\"><h3>{load.Title}</h3>");
            foreach (Fill fill in load.Shown)
            {
                LoadDrawing.Draw(html, load, fill, largest[fill.Resource]);
                html.Add($"<p class=\"use\">{load.Describe(fill)}</p>");
            }

            html.AddTable("pieces", load.Items(), mostRows).Add($"</section>");
        }

        return html;
    }

    private static Html Begin(ProblemSource source, string headline, IEnumerable<string> proof) => PageFrame.Begin(source, headline, proof, "report.css", "packing.css");

    private static string End(Html html, ProblemSource source) => PageFrame.End(html, source, "packing");
}
