namespace Kitbag.Web.Views;

/// <summary>A word of explanation for each term that an answer uses.</summary>
internal static class PageWords
{
    public const string Types = "A type is a different item: 20 pallets of cement and 3 of paint are two types.";

    public const string Mending = "Mend what is marked in your own file, and then open it here again. Your rules are kept.";

    public static IEnumerable<string> Terms(SolveStatus status, string noun) => status switch
    {
        SolveStatus.Optimal => [$"Optimal means that no other {noun} within the limits does better."],
        SolveStatus.Feasible => [$"Feasible means that the {noun} keeps every limit. The gap is the most by which a better one, if there is any, could beat it."],
        SolveStatus.Infeasible => ["Loosen one of the limits, and Kitbag solves again."],
        _ => [],
    };
}
