namespace Kitbag.Tests.Oracles;

/// <summary>The kinds of seeded problem that can be enumerated.</summary>
public enum Family
{
    Plain,
    TypesAndGroups,
    PeoplesRules,
}

internal static class Families
{
    public static Problem Next(this Family family, int seed) =>
        family == Family.PeoplesRules ? new PeoplesRules(seed).Next() : new RandomProblems(seed).Next(withRules: family == Family.TypesAndGroups);

    /// <summary>The same rules for changed items.</summary>
    public static Problem WithItems(this Problem problem, IEnumerable<Item> items) => new(problem.Resources, items)
    {
        Goal = problem.Goal,
        Nearest = problem.Nearest,
        MaxTypes = problem.MaxTypes,
        Groups = problem.Groups,
        MaxGroups = problem.MaxGroups,
        Quotas = problem.Quotas,
    };
}
