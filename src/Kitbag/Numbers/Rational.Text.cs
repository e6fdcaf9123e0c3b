using System.Globalization;

namespace Kitbag;

public readonly partial struct Rational
{
    private const string NotANumber = "is not a number. Write it like 12, -0.5, 1e6 or 7/3.";

    /// <summary>Reads a decimal such as <c>-12.5</c> or <c>1e-3</c>, or a fraction of two such as <c>7/3</c>, in any culture.</summary>
    /// <exception cref="FormatException">The text is no number, or needs more than <see cref="Limits.Digits"/> digits.</exception>
    public static Rational Parse(ReadOnlySpan<char> text) => Read(text, out Rational value) is { } fault ? throw Unreadable(text, fault) : value;

    /// <summary>As <see cref="Parse(ReadOnlySpan{char})"/>, but returns false where that throws.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value) => Read(text, out value) is null;

    /// <summary>The exact value: a decimal with all its digits, or <c>p/q</c> where no finite decimal exists. It is the same in every culture.</summary>
    public override string ToString()
    {
        if (_rest is null)
        {
            return _small.ToString(CultureInfo.InvariantCulture);
        }

        // A finite decimal exists exactly when the denominator is 2^twos · 5^fives.
        int twos = (int)BigInteger.TrailingZeroCount(Denominator);
        BigInteger odd = Denominator >> twos;
        int fives = (int)Math.Round(BigInteger.Log(odd, 5));
        return odd == BigInteger.Pow(5, fives)
            ? ToString(Math.Max(twos, fives))
            : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");
    }

    /// <summary>The value with exactly <paramref name="places"/> digits after the point; halves round away from zero.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="places"/> is negative.</exception>
    public string ToString(int places)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(places);
        BigInteger scaled = ((BigInteger.Abs(Numerator) * BigInteger.Pow(10, places) * 2) + Denominator) / (Denominator * 2);
        string digits = scaled.ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        string sign = Sign < 0 && !scaled.IsZero ? "-" : "";
        return places == 0 ? sign + digits : $"{sign}{digits[..^places]}.{digits[^places..]}";
    }

    private static FormatException Unreadable(ReadOnlySpan<char> text, string fault) => new($"'{(text.Length > 40 ? $"{text[..40]}…" : text)}' {fault}");

    private static string? Read(ReadOnlySpan<char> text, out Rational value)
    {
        int slash = text.IndexOf('/');
        if (slash < 0)
        {
            return ReadDecimal(text.Trim(), out value);
        }

        value = default;
        Rational divisor = default;
        string? fault = ReadDecimal(text[..slash].Trim(), out Rational dividend) ?? ReadDecimal(text[(slash + 1)..].Trim(), out divisor);
        if (fault is not null || divisor.IsZero)
        {
            return fault ?? "divides by zero. Give the fraction a denominator other than 0.";
        }

        value = dividend / divisor;
        return null;
    }

    private static string? ReadDecimal(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        bool negative = text.StartsWith('-');
        text = negative || text.StartsWith('+') ? text[1..] : text;
        int mark = text.IndexOfAny('e', 'E');
        ReadOnlySpan<char> mantissa = mark < 0 ? text : text[..mark];
        int point = mantissa.IndexOf('.');
        ReadOnlySpan<char> whole = point < 0 ? mantissa : mantissa[..point];
        ReadOnlySpan<char> fraction = point < 0 ? [] : mantissa[(point + 1)..];
        int length = whole.Length + fraction.Length;
        long exponent = 0;
        if (length == 0 || !AllDigits(whole) || !AllDigits(fraction) || (mark >= 0 && !TryReadExponent(text[(mark + 1)..], out exponent)))
        {
            return NotANumber;
        }

        if (length + Math.Abs(exponent) > MostDigits)
        {
            return $"needs more than {MostDigits} digits, which is the limit. Use a shorter number or another unit.";
        }

        int places = fraction.Length - (int)exponent;
        if (length <= 18 && places is >= 0 and <= 18)
        {
            long scale = 1;
            for (int place = 0; place < places; place++)
            {
                scale *= 10;
            }

            long small = Append(Append(0, whole), fraction);
            value = FromSmall(negative ? -small : small, scale);
            return null;
        }

        BigInteger digits = BigInteger.Parse(string.Concat(whole, fraction), CultureInfo.InvariantCulture) * (negative ? -1 : 1);
        value = places >= 0 ? new Rational(digits, BigInteger.Pow(10, places)) : digits * BigInteger.Pow(10, -places);
        return null;
    }

    private static bool TryReadExponent(ReadOnlySpan<char> text, out long exponent)
    {
        ReadOnlySpan<char> digits = text.StartsWith('-') || text.StartsWith('+') ? text[1..] : text;
        ReadOnlySpan<char> significant = digits.TrimStart('0');
        exponent = (significant.Length > 9 ? int.MaxValue : Append(0, significant)) * (text.StartsWith('-') ? -1 : 1);
        return !digits.IsEmpty && AllDigits(digits);
    }

    private static bool AllDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static long Append(long value, ReadOnlySpan<char> digits)
    {
        foreach (char digit in digits)
        {
            value = (value * 10) + (digit - '0');
        }

        return value;
    }
}
