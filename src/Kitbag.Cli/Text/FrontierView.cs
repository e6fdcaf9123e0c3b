using Kitbag.Cli.Running;

namespace Kitbag.Cli.Text;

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

        List<Solution> rows = [.. frontier.Points.Select(point => point.Solution), .. NeedsAnyRow(frontier) ? [frontier.Unrestricted] : Array.Empty<Solution>()];
        int proved = rows.Count(row => row.StoppedBy is null);
        return
        [
            proved == rows.Count
                ? $"All proved in {Figures.Duration(frontier.Elapsed)}."
                : $"{SolutionView.Stopped(frontier.Elapsed, StoppedBy(frontier))}, with {Figures.Whole(proved)} of {Figures.Count(rows.Count, "row")} proved.{WidestGap(rows)}",
            .. frontier.Unrestricted.Status == SolveStatus.Unbounded ? SolutionView.Proof(frontier.Unrestricted) : [],
        ];
    }

    /// <summary>What left rows unproved, if any are. A row that is within the gap asked for was not cut short, so any other cause comes first.</summary>
    public static StopReason? StoppedBy(Frontier frontier)
    {
        StopReason?[] reasons = [.. frontier.Points.Select(point => point.Solution).Append(frontier.Unrestricted).Select(answer => answer.StoppedBy).Distinct()];
        return reasons.FirstOrDefault(reason => reason is not (null or StopReason.Gap)) ?? reasons.Max();
    }

    /// <summary>Says that rows are left out, where they are.</summary>
    public static IEnumerable<string> Omissions(Frontier frontier) => RowSelection.Of(frontier).Length is var shown && shown < frontier.Points.Length
        ? [$"Of the {Figures.Whole(frontier.Points.Length)} limits, {Figures.Whole(shown)} are shown. --json and --output give them all."]
        : [];

    /// <summary>One proved answer on one line, for showing it before the others are ready.</summary>
    public static string Preview(Solution solution)
    {
        string limit = solution.Problem.MaxTypes is { } types ? $"at most {Figures.Count(types, "type")}" : "any number of types";
        return solution.Plans is [Plan plan, ..]
            ? $"{limit}: {PlanView.ValueName(solution.Problem)} {plan.Value} with {PlanView.Summary(solution.Problem, plan, ItemsInPreview)}"
            : $"{limit}: {State(solution)}";
    }

    /// <summary>The answer that stands for the run: that of the highest limit, which is the problem's own if it has one.</summary>
    public static Solution Last(Frontier frontier) => frontier.Points.IsEmpty ? frontier.Unrestricted : frontier.Points[^1].Solution;

    public static Table Values(Frontier frontier)
    {
        Problem problem = frontier.Unrestricted.Problem;
        bool maximizing = problem.Goal == Goal.Maximize;
        List<Row> rows = Rows(frontier);
        Rational[] values = [0, .. rows.Select(row => Measure(row.Solution) ?? 0)];
        (Rational lowest, Rational highest) = (values.Min(), values.Max());
        return new Table(
            [new("Types"), new(PlanView.ValueHeading(problem)), new(ComparisonHeading(problem)), new("", ColumnKind.Bar), new("", ColumnKind.Words)],
            rows.Select(row => new Cell[]
            {
                row.Label,
                row.Solution.Value?.ToString() ?? "",
                Comparison(row, maximizing),
                Cell.Bar(highest > lowest ? (Measure(row.Solution) - lowest) / (highest - lowest) : null),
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
        List<Row> rows = [.. RowSelection.Of(frontier).Select(point => new Row(Figures.Whole(point.MaxTypes), point.Solution, point.Share, point.Loss, point.Floor))];
        Solution free = frontier.Unrestricted;
        if (NeedsAnyRow(frontier))
        {
            rows.Add(new Row("any", free, free.Value is { Sign: > 0 } ? Rational.One : null, free.Value is null ? null : Rational.Zero, Floor: null));
        }

        return rows;
    }

    private static bool NeedsAnyRow(Frontier frontier) => (Last(frontier).Value, Last(frontier).Status) != (frontier.Unrestricted.Value, frontier.Unrestricted.Status);

    private static string WidestGap(List<Solution> rows) =>
        rows.DistinctBy(row => (row.Value, row.Bound)).Max(row => row.Gap) is { IsZero: false } gap ? $" The widest gap is {Figures.PercentUp(gap)}." : "";

    private static string ComparisonHeading(Problem problem) => problem switch
    {
        { Nearest: not null } => "Off by",
        { Goal: Goal.Maximize } => "Share",
        _ => "Extra",
    };

    private static string Comparison(Row row, bool maximizing) => row switch
    {
        { Solution.Problem.Nearest: not null } => Measure(row.Solution)?.ToString() ?? "",
        { Share: { } share } => maximizing ? Figures.PercentDown(share) : "+" + Figures.PercentUp(share - 1),
        { Loss: { } loss } => loss.IsZero ? "best" : $"{loss} {(maximizing ? "less" : "more")}",
        _ => "",
    };

    private static string State(Solution solution) => solution switch
    {
        { Status: SolveStatus.Feasible, Gap: { } gap } => $"not proved, gap {Figures.PercentUp(gap)}",
        { Status: SolveStatus.Infeasible } => "no feasible plan",
        { Status: SolveStatus.Unbounded } => "unbounded",
        { Status: SolveStatus.Unknown } => "stopped with no plan",
        _ => "",
    };

    private static string Remark(Row row)
    {
        string state = State(row.Solution);
        return row.Floor is { } floor ? $"{state}{(state.Length > 0 ? "; " : "")}guaranteed floor {Figures.PercentDown(floor)}" : state;
    }

    private sealed record Row(string Label, Solution Solution, Rational? Share, Rational? Loss, Rational? Floor);
}
