namespace Kitbag.Formats;

/// <summary>Tells the words that head a column from those that stand in for a missing figure.</summary>
internal static class HeadingWords
{
    private const int MostWords = 6;

    private static readonly HashSet<string> Common = Words.List(
        "id name item product code sku type kind category group class date year month week day time hour minute duration age sex gender"
        + " value profit price cost amount total sum count number qty quantity unit stock share percent rate rating score rank point vote"
        + " weight volume length width height depth size area distance km kg mile capacity payload load limit budget demand min max"
        + " salary wage pay fee tax discount revenue sale margin income balance order shift trip seat speed level priority status"
        + " customer supplier vendor driver city region country phone address note comment description"
        + " wert preis kosten gewicht menge anzahl datum prix valeur poids quantité precio valor peso cantidad");

    private static readonly HashSet<string> StandIns = Words.List(
        "na nan null nil none unknown unavailable missing tbd tba tbc pending out discontinued request call ask poa free included varies variable"
        + " depends unlimited soon error err invalid bad todo ca approx about zero one two three four five six seven eight nine ten twelve twenty"
        + " unbekannt ausverkauft anfrage inconnu épuisé desconocido agotado");

    /// <summary>Whether the text could head a column of figures.</summary>
    public static bool MayHead(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || text.Length > Words.LongestLabel || char.IsDigit(text[0]) || text is ['<' or '>' or '~', ..] or ['#', not ' ', ..] || WrittenNumber.IsNumber(text))
        {
            return false;
        }

        string[] words = Words.Of(text);
        return words.Length is > 0 and <= MostWords && !words.Any(StandIns.Contains)
            && words is not (["no" or "not" or "see", _, ..] or ["n", "a" or "d" or "v"] or ["k", "a"]);
    }

    /// <summary>Whether the text has a word that often heads a column.</summary>
    public static bool IsCommon(ReadOnlySpan<char> text) =>
        text.Length <= Words.LongestLabel && Words.Of(text).Any(word => Common.Contains(word) || Common.Contains(word.TrimEnd('s')));
}
