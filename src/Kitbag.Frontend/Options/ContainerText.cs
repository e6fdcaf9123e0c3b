using Kitbag.Formats;

namespace Kitbag.Frontend.Options;

/// <summary>Reads a container as --container gives it: "weight=900,volume=2,cost=90,max=3,name=van".</summary>
internal static class ContainerText
{
    private const string Expected = "capacities such as \"weight=900,volume=2.5\", with no thousands mark, and perhaps cost=C, max=N and name=TEXT";

    public static ContainerOption Read(Given container, Action<string> note)
    {
        Dictionary<string, Given> parts = new(StringComparer.OrdinalIgnoreCase);
        foreach (string part in container.Text.Split(',', StringSplitOptions.TrimEntries))
        {
            if (part.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, { Length: > 0 } text])
            {
                throw container.Refuse(Expected);
            }

            if (!parts.TryAdd(key, container with { Text = text }))
            {
                throw new UsageException($"{container.Option} gives '{key}' twice. Keep one, or repeat {container.Option} for another kind of container.");
            }
        }

        parts.Remove("name", out Given? name);
        parts.Remove("cost", out Given? cost);
        parts.Remove("max", out Given? max);
        return parts.Count == 0 ? throw container.Refuse(Expected) : new ContainerOption(parts.ToDictionary(part => part.Key, part => ReadSize(part.Value, note)))
        {
            Name = name?.Text,
            Cost = cost is null ? null : ReadSize(cost, note),
            Max = max is null ? null : (max with { Option = $"max in {max.Option}" }).Whole(0),
        };
    }

    /// <summary>A number of 0 or more, which may be a whole number and a fraction, as inches are: 96 1/2.</summary>
    public static Rational ReadSize(Given size, Action<string> note)
    {
        Rational number = size.Text.Split(' ', '-') is [{ Length: > 0 } whole, string rest] && whole.All(char.IsAsciiDigit)
            && rest.Contains('/') && Rational.TryParse(rest, out Rational fraction) && fraction < 1
            ? (size with { Text = whole }).Number() + fraction
            : size.Amount(note);
        return number.Sign >= 0 ? number : throw size.Refuse("numbers of 0 or more");
    }
}
