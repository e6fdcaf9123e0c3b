namespace Kitbag.Formats;

/// <summary>Gives rows of one name each a name of its own. Filtered rows count too, so that a plan's names hold under any filter.</summary>
internal static class RepeatedNames
{
    private const int LongestMark = 40;

    /// <summary>Returns whether it renamed an item.</summary>
    public static bool TellApart(ItemRows rows, bool isPacking, Action<string> note)
    {
        (NamedRow[] all, Header header) = (rows.All, rows.Header);
        ILookup<string, int> byName = Enumerable.Range(0, all.Length).Where(at => all[at].Item != NamedRow.Skipped).ToLookup(at => all[at].Written);
        int[][] repeats = [.. byName.Where(same => same.Skip(1).Any() && same.Any(at => all[at].IsItem)).Select(same => same.ToArray())];
        if (repeats.Length == 0)
        {
            return false;
        }

        int[] columns = [.. header.Named.Where(column => (header.IsText(column) || NameHeadings.IsId(header[column])) && !RuleColumns.HeadsLinks(header[column]))];
        HashSet<string> given = [];
        foreach (int[] same in repeats)
        {
            string[]? marks = columns.Select(column => Array.ConvertAll(same, at => CellTexts.At(header.Grid, all[at].Row, column))).FirstOrDefault(AreTelling);
            foreach ((int order, int at) in same.Index())
            {
                string name = marks is null ? $"{all[at].Written} #{order + 1}" : $"{all[at].Written} ({marks[order]})";
                while (byName.Contains(name) || !given.Add(name))
                {
                    name += $" #{order + 1}";
                }

                rows.Rename(at, name);
            }
        }

        NamedRow[] first = Array.ConvertAll(repeats[0], at => all[at]);
        string others = repeats.Length == 1 ? "" : $" So are the rows of {Phrases.List(repeats[1..], same => Phrases.Quote(all[same[0]].Written), most: 3)}.";
        string advice = isPacking ? "Each counts as a type of its own." : "--per on the column of names limits them together.";
        note($"{Phrases.Quote(first[0].Written)} stands at {header.Grid.Places([.. first.Select(row => row.Row)])}, which are read as different items: "
            + $"{Phrases.List(first, row => Phrases.Quote(row.Name), most: 3)}.{others} {advice}");
        return true;
    }

    private static bool AreTelling(string[] marks) =>
        marks.All(mark => mark.Length <= LongestMark && !CellTexts.MeansNothing(mark)) && marks.Distinct(CellTexts.Comparer).Count() == marks.Length;
}
