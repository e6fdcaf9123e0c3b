using System.Collections.Immutable;

namespace Kitbag.Formats;

/// <summary>A problem with containers as its file states it, before the options are applied.</summary>
/// <param name="Problem">The problem. It has no containers where only the options give them.</param>
/// <param name="Headings">What each resource is called in the file, with its unit.</param>
/// <param name="PacksAll">Whether every item's max is to be packed, at the least cost.</param>
internal sealed record PackingDraft(PackingProblem Problem, ImmutableArray<Heading> Headings, bool PacksAll)
{
    public static PackingDraft Of(PackingProblem problem) => new(problem, [.. problem.Resources.Select(name => new Heading(name))], PacksAll: false);
}
