namespace Kitbag.Containers.Reducing;

/// <summary>The items' weights and the containers' capacities, with the kerf in them, as the smallest whole numbers that keep every fit.</summary>
internal sealed class WholeWeights
{
    /// <summary>There is no packing at all without the weights, so this much is held whatever the memory limit is.</summary>
    private const long GraceBytes = 16 << 20;
    private const int BytesPerNumber = 24;

    private readonly Item[] _items;

    /// <summary>The resources that some container limits and some load uses, each with the size of its whole unit.</summary>
    private readonly (int Resource, Rational Unit)[] _resources;
    private readonly Dictionary<ContainerType, BigInteger[]> _tables = [];

    private WholeWeights(Item[] items, (int, Rational)[] resources) => (_items, _resources) = (items, resources);

    /// <summary>Null where the tables would pass the memory limit, or a stop comes while long numbers are being worked out.</summary>
    public static WholeWeights? Of(PackingProblem problem, Item[] items, ContainerType[] containers, Budget budget)
    {
        var units = new Rational[problem.Resources.Length];
        IEnumerable<(int, Rational)> amounts = items.SelectMany(item => item.NonZeroUse()).Concat(containers.SelectMany(container => container.Kerf.Index()));
        long longBytes = 0;
        foreach ((int resource, Rational amount) in amounts)
        {
            units[resource] = Rational.CommonUnit(units[resource], amount);
            longBytes += units[resource].TryGetSmall(out _, out _) ? 0 : units[resource].Denominator.GetByteCount();
            if (longBytes > GraceBytes && (longBytes > budget.FreeBytes || budget.IsSpent))
            {
                return null;
            }
        }

        (int, Rational)[] resources = [.. units.Index().Where(entry => !entry.Item.IsZero && containers.Any(container => container.Capacity[entry.Index] is not null))];
        int tables = containers.DistinctBy(KerfAndLimits).Count();
        long bytes = (2 * longBytes * tables) + ((long)BytesPerNumber * items.Length * (((long)tables * resources.Length) + containers.Length));
        if (bytes > Math.Max(GraceBytes, budget.FreeBytes))
        {
            return null;
        }

        budget.Reserve(bytes);
        return new WholeWeights(items, resources);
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
