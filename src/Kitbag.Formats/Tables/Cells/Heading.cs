using System.Globalization;

namespace Kitbag.Formats;

/// <summary>A column's heading, in the forms that it is matched by.</summary>
/// <param name="Text">The heading as written, on one line.</param>
/// <param name="IsLiteral">Whether an apostrophe marks it as a plain name, so that 'min is no limit on counts.</param>
internal sealed record Heading(string Text, bool IsLiteral = false)
{
    /// <summary>Without letter case or spacing.</summary>
    public string Key { get; } = Fold(Text, keepUnit: true);

    /// <summary>As <see cref="Key"/>, and without the unit.</summary>
    public string Stem { get; } = Fold(Text, keepUnit: false);

    /// <summary>What stands in the last pair of brackets, without the "in" of "(in kg)"; or null.</summary>
    public string? Unit => Text.AsSpan().LastIndexOfAny("([") is >= 0 and int open
        ? Text[(open + (Text.AsSpan(open + 1).StartsWith("in ") ? 4 : 1))..].TrimEnd(')', ']', ' ')
        : null;

    public static Heading Parse(ReadOnlySpan<char> cell) => TextGuard.TryRemove(cell, TextRole.Heading, out string? literal)
        ? new Heading(literal, IsLiteral: true)
        : new Heading(OnOneLine(Grid.Trim(cell).ToString()));

    /// <summary>Where the headings stand that a user's word names: those that match it exactly, else whatever the case and spacing, else whatever the unit.</summary>
    public static List<int> Matching(IReadOnlyList<int> positions, Func<int, Heading> headingAt, string name)
    {
        string key = new Heading(name).Key;
        List<int> found = [.. positions.Where(position => headingAt(position).Text == name)];
        found = found.Count > 0 || key.Length == 0 ? found : [.. positions.Where(position => headingAt(position).Key == key)];
        return found.Count > 0 || key.Length == 0 ? found : [.. positions.Where(position => headingAt(position).Stem == key)];
    }

    public static string OnOneLine(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Writes the text in lower case, without spacing, joining signs or (unless kept) brackets and currency signs.</summary>
    public static int Fold(ReadOnlySpan<char> text, Span<char> folded, bool keepUnit)
    {
        int length = 0;
        int depth = 0;
        foreach (char character in text)
        {
            if (char.IsAsciiLetterOrDigit(character))
            {
                folded[length] = (char)(character | 0x20);
                length += keepUnit || depth == 0 ? 1 : 0;
            }
            else if (character is '(' or '[' or '{' or '（')
            {
                depth++;
            }
            else if (character is ')' or ']' or '}' or '）')
            {
                depth = Math.Max(0, depth - 1);
            }
            else if (!char.IsWhiteSpace(character) && character is not ('_' or '-' or '.' or ':' or '*')
                && (keepUnit || (depth == 0 && char.GetUnicodeCategory(character) != UnicodeCategory.CurrencySymbol)))
            {
                folded[length++] = char.ToLowerInvariant(character);
            }
        }

        return length;
    }

    private static string Fold(string text, bool keepUnit)
    {
        string composed = CellTexts.Composed(text);
        char[] folded = new char[composed.Length];
        return new string(folded, 0, Fold(composed, folded, keepUnit));
    }
}
