namespace Kitbag.Containers.Loads;

/// <param name="Best">The best packing, or null. It may have more units of an item than the item's most.</param>
/// <param name="BestValue">Its value without them.</param>
/// <param name="Needed">What a further packing must be worth to be wanted. It never falls.</param>
/// <param name="Ceiling">Every packing that is worth more has been kept, or is not wanted. It never rises.</param>
internal sealed record PackingStanding(Batch<BigInteger>[]? Best, BigInteger BestValue, BigInteger Needed, BigInteger Ceiling)
{
    /// <summary>No packing is worth more.</summary>
    public BigInteger Bound => BigInteger.Max(Ceiling, Needed - 1);
}
