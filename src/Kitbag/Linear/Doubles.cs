namespace Kitbag.Linear;

/// <summary>The inner loops on doubles. They check no index, and a dense span's length must be <see cref="Padded"/>.</summary>
internal static class Doubles
{
    public static int Width => Vector<double>.Count;

    /// <summary>The length rounded up to whole vectors.</summary>
    public static int Padded(int length) => (length + Width - 1) & -Width;

    public static Span<Vector<double>> Vectors(Span<double> numbers) => MemoryMarshal.Cast<double, Vector<double>>(numbers);

    /// <summary>target += factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ref double to = ref MemoryMarshal.GetReference(target);
        ref double from = ref MemoryMarshal.GetReference(source);
        var factors = new Vector<double>(factor);
        for (nuint at = 0; at < (nuint)target.Length; at += (nuint)Width)
        {
            (Vector.LoadUnsafe(ref to, at) + (factors * Vector.LoadUnsafe(ref from, at))).StoreUnsafe(ref to, at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ref double first = ref MemoryMarshal.GetReference(left);
        ref double second = ref MemoryMarshal.GetReference(right);
        (Vector<double> sum, Vector<double> otherSum) = (default, default);
        for (nuint at = 0; at < (nuint)left.Length; at += (nuint)Width)
        {
            // Two sums take turns, so that no addition waits for the one before.
            (sum, otherSum) = (otherSum, sum + (Vector.LoadUnsafe(ref first, at) * Vector.LoadUnsafe(ref second, at)));
        }

        return Vector.Sum(sum + otherSum);
    }

    /// <summary>target[index] += factor · amount, for each index with its amount.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(ReadOnlySpan<int> indices, ReadOnlySpan<double> amounts, double factor, Span<double> target)
    {
        ref double to = ref MemoryMarshal.GetReference(target);
        ref double from = ref MemoryMarshal.GetReference(amounts);
        for (int term = 0; term < indices.Length; term++)
        {
            Unsafe.Add(ref to, (uint)indices[term]) += factor * Unsafe.Add(ref from, (uint)term);
        }
    }

    /// <summary>Σ amount · source[index].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Gather(ReadOnlySpan<int> indices, ReadOnlySpan<double> amounts, ReadOnlySpan<double> source)
    {
        ref double from = ref MemoryMarshal.GetReference(source);
        ref double weights = ref MemoryMarshal.GetReference(amounts);
        double sum = 0;
        for (int term = 0; term < indices.Length; term++)
        {
            sum += Unsafe.Add(ref weights, (uint)term) * Unsafe.Add(ref from, (uint)indices[term]);
        }

        return sum;
    }
}
