namespace Kitbag.Theory;

/// <summary>Decimals of a chosen length.</summary>
internal static class Decimals
{
    /// <summary>10 to the power <paramref name="digits"/>.</summary>
    public static BigInteger Scale(int digits, int limit) => digits >= 0 && digits <= limit
        ? BigInteger.Pow(10, digits)
        : throw new ArgumentOutOfRangeException(nameof(digits), $"The number of digits must be from 0 to {limit}.");

    /// <summary>units ÷ scale for a power of ten. Only 2 and 5 can cancel, which spares a gcd of very long numbers.</summary>
    public static Rational Quotient(BigInteger units, BigInteger scale)
    {
        if (units.IsZero)
        {
            return Rational.Zero;
        }

        int twos = (int)BigInteger.Min(BigInteger.TrailingZeroCount(units), BigInteger.TrailingZeroCount(scale));
        (units, scale) = (units >> twos, scale >> twos);
        while ((units % 5).IsZero && (scale % 5).IsZero)
        {
            (units, scale) = (units / 5, scale / 5);
        }

        return Rational.FromLowestTerms(units, scale);
    }
}
