namespace Kitbag.Engines.SingleResource;

/// <summary>The sums over every unit of a packing's items.</summary>
/// <param name="Weight">Their weight.</param>
/// <param name="Value">Their value.</param>
/// <param name="Units">Their number.</param>
/// <param name="Moves">The most moves of 1, 2, 4, … units that they split into.</param>
/// <param name="ValueUnit">The gcd of their values.</param>
internal readonly record struct PackingTotals(long Weight, long Value, long Units, int Moves, long ValueUnit)
{
    public static PackingTotals Of(ReadOnlySpan<Entry<long>> items)
    {
        (long weight, long value, long units, long limits) = (0, 0, 0, 0);
        foreach (ref readonly Entry<long> item in items)
        {
            weight += item.Weight * item.Max;
            value += item.Value * item.Max;
            units += item.Max;
            limits |= item.Max;
        }

        long valueUnit = 0;
        for (int at = 0; valueUnit != 1 && at < items.Length; at++)
        {
            valueUnit = Integer.Gcd(items[at].Value, valueUnit);
        }

        // A count has moves both ways only where it can be split in two, which takes a second bit.
        return new(weight, value, units, items.Length * ((2 * BitOperations.Log2((ulong)limits)) + 1), valueUnit);
    }
}
