using System.Globalization;

namespace Kitbag.Numbers;

/// <summary>.NET's standard numeric formats, such as <c>N2</c>, for fractions of any size.</summary>
internal static class StandardFormat
{
    private const int LongestPrecision = 9;
    private const int DefaultScientificPlaces = 6;
    private const int LowestPlainExponent = -4;

    // The layouts that NumberFormatInfo's pattern properties stand for, by their number.
    private static readonly string[] NegativeNumbers = ["(n)", "-n", "- n", "n-", "n -"];
    private static readonly string[] PositivePercents = ["n %", "n%", "%n", "% n"];
    private static readonly string[] NegativePercents = ["-n %", "-n%", "-%n", "%-n", "%n-", "n-%", "n%-", "-% n", "n %-", "% n-", "% -n", "n- %"];
    private static readonly string[] PositiveMoney = ["$n", "n$", "$ n", "n $"];
    private static readonly string[] NegativeMoney =
        ["($n)", "-$n", "$-n", "$n-", "(n$)", "-n$", "n-$", "n$-", "-n $", "-$ n", "n $-", "$ n-", "$ -n", "n- $", "($ n)", "(n $)", "$- n"];

    /// <summary>Whether the format is a letter and an optional precision. Anything else is a custom pattern.</summary>
    public static bool Recognises(string format) => char.IsAsciiLetter(format[0]) && !format.AsSpan(1).ContainsAnyExceptInRange('0', '9');

    public static string Apply(Rational value, string format, NumberFormatInfo culture)
    {
        int? precision = Precision(format);
        char exponentMark = char.IsAsciiLetterUpper(format[0]) ? 'E' : 'e';
        return char.ToUpperInvariant(format[0]) switch
        {
            'C' => Money(value, precision ?? culture.CurrencyDecimalDigits, culture),
            'E' => Scientific(value, precision ?? DefaultScientificPlaces, exponentMark, culture),
            'F' => CulturalText.FromInvariant(value.ToString(precision ?? culture.NumberDecimalDigits), culture),
            'G' when precision is > 0 and int digits => General(value, digits, exponentMark, culture),
            'G' or 'R' => CulturalText.FromInvariant(value.ToString(), culture),
            'N' => Number(value, precision ?? culture.NumberDecimalDigits, culture),
            'P' => Percent(value, precision ?? culture.PercentDecimalDigits, culture),
            _ => throw new FormatException($"'{format}' is not a format for a Rational. Use C, E, F, G, N, P, R or a pattern such as 0.00."),
        };
    }

    private static int? Precision(string format)
    {
        if (format.AsSpan(1).TrimStart('0').Length > LongestPrecision)
        {
            throw new FormatException($"The precision in '{format}' has more than {LongestPrecision} digits. Use a smaller one.");
        }

        return format.Length == 1 ? null : int.Parse(format.AsSpan(1), CultureInfo.InvariantCulture);
    }

    private static string Number(Rational value, int places, NumberFormatInfo culture)
    {
        (bool isNegative, string digits) = Grouped(value, places, culture.NumberGroupSizes, culture.NumberGroupSeparator, culture.NumberDecimalSeparator);
        return Fill(isNegative ? NegativeNumbers[culture.NumberNegativePattern] : "n", digits, culture);
    }

    private static string Money(Rational value, int places, NumberFormatInfo culture)
    {
        (bool isNegative, string digits) = Grouped(value, places, culture.CurrencyGroupSizes, culture.CurrencyGroupSeparator, culture.CurrencyDecimalSeparator);
        return Fill(isNegative ? NegativeMoney[culture.CurrencyNegativePattern] : PositiveMoney[culture.CurrencyPositivePattern], digits, culture);
    }

    private static string Percent(Rational value, int places, NumberFormatInfo culture)
    {
        (bool isNegative, string digits) = Grouped(value * 100, places, culture.PercentGroupSizes, culture.PercentGroupSeparator, culture.PercentDecimalSeparator);
        return Fill(isNegative ? NegativePercents[culture.PercentNegativePattern] : PositivePercents[culture.PercentPositivePattern], digits, culture);
    }

    private static string Scientific(Rational value, int places, char exponentMark, NumberFormatInfo culture)
    {
        (Rational mantissa, int exponent) = Normalised(value, places);
        return CulturalText.FromInvariant(mantissa.ToString(places), culture) + exponentMark + Signed(exponent, "D3", culture);
    }

    private static string General(Rational value, int digits, char exponentMark, NumberFormatInfo culture)
    {
        (Rational mantissa, int exponent) = Normalised(value, digits - 1);
        return exponent >= LowestPlainExponent && exponent < digits
            ? CulturalText.FromInvariant((mantissa * PowerOfTen(exponent)).ToString(), culture)
            : CulturalText.FromInvariant(mantissa.ToString(), culture) + exponentMark + Signed(exponent, "D2", culture);
    }

    /// <summary>The rounded magnitude, and whether a sign belongs to it: what rounds to zero has none.</summary>
    private static (bool IsNegative, string Digits) Grouped(Rational value, int places, int[] sizes, string separator, string decimalMark)
    {
        string rounded = value.ToString(places);
        string[] sides = rounded.TrimStart('-').Split('.');
        sides[0] = CulturalText.Grouped(sides[0], sizes, separator);
        return (rounded.StartsWith('-'), string.Join(decimalMark, sides));
    }

    private static string Fill(string layout, string digits, NumberFormatInfo culture) => string.Concat(layout.Select(part => part switch
    {
        'n' => digits,
        '-' => culture.NegativeSign,
        '$' => culture.CurrencySymbol,
        '%' => culture.PercentSymbol,
        _ => part.ToString(),
    }));

    /// <summary>The value as mantissa × 10^exponent, with one digit before the mantissa's point and <paramref name="places"/> after it.</summary>
    private static (Rational Mantissa, int Exponent) Normalised(Rational value, int places)
    {
        if (value.IsZero)
        {
            return (value, 0);
        }

        // The logarithms only guide: the search starts below their estimate, and comparisons decide.
        Rational magnitude = Rational.Abs(value);
        int exponent = (int)Math.Floor(BigInteger.Log10(magnitude.Numerator) - BigInteger.Log10(magnitude.Denominator)) - 1;
        Rational lastPlace = PowerOfTen(-places);
        for (; ; exponent++)
        {
            BigInteger units = ((magnitude / PowerOfTen(exponent - places)) + new Rational(1, 2)).Floor();
            Rational mantissa = units * lastPlace;
            if (mantissa < 10)
            {
                return (mantissa * value.Sign, exponent);
            }
        }
    }

    private static Rational PowerOfTen(int exponent) => exponent >= 0 ? BigInteger.Pow(10, exponent) : new Rational(1, BigInteger.Pow(10, -exponent));

    private static string Signed(int exponent, string format, NumberFormatInfo culture) => (exponent < 0 ? "" : culture.PositiveSign) + exponent.ToString(format, culture);
}
