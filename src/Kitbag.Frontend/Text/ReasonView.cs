namespace Kitbag.Frontend.Text;

/// <summary>Why a problem is infeasible, as lines. They are kept apart because a line break in a name must not start one.</summary>
internal static class ReasonView
{
    public static IEnumerable<string> Lines(Infeasibility? why)
    {
        if (why is null)
        {
            yield break;
        }

        if (why.Status != SolveStatus.Infeasible)
        {
            yield return "That is proved, but the search for the reason was stopped.";
            yield break;
        }

        yield return why.Conflict.Length == 1 ? "This limit cannot hold:" : "These limits cannot all hold:";
        foreach (string reason in why.Reasons)
        {
            yield return "- " + reason;
        }

        if (!why.IsMinimal)
        {
            yield return "Some of them may not be needed for the conflict.";
        }

        if (why.EnoughTypes is { } types)
        {
            yield return $"{(why.FewestTypes is null ? "A plan exists with" : "The fewest that would do is")} {Figures.Count(types, "type")}.";
        }
    }
}
