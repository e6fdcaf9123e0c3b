namespace Kitbag.Containers.Master;

/// <summary>An exact fraction, as a scalar.</summary>
internal readonly record struct Precise(Rational Value) : IScalar<Precise>
{
    public static bool IsExact => true;

    public double Rough => (double)Value;

    public bool IsZero => Value.IsZero;

    public static Precise operator +(Precise left, Precise right) => new(left.Value + right.Value);

    public static Precise operator -(Precise left, Precise right) => new(left.Value - right.Value);

    public static Precise operator -(Precise value) => new(-value.Value);

    public static Precise operator *(Precise left, Precise right) => new(left.Value * right.Value);

    public static Precise operator /(Precise left, Precise right) => new(left.Value / right.Value);

    public static bool operator <(Precise left, Precise right) => left.Value < right.Value;

    public static bool operator >(Precise left, Precise right) => left.Value > right.Value;

    public static Precise Of<T>(T whole, int exponent = 0) where T : struct, IBinaryInteger<T> => new(Scaled(Integer.ToBig(whole), exponent));

    public static Precise Tolerance(double size) => default;

    public static Precise Abs(Precise value) => new(Rational.Abs(value.Value));

    public static void AddMultiple(Span<Precise> target, Precise factor, ReadOnlySpan<Precise> source)
    {
        for (int index = 0; index < target.Length; index++)
        {
            target[index] = source[index].IsZero ? target[index] : target[index] + (factor * source[index]);
        }
    }

    /// <summary>The squares only guide, and are left as they are.</summary>
    public static void AddMultiple(Span<Precise> target, Precise factor, ReadOnlySpan<Precise> source, Span<double> squares) => AddMultiple(target, factor, source);

    public T Round<T>(int exponent, BigInteger factor) where T : struct, IBinaryInteger<T> =>
        T.CreateSaturating((Scaled(Value * factor, exponent) + new Rational(1, 2)).Floor());

    public BigInteger Denominator() => Value.Denominator;

    private static Rational Scaled(Rational value, int exponent) =>
        exponent == 0 ? value : exponent > 0 ? value * (BigInteger.One << exponent) : value / (BigInteger.One << -exponent);
}
