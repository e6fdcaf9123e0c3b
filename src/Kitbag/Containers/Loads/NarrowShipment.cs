namespace Kitbag.Containers.Loads;

/// <summary>Restates a shipment in machine words, where no sum or product that the engines form can overflow.</summary>
internal static class NarrowShipment
{
    /// <summary>A capacity, a weight, and the sum of two, fit a word.</summary>
    private const int WeightBits = 61;

    /// <summary>Totals of counts are exact in a double, and so far from the end of a word that they can be added up freely.</summary>
    private const int CountBits = 50;

    /// <summary>What a load can be worth, and its units. The bits above are left for the fractions in prices.</summary>
    private const int WorthBits = 44;

    private const int UnitBits = 24;

    public static Shipment<long>? Of(Shipment<BigInteger> wide)
    {
        BigInteger counts = wide.Most.Concat(wide.Holds.Select(hold => hold.Most)).Aggregate(BigInteger.Add);
        BigInteger units = wide.MostUnits;
        BigInteger[][] tables = [.. wide.Holds.Select(hold => hold.Weights).Distinct()];
        bool fits = counts.GetBitLength() <= CountBits && units.GetBitLength() <= UnitBits
            && (wide.Magnitude * (wide.ItemCount + 1)).GetBitLength() <= WorthBits
            && tables.Concat(wide.Holds.Select(hold => hold.Capacity)).All(numbers => numbers.All(number => number.GetBitLength() <= WeightBits));
        if (!fits)
        {
            return null;
        }

        Dictionary<BigInteger[], long[]> narrow = tables.ToDictionary(table => table, Narrow);
        Hold<long>[] holds = Array.ConvertAll(wide.Holds, hold =>
            new Hold<long>((long)hold.Cost, (long)hold.Most, Narrow(hold.Capacity), narrow[hold.Weights], Narrow(hold.Room), hold.MaxTypes, hold.MaxGroups));
        return new Shipment<long>(Narrow(wide.Values), Narrow(wide.Least), Narrow(wide.Most), wide.GroupOf, wide.Rivals, holds);
    }

    private static long[] Narrow(BigInteger[] numbers) => Array.ConvertAll(numbers, number => (long)number);
}
