namespace Kitbag.Model;

/// <summary>Refuses malformed containers and loads, and the rules that a packing cannot have.</summary>
internal static class PackingChecks
{
    public static void CheckContainers(ImmutableArray<ContainerType> containers, ImmutableArray<string> resources)
    {
        var names = new HashSet<string>(containers.Length);
        foreach (ContainerType container in containers)
        {
            ProblemChecks.CheckName(container?.Name, names, "Container", nameof(containers));
            if (FindFault(container!, resources.Length) is { } fault)
            {
                throw new ArgumentException($"Container '{container!.Name}' {fault}", nameof(containers));
            }
        }
    }

    public static void CheckItems(ImmutableArray<Item> items, ImmutableArray<string> resources)
    {
        foreach (Item item in items)
        {
            if (FindFault(item, resources) is { } fault)
            {
                throw new ArgumentException($"Item '{item.Name}' {fault}", nameof(items));
            }
        }
    }

    public static void CheckLoad(Load? load, PackingProblem problem, string parameter)
    {
        ArgumentNullException.ThrowIfNull(load, parameter);
        if (load.Container >= problem.Containers.Length || (load.Items is [.., var last] && last.Index >= problem.Items.Length))
        {
            throw new ArgumentException("A load is not of this problem: it has the index of a container or an item that is not there.", parameter);
        }
    }

    private static string? FindFault(ContainerType container, int resources) => container switch
    {
        _ when container.Capacity.Length != resources =>
            $"has {container.Capacity.Length} capacities for {resources} resources. Give one for each resource, in their order.",
        { Kerf.IsEmpty: false } when container.Kerf.Length != resources =>
            $"has {container.Kerf.Length} kerfs for {resources} resources. Give one for each resource, in their order, or none.",
        _ when container.Capacity.Any(capacity => capacity?.Sign < 0) => "has a negative capacity. Use 0 or more.",
        _ when container.Kerf.Any(kerf => kerf.Sign < 0) => "has a negative kerf. Use 0 or more.",
        { Cost.Sign: < 0 } => "has a negative cost. Use 0 or more.",
        { Max.Sign: < 0 } => "has a negative Max. Use 0 or more, or null for unlimited.",
        { MaxTypes: < 0 } or { MaxGroups: < 0 } => "has a negative limit on types or groups. Use 0 or more, or null for unlimited.",
        _ => null,
    };

    private static string? FindFault(Item item, ImmutableArray<string> resources)
    {
        foreach ((int resource, Rational amount) in item.Amounts)
        {
            if (amount.Sign < 0)
            {
                return $"uses a negative amount of {resources[resource]}, which packing does not support. Use 0 or more.";
            }
        }

        return item switch
        {
            { Lot.IsOne: false } => "has a lot, which packing does not support. Remove it, or make the whole lot one item.",
            { Requires.IsEmpty: false } => "requires another, which packing does not support. Remove that, or make the two one item.",
            _ => null,
        };
    }
}
