using Kitbag.Frontend.Answering;

namespace Kitbag.Frontend.Text;

/// <summary>What the terminal and the report show of a frontier.</summary>
internal static class FrontierView
{
    private const int ItemsInPreview = 5;

    public static string Headline(Frontier frontier) => frontier.Points.IsEmpty
        ? SolutionView.Headline(frontier.Unrestricted)
        : $"The {(frontier.Unrestricted.Problem.Nearest is { } target ? $"plan nearest to {Figures.WithDecimal(target)}" : "best plan")} for each limit on the number of types.";

    /// <summary>What the bars and the chart show of an answer: its value, or its distance from a target.</summary>
    public static Rational? Measure(Solution solution) =>
        solution is { Value: { } value, Problem.Nearest: { } target } ? Rational.Abs(value - target) : solution.Value;

    public static string MeasureName(Problem problem) => problem.Nearest is null ? PlanView.ValueName(problem) : "distance from the target";

    public static IEnumerable<string> Proof(Frontier frontier)
    {
        if (frontier.Points.IsEmpty)
        {
            return SolutionView.Proof(frontier.Unrestricted);
        }

        IEnumerable<Solution> rows = frontier.Points.Select(point => point.Solution).Concat(NeedsAnyRow(frontier) ? [frontier.Unrestricted] : []);
        return
        [
            FrontierWords.Proof([.. rows.Select(Standing.Of)], frontier.Elapsed, StoppedBy(frontier)),
            .. frontier.Unrestricted.Status == SolveStatus.Unbounded ? SolutionView.Proof(frontier.Unrestricted) : [],
        ];
    }

    public static StopReason? StoppedBy(Frontier frontier) =>
        FrontierWords.StoppedBy(frontier.Points.Select(point => point.Solution).Append(frontier.Unrestricted).Select(answer => answer.StoppedBy));

    public static IEnumerable<string> Omissions(Frontier frontier) => FrontierWords.Omissions(RowSelection.Of(frontier).Length, frontier.Points.Length);

    /// <summary>One proved answer on one line, for showing it before the others are ready.</summary>
    public static string Preview(Solution solution)
    {
        string limit = solution.Problem.MaxTypes is { } types ? $"at most {Figures.Count(types, "type")}" : "any number of types";
        return solution.Plans is [Plan plan, ..]
            ? $"{limit}: {PlanView.ValueName(solution.Problem)} {plan.Value} with {PlanView.Summary(solution.Problem, plan, ItemsInPreview)}"
            : $"{limit}: {Standing.Of(solution).Remark}";
    }

    /// <summary>The answer that stands for the run: that of the highest limit, which is the problem's own if it has one.</summary>
    public static Solution Last(Frontier frontier) => frontier.Points.IsEmpty ? frontier.Unrestricted : frontier.Points[^1].Solution;

    public static Table Values(Frontier frontier)
    {
        Problem problem = frontier.Unrestricted.Problem;
        List<Row> rows = Rows(frontier);
        Func<Rational?, Cell> bar = FrontierWords.Bars(rows.Select(row => Measure(row.Solution)));
        return new Table(
            [new("Types"), new(PlanView.ValueHeading(problem)), new(ComparisonHeading(problem)), new("", ColumnKind.Bar), new("", ColumnKind.Words)],
            rows.Select(row => new Cell[]
            {
                row.Label,
                row.Solution.Value?.ToString() ?? "",
                Comparison(row.Solution, frontier.Unrestricted),
                bar(Measure(row.Solution)),
                Remark(row),
            }));
    }

    public static Table Plans(Frontier frontier, Rankings rankings) => new(
        [new("Types"), new("Plan", ColumnKind.Words)],
        Rows(frontier).Where(row => !row.Solution.Plans.IsEmpty).SelectMany(row => rankings.Of(row.Solution).Plans.Select((plan, rank) => new Cell[]
        {
            rank == 0 ? row.Label : "",
            (rank == 0 ? "" : $"or for {plan.Value}: ") + PlanView.Summary(row.Solution.Problem, plan),
        })));

    public static string Text(Frontier frontier, Rankings rankings) => new TextPage()
        .Add([Headline(frontier), .. Proof(frontier), .. Omissions(frontier)])
        .Add(Values(frontier))
        .Add(Plans(frontier, rankings))
        .Add(Last(frontier).Plans.IsEmpty ? [] : RankingView.Difference(rankings.Asked))
        .Add(rankings.StoppedBy is { } reason ? [$"Stopped {SolutionView.Cause(reason)} before every proved row had its runners-up."] : [])
        .Add(Last(frontier).Plans.IsEmpty ? [] : PlanView.UnlimitedCounts(frontier.Unrestricted.Problem))
        .Add(!frontier.Points.IsEmpty && Last(frontier).Status == SolveStatus.Infeasible ? [SolutionView.Headline(Last(frontier))] : [])
        .ToString();

    /// <summary>A row for each point that is shown, and one for the unrestricted answer where the last does not reach it.</summary>
    private static List<Row> Rows(Frontier frontier)
    {
        List<Row> rows = [.. RowSelection.Of(frontier).Select(point => new Row(Figures.Whole(point.MaxTypes), point.Solution, point.Floor))];
        Solution free = frontier.Unrestricted;
        if (NeedsAnyRow(frontier))
        {
            rows.Add(new Row("any", free, Floor: null));
        }

        return rows;
    }

    private static bool NeedsAnyRow(Frontier frontier) => !Standing.Of(Last(frontier)).Reaches(Standing.Of(frontier.Unrestricted));

    private static string ComparisonHeading(Problem problem) => problem.Nearest is null ? FrontierWords.ComparisonHeading(problem.Goal) : "Off by";

    private static string Comparison(Solution row, Solution unrestricted) => row.Problem.Nearest is null
        ? FrontierWords.Comparison(row.Problem.Goal, row.Value, unrestricted.Value)
        : Measure(row)?.ToString() ?? "";

    private static string Remark(Row row)
    {
        string state = Standing.Of(row.Solution).Remark;
        return row.Floor is { } floor ? $"{state}{(state.Length > 0 ? "; " : "")}guaranteed floor {Figures.PercentDown(floor)}" : state;
    }

    private sealed record Row(string Label, Solution Solution, Rational? Floor);
}
