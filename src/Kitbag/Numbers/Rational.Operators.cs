namespace Kitbag;

public readonly partial struct Rational :
    IAdditionOperators<Rational, Rational, Rational>,
    ISubtractionOperators<Rational, Rational, Rational>,
    IMultiplyOperators<Rational, Rational, Rational>,
    IDivisionOperators<Rational, Rational, Rational>,
    IUnaryNegationOperators<Rational, Rational>,
    IComparisonOperators<Rational, Rational, bool>
{
    /// <summary>The exact sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rational operator +(Rational left, Rational right)
    {
        long sum = unchecked(left._small + right._small);
        bool overflowed = ((left._small ^ sum) & (right._small ^ sum)) < 0;
        return left._rest is null && right._rest is null && !overflowed ? sum : AddFractions(left, right);
    }

    /// <summary>The exact difference.</summary>
    public static Rational operator -(Rational left, Rational right) => left + -right;

    /// <summary>The negation.</summary>
    public static Rational operator -(Rational value) =>
        value._rest is Wide wide ? new Rational(wide with { Numerator = -wide.Numerator }, 0) : new Rational(value._rest, -value._small);

    /// <summary>The exact product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rational operator *(Rational left, Rational right)
    {
        long high = Math.BigMul(left._small, right._small, out long low);
        return left._rest is null && right._rest is null && high == low >> 63 ? low : MultiplyFractions(left, right);
    }

    /// <summary>The exact quotient.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="right"/> is zero.</exception>
    public static Rational operator /(Rational left, Rational right) =>
        !right.IsZero && left.TryGetSmall(out long a, out long b) && right.TryGetSmall(out long c, out long d)
            ? FromProducts(Math.BigMul(a, d * Math.Sign(c)), Math.BigMul(b, Math.Abs(c)))
            : new Rational(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    /// <summary>Whether the two are equal.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Whether the two differ.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Whether the left is smaller.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left is larger.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left is smaller or equal.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left is larger or equal.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    private static Rational AddFractions(Rational left, Rational right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left.IsZero ? right : left;
        }

        // Each product is below 2^126, so their sum fits Int128.
        return left.TryGetSmall(out long a, out long b) && right.TryGetSmall(out long c, out long d)
            ? FromProducts(Math.BigMul(a, d) + Math.BigMul(c, b), Math.BigMul(b, d))
            : AddLong(left.Numerator, left.Denominator, right.Numerator, right.Denominator);
    }

    // Only a factor of both denominators can cancel. Where one fraction is short, both gcds then have a short operand.
    private static Rational AddLong(BigInteger a, BigInteger b, BigInteger c, BigInteger d)
    {
        BigInteger shared = CommonFactor(b, d);
        BigInteger restOfB = Without(b, shared);
        BigInteger sum = (a * Without(d, shared)) + (c * restOfB);
        BigInteger cancelled = CommonFactor(sum, shared);
        return sum.IsZero ? Zero : FromLowestTerms(Without(sum, cancelled), restOfB * Without(d, cancelled));
    }

    private static Rational MultiplyFractions(Rational left, Rational right)
    {
        if (left.IsZero || right.IsZero)
        {
            return Zero;
        }

        return left.TryGetSmall(out long a, out long b) && right.TryGetSmall(out long c, out long d)
            ? FromProducts(Math.BigMul(a, c), Math.BigMul(b, d))
            : MultiplyLong(left.Numerator, left.Denominator, right.Numerator, right.Denominator);
    }

    // Both fractions are in lowest terms, so factors cancel only across them.
    private static Rational MultiplyLong(BigInteger a, BigInteger b, BigInteger c, BigInteger d)
    {
        (BigInteger first, BigInteger second) = (CommonFactor(a, d), CommonFactor(c, b));
        return FromLowestTerms(Without(a, first) * Without(c, second), Without(b, second) * Without(d, first));
    }

    private static BigInteger CommonFactor(BigInteger number, BigInteger positive) => positive.IsOne ? positive : BigInteger.GreatestCommonDivisor(number, positive);

    private static BigInteger Without(BigInteger number, BigInteger factor) => factor.IsOne ? number : number / factor;

    private static Rational FromProducts(Int128 numerator, Int128 positiveDenominator) =>
        Int128.Abs(numerator) <= long.MaxValue && positiveDenominator <= long.MaxValue
            ? FromSmall((long)numerator, (long)positiveDenominator)
            : new Rational(numerator, positiveDenominator);
}
