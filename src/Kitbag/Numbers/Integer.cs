namespace Kitbag.Numbers;

/// <summary>Whole-number arithmetic that generic math lacks.</summary>
internal static class Integer
{
    /// <summary>The greatest common divisor of two non-negative numbers; gcd(0, 0) is 0.</summary>
    public static T Gcd<T>(T a, T b) where T : struct, IBinaryInteger<T>
    {
        if (typeof(T) == typeof(BigInteger))
        {
            return (T)(object)BigInteger.GreatestCommonDivisor((BigInteger)(object)a, (BigInteger)(object)b);
        }

        while (!T.IsZero(b))
        {
            (a, b) = (b, a % b);
        }

        return a;
    }

    /// <summary>
    /// A multiple of the gcd of the numbers, to start from. Long numbers that came from unlike fractions
    /// share most factors with each other but few with their sum, which spares a long gcd for each of them.
    /// </summary>
    public static T GcdStart<T>(ReadOnlySpan<T> numbers) where T : struct, IBinaryInteger<T>
    {
        T sum = T.Zero;
        for (int index = 0; typeof(T) == typeof(BigInteger) && index < numbers.Length; index++)
        {
            sum += numbers[index];
        }

        return T.Abs(sum);
    }

    /// <summary>⌊dividend ÷ divisor⌋ for a positive divisor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T FloorDivide<T>(T dividend, T divisor) where T : struct, IBinaryInteger<T>
    {
        (T quotient, T remainder) = T.DivRem(dividend, divisor);
        return T.IsNegative(remainder) ? quotient - T.One : quotient;
    }

    /// <summary>⌈dividend ÷ divisor⌉ for a positive divisor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T CeilingDivide<T>(T dividend, T divisor) where T : struct, IBinaryInteger<T>
    {
        (T quotient, T remainder) = T.DivRem(dividend, divisor);
        return remainder > T.Zero ? quotient + T.One : quotient;
    }

    /// <summary>Roughly dividend ÷ divisor for a positive divisor, even where either is past the range of a double.</summary>
    public static double Ratio<T>(T dividend, T divisor) where T : struct, IBinaryInteger<T>
    {
        const int MostBits = 900;
        int shift = typeof(T) == typeof(long) ? 0 : Math.Max(0, divisor.GetShortestBitLength() - MostBits);
        return double.CreateSaturating(dividend >> shift) / double.CreateSaturating(divisor >> shift);
    }

    /// <summary>Adds a number to a running hash. The built-in hash of a long is the same for every multiple of 2^32 + 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash<T>(int hash, T value) where T : struct, IBinaryInteger<T> =>
        typeof(T) == typeof(long) ? (int)(((ulong.CreateTruncating(value) * 0x9E3779B97F4A7C15) + (uint)hash) * 0xD6E8FEB86659FD93 >> 32)
        : typeof(T) == typeof(Int128) ? Hash(Hash(hash, long.CreateTruncating(value)), long.CreateTruncating(value >> 64))
        : Hash(hash, long.CreateTruncating(value & T.CreateTruncating(long.MaxValue)) + value.GetHashCode());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BigInteger ToBig<T>(T value) where T : struct, IBinaryInteger<T> =>
        typeof(T) == typeof(long) ? (long)(object)value : BigInteger.CreateChecked(value);

    /// <exception cref="OverflowException">The value does not fit.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T FromBig<T>(BigInteger value) where T : struct, IBinaryInteger<T> =>
        typeof(T) == typeof(long) ? (T)(object)(long)value : T.CreateChecked(value);
}
