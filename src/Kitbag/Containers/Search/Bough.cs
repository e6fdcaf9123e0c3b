using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;

namespace Kitbag.Containers.Search;

/// <summary>A node of branch and price: one side of a split, below the restraints of its parent.</summary>
/// <param name="Parent">Null at the root.</param>
/// <param name="Implied">What the parent's prices proved for both sides.</param>
/// <param name="Cleft">The split; null at the root.</param>
/// <param name="IsUp">Which side this is.</param>
/// <param name="Bound">No wanted packing here is worth more.</param>
/// <param name="Estimate">Roughly the worth of the parent's relaxation.</param>
internal sealed record Bough<T>(Bough<T>? Parent, Restraint<T>[] Implied, Cleft<T>? Cleft, bool IsUp, BigInteger Bound, double Estimate) where T : struct, IBinaryInteger<T>
{
    public int Depth { get; } = Parent is null ? 0 : Parent.Depth + 1;

    /// <summary>About what it takes, with its share of its parent.</summary>
    public long Bytes => 400 + (Implied.Length * (long)Unsafe.SizeOf<Restraint<T>>());

    public RowLimits<T> LimitsIn(Shipment<T> shipment)
    {
        var limits = new RowLimits<T>(shipment);
        for (Bough<T>? bough = this; bough?.Cleft is { } cleft; bough = bough.Parent)
        {
            limits.Narrow(cleft.Side(bough.IsUp));
            Array.ForEach(bough.Implied, limits.Narrow);
        }

        return limits;
    }
}
