namespace Kitbag;

public readonly partial struct Rational
{
    /// <summary>Converts exactly.</summary>
    public static implicit operator Rational(int value) => new(rest: null, value);

    /// <summary>Converts exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Rational(long value) => value == long.MinValue ? FromLowestTerms(value, 1) : new Rational(rest: null, value);

    /// <summary>Converts exactly.</summary>
    public static implicit operator Rational(BigInteger value) =>
        FitsSmall(value) ? new Rational(rest: null, (long)value) : new Rational(new Wide(value, BigInteger.One), 0);

    /// <summary>Converts exactly.</summary>
    public static implicit operator Rational(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        var digits = (Int128)new UInt128((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]);
        Int128 scale = 1;
        for (int place = 0; place < value.Scale; place++)
        {
            scale *= 10;
        }

        return FromProducts(decimal.IsNegative(value) ? -digits : digits, scale);
    }

    /// <summary>Takes the shortest decimal that rounds to the double, so that 0.1 becomes exactly 1/10.</summary>
    /// <exception cref="OverflowException">The value is infinite or not a number.</exception>
    public static explicit operator Rational(double value) => double.IsFinite(value)
        ? Parse(value.ToString("R", System.Globalization.CultureInfo.InvariantCulture))
        : throw new OverflowException("Only a finite double converts to a Rational.");

    /// <summary>A nearby double, within a relative 2^-51 in the normal range; infinite past that range.</summary>
    public static explicit operator double(Rational value)
    {
        if (value.TryGetSmall(out long numerator, out long denominator))
        {
            return (double)numerator / denominator;
        }

        long shift = 62 - BigInteger.Abs(value.Numerator).GetBitLength() + value.Denominator.GetBitLength();
        BigInteger leading = shift >= 0 ? (value.Numerator << (int)shift) / value.Denominator : value.Numerator / (value.Denominator << (int)-shift);
        return Math.ScaleB((long)leading, (int)-shift);
    }

    /// <summary>Rounds to a decimal. The result is exact wherever a decimal can hold the value.</summary>
    /// <exception cref="OverflowException">The value is outside the range of a decimal.</exception>
    public static explicit operator decimal(Rational value)
    {
        string text = value.ToString();
        return decimal.Parse(text.Contains('/') ? value.ToString(28) : text, System.Globalization.CultureInfo.InvariantCulture);
    }
}
