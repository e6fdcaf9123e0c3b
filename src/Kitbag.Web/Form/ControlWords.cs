using System.Text.RegularExpressions;

namespace Kitbag.Web.Form;

/// <summary>Rewrites the command's messages so that they name the form's controls, and no options.</summary>
internal static partial class ControlWords
{
    /// <summary>Each option's control, as index.html labels it.</summary>
    public static readonly IReadOnlyDictionary<string, string> Labels = new Dictionary<string, string>
    {
        ["--all"] = "Pack everything",
        ["--capacity"] = "At most",
        ["--container"] = "Containers",
        ["--containers"] = "Containers",
        ["--count"] = "Units in all",
        ["--decimal"] = "Decimal mark",
        ["--demand"] = "At least",
        ["--differ"] = "Types in which they differ",
        ["--empty-as-zero"] = "An empty cell is zero",
        ["--encoding"] = "Text encoding",
        ["--exactly"] = "Exactly a target",
        ["--excludes"] = "Never together with",
        ["--format"] = "Kind of file",
        ["--kerf"] = "Lost at each cut",
        ["--lot"] = "Smallest order",
        ["--max"] = "Take each item",
        ["--max-each"] = "Take each item",
        ["--max-groups"] = "Different groups",
        ["--max-types"] = "Different items",
        ["--maximize"] = "The highest total",
        ["--min-types"] = "Different items",
        ["--minimize"] = "The lowest total",
        ["--name"] = "Names are in",
        ["--nearest"] = "Nearest to a target",
        ["--no-headings"] = "There are no headings",
        ["--per"] = "Quotas",
        ["--problem"] = "Problem",
        ["--quantity"] = "Quantities are in",
        ["--requires"] = "Only together with",
        ["--separator"] = "Between cells",
        ["--sheet"] = "Sheet",
        ["--skip-bad-rows"] = "Leave out unreadable rows",
        ["--slots"] = "Places to fill",
        ["--top"] = "Plans to list",
        ["--transpose"] = "Items are columns",
        ["--value"] = "Goal",
        ["--where"] = "Keep only some rows",
    };

    /// <summary>Advice that reads badly word for word, or that leaves out which entry of a list to choose.</summary>
    private static readonly (string Advice, string Reworded)[] Phrases =
    [
        ("add --max-each 1", "set “Take each item” to “at most once”"),
        ("Give --decimal point or --decimal comma", "Choose the “Decimal mark”"),
        ("--capacity or --demand makes a column a resource", "A column counts once it has a limit"),
        ("To load the most value instead, give every container a max", "To load the most value instead, choose that as the “Goal”"),
        ("by an interruption", "at your request"),
        ("Allow more with --memory-limit", "The command can use far more memory than a browser"),
        ("--json gives them all", "The command can list them all"),
        ("--json and --output give them all", "The command can list them all"),
        (", or list them with ProblemReader.ReadAll", ""),
    ];

    public static string Of(string message)
    {
        string reworded = Outside().Replace(message, words => words.Groups["quoted"].Success ? words.Value : Reword(words.Value));
        return Repeat().Replace(reworded, "$1");
    }

    private static string Reword(string words)
    {
        words = Phrases.Aggregate(words, (text, phrase) => text.Replace(phrase.Advice, phrase.Reworded));
        words = OneOfEach().Replace(words, "add one of the “Quotas” on that column, with at most 1");
        return Mention().Replace(words, mention => Labels.TryGetValue(mention.Groups["option"].Value, out string? label)
            ? $"{Verb(mention.Groups["verb"].Value)}“{label}”"
            : mention.Value);
    }

    private static string Verb(string verb) => verb switch
    {
        "give " or "add " => "use ",
        "Give " or "Add " => "Use ",
        "leave out " => "turn off ",
        "Leave out " => "Turn off ",
        _ => verb,
    };

    /// <summary>Users' text, which messages put in single quotes, or a stretch of other words. An option's own argument may be in double quotes.</summary>
    [GeneratedRegex("""(?<quoted>(?<!\w)'.*?'(?!\w))|(?:--[a-z-]+ "[^"]*"|[^']|(?<=\w)')+""")]
    private static partial Regex Outside();

    /// <summary>An option. Only after a verb that asks for it does its argument follow, and then that ends the clause or looks like no word.</summary>
    [GeneratedRegex("""
        (?<![\w-])(?:
          (?<verb>(?:[Gg]ive|[Aa]dd|[Ll]eave\ out|or|such\ as|as\ in)\ )
          (?<option>--[a-z][a-z-]*)
          (?:\ (?:"[^"]*"|[^\s=]+=[^\s,]*[^\s,.]|[A-Z]+\b|(?:csv|comma|point)\b|[^\s,]*[^\s,.](?=\.(?:\s|$)|\ instead)))?
          |(?<option>--[a-z][a-z-]*)
        )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Mention();

    [GeneratedRegex("""give --per (?:"[^"]*=\.\.1"|\S*=\.\.1)""")]
    private static partial Regex OneOfEach();

    /// <summary>One control may stand for two options.</summary>
    [GeneratedRegex("(“[^”]+”)(?:,? (?:or|such as|instead of) \\1)+")]
    private static partial Regex Repeat();
}
