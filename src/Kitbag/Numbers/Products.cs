namespace Kitbag.Numbers;

/// <summary>Exact arithmetic on products that may not fit the word of their factors.</summary>
internal static class Products
{
    private const int LongBits = 1024;
    private const int LeadingBits = 62;

    /// <summary>Whether a·b ≥ c·d.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AtLeast<T>(T a, T b, T c, T d) where T : struct, IBinaryInteger<T>
    {
        if (typeof(T) == typeof(long))
        {
            (long p, long q, long r, long s) = ((long)(object)a, (long)(object)b, (long)(object)c, (long)(object)d);
            if (((p - int.MinValue) | (q - int.MinValue) | (r - int.MinValue) | (s - int.MinValue)) >>> 32 == 0)
            {
                return p * q >= r * s;
            }

            long leftHigh = Math.BigMul(p, q, out long leftLow);
            long rightHigh = Math.BigMul(r, s, out long rightLow);
            return leftHigh - rightHigh - Bit((ulong)leftLow < (ulong)rightLow) >= 0;
        }

        if (typeof(T) == typeof(Int128))
        {
            Int128 leftHigh = Int128.BigMul((Int128)(object)a, (Int128)(object)b, out Int128 leftLow);
            Int128 rightHigh = Int128.BigMul((Int128)(object)c, (Int128)(object)d, out Int128 rightLow);
            return leftHigh > rightHigh || (leftHigh == rightHigh && (UInt128)leftLow >= (UInt128)rightLow);
        }

        return (typeof(T) == typeof(BigInteger) ? CompareByLeadingBits((BigInteger)(object)a, (BigInteger)(object)b, (BigInteger)(object)c, (BigInteger)(object)d) : null)
            ?? a * b >= c * d;
    }

    /// <summary>⌊a·b ÷ divisor⌋ for a positive divisor, where the result fits the word.</summary>
    public static T FloorOver<T>(T a, T b, T divisor) where T : struct, IBinaryInteger<T>
    {
        if (typeof(T) == typeof(long))
        {
            long high = Math.BigMul((long)(object)a, (long)(object)b, out long low);
            return (T)(object)(high == low >> 63
                ? Integer.FloorDivide(low, (long)(object)divisor)
                : (long)Integer.FloorDivide<Int128>(new((ulong)high, (ulong)low), (long)(object)divisor));
        }

        return Integer.FromBig<T>(Integer.FloorDivide(Integer.ToBig(a) * Integer.ToBig(b), Integer.ToBig(divisor)));
    }

    /// <summary>Whether the word is a long that holds any sum of four products of numbers up to these two, which are not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreSmall<T>(T a, T b) where T : struct, IBinaryInteger<T> =>
        typeof(T) == typeof(long) && long.LeadingZeroCount((long)(object)a) + long.LeadingZeroCount((long)(object)b) >= 67;

    /// <summary>1 or 0, with no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Bit(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    /// <summary>Whether a·b ≥ c·d, where the factors are long and their leading bits settle it; otherwise null.</summary>
    private static bool? CompareByLeadingBits(BigInteger a, BigInteger b, BigInteger c, BigInteger d)
    {
        if (a.GetBitLength() < LongBits || b.GetBitLength() < LongBits)
        {
            return null;
        }

        (int sign, int otherSign) = (a.Sign * b.Sign, c.Sign * d.Sign);
        if (sign != otherSign)
        {
            return sign > otherSign;
        }

        (BigInteger leftLow, BigInteger leftHigh, long leftShift) = Enclose(a, b);
        (BigInteger rightLow, BigInteger rightHigh, long rightShift) = Enclose(c, d);
        (int left, int right) = ((int)Math.Max(leftShift - rightShift, 0), (int)Math.Max(rightShift - leftShift, 0));
        return leftLow << left >= rightHigh << right ? sign > 0 : leftHigh << left <= rightLow << right ? sign < 0 : null;
    }

    /// <summary>Low · 2^Shift ≤ |a·b| &lt; High · 2^Shift.</summary>
    private static (BigInteger Low, BigInteger High, long Shift) Enclose(BigInteger a, BigInteger b)
    {
        (int aShift, int bShift) = ((int)Math.Max(a.GetBitLength() - LeadingBits, 0), (int)Math.Max(b.GetBitLength() - LeadingBits, 0));
        (a, b) = (BigInteger.Abs(a) >> aShift, BigInteger.Abs(b) >> bShift);
        return (a * b, (a + 1) * (b + 1), (long)aShift + bShift);
    }
}
