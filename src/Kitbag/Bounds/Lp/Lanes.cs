namespace Kitbag.Bounds.Lp;

/// <summary>
/// The vector kernels. A tableau column is <c>stride</c> numbers in a row, padded to whole vectors, so no kernel has a
/// scalar tail. They do not check bounds: every reference must lead a full column.
/// </summary>
internal static class Lanes<TReal>
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    private static nuint Width => (nuint)Vector<double>.Count;

    public static int Stride(int lanes) => Real<TReal>.IsExact ? lanes : (lanes + (int)Width - 1) / (int)Width * (int)Width;

    /// <summary>target += factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(ref TReal target, ref TReal source, TReal factor, nuint stride)
    {
        if (Real<TReal>.IsExact)
        {
            for (nuint lane = 0; lane < stride; lane++)
            {
                Unsafe.Add(ref target, lane) += Unsafe.Add(ref source, lane) * factor;
            }

            return;
        }

        var scale = new Vector<double>(Real<TReal>.ToDouble(factor));
        nuint at = 0;
        do
        {
            Store(Vector.MultiplyAddEstimate(Load(ref source, at), scale, Load(ref target, at)), ref target, at);
        }
        while ((at += Width) < stride);
    }

    /// <summary>target = keep ∘ target + factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Blend(ref TReal target, ref TReal keep, ref TReal source, TReal factor, nuint stride)
    {
        if (Real<TReal>.IsExact)
        {
            for (nuint lane = 0; lane < stride; lane++)
            {
                Unsafe.Add(ref target, lane) = (Unsafe.Add(ref target, lane) * Unsafe.Add(ref keep, lane)) + (Unsafe.Add(ref source, lane) * factor);
            }

            return;
        }

        var scale = new Vector<double>(Real<TReal>.ToDouble(factor));
        nuint at = 0;
        do
        {
            Store(Vector.MultiplyAddEstimate(Load(ref source, at), scale, Load(ref target, at) * Load(ref keep, at)), ref target, at);
        }
        while ((at += Width) < stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TReal Dot(ref TReal left, ref TReal right, nuint stride)
    {
        if (Real<TReal>.IsExact)
        {
            TReal total = default;
            for (nuint lane = 0; lane < stride; lane++)
            {
                total += Unsafe.Add(ref left, lane) * Unsafe.Add(ref right, lane);
            }

            return total;
        }

        Vector<double> sum = Load(ref left, 0) * Load(ref right, 0);
        for (nuint at = Width; at < stride; at += Width)
        {
            sum = Vector.MultiplyAddEstimate(Load(ref left, at), Load(ref right, at), sum);
        }

        return Real<TReal>.Allowance(Vector.Sum(sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ref TReal target, ref TReal source, nuint stride)
    {
        for (nuint at = 0; at < stride; at += Real<TReal>.IsExact ? 1 : Width)
        {
            if (Real<TReal>.IsExact)
            {
                Unsafe.Add(ref target, at) = Unsafe.Add(ref source, at);
            }
            else
            {
                Store(Load(ref source, at), ref target, at);
            }
        }
    }

    /// <summary>target = factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(ref TReal target, ref TReal source, TReal factor, nuint stride)
    {
        for (nuint at = 0; at < stride; at += Real<TReal>.IsExact ? 1 : Width)
        {
            if (Real<TReal>.IsExact)
            {
                Unsafe.Add(ref target, at) = Unsafe.Add(ref source, at) * factor;
            }
            else
            {
                Store(Load(ref source, at) * Real<TReal>.ToDouble(factor), ref target, at);
            }
        }
    }

    /// <summary>For each lane, the sums of the positive and of the negative terms weight · entry over <paramref name="count"/> adjacent columns.</summary>
    public static void SignedSums(ref TReal columns, ref double weights, int count, nuint stride, ref double positive, ref double negative)
    {
        for (nuint at = 0; at < stride; at += Real<TReal>.IsExact ? 1 : Width)
        {
            if (Real<TReal>.IsExact)
            {
                (double most, double least) = (0, 0);
                for (nuint column = 0; column < (nuint)count; column++)
                {
                    double rate = Real<TReal>.ToDouble(Unsafe.Add(ref columns, (column * stride) + at)) * Unsafe.Add(ref weights, column);
                    (most, least) = (most + Math.Max(rate, 0), least + Math.Min(rate, 0));
                }

                (Unsafe.Add(ref positive, at), Unsafe.Add(ref negative, at)) = (most, least);
                continue;
            }

            Vector<double> high = Vector<double>.Zero, low = Vector<double>.Zero;
            for (nuint column = 0, cell = at; column < (nuint)count; column++, cell += stride)
            {
                Vector<double> rates = Load(ref columns, cell) * Unsafe.Add(ref weights, column);
                high += Vector.MaxNative(rates, Vector<double>.Zero);
                low += Vector.MinNative(rates, Vector<double>.Zero);
            }

            high.StoreUnsafe(ref positive, at);
            low.StoreUnsafe(ref negative, at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(ref TReal column, nuint at) => Vector.LoadUnsafe(ref Unsafe.As<TReal, double>(ref column), at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> value, ref TReal column, nuint at) => value.StoreUnsafe(ref Unsafe.As<TReal, double>(ref column), at);
}
