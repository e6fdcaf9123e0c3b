using System.Text.RegularExpressions;

namespace Kitbag.Formats;

/// <summary>What a heading says about whether its column names the items.</summary>
internal static partial class NameHeadings
{
    private static readonly HashSet<string> Ids = Words.List("id uuid guid sku code key ref reference no nr number index ean upc isbn");

    private static readonly HashSet<string> Names = Words.List("name names title nickname surname nom nombre naam titel bezeichnung");

    private static readonly HashSet<string> Things = Words.List("item product project player food dish task article description itemdescription productdescription");

    private static readonly HashSet<string> Asides = Words.List(
        "note notes comment comments remark remarks url link email date status category type group position role"
        + " team club owner manager customer client vendor supplier brand department");

    public static bool IsId(Heading heading) => heading.Stem is "#" or "№" || heading.Text.EndsWith('#') || WordsOf(heading).Any(Ids.Contains);

    public static bool IsName(Heading heading) => Things.Contains(heading.Stem) || (WordsOf(heading).Any(Names.Contains) && !IsId(heading));

    /// <summary>Whether it is about something that an item has or belongs to, as "team name" is.</summary>
    public static bool IsAside(Heading heading) => WordsOf(heading).Any(Asides.Contains);

    public static bool IsGivenName(Heading heading) => heading.Stem is "firstname" or "givenname" or "forename";

    public static bool IsSurname(Heading heading) => heading.Stem is "surname" or "lastname" or "familyname" or "secondname";

    private static string[] WordsOf(Heading heading) => Words.Of(InnerCapital().Replace(heading.Text, " "));

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex InnerCapital();
}
