using System.Globalization;
using System.Text;

namespace Kitbag.Numbers;

/// <summary>
/// Custom numeric patterns, such as <c>#,##0.##</c>, for fractions of any size. In a pattern, each comma just before the
/// point divides by 1000, exactly. So the value times 1000^k is formatted as a <see cref="BigInteger"/>, with k more commas.
/// </summary>
internal static class CustomFormat
{
    public static string Apply(Rational value, string pattern, NumberFormatInfo culture)
    {
        // No character asks for more than three places, and an exponent skips at most the denominator's length in zeros.
        int thousands = pattern.Length + (int)BigInteger.Log(value.Denominator, 1000) + 2;

        // Halves round away from zero, so only the first digit that is not shown matters, and the rest may be cut off.
        BigInteger scaled = value.Numerator * BigInteger.Pow(1000, thousands) / value.Denominator;
        return scaled.ToString(WithCommas(pattern, new string(',', thousands)), culture);
    }

    /// <summary>Puts the commas after the whole part of each section.</summary>
    private static string WithCommas(string pattern, string commas)
    {
        var result = new StringBuilder();
        int? wholePartEnd = null;
        bool isPastPoint = false;
        for (int start = 0; start < pattern.Length;)
        {
            ReadOnlySpan<char> token = FirstToken(pattern.AsSpan(start));
            start += token.Length;
            switch (token)
            {
                case "0" or "#" when !isPastPoint:
                    wholePartEnd = result.Length + 1;
                    break;
                case "." when !isPastPoint:
                    // Commas count only after a digit's place.
                    wholePartEnd ??= result.Append('#').Length;
                    isPastPoint = true;
                    break;
                case ";":
                    EndSection();
                    break;
            }

            result.Append(token);
        }

        EndSection();
        return result.ToString();

        void EndSection()
        {
            if (wholePartEnd is { } end)
            {
                result.Insert(end, commas);
            }

            (wholePartEnd, isPastPoint) = (null, false);
        }
    }

    /// <summary>One character, or a whole quotation, escape or exponent, inside which nothing is a digit's place.</summary>
    private static ReadOnlySpan<char> FirstToken(ReadOnlySpan<char> pattern) => pattern switch
    {
        ['\'' or '"', .. var rest] => rest.IndexOf(pattern[0]) is >= 0 and int close ? pattern[..(close + 2)] : pattern,
        ['\\', _, ..] => pattern[..2],
        ['E' or 'e', '0', ..] or ['E' or 'e', '+' or '-', '0', ..] => pattern[..^pattern[2..].TrimStart('0').Length],
        _ => pattern[..1],
    };
}
