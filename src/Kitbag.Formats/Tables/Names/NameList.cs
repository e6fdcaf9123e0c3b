using System.Text.RegularExpressions;

namespace Kitbag.Formats;

/// <summary>
/// A cell that lists items. Semicolons and line breaks separate them, except in double quotes. Commas and the like do so
/// too where they are no part of a name. A slash or "or" never does, since it may offer a choice.
/// </summary>
internal static partial class NameList
{
    private const int MostPartsInName = 8;

    /// <summary>Text from which <see cref="Read"/> gets just these names, whichever others there are.</summary>
    public static string Write(IEnumerable<string> names) =>
        string.Join("; ", names.Select(name => IsPlain(name) ? name : $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\""));

    /// <summary>The entries, among them any that is no name.</summary>
    public static List<string> Read(string cell, Func<string, bool> isName)
    {
        List<string> names = [];
        foreach (Match entry in Entry().Matches(cell))
        {
            if (entry.Groups["quoted"] is { Success: true } quoted)
            {
                names.Add(quoted.Value.Replace("\"\"", "\"", StringComparison.Ordinal));
            }
            else
            {
                AddUnquoted(entry.Value.Trim(), isName, names);
            }
        }

        return names.TrueForAll(name => isName(name)) || !isName(cell) ? names : [cell];
    }

    // Words such as "name" and "cost" could make the row look like the headings.
    private static bool IsPlain(string name) => char.IsLetterOrDigit(name[0]) && Grid.Trim(name).Length == name.Length
        && !name.Any(character => character is ';' or '"' || char.IsControl(character)) && !TableLayout.IsRole(new Heading(name).Stem);

    private static void AddUnquoted(string text, Func<string, bool> isName, List<string> names)
    {
        if (isName(text))
        {
            names.Add(text);
            return;
        }

        // The parts have the even places, and what stood between them the odd ones.
        string[] parts = WeakSeparator().Split(text);
        for (int first = 0, last; first < parts.Length; first = last + 2)
        {
            last = Math.Min(parts.Length - 1, first + (2 * MostPartsInName));
            while (last > first && !isName(Bare(Joined(first, last), isName)))
            {
                last -= 2;
            }

            names.AddRange(NamesIn(Joined(first, last), isName));
        }

        string Joined(int first, int last) => string.Concat(parts[first..(last + 1)]).Trim();
    }

    private static string[] NamesIn(string part, Func<string, bool> isName)
    {
        string bare = Bare(part, isName);
        if (!isName(bare) && CellTexts.MeansNothing(bare))
        {
            return [];
        }

        string[] words = [.. part.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => Bare(word, isName))];
        return isName(bare) ? [bare] : words.All(isName) ? words : [part];
    }

    /// <summary>Scripts write lists as ['A', 'B'], and people write ids as #1 #2.</summary>
    private static string Bare(string text, Func<string, bool> isName) => isName(text) ? text : text.Trim('[', ']', '\'', '"', '#', ' ');

    [GeneratedRegex("""[ \t\[]*"(?<quoted>(?>[^"]|"")*)"[ \t\]]*(?:[;,\n]|\z)|[^;\n]+""")]
    private static partial Regex Entry();

    [GeneratedRegex("([,|&+]| and )")]
    private static partial Regex WeakSeparator();
}
