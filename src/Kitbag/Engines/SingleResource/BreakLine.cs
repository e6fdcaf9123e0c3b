namespace Kitbag.Engines.SingleResource;

/// <summary>
/// The bound that prices weight at the break item's ratio. The base plan takes all better items and no worse ones, so
/// no change to it earns more than that price, and the losses of separate changes add up.
/// </summary>
/// <param name="Room">The capacity that the base plan leaves.</param>
/// <param name="Weight">The break item's weight.</param>
/// <param name="Value">The break item's value.</param>
internal readonly record struct BreakLine<T>(T Room, T Weight, T Value) where T : struct, IBinaryInteger<T>
{
    /// <summary>The most that any plan gains on the base plan.</summary>
    public T MostGain => Products.FloorOver(Room, Value, Weight);

    /// <summary>Whether a plan that makes this change can still gain <paramref name="need"/> on the base plan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(T weightChange, T valueChange, T need) => Products.AtLeast(Room - weightChange, Value, need - valueChange, Weight);

    /// <summary>A limit, at most <paramref name="most"/>, on how often a change can be repeated. It is within twice the true one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Repeats(T weightChange, T valueChange, T most, T need)
    {
        if (typeof(T) == typeof(BigInteger) && most > T.One)
        {
            // Doubling would take a step for each bit of the count.
            (T slack, T loss) = ((Room * Value) - (need * Weight), (weightChange * Value) - (valueChange * Weight));
            return slack < loss && loss >= T.Zero ? T.Zero : loss > T.Zero ? T.Min(most, slack / loss) : most;
        }

        for (T count = T.One; count <= most; count += count)
        {
            if (!Allows(weightChange * count, valueChange * count, need))
            {
                return count - T.One;
            }
        }

        return most;
    }
}
