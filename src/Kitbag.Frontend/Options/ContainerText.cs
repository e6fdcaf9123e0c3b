using System.Text.RegularExpressions;
using Kitbag.Formats;

namespace Kitbag.Frontend.Options;

/// <summary>Reads a container as --container gives it: "weight=900,volume=2,cost=90,max=3,name=van".</summary>
internal static partial class ContainerText
{
    private const string Expected = "capacities such as \"weight=900,volume=2.5\", with no thousands mark, and perhaps cost=C, max=N and name=TEXT";

    private static readonly string[] Settings = ["name", "cost", "max"];

    public static ContainerOption Read(Given container, Action<string> note)
    {
        Match parts = Parts().Match(container.Text);
        Dictionary<string, Given> settings = new(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, Given> sizes = new(StringComparer.OrdinalIgnoreCase);
        foreach ((Capture key, Capture text) in parts.Groups["key"].Captures.Zip(parts.Groups["text"].Captures))
        {
            if (!(IsSetting(key.Value.Trim()) ? settings : sizes).TryAdd(Unquoted(key.Value), container with { Text = Unquoted(text.Value) }))
            {
                throw new UsageException($"{container.Option} gives '{Unquoted(key.Value)}' twice. Keep one, or repeat {container.Option} for another kind of container.");
            }
        }

        return sizes.Count == 0 ? throw container.Refuse(Expected) : new ContainerOption(sizes.ToDictionary(size => size.Key, size => ReadSize(size.Value, note)))
        {
            Name = settings.GetValueOrDefault("name")?.Text,
            Cost = settings.TryGetValue("cost", out Given? cost) ? ReadSize(cost, note) : null,
            Max = settings.TryGetValue("max", out Given? max) ? (max with { Option = $"max in {max.Option}" }).Whole(0) : null,
        };
    }

    /// <summary>A heading or a container's name, in quotes where it would be misread without.</summary>
    public static string Quoted(string name) =>
        IsSetting(name) || name.AsSpan().ContainsAny(",=\"") || name != name.Trim() ? $"\"{name.Replace("\"", "\"\"")}\"" : name;

    /// <summary>A number of 0 or more, which may be a whole number and a fraction, as inches are: 96 1/2.</summary>
    public static Rational ReadSize(Given size, Action<string> note)
    {
        Rational number = size.Text.Split(' ', '-') is [{ Length: > 0 } whole, string rest] && whole.All(char.IsAsciiDigit)
            && rest.Contains('/') && Rational.TryParse(rest, out Rational fraction) && fraction < 1
            ? (size with { Text = whole }).Number() + fraction
            : size.Amount(note);
        return number.Sign >= 0 ? number : throw size.Refuse("numbers of 0 or more");
    }

    private static bool IsSetting(string key) => Settings.Contains(key, StringComparer.OrdinalIgnoreCase);

    private static string Unquoted(string text) => text.Trim() is ['"', _, .., '"'] quoted ? quoted[1..^1].Replace("\"\"", "\"") : text.Trim();

    /// <summary>KEY=TEXT, with commas between. Each side is in double quotes, with its own doubled, or else runs up to its end.</summary>
    [GeneratedRegex("""^(?:(?>\s*(?<key>"(?:[^"]|"")+"(?=\s*=)|[^,=\s][^,=]*)\s*=\s*(?<text>"(?:[^"]|"")+"(?=\s*(?:,|\z))|[^,\s][^,]*)\s*)(?:,(?!\z)|\z))+\z""")]
    private static partial Regex Parts();
}
