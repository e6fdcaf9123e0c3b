using System.Text;

namespace Kitbag.Formats.Tests;

/// <summary>Problems and files that several tests use.</summary>
internal static class Samples
{
    /// <summary>What the files in Cases/Version1 state.</summary>
    public static Problem EveryField { get; } = new(
        [new Resource("weight", 40), new Resource("volume (m³)", 17.5m, 3)],
        [
            new Item("tiles", 41.5m, 11, 1.1m) { Lot = 2, Group = "floors" },
            new Item("oak boards", new Rational(100, 3), 7, 0) { Group = "floors" },
            new Item("foam", 9, 1, new Rational(7, 3)) { Min = 2, Max = 12 },
            new Item("paint", -2, 0, 0) { Max = 4, Group = "walls" },
        ])
    {
        MaxTypes = 3,
        MaxGroups = 1,
        Groups = [new GroupLimit("floors", 1, 1)],
    };

    /// <summary>Quotas, requires, excludes and negative amounts. Its best plan is the line and two halts, worth 2100.</summary>
    public static Problem EveryRule { get; } = new(
        [new Resource("spend 2028", 250), new Resource("cash", demand: -40)],
        [
            new Item("line", 800, 300, -30) { Max = 1 },
            new Item("halt", 650, -90, 0) { Max = 5, Requires = ["line"], Excludes = ["road"] },
            new Item("road", 900, 200, -5) { Max = 1 },
        ])
    {
        Quotas = [new Quota("all") { Min = 2, Max = 3 }, new Quota("the north", ["line", "road"]) { MinTypes = 1, MaxTypes = 1 }],
    };

    public static string[] AwkwardNames { get; } =
    [
        "=1+1", "two words", "two_words", "two-words", "12\" pipe", "e5", "E", "eggs", "End", "st", "bin", "free", "RHS", "_y.eggs", "_value", "3x", "日本", "中国",
        "a\nEnd\n", "\\ kitbag: negated", "<b>&", "\u001b[31m", "'MARKER'", "$1", " padded ", new('w', 1000), string.Concat(Enumerable.Repeat("🎒", 200)),
    ];

    public static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Cases", name);

    public static Problem Parse(string text, string name = "input", ReadOptions? options = null) => ProblemReader.Read(StreamOf(text), name, options);

    public static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));

    public static string Refusal(string text, string name = "input", ReadOptions? options = null) =>
        Assert.Throws<InputException>(() => ProblemReader.ReadAll(StreamOf(text), name, options).Select(entry => entry.Read()).ToList()).Message;

    public static string Written(Problem problem, FileFormat format, Action<string>? onNote = null)
    {
        using var stream = new MemoryStream();
        ProblemWriter.Write(problem, stream, format, onNote);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static void AssertSame(Problem expected, Problem actual)
    {
        Assert.Equal(expected.Resources.ToArray(), actual.Resources.ToArray());
        Assert.Equal(expected.Items.ToArray(), actual.Items.ToArray());
        Assert.Equal(expected.Groups.ToArray(), actual.Groups.ToArray());
        Assert.Equal(expected.Quotas.ToArray(), actual.Quotas.ToArray());
        Assert.Equal((expected.Goal, expected.Nearest, expected.MaxTypes, expected.MaxGroups), (actual.Goal, actual.Nearest, actual.MaxTypes, actual.MaxGroups));
    }

    /// <summary>A <see cref="Random"/> problem with any mix of quotas, requires, excludes and negative amounts. Every item has a max.</summary>
    public static Problem RandomWithRules(int seed)
    {
        Problem plain = Random(seed);
        var random = new Random(~seed);
        string[] names = [.. plain.Items.Select(item => item.Name)];
        int oneNegativeIn = random.GetItems([1, 3, 3, 1000], 1)[0];
        return new Problem(plain.Resources.Select(WithSigns), plain.Items.Select(WithRules))
        {
            Goal = plain.Goal,
            MaxTypes = plain.MaxTypes,
            MaxGroups = plain.MaxGroups,
            Groups = plain.Groups,
            Quotas = [.. Enumerable.Range(0, random.Next(4)).Select(RandomQuota)],
        };

        int? Sometimes(int below) => random.Next(3) == 0 ? random.Next(below) : null;

        string[] Some(int oneIn) => [.. names.Where(_ => random.Next(oneIn) == 0)];

        Resource WithSigns(Resource resource) => random.Next(oneNegativeIn) == 0 ? new Resource(resource.Name, -resource.Demand, -resource.Capacity) : resource;

        Item WithRules(Item item) => item with
        {
            Use = [.. item.Use.Select(amount => random.Next(oneNegativeIn) == 0 ? -amount : amount)],
            Max = item.Max ?? random.Next(1, 5),
            Requires = [.. Some(9).Except([item.Name])],
            Excludes = [.. Some(9).Except([item.Name])],
        };

        Quota RandomQuota(int index) => new(index % 2 == 0 ? $"q{index}" : $"club {index}", random.Next(3) == 0 ? null : Some(2))
        {
            Min = Sometimes(4) ?? 0,
            Max = Sometimes(8),
            MinTypes = Sometimes(3) ?? 0,
            MaxTypes = Sometimes(4),
        };
    }

    /// <summary>A problem with any mix of rules, small enough to enumerate.</summary>
    public static Problem Random(int seed)
    {
        var random = new Random(seed);
        Resource[] resources = [.. Enumerable.Range(0, random.Next(3)).Select(index => random.Next(5) switch
        {
            0 => new Resource($"r{index}", demand: Number(0, 12)),
            1 => new Resource($"r {index}", Number(10, 30), Number(0, 12)),
            2 when random.Next(3) == 0 => new Resource($"r{index}", 12, 12),
            _ => new Resource($"r{index}", Number(0, 30)),
        })];
        Item[] items = [.. Enumerable.Range(0, random.Next(7)).Select(RandomItem)];
        return new Problem(resources, items)
        {
            Goal = random.Next(3) == 0 ? Goal.Minimize : Goal.Maximize,
            MaxTypes = Sometimes(0, 5),
            MaxGroups = Sometimes(0, 3),
            Groups = [.. items.Select(item => item.Group).OfType<string>().Distinct().Where(_ => random.Next(2) == 0).Select(name => new GroupLimit(name, Sometimes(0, 3) ?? 0, Sometimes(1, 3)))],
        };

        int? Sometimes(int least, int below) => random.Next(3) == 0 ? random.Next(least, below) : null;

        Rational Number(int least, int most) => random.Next(least, most + 1) + (random.Next(5) == 0 ? new Rational(1, random.Next(2, 5)) : 0);

        Item RandomItem(int index)
        {
            Rational[] use = [.. resources.Select(_ => Number(0, 8))];
            bool limited = resources.Zip(use).Any(pair => pair.First.Capacity is not null && pair.Second >= 2);
            return new Item(index % 2 == 0 ? $"i{index}" : $"item {index}", Number(-5, 15), use)
            {
                Min = random.Next(8) == 0 ? random.Next(1, 3) : 0,
                Max = limited && random.Next(2) == 0 ? null : random.Next(6),
                Lot = Sometimes(1, 4) ?? 1,
                Group = random.Next(4) is < 3 and int group ? $"group {group}" : null,
            };
        }
    }
}
