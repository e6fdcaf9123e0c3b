namespace Kitbag.Formats;

/// <summary>Recognises the names of rows that are not items.</summary>
/// <remarks>
/// A saved table guards just these names, so adding or removing one would change how saved tables read. Other words belong in
/// <see cref="PhrasedLimits"/> and <see cref="Namesakes"/>, which never turn a row with a name and a value into anything but an item.
/// </remarks>
internal static class RowLabels
{
    private const int Longest = 80;

    public static RowLabel Of(ReadOnlySpan<char> name)
    {
        // An apostrophe in front says that the name is only a name.
        if (name.Length > Longest || name.StartsWith('\''))
        {
            return RowLabel.None;
        }

        Span<char> buffer = stackalloc char[name.Length];
        ReadOnlySpan<char> word = buffer[..Heading.Fold(name, buffer, keepUnit: false)];
        return word switch
        {
            "capacity" or "maximum" => RowLabel.Capacity,
            "demand" or "minimum" => RowLabel.Demand,
            "max" or "limit" or "limits" or "capacities" => RowLabel.PerhapsCapacity,
            "min" or "demands" => RowLabel.PerhapsDemand,
            "goal" => RowLabel.Goal,
            "mintypes" => RowLabel.MinTypes,
            "maxtypes" => RowLabel.MaxTypes,
            "maxgroups" => RowLabel.MaxGroups,
            "average" or "avg" or "mean" or "median" or "count" or "stddev" or "stdev" or "standarddeviation" or "durchschnitt" or "mittelwert" or "promedio" => RowLabel.Total,
            _ when IsSum(word) => RowLabel.Total,
            _ => MentionsTotal(word) || IsSum(word[..FirstWordLength(name, word)]) ? RowLabel.PerhapsTotal : RowLabel.None,
        };
    }

    /// <summary>Whether the text is just a word for a sum, and so not "Average" or "Count", which also stand beside items.</summary>
    public static bool NamesSum(ReadOnlySpan<char> text) => Of(text) == RowLabel.Total && IsSum(new Heading(text.ToString()).Stem);

    public static bool NamesSubtotal(ReadOnlySpan<char> text) =>
        new Heading(text.ToString()).Stem is "subtotal" or "subtotaal" or "soustotal" or "zwischensumme" or "小计" or "小計";

    private static int FirstWordLength(ReadOnlySpan<char> name, ReadOnlySpan<char> folded) => Math.Clamp(name.IndexOfAny(' ', ':'), 0, folded.Length);

    private static bool IsSum(ReadOnlySpan<char> word) => word
        is "total" or "totals" or "subtotal" or "grandtotal" or "totalresult" or "sum" or "σ" or "∑"
        or "summe" or "gesamt" or "gesamtsumme" or "gesamtergebnis" or "zwischensumme" or "totaal" or "subtotaal" or "totale" or "totalt"
        or "somme" or "soustotal" or "totalgénéral" or "totalgeneral" or "suma" or "soma" or "summa" or "razem" or "celkem" or "toplam"
        or "итого" or "всего" or "合计" or "合計" or "总计" or "總計" or "小计" or "小計" or "합계";

    private static bool MentionsTotal(ReadOnlySpan<char> word) =>
        word.StartsWith("total") || word.StartsWith("subtotal") || word.StartsWith("grandtotal") || word.StartsWith("soustotal")
        || word.StartsWith("summe") || word.StartsWith("gesamt") || word.StartsWith("итого") || word is "overall" or "all" or "allitems" or "allproducts"
        || word.EndsWith("total") || word.EndsWith("totals") || word.EndsWith("summe") || word.EndsWith("gesamt") || word.EndsWith("ergebnis");
}
