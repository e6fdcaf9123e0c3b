namespace Kitbag.Containers.Reducing;

/// <summary>How one item fits an empty container.</summary>
internal static class Fits
{
    /// <summary>The most units that the container takes, or null for any number.</summary>
    public static BigInteger? Units(Item item, ContainerType container)
    {
        if (container.Max == 0 || container.MaxTypes == 0 || (container.MaxGroups == 0 && item.Group is not null))
        {
            return 0;
        }

        BigInteger? units = null;
        for (int resource = 0; resource < container.Capacity.Length; resource++)
        {
            Rational kerf = container.KerfOf(resource);
            if (container.Capacity[resource] is { } capacity && item.UseOf(resource) + kerf is { IsZero: false } weight)
            {
                BigInteger most = ((capacity + kerf) / weight).Floor();
                units = BigInteger.Min(most, units ?? most);
            }
        }

        return units;
    }

    /// <summary>
    /// The most units in a load of a problem that is not unbounded. No packing of such a problem has an unlimited item where
    /// any number of it would fit.
    /// </summary>
    public static BigInteger Room(Item item, ContainerType container, BigInteger? most) => Units(item, container) is { } units ? BigInteger.Min(units, most ?? units) : most ?? 0;
}
