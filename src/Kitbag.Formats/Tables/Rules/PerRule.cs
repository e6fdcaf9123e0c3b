using System.Numerics;

namespace Kitbag.Formats;

/// <summary>One entry of <see cref="TableOptions.Per"/>: a range for one text of a column, or without a text for each.</summary>
internal sealed record PerRule(int Column, string? Text, BigInteger Min, BigInteger? Max)
{
    /// <summary>The heading that the key most likely names.</summary>
    public static string HeadingIn(string key) => key.Split(':')[0];

    /// <summary>A heading may hold a colon, and so may a text, so the split is the first that leaves a heading in front.</summary>
    public static PerRule Parse(string key, (BigInteger Min, BigInteger? Max) range, Header header)
    {
        IEnumerable<int> colons = Enumerable.Range(0, key.Length).Where(at => key[at] == ':');
        int end = header.Named.Any(column => CellTexts.Comparer.Equals(header[column].Text, key))
            ? key.Length
            : colons.Append(key.Length).FirstOrDefault(at => header.Matching(key[..at]).Count > 0, HeadingIn(key).Length);
        string text = CellTexts.Tidy(key[end..].TrimStart(':'));
        return new PerRule(header.Require(key[..end], "--per"), text.Length > 0 ? text : null, range.Min, range.Max);
    }
}
