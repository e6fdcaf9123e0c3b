namespace Kitbag.Formats;

/// <summary>
/// The names of the variables and rows that Kitbag adds to LP and MPS files. Users' names never start with an
/// underscore there. Saved files depend on these names. A prefix is followed by an item's, resource's, group's or quota's name.
/// </summary>
internal static class RuleNames
{
    public const string Objective = "_value";

    /// <summary>A free variable, and the row that sets it to the total value, where values have no finite decimal.</summary>
    public const string Total = "_total";

    /// <summary>A variable fixed at 0, and an empty row, for problems with no item or no limit.</summary>
    public const string Nothing = "_none";

    /// <summary>The second row of a resource that has both limits.</summary>
    public const string Demand = "_demand.";

    /// <summary>x ≥ min, where that is above the max and so cannot be a bound.</summary>
    public const string Least = "_least.";

    /// <summary>The binary y of an item.</summary>
    public const string Taken = "_y.";

    /// <summary>x − U·y ≤ 0.</summary>
    public const string Ceiling = "_up.";

    /// <summary>x − lot·y ≥ 0.</summary>
    public const string Lot = "_lot.";

    /// <summary>Σ y ≤ maxTypes.</summary>
    public const string Types = "_types";

    /// <summary>Σ y ≥ minTypes over a group.</summary>
    public const string GroupMin = "_min.";

    /// <summary>Σ y ≤ maxTypes over a group.</summary>
    public const string GroupMax = "_max.";

    /// <summary>The binary z of a group.</summary>
    public const string Drawn = "_z.";

    /// <summary>y − z ≤ 0.</summary>
    public const string Member = "_in.";

    /// <summary>Σ z ≤ maxGroups.</summary>
    public const string Groups = "_groups";

    /// <summary>Σ x ≥ min over a quota.</summary>
    public const string QuotaMin = "_count_min.";

    /// <summary>Σ x ≤ max over a quota.</summary>
    public const string QuotaMax = "_count_max.";

    /// <summary>Σ y ≥ minTypes over a quota.</summary>
    public const string QuotaMinTypes = "_types_min.";

    /// <summary>Σ y ≤ maxTypes over a quota.</summary>
    public const string QuotaMaxTypes = "_types_max.";

    /// <summary>y − x′ ≤ 0, where x′ is the count of an item that is required.</summary>
    public const string Requires = "_requires.";

    /// <summary>y + y′ ≤ 1.</summary>
    public const string Excludes = "_excludes.";

    private static readonly string[] Prefixes =
        [Demand, Least, Taken, Ceiling, Lot, GroupMin, GroupMax, Drawn, Member, QuotaMin, QuotaMax, QuotaMinTypes, QuotaMaxTypes, Requires, Excludes];

    /// <summary>The row for one entry of an item's requires or excludes. It has a number, since two names may be too long for CBC.</summary>
    public static string Link(string prefix, string item, int number) => $"{prefix}{item}.{number}";

    /// <summary>Whether that row is for an entry of this item.</summary>
    public static bool IsLinkOf(string row, string prefix, string item) => row.StartsWith($"{prefix}{item}.", StringComparison.Ordinal);

    /// <summary>Whether the name is that of a variable or row which is added for each item, resource, group or quota.</summary>
    public static bool IsAdded(string name) => name.StartsWith('_') && Array.Exists(Prefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>Whether the name is that of a row which is added once, and sums over all items or groups.</summary>
    public static bool IsSum(string name) => name is Total or Types or Groups;

    /// <summary>What follows the prefix, or null where the name does not start with it.</summary>
    public static string? After(string prefix, string name) =>
        name.Length > prefix.Length && name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : null;
}
