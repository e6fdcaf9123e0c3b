namespace Kitbag.Formats;

/// <summary>
/// Names the option that would use an ignored column which looks like a rule. It does so only where the cells bear the heading
/// out, and says what the option would mean. "Required by" and "blocks" point the other way, and so get no hint.
/// </summary>
internal sealed class RuleHints(ItemRows rows, LinkReader links, bool isPacking)
{
    private static readonly HashSet<string> Stocks = Words.List(
        "qty quantity stock instock stocklevel stockqty available availability owned onhand inventory copies supply count units limit"
        + " maxqty maxquantity maxcount maxunits maxservings maxportions qtyavailable quantityavailable availableqty availablequantity unitsavailable"
        + " qtyonhand quantityonhand qtyinstock quantityinstock unitsinstock");

    private static readonly HashSet<string> Needs = Words.List(
        "requires require dependson depends dependency dependencies dependenton prerequisite prerequisites prereq prereqs needs predecessor predecessors blockedby contingenton onlywith");

    private static readonly HashSet<string> Conflicts = Words.List(
        "excludes exclude exclusions conflicts conflict conflictswith notwith incompatible incompatiblewith clashes clasheswith exclusivewith mutuallyexclusive mutuallyexclusivewith");

    private static readonly HashSet<string> Choices = Words.List("eitheror oneof pickone chooseone exclusivegroup exclusiongroup conflictgroup mutuallyexclusive mutuallyexclusivegroup");

    private readonly Header _header = rows.Header;

    public static bool SuggestsRequires(Heading heading) => Needs.Contains(heading.Stem);

    public static bool SuggestsExcludes(Heading heading) => Conflicts.Contains(heading.Stem);

    /// <summary>Text as one argument of a command.</summary>
    public static string Argument(string text) => text.All(character => char.IsLetterOrDigit(character) || character is '_' or '.' or '=') ? text : $"\"{text}\"";

    /// <param name="ignored">The columns that play no part.</param>
    /// <param name="options">An option that is in use is not offered again, as that would drop its rule.</param>
    /// <param name="hasMax">Whether another column holds the items' max.</param>
    public IEnumerable<string> For(IEnumerable<int> ignored, ReadOptions options, bool hasMax)
    {
        foreach (int column in ignored)
        {
            (Heading heading, string title) = (_header[column], _header.Title(column));
            string? hint = heading switch
            {
                // Of these rules, packing has only that on excluded items.
                _ when isPacking && !SuggestsExcludes(heading) => null,
                _ when Stocks.Contains(heading.Stem) && !hasMax && HoldsCounts(column) =>
                    $"is the most that may be taken of each item, give --max {Argument(heading.Text)}{(options.MaxEach is null ? "" : " instead of --max-each")}",
                _ when SuggestsRequires(heading) && options.Table.RequiresColumn is null && ListsItems(column) =>
                    $"lists items that must all be taken if its own is, give --requires {Argument(heading.Text)}",
                _ when SuggestsExcludes(heading) && options.Table.ExcludesColumn is null && ListsItems(column) =>
                    $"lists items that cannot be taken with its own, give --excludes {Argument(heading.Text)}",
                _ when Choices.Contains(heading.Stem) && HoldsTags(column) => $"tags sets of which at most one unit may be taken, give --per {Argument(heading.Text + "=..1")}",
                _ => null,
            };
            if (hint is not null && CanBeNamed(column))
            {
                yield return $"if column {title} {hint}.";
            }
            else if (RuleColumns.HeadsLinks(heading) && Texts(column).Any(text => !CellTexts.MeansNothing(text)))
            {
                string advice = isPacking && SuggestsRequires(heading)
                    ? "pack does not support items that require others."
                    : $"{(SuggestsRequires(heading) ? "--requires" : "--excludes")} takes one column that lists items' names or ids.";
                yield return $"column {title} looks like a rule, but is not applied. {advice}";
            }
        }
    }

    private IEnumerable<string> Texts(int column) => rows.Rows.Select(row => CellTexts.At(_header.Grid, row, column));

    /// <summary>A shell would change some characters, even in quotes.</summary>
    private bool CanBeNamed(int column) => _header.Matching(_header[column].Text).Count == 1 && !_header[column].Text.Any(character => character is '"' or '`' or '\\' || char.IsControl(character));

    /// <summary>An empty cell would be read as no limit, though it may mean none in stock. A unit such as kg counts something else.</summary>
    private bool HoldsCounts(int column) => !Units.IsMeasure(_header[column].Unit)
        && rows.Rows.TrueForAll(row => _header.Grid[row, column] is { IsEmpty: false } cell && Digits.AreAll(cell))
        && rows.Rows.Exists(row => _header.Grid[row, column].ContainsAnyExcept('0'));

    private bool ListsItems(int column) => links.Read(column) is { Fault: null, Pairs.Count: > 0, ListsOnlyItself: < 0 };

    /// <summary>"No" and "None" would be tags like any other.</summary>
    private bool HoldsTags(int column)
    {
        string[] tags = [.. Texts(column).Where(text => text.Length > 0)];
        return tags.Distinct(CellTexts.Comparer).Count() < tags.Length
            && !tags.Any(tag => CellTexts.MeansNothing(tag) || tag.ToLowerInvariant() is "no" or "n" or "false" or "0" || SlotQuotas.Listed(tag).Length > 1);
    }
}
