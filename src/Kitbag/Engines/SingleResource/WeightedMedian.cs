namespace Kitbag.Engines.SingleResource;

/// <summary>Selection by size, in floating point and expected linear time.</summary>
internal static class WeightedMedian
{
    /// <summary>The key at which the sizes, added up by falling key, first pass <paramref name="room"/>; negative infinity if they never do.</summary>
    /// <param name="keys">The keys.</param>
    /// <param name="sizes">The size of each.</param>
    /// <param name="room">Zero or more.</param>
    /// <param name="spare">Space for twice as many numbers as there are keys.</param>
    public static double Find(ReadOnlySpan<double> keys, ReadOnlySpan<double> sizes, double room, Span<double> spare)
    {
        Span<double> keptKeys = spare[..keys.Length];
        Span<double> keptSizes = spare.Slice(keys.Length, keys.Length);
        while (!keys.IsEmpty)
        {
            double pivot = ChoosePivot(keys);
            (double above, double notBelow) = SizesFrom(keys, sizes, pivot);
            if (above <= room && notBelow > room)
            {
                return pivot;
            }

            bool isHigher = above > room;
            room -= isHigher ? 0 : notBelow;
            int kept = KeepBeyond(keys, sizes, pivot, isHigher ? 1 : -1, keptKeys, keptSizes);
            keys = keptKeys[..kept];
            sizes = keptSizes[..kept];
        }

        return double.NegativeInfinity;
    }

    // The median of three scattered keys, so that no regular input makes the work quadratic.
    private static double ChoosePivot(ReadOnlySpan<double> keys)
    {
        int third = keys.Length / 3;
        int first = (int)((ulong)((uint)keys.Length * 0x9E3779B9u) * (uint)third >> 32);
        (double a, double b, double c) = (keys[first], keys[first + third], keys[first + (2 * third)]);
        return double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));
    }

    private static (double Above, double NotBelow) SizesFrom(ReadOnlySpan<double> keys, ReadOnlySpan<double> sizes, double pivot)
    {
        ReadOnlySpan<Vector<double>> keyLanes = MemoryMarshal.Cast<double, Vector<double>>(keys);
        ReadOnlySpan<Vector<double>> sizeLanes = MemoryMarshal.Cast<double, Vector<double>>(sizes);
        (Vector<double> pivots, Vector<double> aboveLanes, Vector<double> notBelowLanes) = (new(pivot), default, default);
        for (int at = 0; at < keyLanes.Length; at++)
        {
            aboveLanes += sizeLanes[at] & Vector.GreaterThan<double>(keyLanes[at], pivots);
            notBelowLanes += sizeLanes[at] & Vector.GreaterThanOrEqual<double>(keyLanes[at], pivots);
        }

        (double above, double notBelow) = (Vector.Sum(aboveLanes), Vector.Sum(notBelowLanes));
        for (int at = keyLanes.Length * Vector<double>.Count; at < keys.Length; at++)
        {
            above += sizes[at] * Products.Bit(keys[at] > pivot);
            notBelow += sizes[at] * Products.Bit(keys[at] >= pivot);
        }

        return (above, notBelow);
    }

    // Every key is written, and only those that stay are counted, so that the loop has no branch to mispredict.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int KeepBeyond(ReadOnlySpan<double> keys, ReadOnlySpan<double> sizes, double pivot, double side, Span<double> keptKeys, Span<double> keptSizes)
    {
        sizes = sizes[..keys.Length];
        ref double firstKey = ref MemoryMarshal.GetReference(keptKeys[..keys.Length]);
        ref double firstSize = ref MemoryMarshal.GetReference(keptSizes[..keys.Length]);
        (nint kept, double edge) = (0, pivot * side);
        for (int at = 0; at < keys.Length; at++)
        {
            double key = keys[at];
            Unsafe.Add(ref firstKey, kept) = key;
            Unsafe.Add(ref firstSize, kept) = sizes[at];
            kept += Products.Bit(key * side > edge);
        }

        return (int)kept;
    }
}
