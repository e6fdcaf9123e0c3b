namespace Kitbag.Frontend.Text;

/// <summary>The sentences that the terminal and the report say about a solution.</summary>
internal static class SolutionView
{
    public static string Headline(Solution solution) => solution.Status switch
    {
        SolveStatus.Optimal => $"Optimal: {Totals(solution.Problem, solution.Plans[0])}.",
        SolveStatus.Feasible when solution.ProvedPlans > 0 => $"Best plan proved, list unfinished: {Totals(solution.Problem, solution.Plans[0])}.",
        SolveStatus.Feasible => $"Feasible, not proved optimal: {Totals(solution.Problem, solution.Plans[0])}.",
        SolveStatus.Infeasible => "Infeasible: no plan keeps every limit.",
        SolveStatus.Unbounded => "Unbounded: plans get better without end.",
        _ => "Unknown: stopped before finding a plan.",
    };

    public static string Totals(Problem problem, Plan plan) =>
        $"{PlanView.ValueName(problem)} {Figures.WithDecimal(plan.Value)} with {Figures.Count(plan.Types, "type")}"
        + (problem.MaxTypes is { } limit ? $" (limit {Figures.Whole(limit)})" : "")
        + PlanView.AgainstTarget(problem, plan.Value);

    /// <summary>How far the answer is proved, or what to do about having none.</summary>
    public static IEnumerable<string> Proof(Solution solution)
    {
        string stopped = Stopped(solution.Elapsed, solution.StoppedBy);
        return solution.Status switch
        {
            SolveStatus.Optimal => [$"Proved in {Figures.Duration(solution.Elapsed)}: no plan is {(solution.Problem.Nearest is null ? "better" : "nearer")}."],
            SolveStatus.Feasible => [$"{stopped}. {(solution.ProvedPlans > 0 ? ProvedPart(solution) : BoundAndGap(solution))}"],
            SolveStatus.Infeasible => [],
            SolveStatus.Unbounded => [UnboundedView.Why(solution.Problem)],
            _ => [$"{stopped}. {Standing.Of(solution).MayStillExist}"],
        };
    }

    public static string Stopped(TimeSpan elapsed, StopReason? reason) => $"Stopped after {Figures.Duration(elapsed)} {Cause(reason)}";

    public static string Cause(StopReason? reason) => reason switch
    {
        StopReason.MemoryLimit => "by the memory limit",
        StopReason.Gap => "within the gap asked for",
        StopReason.Cancelled => "by an interruption",
        _ => "by the time limit",
    };

    public static string BoundAndGap(Solution solution) => solution switch
    {
        { Bound: { } bound, Problem.Nearest: { } target } => bound == target
            ? "A plan may exist that meets the target exactly."
            : $"No plan is less than {Figures.WithDecimal(Rational.Abs(bound - target))} from the target.",
        _ => Standing.Of(solution).BoundAndGap,
    };

    public static TextPage AddPlan(this TextPage page, Problem problem, Plan plan)
    {
        (ResourceView resources, QuotaView quotas) = (new(problem, plan), new(problem, plan));
        return page.Add(PlanView.Items(problem, plan)).Add(resources.Table()).Add(resources.Omissions()).Add(quotas.Table()).Add(quotas.Omissions());
    }

    public static string Text(Solution solution, SolveOptions asked)
    {
        TextPage page = new TextPage().Add([Headline(solution), .. Proof(solution)]);
        if (solution.Plans.IsEmpty)
        {
            return page.ToString();
        }

        page.AddPlan(solution.Problem, solution.Plans[0]);
        if (asked.Top > 1)
        {
            page.Add(RankingView.Title(solution, asked) + ":").Add(RankingView.Table(solution));
        }

        return page.Add(PlanView.UnlimitedCounts(solution.Problem)).ToString();
    }

    private static string ProvedPart(Solution solution) => solution.ProvedPlans switch
    {
        1 => "No plan is better than the first. The next best are not proved.",
        int proved when proved == solution.Plans.Length => $"All {Figures.Whole(proved)} plans listed are proved to be the best, and there may be more.",
        int proved => $"The first {Figures.Whole(proved)} of the {Figures.Whole(solution.Plans.Length)} plans listed are proved to be the best.",
    };
}
