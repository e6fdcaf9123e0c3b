namespace Kitbag.Frontend.Text;

/// <summary>What the terminal and the report show of a frontier of packings.</summary>
internal sealed class PackingFrontierView(PackingFrontier frontier)
{
    private readonly int[] _limitsShown = RowSelection.Limits(frontier.Points.Length, index => frontier.Points[index].Value is not null);

    /// <summary>The answer that stands for the run: that of the highest limit, which is the problem's own if it has one.</summary>
    public PackingSolution Last => frontier.Points.LastOrDefault(frontier.Unrestricted);

    public string Headline => frontier.Points.IsEmpty
        ? PackingSolutionView.Headline(frontier.Unrestricted)
        : "The best packing for each limit on the number of types in a container.";

    /// <summary>A row for each point that is shown, and one with no limit for the unrestricted answer where the last does not reach it.</summary>
    public IEnumerable<(int? MaxTypes, PackingSolution Solution)> Rows =>
        [.. _limitsShown.Select(limit => ((int?)limit, frontier.Points[limit - 1])), .. AnyRow.Select(answer => ((int?)null, answer))];

    private PackingSolution[] AnyRow => Standing.Of(Last).Reaches(Standing.Of(frontier.Unrestricted)) ? [] : [frontier.Unrestricted];

    public IEnumerable<string> Proof()
    {
        if (frontier.Points.IsEmpty)
        {
            return PackingSolutionView.Proof(frontier.Unrestricted);
        }

        Standing[] rows = [.. frontier.Points.Concat(AnyRow).Select(Standing.Of)];
        StopReason? stoppedBy = FrontierWords.StoppedBy(rows.Select(row => row.StoppedBy));
        return [FrontierWords.Proof(rows, frontier.Elapsed, stoppedBy), .. Last.Reason is null ? [] : PackingSolutionView.Reason(Last).Prepend(PackingSolutionView.Headline(Last))];
    }

    public IEnumerable<string> Omissions() => FrontierWords.Omissions(_limitsShown.Length, frontier.Points.Length);

    public Table Values()
    {
        PackingProblem problem = frontier.Unrestricted.Problem;
        Func<Rational?, Cell> bar = FrontierWords.Bars(Rows.Select(row => row.Solution.Value));
        return new Table(
            [new("Types"), new("Containers"), new(PlanView.ValueHeading(problem)), new(FrontierWords.ComparisonHeading(problem.Goal)), new("", ColumnKind.Bar), new("", ColumnKind.Words)],
            Rows.Select(row => new Cell[]
            {
                row.MaxTypes is { } limit ? Figures.Whole(limit) : "any",
                row.Solution.Value is null ? "" : Figures.Whole(PackingSolutionView.Containers(row.Solution.Loads)),
                row.Solution.Value?.ToString() ?? "",
                FrontierWords.Comparison(problem.Goal, row.Solution.Value, frontier.Unrestricted.Value),
                bar(row.Solution.Value),
                Standing.Of(row.Solution).Remark,
            }));
    }

    public string Text() => new TextPage()
        .Add([Headline, .. Proof(), .. Omissions()])
        .Add(Values())
        .Add(Rows.Any(row => row.Solution.Value is not null) ? ["--report, --output and --json give the loads of each row."] : [])
        .ToString();
}
