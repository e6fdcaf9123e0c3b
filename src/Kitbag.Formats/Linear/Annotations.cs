using System.Text;
using System.Text.Json;

namespace Kitbag.Formats;

/// <summary>
/// What Kitbag records in the comments of an LP or MPS file. None of it changes which plans are allowed or best, so a
/// file is still read rightly after its comments are lost or its rows are edited.
/// </summary>
internal sealed class Annotations
{
    // MPS readers take lines of limited length, and one character may need 12 once it is escaped.
    private const int CharactersPerLine = 48;

    private const string OnEveryItem = "on every item";
    private const string OnListedItems = "on the items in its rows";

    /// <summary>The user's name for each name in the file that differs from it.</summary>
    public Dictionary<string, string> Names { get; } = [];

    /// <summary>By variable, the name in the file of each group that no row shows.</summary>
    public Dictionary<string, string> Groups { get; } = [];

    /// <summary>By row, the factor that made its fractions whole.</summary>
    public Dictionary<string, Rational> Scales { get; } = [];

    /// <summary>The rows whose coefficients are all negative because the amounts are, and which a reader therefore does not negate.</summary>
    public HashSet<string> Signed { get; } = [];

    /// <summary>By the name in the file of each quota, whether it is on every item. Without this, a row on counts is a resource.</summary>
    public Dictionary<string, bool> Quotas { get; } = [];

    /// <summary>Whether the objective and its sense were both reversed.</summary>
    public bool Negated { get; set; }

    public static Annotations Read(SourceText text, ReadOnlySpan<byte> prefix)
    {
        var annotations = new Annotations();
        ReadOnlySpan<byte> rest = text.Span;
        for (int found; (found = rest.IndexOf(prefix)) >= 0;)
        {
            var lines = new Scanner(rest[found..]);
            annotations.ReadLine(lines.NextIndentedLine()[prefix.Length..]);
            rest = lines.Rest;
        }

        return annotations;
    }

    public string Original(string name) => Names.GetValueOrDefault(name, name);

    public IEnumerable<string> Lines()
    {
        if (Negated)
        {
            yield return "kitbag: negated objective, since MPS minimises. The problem's maximum is minus this minimum.";
        }

        IEnumerable<string> lines = Names
            .SelectMany(pair => pair.Value.EnumerateRunes().Chunk(CharactersPerLine), (pair, part) => $"name {pair.Key} {JsonProblemWriter.Quote(string.Concat(part))}")
            .Concat(Groups.Select(pair => $"group {pair.Key} {pair.Value}"))
            .Concat(Scales.Select(pair => $"scale {pair.Key} {pair.Value}"))
            .Concat(Signed.Select(row => $"signed {row}"))
            .Concat(Quotas.Select(pair => $"quota {pair.Key} {(pair.Value ? OnEveryItem : OnListedItems)}"));
        foreach (string line in lines)
        {
            yield return $"kitbag: {line}";
        }
    }

    private static string? Unquote(ReadOnlySpan<byte> quoted)
    {
        var reader = new Utf8JsonReader(quoted);
        try
        {
            return reader.Read() ? reader.GetString() : null;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>A line that fits none of the forms is an ordinary comment.</summary>
    private void ReadLine(ReadOnlySpan<byte> line)
    {
        var words = new Scanner(line);
        string kind = Encoding.UTF8.GetString(words.NextWord());
        string subject = Encoding.UTF8.GetString(words.NextWord());
        ReadOnlySpan<byte> value = Scanner.Trim(words.Rest);
        switch (kind)
        {
            case "negated":
                Negated = true;
                break;
            case "name" when Unquote(value) is { Length: > 0 } part:
                Names[subject] = Names.GetValueOrDefault(subject) + part;
                break;
            case "group" when !value.IsEmpty:
                Groups[subject] = Encoding.UTF8.GetString(value);
                break;
            case "scale" when NumberText.TryParse(value, out Rational scale) && scale.Sign > 0:
                Scales[subject] = scale;
                break;
            case "signed" when value.IsEmpty:
                Signed.Add(subject);
                break;
            case "quota" when Encoding.UTF8.GetString(value) is (OnEveryItem or OnListedItems) and var scope:
                Quotas[subject] = scope == OnEveryItem;
                break;
        }
    }
}
