using System.Text.Json.Serialization;

namespace Kitbag;

/// <summary>
/// An exact fraction of any size, always in lowest terms. <see cref="int"/>, <see cref="long"/>,
/// <see cref="decimal"/> and <see cref="BigInteger"/> convert to it implicitly. The default is zero.
/// </summary>
[JsonConverter(typeof(RationalJsonConverter))]
public readonly partial struct Rational : IEquatable<Rational>, IComparable<Rational>, IComparable
{
    internal const int MostDigits = 10_000;

    // Each value has one form. Where numerator and denominator both fit 63 bits, _small is the numerator and _rest
    // is null (a whole number) or the boxed denominator. Otherwise _rest is a Wide. Whole numbers never allocate.
    private static readonly object?[] SharedDenominators = new object?[1001];

    private readonly long _small;
    private readonly object? _rest;

    /// <summary>Makes the fraction <paramref name="numerator"/> ÷ <paramref name="denominator"/>.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException("A fraction's denominator cannot be zero.");
        }

        if (FitsSmall(numerator) && FitsSmall(denominator))
        {
            this = FromSmall((long)numerator * denominator.Sign, Math.Abs((long)denominator));
            return;
        }

        BigInteger divisor = denominator.IsOne ? 1 : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        this = divisor.IsOne ? FromLowestTerms(numerator, denominator) : FromLowestTerms(numerator / divisor, denominator / divisor);
    }

    private Rational(object? rest, long small) => (_rest, _small) = (rest, small);

    /// <summary>Zero.</summary>
    public static Rational Zero => default;

    /// <summary>One.</summary>
    public static Rational One => new(rest: null, 1);

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator => _rest is Wide wide ? wide.Numerator : _small;

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => _rest is null ? BigInteger.One : _rest is Wide wide ? wide.Denominator : (long)_rest;

    /// <summary>−1, 0 or 1.</summary>
    public int Sign => _rest is Wide wide ? wide.Numerator.Sign : Math.Sign(_small);

    /// <summary>Whether this is zero.</summary>
    public bool IsZero => _rest is null && _small == 0;

    /// <summary>Whether this is a whole number.</summary>
    public bool IsInteger => _rest is null || _rest is Wide { Denominator.IsOne: true };

    /// <summary>The largest whole number that is not above this one.</summary>
    public BigInteger Floor()
    {
        (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(Numerator, Denominator);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    /// <summary>The smallest whole number that is not below this one.</summary>
    public BigInteger Ceiling() => -(-this).Floor();

    /// <summary>The absolute value.</summary>
    public static Rational Abs(Rational value) => value.Sign < 0 ? -value : value;

    /// <inheritdoc/>
    public int CompareTo(Rational other)
    {
        if (_rest is null && other._rest is null)
        {
            return _small.CompareTo(other._small);
        }

        if (TryGetSmall(out long a, out long b) && other.TryGetSmall(out long c, out long d))
        {
            return Math.BigMul(a, d).CompareTo(Math.BigMul(c, b));
        }

        return Sign != other.Sign ? Sign.CompareTo(other.Sign) : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);
    }

    int IComparable.CompareTo(object? obj) => obj switch
    {
        null => 1,
        Rational other => CompareTo(other),
        _ => throw new ArgumentException("A Rational compares only with a Rational.", nameof(obj)),
    };

    /// <inheritdoc/>
    public bool Equals(Rational other) => _small == other._small && Equals(_rest, other._rest);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(_small, _rest);

    /// <summary>The largest number of which both are whole multiples; zero where both are. The first must not be negative.</summary>
    internal static Rational CommonUnit(Rational unit, Rational other) =>
        unit.IsZero ? Abs(other) : other / unit is { IsInteger: false } ratio ? unit / ratio.Denominator : unit;

    /// <summary>Succeeds for a whole number whose magnitude is below 2^63.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryGetInt64(out long value)
    {
        value = _small;
        return _rest is null;
    }

    /// <summary>Succeeds where the numerator's and the denominator's magnitudes are both below 2^63.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryGetSmall(out long numerator, out long denominator)
    {
        numerator = _small;
        denominator = _rest is null ? 1 : _rest is long boxed ? boxed : 0;
        return denominator != 0;
    }

    /// <summary>Skips the gcd. The caller promises a positive denominator that shares no factor with the numerator.</summary>
    internal static Rational FromLowestTerms(BigInteger numerator, BigInteger denominator) =>
        FitsSmall(numerator) && FitsSmall(denominator)
            ? FromSmallLowestTerms((long)numerator, (long)denominator)
            : new Rational(new Wide(numerator, denominator), 0);

    private static Rational FromSmall(long numerator, long positiveDenominator)
    {
        long divisor = positiveDenominator == 1 ? 1 : Integer.Gcd(Math.Abs(numerator), positiveDenominator);
        return FromSmallLowestTerms(numerator / divisor, positiveDenominator / divisor);
    }

    private static Rational FromSmallLowestTerms(long numerator, long denominator) => new(
        denominator == 1 ? null : denominator < SharedDenominators.Length ? SharedDenominators[denominator] ??= denominator : denominator,
        numerator);

    private static bool FitsSmall(BigInteger value) => value <= long.MaxValue && value > long.MinValue;

    private sealed record Wide(BigInteger Numerator, BigInteger Denominator);
}
