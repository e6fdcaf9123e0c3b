namespace Kitbag.Containers.Filling;

/// <summary>
/// A measure that charges a large item for the space that it strands (Martello and Toth; Fekete and Schepers). Take a margin of
/// at most half the capacity. An item that leaves less than the margin measures the whole capacity, and one below the margin nothing.
/// All that fits beside the first kind is of the second, so no load measures more than the capacity.
/// </summary>
internal readonly record struct LargeItemMeasure<T>(T Capacity, T Margin) where T : struct, IBinaryInteger<T>
{
    /// <summary>The margin under which the required units measure most; null where their plain weights do.</summary>
    public static LargeItemMeasure<T>? Best(T[] weights, T[] required, T capacity)
    {
        // What each item adds to the total once the margin is past a point.
        (T Point, BigInteger Change)[] steps =
        [
            .. weights.Zip(required, (weight, units) => weight + weight > capacity
                ? (capacity - weight, Integer.ToBig(capacity - weight) * Integer.ToBig(units))
                : (weight, -Integer.ToBig(weight) * Integer.ToBig(units))),
        ];
        Array.Sort(steps);
        (LargeItemMeasure<T>? best, BigInteger bestGain, BigInteger gain) = (null, 0, 0);
        foreach ((T point, BigInteger change) in steps)
        {
            gain += change;
            if (gain > bestGain && point + point + T.One < capacity)
            {
                (best, bestGain) = (new(capacity, point + T.One), gain);
            }
        }

        return best;
    }

    public T OfItem(T weight) => weight < Margin ? T.Zero : OfHold(weight);

    /// <summary>A hold too small for any item of the first kind keeps its own capacity.</summary>
    public T OfHold(T capacity) => capacity > Capacity - Margin ? Capacity : capacity;
}
