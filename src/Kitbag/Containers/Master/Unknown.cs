namespace Kitbag.Containers.Master;

/// <summary>A variable of a <see cref="GrowingSimplex{S}"/>: a column, or the total of a row.</summary>
internal sealed class Unknown<S>((int Row, S Amount)[] entries, S gain) where S : struct, IScalar<S>
{
    public (int Row, S Amount)[] Entries { get; set; } = entries;

    /// <summary>What a unit adds to the objective, which is maximised.</summary>
    public S Gain { get; set; } = gain;

    public S Low { get; set; }

    /// <summary>Null for no limit.</summary>
    public S? High { get; set; }

    /// <summary>Its place in the basis, or −1.</summary>
    public int Place { get; set; } = -1;

    /// <summary>Which limit it is at, outside the basis.</summary>
    public bool IsAtHigh { get; set; }

    /// <summary>Its gain less the price of its entries.</summary>
    public S Reduced { get; set; }

    /// <summary>Its entry in the row of the last pivot.</summary>
    public S Rate { get; set; }

    /// <summary>An estimate of the squared length of its edge (Harris's devex weight).</summary>
    public double Length { get; set; } = 1;

    public bool IsFixed => High is { } high && !(high > Low);

    public S Resting => IsAtHigh ? High.GetValueOrDefault() : Low;

    /// <summary>What a step away from its limit gains.</summary>
    public S Slope => IsAtHigh ? -Reduced : Reduced;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public S Dot(S[] byRow)
    {
        S sum = default;
        foreach ((int row, S amount) in Entries)
        {
            sum += amount * byRow[row];
        }

        return sum;
    }
}
