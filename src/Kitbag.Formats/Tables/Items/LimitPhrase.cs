namespace Kitbag.Formats;

/// <summary>Text that speaks of a limit in its author's own words, such as "Minimum per day" or "Truck capacity".</summary>
/// <param name="Label">Capacity or demand; none where it could be either, as with "Target" or "Min/max".</param>
/// <param name="IsExplicit">Whether a word such as "minimum" gives the direction, which outweighs a noun such as "limit".</param>
/// <param name="IsPlain">Whether all of it is about a limit, so that it is no item's name.</param>
/// <param name="IsLikely">Whether it starts or ends as a limit's label does, unlike "Budget hotel" or "Max Born".</param>
/// <param name="Unit">The unit that it gives, as in "Max load (t)" or "Max load in t".</param>
internal sealed record LimitPhrase(RowLabel Label, bool IsExplicit, bool IsPlain, bool IsLikely, string? Unit)
{
    private static readonly HashSet<string> Lower = Words.List(
        "minimum minimums minima min minimal least lower floor > ≥ mindestens mindestmenge untergrenze minimaal mínimo mínima minimo минимум");

    private static readonly HashSet<string> Upper = Words.List(
        "maximum maximums maxima max maximal most upper ceiling < ≤ höchstens höchstmenge obergrenze maximaal máximo máxima maximo massimo максимум");

    private static readonly HashSet<string> Needs = Words.List("demand demands required requirement requirements need needs needed bedarf tagesbedarf besoin besoins demanda");

    private static readonly HashSet<string> Caps = Words.List(
        "capacity capacities limit limits budget available allowed permitted payload kapazität capacité capacidad capacidade capacità capaciteit limite límite");

    private static readonly HashSet<string> Undirected = Words.List("target targets allowance recommended rda rdi bound bounds constraint constraints rhs quota exactly");

    private static readonly HashSet<string> Links = Words.List("per for of in at to pro par por je");

    private static readonly HashSet<string> Fillers = Words.List(
        "a an the our my total overall amount amounts intake load weight volume quantity nutrient nutrients resource resources value values spend cost allowable"
        + " day days daily week weekly month monthly year yearly annual meal person adult trip shift tag jour día truck van container bag knapsack team");

    private static readonly HashSet<string> PerItem = Words.List("each item unit piece portion serving");

    /// <param name="text">A cell.</param>
    /// <param name="headingWords">The words of the table's headings, which a label may repeat.</param>
    public static LimitPhrase? Parse(ReadOnlySpan<char> text, HashSet<string> headingWords)
    {
        if (text.Length > Words.LongestLabel || text.StartsWith('\''))
        {
            return null;
        }

        // What stands in brackets is a unit or a remark, and "min" may be minutes there.
        string[] words = Words.Of(InOneWord(text.IndexOfAny('(', '[') is > 0 and int bracket ? text[..bracket] : text));
        string? unit = new Heading(text.ToString()).Unit;
        if (words is [_, .., "in", "min"])
        {
            (words, unit) = (words[..^2], "min");
        }

        if (!words.Any(IsLimitWord))
        {
            return null;
        }

        (bool isLower, bool isUpper) = (words.Any(Lower.Contains), words.Any(Upper.Contains));
        bool isExplicit = isLower || isUpper;
        (bool isDemand, bool isCapacity) = isExplicit ? (isLower, isUpper) : (words.Any(Needs.Contains), words.Any(Caps.Contains));
        RowLabel label = isDemand == isCapacity || words.Any(PerItem.Contains) ? RowLabel.None : isDemand ? RowLabel.Demand : RowLabel.Capacity;

        // "Upper deck" and "Floor mat" open with a direction too, and "max 2 per order" holds its own figure.
        bool holdsFigure = text.IndexOf(' ') is > 0 and int space && text[space..] is [_, >= '0' and <= '9', ..];
        bool opensAsLimit = words[0] is "min" or "minimum" or "minimal" or "max" or "maximum" or "maximal" && !holdsFigure;
        bool isPlain = words.All(word => IsLimitWord(word) || Links.Contains(word) || Fillers.Contains(word) || headingWords.Contains(word) || Units.IsMeasure(word))
            || (opensAsLimit && words is [_, var second, ..] && Links.Contains(second));
        bool isPerson = words[0] is "max" or "min" && Words.HasSurname(text);
        bool endsAsLimit = IsLimitWord(words[^1]) && !IsDirection(words[^1]);
        return new LimitPhrase(label, isExplicit, isPlain, isPlain || (opensAsLimit && !isPerson) || endsAsLimit, unit ?? TrailingUnit(text));
    }

    private static bool IsDirection(string word) => Lower.Contains(word) || Upper.Contains(word);

    private static bool IsLimitWord(string word) => IsDirection(word) || Needs.Contains(word) || Caps.Contains(word) || Undirected.Contains(word);

    private static string InOneWord(ReadOnlySpan<char> text) => text.ToString().ToLowerInvariant()
        .Replace("no less than", "minimum", StringComparison.Ordinal)
        .Replace("not less than", "minimum", StringComparison.Ordinal)
        .Replace("no more than", "maximum", StringComparison.Ordinal)
        .Replace("not more than", "maximum", StringComparison.Ordinal)
        .Replace("not to exceed", "maximum", StringComparison.Ordinal)
        .Replace("must not exceed", "maximum", StringComparison.Ordinal)
        .Replace("up to", "maximum", StringComparison.Ordinal);

    // In "Maximum per day" and "Daily min", the last word is no unit of the figures.
    private static string? TrailingUnit(ReadOnlySpan<char> text) =>
        text.TrimEnd(':').ToString().Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) is [.., var before, var last]
        && before.ToLowerInvariant() is not ("per" or "a" or "/") && !IsLimitWord(last.ToLowerInvariant()) && Units.IsMeasure(last) ? last : null;
}
