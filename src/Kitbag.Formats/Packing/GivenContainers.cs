namespace Kitbag.Formats;

/// <summary>Makes a problem's containers from those in the options, and notes what it assumes.</summary>
internal sealed class GivenContainers(string file, ReadOptions options, ResourceNames names, IReadOnlyList<string> resources)
{
    private readonly IReadOnlyList<ContainerOption> _given = options.Packing.Containers;

    /// <param name="defaultCost">What a container costs that has no cost given.</param>
    public ContainerType[] Make(Rational defaultCost)
    {
        if (_given.Count > InputLimits.DenseItemsWith(resources.Count))
        {
            throw InputException.In(file, $"the limit is {InputLimits.DenseItemsWith(resources.Count)} containers with this many resources. Give fewer.");
        }

        HashSet<string> taken = [];
        if (_given.FirstOrDefault(given => given.Name is not null && !taken.Add(given.Name)) is { Name: { } repeated })
        {
            throw InputException.In(file, $"two containers are named {Wording.Quote(repeated)}. Give each a name of its own.");
        }

        ContainerType[] containers = [.. _given.Select(given =>
        {
            Rational?[] capacity = names.ByPosition(given.Capacities, "a container");
            return new ContainerType(given.Name ?? MakeName(capacity, taken), capacity) { Cost = given.Cost ?? defaultCost, Max = given.Max };
        })];
        NoteMissingCosts(containers, defaultCost);
        NoteMissingCapacities(containers);
        return containers;
    }

    /// <summary>Whoever cuts or loads knows a container by its size.</summary>
    private string MakeName(Rational?[] capacity, HashSet<string> taken)
    {
        string size = string.Join(", ", capacity.Index().Where(entry => entry.Item is not null).Select(entry => Describe(resources[entry.Index], entry.Item)));
        string name = size;
        for (int number = 2; !taken.Add(name); number++)
        {
            name = $"{size} #{number}";
        }

        return name;

        // The columns of a table without headings are numbered.
        static string Describe(string resource, Rational? most) => Digits.AreAll(resource) ? $"{most}" : $"{resource} {most}";
    }

    private void NoteMissingCosts(ContainerType[] containers, Rational defaultCost)
    {
        string[] unpriced = [.. containers.Where((_, at) => _given[at].Cost is null).Select(container => container.Name)];
        if (unpriced.Length > 0 && unpriced.Length < containers.Length)
        {
            Note($"no cost is given for {Wording.List(unpriced)}, so it is taken as {defaultCost}. Give every container its cost, or none.");
        }
        else if (unpriced.Length > 1 && !defaultCost.IsZero)
        {
            Note("no container has a cost, so the fewest are used, whatever their size. To use the least material, give each its size as its cost.");
        }
    }

    private void NoteMissingCapacities(ContainerType[] containers)
    {
        foreach ((int resource, string name) in resources.Index())
        {
            if (Array.FindAll(containers, container => container.Capacity[resource] is null) is [_, ..] unlimited)
            {
                Note($"there is no limit on {Wording.Quote(name)} in {Wording.List(unlimited.Select(container => container.Name))}.");
            }
        }
    }

    private void Note(string note) => options.OnNote?.Invoke($"{file}: {note}");
}
