using Kitbag.Frontend.Text;

namespace Kitbag.Web.Views;

/// <summary>What the page adds to the command's words: the meaning of its terms, and the next step in the form.</summary>
internal static class PageWords
{
    public const string Types = "A type is a different item: 20 pallets of cement and 3 of paint are two types.";

    public const string Mending = "Mend what is marked in your own file, and then open it here again. Your rules are kept.";

    public static IEnumerable<string> Terms(SolveStatus status, string noun) => status switch
    {
        SolveStatus.Optimal => [$"Optimal means that no other {noun} within the limits does better."],
        SolveStatus.Feasible => [$"Feasible means that the {noun} keeps every limit. The gap is the most by which a better one, if there is any, could beat it."],
        _ => [],
    };

    public static IEnumerable<string> Advice(Solution answer) => answer.Status switch
    {
        SolveStatus.Infeasible when answer.Problem.Resources.Any(resource => resource.Demand is not null && resource.Demand == resource.Capacity) =>
            ["Loosen one of the limits. If no total has to be exact, choose “Nearest to a target” as the goal."],
        SolveStatus.Infeasible => ["Loosen one of the limits, and Kitbag solves again."],
        SolveStatus.Unbounded => ["Type an “At most” for something that those items use, or change “Take each item”."],
        _ when answer.Plans.Count(plan => plan.Value == answer.Value) is > 1 and int equals =>
            [$"This plan is not the only one: {Figures.Whole(equals)} of those listed below have the same total."],
        _ => [],
    };

    public static IEnumerable<string> Advice(PackingSolution answer) =>
        answer.Status == SolveStatus.Infeasible ? ["Allow more containers or larger ones. With a table, the “Goal” can also be to load what fits, and leave the rest."] : [];
}
