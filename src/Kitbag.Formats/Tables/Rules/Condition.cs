namespace Kitbag.Formats;

/// <summary>One test of <see cref="TableOptions.Where"/>.</summary>
/// <param name="Column">The column that it looks at.</param>
/// <param name="Sign">=, !=, &lt;, &lt;=, &gt; or &gt;=.</param>
/// <param name="Text">What it compares the cell with.</param>
/// <param name="Number">That text's value, where it is a number.</param>
internal sealed record Condition(int Column, string Sign, string Text, Rational? Number)
{
    // The longer signs come first, as each starts with a shorter one.
    private static readonly (string Written, string Sign)[] Signs = [("!=", "!="), ("<>", "!="), ("<=", "<="), (">=", ">="), ("==", "="), ("=", "="), ("<", "<"), (">", ">")];

    public bool ComparesSize => Sign[0] is '<' or '>';

    /// <summary>The heading that the condition most likely names.</summary>
    public static string HeadingIn(string condition) => Splits(condition).Select(split => split.Heading).FirstOrDefault(condition);

    /// <summary>A heading may hold a sign too, so the split is the first that leaves a heading in front.</summary>
    public static Condition Parse(string condition, Header header)
    {
        (string Heading, string Sign, string Text)[] splits = [.. Splits(condition)];
        if (splits.Length == 0)
        {
            throw header.Grid.Fault($"--where takes a column, a sign and a text, not {Phrases.Quote(condition)}. Write it like \"status!=out\" or \"price<=20\", in quotes.");
        }

        (string heading, string sign, string text) = splits.FirstOrDefault(split => header.Matching(split.Heading).Count > 0, splits[0]);
        var parsed = new Condition(header.Require(heading, "--where"), sign, WrittenNumber.IsBlank(text) ? "" : text, NumberIn(text));
        return parsed is { ComparesSize: true, Number: null }
            ? throw header.Grid.Fault($"--where compares with {sign} only numbers, and {Phrases.Quote(text)} is none. Write it like 6000, 14.5 or 30%, or use = or != for text.")
            : parsed;
    }

    /// <param name="order">How the cell compares with the text: below zero, zero or above it.</param>
    public bool Holds(int order) => Sign switch
    {
        "=" => order == 0,
        "!=" => order != 0,
        "<" => order < 0,
        "<=" => order <= 0,
        ">" => order > 0,
        _ => order >= 0,
    };

    private static Rational? NumberIn(string text) =>
        !Rational.TryParse(text.EndsWith('%') ? text[..^1] : text, out Rational number) ? (Rational?)null : text.EndsWith('%') ? number / 100 : number;

    private static IEnumerable<(string Heading, string Sign, string Text)> Splits(string condition)
    {
        for (int at = 1; at < condition.Length; at++)
        {
            if (Array.Find(Signs, sign => condition.AsSpan(at).StartsWith(sign.Written)) is ({ } written, var sign))
            {
                yield return (condition[..at].Trim(), sign, CellTexts.Tidy(condition[(at + written.Length)..]));
                at += written.Length - 1;
            }
        }
    }
}
