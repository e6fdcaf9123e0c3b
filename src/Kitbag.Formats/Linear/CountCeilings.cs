using System.Numerics;

namespace Kitbag.Formats;

/// <summary>For each item, a count that some best plan does not pass: the U of x ≤ U·y.</summary>
internal sealed class CountCeilings(IReadOnlyList<Resource> resources, IEnumerable<Item> items, Goal goal)
{
    private readonly Rational[] _forcedUse = ForcedUse(resources.Count, items);

    /// <summary>Null where more of the item is always better and nothing limits it.</summary>
    public BigInteger? Of(Item item)
    {
        BigInteger? ceiling = item.Max;
        BigInteger enough = BigInteger.Max(item.Min, item.Lot);
        foreach ((int resource, Rational use) in item.NonZeroUse())
        {
            if (resources[resource].Capacity is { } capacity)
            {
                ceiling = Least(ceiling, item.Min + ((capacity - _forcedUse[resource]) / use).Floor());
            }

            if (resources[resource].Demand is { } demand)
            {
                enough = BigInteger.Max(enough, item.Min + ((demand - _forcedUse[resource]) / use).Ceiling());
            }
        }

        // Cutting a count down to what meets every demand by itself keeps every rule, and loses nothing unless the item pays.
        bool pays = item.Value.Sign == (goal == Goal.Maximize ? 1 : -1);
        ceiling = pays ? ceiling : Least(ceiling, enough);
        return ceiling < item.Lot ? BigInteger.Zero : ceiling;
    }

    private static BigInteger Least(BigInteger? limit, BigInteger other) => limit < other ? limit.Value : other;

    private static Rational[] ForcedUse(int resources, IEnumerable<Item> items)
    {
        var total = new Rational[resources];
        foreach (Item item in items.Where(item => !item.Min.IsZero))
        {
            foreach ((int resource, Rational use) in item.NonZeroUse())
            {
                total[resource] += use * item.Min;
            }
        }

        return total;
    }
}
