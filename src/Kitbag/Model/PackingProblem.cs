namespace Kitbag;

/// <summary>
/// A problem with several containers: choose what goes into each for the best total. An item's min and max limit its count
/// over all containers, and the items that it excludes never share a container with it. Immutable, so threads may share it.
/// </summary>
public sealed class PackingProblem
{
    /// <summary>Makes a problem.</summary>
    /// <param name="resources">The names of the resources, in the order that capacities and amounts follow.</param>
    /// <param name="containers">The kinds of container.</param>
    /// <param name="items">The items.</param>
    /// <exception cref="ArgumentException">
    /// A name is empty or repeated, a list has the wrong length, a number other than a value is negative, an item has a
    /// <see cref="Item.Lot"/> or <see cref="Item.Requires"/>, or the problem is past <see cref="Limits"/>. The message names the offender.
    /// </exception>
    public PackingProblem(IEnumerable<string> resources, IEnumerable<ContainerType> containers, IEnumerable<Item> items)
    {
        Resources = ProblemChecks.Snapshot(resources, nameof(resources));
        Containers = ProblemChecks.Snapshot(containers, nameof(containers));
        Items = ProblemChecks.Snapshot(items, nameof(items));
        ImmutableArray<Resource> named = [.. Resources.Select(name => new Resource(name, Rational.Zero))];
        ProblemChecks.CheckResources(named);
        PackingChecks.CheckContainers(Containers, Resources);
        ItemTally tally = ProblemChecks.CheckItems(Items, named);
        PackingChecks.CheckItems(Items, Resources);
        Exclusions = tally.HasLinks ? new References(Items).Exclusions() : [];
    }

    /// <summary>The names of the resources, in the order given.</summary>
    public ImmutableArray<string> Resources { get; }

    /// <summary>The kinds of container, in the order given.</summary>
    public ImmutableArray<ContainerType> Containers { get; private set; }

    /// <summary>The items, in the order given.</summary>
    public ImmutableArray<Item> Items { get; }

    /// <summary>Whether to maximise (the default) the items' values less the containers' costs, or to minimise their sum.</summary>
    public Goal Goal
    {
        get;
        init => field = value is Goal.Maximize or Goal.Minimize ? value : throw new ArgumentOutOfRangeException(nameof(Goal));
    }

    /// <summary>Each pair of items that exclude each other, once, with the lower index first.</summary>
    internal (int Item, int Other)[] Exclusions { get; }

    /// <summary>What one container with this load uses of each resource, with the kerf between its units.</summary>
    /// <exception cref="ArgumentException">The load has an index that is not of this problem.</exception>
    public ImmutableArray<Rational> UsedBy(Load load)
    {
        PackingChecks.CheckLoad(load, this, nameof(load));
        var used = new Rational[Resources.Length];
        BigInteger units = 0;
        foreach ((int item, BigInteger count) in load.Items)
        {
            units += count;
            foreach ((int resource, Rational amount) in Items[item].Amounts)
            {
                used[resource] += amount * count;
            }
        }

        ImmutableArray<Rational> kerf = Containers[load.Container].Kerf;
        for (int resource = 0; resource < kerf.Length && units > 1; resource++)
        {
            used[resource] += kerf[resource] * (units - 1);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(used);
    }

    /// <summary>By how much a unit makes the total better.</summary>
    internal Rational GainOf(Item item) => Goal == Goal.Maximize ? item.Value : -item.Value;

    /// <summary>Orders totals, the best first.</summary>
    internal int Rank(Rational total, Rational other) => Goal == Goal.Maximize ? other.CompareTo(total) : total.CompareTo(other);

    /// <summary>The same problem with each container's limit on types changed. The limits are not checked.</summary>
    internal PackingProblem WithMaxTypes(Func<int?, int?> change)
    {
        var copy = (PackingProblem)MemberwiseClone();
        copy.Containers = [.. Containers.Select(container => container with { MaxTypes = change(container.MaxTypes) })];
        return copy;
    }
}
