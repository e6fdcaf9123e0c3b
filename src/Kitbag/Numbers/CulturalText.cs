using System.Globalization;

namespace Kitbag.Numbers;

/// <summary>Moves a number's text between a culture's signs and marks and the invariant ones.</summary>
internal static class CulturalText
{
    /// <summary>Invariant text, with no group separators, in the culture's sign and decimal mark.</summary>
    public static string FromInvariant(string text, NumberFormatInfo culture) =>
        (text.StartsWith('-') ? culture.NegativeSign : "") + text.TrimStart('-').Replace(".", culture.NumberDecimalSeparator, StringComparison.Ordinal);

    /// <summary>A number or a fraction in invariant marks; null where a mark is out of place. The digits are not checked.</summary>
    public static string? ToInvariant(string text, NumberFormatInfo culture)
    {
        string?[] parts = Array.ConvertAll(text.Split('/', 2), part => DecimalToInvariant(part.Trim(), culture));
        return parts.Contains(null) ? null : string.Join('/', parts);
    }

    /// <summary>Puts separators into a run of digits. The sizes count from the right; the last repeats, unless it is 0.</summary>
    public static string Grouped(string digits, int[] sizes, string separator)
    {
        Stack<string> groups = [];
        int end = digits.Length;
        while (end > 0)
        {
            int size = sizes.Length == 0 ? 0 : sizes[Math.Min(groups.Count, sizes.Length - 1)];
            int start = size == 0 ? 0 : Math.Max(0, end - size);
            groups.Push(digits[start..end]);
            end = start;
        }

        return string.Join(separator, groups);
    }

    private static string? DecimalToInvariant(string text, NumberFormatInfo culture)
    {
        text = Replace(Replace(text, culture.NegativeSign, "-"), culture.PositiveSign, "+");
        string sign = text is ['-' or '+', ..] ? text[..1] : "";
        string[] sides = text[sign.Length..].Split(culture.NumberDecimalSeparator, 2);
        string? whole = Ungrouped(sides[0], culture);

        // A point that is left is not this culture's decimal mark.
        if (whole is null || whole.Contains('.'))
        {
            return null;
        }

        return sides is [_, string fraction] ? $"{sign}{whole}.{fraction}" : sign + whole;
    }

    private static string? Ungrouped(string text, NumberFormatInfo culture)
    {
        string separator = WithPlainSpaces(culture.NumberGroupSeparator);
        text = WithPlainSpaces(text);
        string digits = Replace(text, separator, "");

        // Nobody groups a number that starts with 0, so 0.125 in German is a slip, not 125.
        bool isWellGrouped = !digits.StartsWith('0') && digits.All(char.IsAsciiDigit) && text == Grouped(digits, culture.NumberGroupSizes, separator);
        return digits == text || isWellGrouped ? digits : null;
    }

    // People type a plain space where their culture groups digits with a no-break one.
    private static string WithPlainSpaces(string text) => text.Replace('\u00A0', ' ').Replace('\u202F', ' ');

    private static string Replace(string text, string mark, string other) => mark.Length == 0 ? text : text.Replace(mark, other, StringComparison.Ordinal);
}
