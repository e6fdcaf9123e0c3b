using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Kitbag.Formats;

/// <summary>
/// What release 1.0 called the items of a table whose names now come from a better column. Saved plans and commands use
/// those names. They are no part of the model, so they are kept beside a problem's items, for as long as those live.
/// </summary>
internal static class FormerNames
{
    private static readonly ConditionalWeakTable<Item[], string[]> ByItems = [];

    /// <summary>A name for each item, or null where they are all as they were.</summary>
    public static string[]? Of(Problem problem) => ByItems.TryGetValue(KeyOf(problem), out string[]? names) ? names : null;

    public static Problem Attach(Problem problem, string[]? names)
    {
        if (names is { Length: > 0 })
        {
            ByItems.AddOrUpdate(KeyOf(problem), names);
        }

        return problem;
    }

    private static Item[] KeyOf(Problem problem) => ImmutableCollectionsMarshal.AsArray(problem.Items)!;
}
