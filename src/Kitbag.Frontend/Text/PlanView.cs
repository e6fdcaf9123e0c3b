namespace Kitbag.Frontend.Text;

/// <summary>What the terminal and the report show of a plan.</summary>
internal static class PlanView
{
    private const int ItemsInSummary = 12;

    /// <summary>What the total is called: value, or cost when minimising.</summary>
    public static string ValueName(Problem problem) => IsCost(problem) ? "cost" : "value";

    public static string ValueHeading(Problem problem) => IsCost(problem) ? "Cost" : "Value";

    public static string ValueName(PackingProblem problem) => problem.Goal == Goal.Minimize ? "cost" : "value";

    public static string ValueHeading(PackingProblem problem) => problem.Goal == Goal.Minimize ? "Cost" : "Value";

    /// <summary>Where a total lies against the problem's target, to follow the total; empty where there is no target.</summary>
    public static string AgainstTarget(Problem problem, Rational total) => problem.Nearest switch
    {
        null => "",
        { } target when total == target => ", exactly the target",
        { } target => $", {Figures.WithDecimal(Rational.Abs(total - target))} {(total < target ? "below" : "above")} the target of {Figures.WithDecimal(target)}",
    };

    public static Table Items(Problem problem, Plan plan, int most = int.MaxValue) => new(
        [new("Item", ColumnKind.Words), new("Group", ColumnKind.Words), new("Count"), new(ValueHeading(problem))],
        plan.Taken().Take(most).Select(taken => new Cell[]
        {
            problem.Items[taken.Index].Name,
            problem.Items[taken.Index].Group ?? "",
            Figures.Whole(taken.Count),
            (problem.Items[taken.Index].Value * taken.Count).ToString(),
        }));

    /// <summary>The plan on one line.</summary>
    public static string Summary(Problem problem, Plan plan, int most = ItemsInSummary)
    {
        string listed = string.Join(", ", plan.Taken().Take(most).Select(taken => $"{Figures.Whole(taken.Count)} × {problem.Items[taken.Index].Name}"));
        return plan.Types == 0 ? "nothing" : plan.Types > most ? $"{listed} and {Figures.Count(plan.Types - most, "more type")}" : listed;
    }

    /// <summary>The commonest misreading is to expect each item once, so every answer says where counts had no limit.</summary>
    public static IEnumerable<string> UnlimitedCounts(Problem problem)
    {
        int unlimited = problem.Items.Count(item => item.Max is null);
        if (unlimited > 0)
        {
            yield return unlimited == problem.Items.Length
                ? "Counts were taken as unlimited. To take each item at most once, add --max-each 1."
                : UnlimitedCounts(unlimited);
        }
    }

    public static string UnlimitedCounts(int items) => $"Counts were taken as unlimited for the {Figures.Count(items, "item")} with no max.";

    private static bool IsCost(Problem problem) => problem is { Goal: Goal.Minimize, Nearest: null };
}
