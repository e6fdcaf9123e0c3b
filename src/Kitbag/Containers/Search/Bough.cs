using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;

namespace Kitbag.Containers.Search;

/// <summary>A node of branch and price: the packings that keep its restraints and those of its parents.</summary>
/// <param name="Parent">Null for a node that the search starts from.</param>
/// <param name="Restraints">Its own, beside its side of the split.</param>
/// <param name="Bound">No wanted packing here is worth more.</param>
internal sealed record Bough<T>(Bough<T>? Parent, Restraint<T>[] Restraints, BigInteger Bound) where T : struct, IBinaryInteger<T>
{
    /// <summary>The split of its parent, or null.</summary>
    public Cleft<T>? Cleft { get; init; }

    /// <summary>Which side of the split it is.</summary>
    public bool IsUp { get; init; }

    /// <summary>Roughly the worth of the parent's relaxation.</summary>
    public double Estimate { get; init; }

    /// <summary>Where its relaxation starts; null for wherever the last one ended.</summary>
    public Snapshot<T>? Start { get; init; }

    public bool IsRoot => Parent is null && Restraints.Length == 0;

    /// <summary>About what it takes, with its share of its parents.</summary>
    public long Bytes => 400 + (Restraints.Length * (long)Unsafe.SizeOf<Restraint<T>>()) + (Start?.Patterns.Sum(pattern => pattern.Bytes) ?? 0);

    public RowLimits<T> LimitsIn(Shipment<T> shipment)
    {
        var limits = new RowLimits<T>(shipment);
        foreach (Restraint<T> restraint in AllRestraints())
        {
            limits.Narrow(restraint);
        }

        return limits;
    }

    /// <summary>The same packings, as a node to start from.</summary>
    public Bough<BigInteger> Widened() => new(null, [.. AllRestraints().Select(restraint => restraint.Widened())], Bound) { Start = Start?.Widened() };

    private IEnumerable<Restraint<T>> AllRestraints()
    {
        for (Bough<T>? bough = this; bough is not null; bough = bough.Parent)
        {
            foreach (Restraint<T> restraint in bough.Cleft is { } cleft ? bough.Restraints.Append(cleft.Side(bough.IsUp)) : bough.Restraints)
            {
                yield return restraint;
            }
        }
    }
}
