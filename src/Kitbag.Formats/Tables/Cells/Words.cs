namespace Kitbag.Formats;

/// <summary>Splits a cell into words, to be looked up in lists.</summary>
internal static class Words
{
    /// <summary>Text longer than this is a sentence, and not a label or a heading.</summary>
    public const int LongestLabel = 80;

    /// <summary>The runs of letters, and the signs of comparison, in lower case.</summary>
    public static string[] Of(ReadOnlySpan<char> text)
    {
        List<string> words = [];
        for (int start = 0, end = 0; start < text.Length; start = ++end)
        {
            while (end < text.Length && (char.IsLetter(text[end]) || text[end] is '<' or '>' or '≤' or '≥'))
            {
                end++;
            }

            if (end > start)
            {
                words.Add(text[start..end].ToString().ToLowerInvariant());
            }
        }

        return [.. words];
    }

    /// <summary>A list of words, written with spaces between them.</summary>
    public static HashSet<string> List(string words) => [.. words.Split(' ')];

    /// <summary>Whether the second word is written as a surname is, as in "Max Born" and not in "Max load" or "MAX LOAD".</summary>
    public static bool HasSurname(ReadOnlySpan<char> text) =>
        text.IndexOf(' ') is > 0 and int space && text[space..].TrimStart() is [char first, char second, ..] && char.IsUpper(first) && !char.IsUpper(second);
}
