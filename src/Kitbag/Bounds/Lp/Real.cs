namespace Kitbag.Bounds.Lp;

/// <summary>
/// What differs between the two number types of the search: <see cref="double"/>, whose bounds carry a proved margin,
/// and <see cref="Rational"/>, which needs none. The compiler keeps only the branch of each method that applies.
/// </summary>
internal static class Real<TReal>
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    public static bool IsExact
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TReal) != typeof(double);
    }

    public static TReal One
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsExact ? From(Rational.One) : From(1.0);
    }

    /// <summary>The given allowance for rounding, or zero in exact arithmetic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TReal Allowance(double value) => IsExact ? default : From(value);

    /// <summary>An integer: exactly up to 2^53, and within a relative 2^-51 beyond.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TReal FromInteger<T>(T value) where T : struct, IBinaryInteger<T> => typeof(T) == typeof(long)
        ? IsExact ? From((Rational)(long)(object)value) : From((double)(long)(object)value)
        : IsExact ? From((Rational)Integer.ToBig(value)) : From((double)(Rational)Integer.ToBig(value));

    /// <summary>The largest integer that is not above <paramref name="value"/>, which must be finite and in range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ToInteger<T>(TReal value) where T : struct, IBinaryInteger<T> =>
        IsExact ? Integer.FromBig<T>(AsRational(value).Floor()) : T.CreateChecked(Math.Floor(ToDouble(value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ToDouble(TReal value) => IsExact ? (double)AsRational(value) : (double)(object)value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TReal Floor(TReal value) => IsExact ? From((Rational)AsRational(value).Floor()) : From(Math.Floor(ToDouble(value)));

    /// <summary>The larger number. What it gives when only one of them is NaN depends on the hardware.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TReal Max(TReal a, TReal b) => IsExact ? (a > b ? a : b) : From(double.MaxNative(ToDouble(a), ToDouble(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TReal Min(TReal a, TReal b) => IsExact ? (a < b ? a : b) : From(double.MinNative(ToDouble(a), ToDouble(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TReal From(double value) => (TReal)(object)value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TReal From(Rational value) => (TReal)(object)value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Rational AsRational(TReal value) => (Rational)(object)value;
}
