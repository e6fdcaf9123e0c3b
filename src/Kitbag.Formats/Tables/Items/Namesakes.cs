namespace Kitbag.Formats;

/// <summary>Recognises names that only resemble a word for a total, such as "Summer hat" and "Soma Reyl".</summary>
internal sealed class Namesakes(TableLayout layout)
{
    private static readonly string[] OrdinaryStarts = ["summer", "totally", "totalit", "totaliz", "totalis", "teetotal"];

    private Dictionary<string, int>? _rowsByFirstWord;

    /// <summary>Whether the only sign of a total is that a longer, ordinary word has one in it.</summary>
    public static bool IsOrdinary(ReadOnlySpan<char> name)
    {
        string[] words = Words.Of(name);
        string[] others = [.. words.Where(word => !OrdinaryStarts.Any(start => word.StartsWith(start, StringComparison.Ordinal)))];
        return others.Length < words.Length && others.All(word => word == "all" || RowLabels.Of(word) is not (RowLabel.Total or RowLabel.PerhapsTotal));
    }

    /// <summary>Whether the only sign of a total is a first word that people and products are called too.</summary>
    public static bool StartsWithGivenName(ReadOnlySpan<char> name) =>
        Words.Of(name) is ["soma" or "suma" or "summa" or "somme", .. var rest] && !rest.Any(word => RowLabels.NamesSum(word));

    /// <summary>Whether the row has words beside its name, as an item has and a total seldom does.</summary>
    public static bool IsDescribed(Header header, int row, int labelColumn) => header.Named.Any(column => column != labelColumn
        && header.Grid[row, column] is var cell && !WrittenNumber.IsBlank(cell) && !WrittenNumber.IsNumber(cell) && RowLabels.Of(cell) == RowLabel.None);

    /// <summary>Whether a row with such a first word is an item even if its figures happen to be sums. Two signs of three decide.</summary>
    /// <param name="row">The row.</param>
    /// <param name="closesTable">Whether it is the last, and adds up all the items.</param>
    public bool IsItem(int row, bool closesTable)
    {
        int column = layout.LabelColumn(row);
        bool[] signs = [IsDescribed(layout.Header, row, column), Words.HasSurname(layout.Grid[row, column]), !closesTable];

        // Subtotals come several at a time.
        _rowsByFirstWord ??= Enumerable.Range(0, layout.Grid.RowCount)
            .Where(other => layout.Label(other) is RowLabel.Total or RowLabel.PerhapsTotal).CountBy(FirstWord).ToDictionary();
        return signs.Count(sign => sign) >= (_rowsByFirstWord[FirstWord(row)] > 1 ? signs.Length : 2);
    }

    private string FirstWord(int row) => Words.Of(layout.Grid[row, layout.LabelColumn(row)]).FirstOrDefault("");
}
