namespace Kitbag.Model;

/// <summary>Refuses malformed problems, with messages that name the offender and the cure.</summary>
internal static class ProblemChecks
{
    public static int? NotNegative(int? limit, string name) =>
        limit < 0 ? throw new ArgumentOutOfRangeException(name, limit, $"{name} must be 0 or more, or null for no limit.") : limit;

    /// <summary>A default <see cref="ImmutableArray{T}"/> is as missing as null.</summary>
    public static ImmutableArray<T> Snapshot<T>(IEnumerable<T>? things, string name) =>
        things?.ToImmutableArray() is { IsDefault: false } array ? array : throw new ArgumentNullException(name);

    public static void CheckResources(ImmutableArray<Resource> resources)
    {
        if (resources.Length > Limits.Resources)
        {
            throw new ArgumentException($"There are {resources.Length} resources; the limit is {Limits.Resources}.", nameof(resources));
        }

        var names = new HashSet<string>(resources.Length);
        foreach (Resource resource in resources)
        {
            CheckName(resource?.Name, names, "Resource", nameof(resources));
            if (resource is { Capacity: null, Demand: null })
            {
                throw new ArgumentException($"Resource '{resource.Name}' has no limit. Give it a capacity, a demand or both.", nameof(resources));
            }
        }
    }

    public static ItemTally CheckItems(ImmutableArray<Item> items, ImmutableArray<Resource> resources)
    {
        if (items.Length > Limits.Items)
        {
            throw new ArgumentException($"There are {items.Length} items; the limit is {Limits.Items}.", nameof(items));
        }

        var names = new HashSet<string>(items.Length);
        ItemTally tally = default;
        foreach (Item item in items)
        {
            CheckName(item?.Name, names, "Item", nameof(items));
            if (FindFault(item!, resources, ref tally) is { } fault)
            {
                throw new ArgumentException($"Item '{item!.Name}' {fault}", nameof(items));
            }
        }

        return tally;
    }

    public static ImmutableArray<GroupLimit> CheckGroups(ImmutableArray<GroupLimit> groups, ImmutableArray<Item> items)
    {
        if (groups.IsEmpty)
        {
            return groups;
        }

        var names = new HashSet<string>(groups.Length);
        HashSet<string?> used = [.. items.Select(item => item.Group)];
        foreach (GroupLimit group in groups)
        {
            CheckName(group?.Name, names, "Group", nameof(groups));
            if (group!.MinTypes < 0 || group.MaxTypes < 0)
            {
                throw new ArgumentException($"Group '{group.Name}' has a negative limit. Use 0 or more.", nameof(groups));
            }

            if (!used.Contains(group.Name))
            {
                throw new ArgumentException($"Group '{group.Name}' has a limit but no item. Put an item in it, or remove the limit.", nameof(groups));
            }
        }

        return groups;
    }

    public static void CheckQuotas(ImmutableArray<Quota> quotas, Problem problem)
    {
        var names = new HashSet<string>(quotas.Length);
        long amounts = problem.AmountCount;
        foreach (Quota quota in quotas)
        {
            CheckName(quota?.Name, names, "Quota", nameof(quotas));
            if (quota!.Min.Sign < 0 || quota.Max?.Sign < 0 || quota.MinTypes < 0 || quota.MaxTypes < 0)
            {
                throw new ArgumentException($"Quota '{quota.Name}' has a negative limit. Use 0 or more.", nameof(quotas));
            }

            amounts += quota.Items?.Length ?? problem.Items.Length;
            if (amounts > Limits.Amounts)
            {
                throw new ArgumentException(
                    $"Quota '{quota.Name}' takes the problem past the limit of {Limits.Amounts} amounts, where each of its items counts as one. Split the problem.", nameof(quotas));
            }
        }
    }

    private static string? FindFault(Item item, ImmutableArray<Resource> resources, ref ItemTally tally)
    {
        if (item.ResourceCount != resources.Length)
        {
            return $"has {item.ResourceCount ?? 0} amounts for {resources.Length} resources. Give one amount for each resource, in their order.";
        }

        tally.HasFractions |= !item.Value.IsInteger;
        tally.HasLinks |= item.HasLinks;
        foreach ((_, Rational amount) in item.Amounts)
        {
            tally.Amounts++;
            tally.HasFractions |= !amount.IsInteger;
            tally.HasNegativeAmounts |= amount.Sign < 0;
        }

        return item switch
        {
            _ when tally.Amounts > Limits.Amounts => $"takes the problem past the limit of {Limits.Amounts} amounts other than zero. Split the problem.",
            { Min.Sign: < 0 } => "has a negative Min. Use 0 or more.",
            { Max.Sign: < 0 } => "has a negative Max. Use 0 or more, or null for unlimited.",
            { Lot.Sign: <= 0 } => "has a Lot below 1. Use 1 or more.",
            { Group: "" } => "has an empty group name. Use null for no group.",
            { HasLinks: true } when item.Excludes.Contains(item.Name) => "excludes itself. Remove that, or give it a Max of 0.",
            _ => null,
        };
    }

    public static void CheckName(string? name, HashSet<string> earlier, string kind, string parameter)
    {
        if (string.IsNullOrEmpty(name))
        {
            throw new ArgumentException($"{kind} number {earlier.Count + 1} is null or has no name. Give it a name.", parameter);
        }

        if (!earlier.Add(name))
        {
            throw new ArgumentException($"{kind} '{name}' appears twice. Give each a name of its own.", parameter);
        }
    }
}
