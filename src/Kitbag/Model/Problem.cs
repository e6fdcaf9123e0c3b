namespace Kitbag;

/// <summary>
/// An integer knapsack problem: choose a whole count of each item for the best total value. Immutable, so threads may
/// share it. Limits that contradict each other are accepted, and make the problem infeasible.
/// </summary>
public sealed class Problem
{
    private int? _maxTypes;

    /// <summary>Makes a problem.</summary>
    /// <exception cref="ArgumentException">
    /// A name is empty or repeated, a resource has no limit, an item has a negative amount or count or the wrong number
    /// of amounts, or the problem is past <see cref="Limits"/>. The message names the item or resource.
    /// </exception>
    public Problem(IEnumerable<Resource> resources, IEnumerable<Item> items)
    {
        Resources = ProblemChecks.Snapshot(resources, nameof(resources));
        Items = ProblemChecks.Snapshot(items, nameof(items));
        ProblemChecks.CheckResources(Resources);
        (AmountCount, HasWholeNumbers) = ProblemChecks.CheckItems(Items, Resources);
    }

    /// <summary>The resources, in the order given.</summary>
    public ImmutableArray<Resource> Resources { get; }

    /// <summary>The items, in the order given.</summary>
    public ImmutableArray<Item> Items { get; }

    /// <summary>Whether to maximise (the default) or minimise the total value.</summary>
    public Goal Goal
    {
        get;
        init => field = value is Goal.Maximize or Goal.Minimize ? value : throw new ArgumentOutOfRangeException(nameof(Goal));
    }

    /// <summary>At most this many items have a count above zero; null (the default) for unlimited.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative.</exception>
    public int? MaxTypes
    {
        get => _maxTypes;
        init => _maxTypes = ProblemChecks.NotNegative(value, nameof(MaxTypes));
    }

    /// <summary>Limits on the types taken from groups. A group that is not listed has none.</summary>
    /// <exception cref="ArgumentException">A group is listed twice, has a negative limit, or has no item.</exception>
    public ImmutableArray<GroupLimit> Groups
    {
        get;
        init => field = ProblemChecks.CheckGroups(value.IsDefault ? [] : value, Items);
    } = [];

    /// <summary>At most this many groups are drawn on; null (the default) for unlimited. Items without a group do not count.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative.</exception>
    public int? MaxGroups
    {
        get;
        init => field = ProblemChecks.NotNegative(value, nameof(MaxGroups));
    }

    /// <summary>How many amounts are not zero.</summary>
    internal int AmountCount { get; }

    /// <summary>Whether every amount and value is whole.</summary>
    internal bool HasWholeNumbers { get; }

    /// <summary>The same problem with another <see cref="MaxTypes"/>, in constant time.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative.</exception>
    public Problem WithMaxTypes(int? maxTypes)
    {
        var copy = (Problem)MemberwiseClone();
        copy._maxTypes = ProblemChecks.NotNegative(maxTypes, nameof(maxTypes));
        return copy;
    }
}
