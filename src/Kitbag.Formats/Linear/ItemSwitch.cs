using System.Numerics;

namespace Kitbag.Formats;

/// <summary>What the rows say of one item's binary: count ≤ Ceiling·y, and count ≥ Lot·y where there is a lot row.</summary>
internal sealed record ItemSwitch(Column Count, BigInteger Ceiling, BigInteger? Lot)
{
    public string? Group { get; set; }
}
