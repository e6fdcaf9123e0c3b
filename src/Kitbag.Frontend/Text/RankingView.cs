using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Frontend.Text;

/// <summary>What the terminal and the report show of a list of the best plans.</summary>
internal static class RankingView
{
    /// <summary>A runner-up with more types than this is shown as its changes to the best plan.</summary>
    private const int MostItems = 40;

    public static string Title(Solution solution, SolveOptions asked)
    {
        (int listed, string top) = (solution.Plans.Length, Figures.Whole(asked.Top));
        string apart = asked.Differ > 0 ? $", each {Apart(asked.Differ)}" : "";
        return solution switch
        {
            _ when solution.ProvedPlans < listed => $"The best {Figures.Count(listed, "plan")} found so far{apart}",
            { Status: not SolveStatus.Optimal } => $"The best {Figures.Whole(listed)} of the {top} plans asked for{apart}",
            _ when listed == asked.Top => $"The {top} best plans{apart}",
            _ when asked.Differ == 0 => $"Every feasible plan ({Figures.Whole(listed)} in all)",
            _ when listed == 1 => $"Only 1 plan, since no other differs from it in at least {Figures.Count(asked.Differ, "type")}",
            _ => $"Only {Figures.Whole(listed)} plans{apart}; no other differs as much from them all",
        };
    }

    /// <summary>Says how the runners-up of a frontier's rows differ, where that was asked for.</summary>
    public static IEnumerable<string> Difference(SolveOptions asked) =>
        asked is { Top: > 1, Differ: > 0 } ? [$"For each limit, the runners-up are the best plans {Apart(asked.Differ)}."] : [];

    public static Table Table(Solution solution) => new(
        [new("Rank"), new(PlanView.ValueHeading(solution.Problem)), new(solution.Problem.Nearest is null ? "Behind" : "Off by"), new("Proved", ColumnKind.Words), new("Plan", ColumnKind.Words)],
        solution.Plans.Select((plan, index) => new Cell[]
        {
            Figures.Whole(index + 1),
            plan.Value.ToString(),
            Rational.Abs((solution.Problem.Nearest ?? solution.Plans[0].Value) - plan.Value).ToString(),
            solution.ProvedPlans == solution.Plans.Length ? "" : index < solution.ProvedPlans ? "yes" : "no",
            index == 0 || plan.Types <= MostItems ? PlanView.Summary(solution.Problem, plan, MostItems) : Changes(solution.Problem, solution.Plans[0], plan),
        }));

    private static string Apart(int types) => $"differing from every earlier one in at least {Figures.Count(types, "type")}";

    private static string Changes(Problem problem, Plan best, Plan plan)
    {
        ImmutableArray<(int Index, BigInteger Added)> changes = plan.ChangesFrom(best);
        IEnumerable<string> listed = changes.Take(MostItems)
            .Select(change => $"{(change.Added.Sign > 0 ? '+' : '-')}{Figures.Whole(BigInteger.Abs(change.Added))} × {problem.Items[change.Index].Name}");
        return $"the best plan {string.Join(", ", listed)}{(changes.Length > MostItems ? $" and {Figures.Count(changes.Length - MostItems, "more change")}" : "")}";
    }
}
