namespace Kitbag.Containers.Reducing;

/// <summary>The items' weights and the containers' capacities, with the kerf in them, as the smallest whole numbers that keep every fit.</summary>
internal sealed class WholeWeights
{
    private const int BytesPerNumber = 24;

    private readonly Item[] _items;

    /// <summary>The resources that some container limits and some load uses, each with the size of its whole unit.</summary>
    private readonly (int Resource, Rational Unit)[] _resources;
    private readonly Dictionary<ContainerType, BigInteger[]> _tables = [];

    private WholeWeights(Item[] items, (int, Rational)[] resources) => (_items, _resources) = (items, resources);

    /// <summary>Null where the tables would pass the memory limit, or a stop comes while long numbers are being worked out.</summary>
    public static WholeWeights? Of(PackingProblem problem, Item[] items, ContainerType[] containers, Budget budget)
    {
        int[] limited = [.. Enumerable.Range(0, problem.Resources.Length).Where(resource => containers.Any(container => container.Capacity[resource] is not null))];
        long numbersPerResource = ((long)containers.DistinctBy(KerfAndLimits).Count() * items.Length) + containers.Length;
        long bytes = BytesPerNumber * ((numbersPerResource * limited.Length) + ((long)items.Length * containers.Length));
        if (bytes > Math.Max(WholeUnit.GraceBytes, budget.FreeBytes))
        {
            return null;
        }

        budget.Reserve(bytes);
        List<(int, Rational)> resources = [];
        foreach (int resource in limited)
        {
            IEnumerable<Rational> amounts = items.Select(item => item.UseOf(resource)).Concat(containers.Select(container => container.KerfOf(resource)));
            if (WholeUnit.Of(amounts, numbersPerResource, budget) is not { } unit)
            {
                return null;
            }

            resources.AddRange(unit.IsZero ? [] : [(resource, unit)]);
        }

        return new WholeWeights(items, [.. resources]);
    }

    public BigInteger[] CapacityOf(ContainerType container) =>
        Array.ConvertAll(_resources, entry => ((container.Capacity[entry.Resource] + container.KerfOf(entry.Resource)) / entry.Unit)?.Floor() ?? 0);

    /// <summary>By item, then resource. Containers with the same kerf that limit the same resources get the same array.</summary>
    public BigInteger[] WeightsIn(ContainerType container) => CollectionsMarshal.GetValueRefOrAddDefault(_tables, KerfAndLimits(container), out _) ??=
    [
        .. from item in _items
           from entry in _resources
           select container.Capacity[entry.Resource] is null ? 0 : ((item.UseOf(entry.Resource) + container.KerfOf(entry.Resource)) / entry.Unit).Floor(),
    ];

    private static ContainerType KerfAndLimits(ContainerType container) =>
        new("", [.. container.Capacity.Select(capacity => capacity * 0)]) { Kerf = container.Kerf.All(kerf => kerf.IsZero) ? [] : container.Kerf };
}
