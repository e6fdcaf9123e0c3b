using Kitbag.Linear;

namespace Kitbag.Containers.Master;

/// <summary>A double, as a scalar.</summary>
internal readonly record struct Floating(double Rough) : IScalar<Floating>
{
    public static bool IsExact => false;

    public bool IsZero => Rough == 0;

    public static Floating operator +(Floating left, Floating right) => new(left.Rough + right.Rough);

    public static Floating operator -(Floating left, Floating right) => new(left.Rough - right.Rough);

    public static Floating operator -(Floating value) => new(-value.Rough);

    public static Floating operator *(Floating left, Floating right) => new(left.Rough * right.Rough);

    public static Floating operator /(Floating left, Floating right) => new(left.Rough / right.Rough);

    public static bool operator <(Floating left, Floating right) => left.Rough < right.Rough;

    public static bool operator >(Floating left, Floating right) => left.Rough > right.Rough;

    public static Floating Of<T>(T whole, int exponent = 0) where T : struct, IBinaryInteger<T>
    {
        int dropped = typeof(T) == typeof(long) ? 0 : Math.Max(0, whole.GetShortestBitLength() - 62);
        double leading = double.CreateSaturating(whole >> dropped);
        return new(exponent + dropped == 0 ? leading : Math.ScaleB(leading, exponent + dropped));
    }

    public static Floating Tolerance(double size) => new(size);

    public static Floating Abs(Floating value) => new(Math.Abs(value.Rough));

    public static void AddMultiple(Span<Floating> target, Floating factor, ReadOnlySpan<Floating> source) =>
        Doubles.AddMultiple(MemoryMarshal.Cast<Floating, double>(target), factor.Rough, MemoryMarshal.Cast<Floating, double>(source));

    public static void AddMultiple(Span<Floating> target, Floating factor, ReadOnlySpan<Floating> source, Span<double> squares)
    {
        ref double to = ref Unsafe.As<Floating, double>(ref MemoryMarshal.GetReference(target));
        ref double from = ref Unsafe.As<Floating, double>(ref MemoryMarshal.GetReference(source));
        ref double sums = ref MemoryMarshal.GetReference(squares);
        var factors = new Vector<double>(factor.Rough);
        for (nuint at = 0; at < (nuint)target.Length; at += (nuint)Doubles.Width)
        {
            Vector<double> before = Vector.LoadUnsafe(ref to, at);
            Vector<double> change = factors * Vector.LoadUnsafe(ref from, at);
            Vector<double> after = before + change;
            after.StoreUnsafe(ref to, at);
            (Vector.LoadUnsafe(ref sums, at) + (change * (before + after))).StoreUnsafe(ref sums, at);
        }
    }

    /// <summary>A number that rounding has spoilt gives zero, which is as valid a guide as any.</summary>
    public T Round<T>(int exponent, BigInteger factor) where T : struct, IBinaryInteger<T>
    {
        if (!double.IsFinite(Rough) || Rough == 0)
        {
            return T.Zero;
        }

        int later = typeof(T) == typeof(long) ? 0 : Math.Max(0, Math.ILogB(Rough) + exponent - 62);
        return T.CreateSaturating(Math.Round(Math.ScaleB(Rough, exponent - later))) << later;
    }

    public BigInteger Denominator() => BigInteger.One;
}
