using System.Numerics;

namespace Kitbag.Formats.Tests;

/// <summary>Problems whose names and numbers a table could mistake for something else.</summary>
internal static class AwkwardProblems
{
    private static readonly string[] Names =
    [
        "=1+1", "'=1+1", "''", "'", "+x", "-", "—", ":", "@a", "007", "'007", "7", "1/2", "1e5", "1,5", "1.150", "12\" pipe", "\"", "=\"x\"", "a,b", "a;b;c;d", "a|b", "two\nlines",
        "a,1,2,3,4\nb,1,2,3,4", " lead", "trail ", "trail", "\ttab", " ", "'  ", "a  b", "a b", "Café", "👩‍💻", "_x0041_", "\u001B[31m", "<b>&", "#1", "* x", "(x)", "sep=;", "'t", "capacity", "Total",
        "Tools total", "Minimum", "max", "min", "lot", "group", "goal", "maxTypes", "name", "Item", "value", "Cost", "count", "plan", "types", "id", "unit", "w", "W", "w (kg)", "unlimited",
        "Maximum per day", "'Maximum per day", "Budget", "At least", "Truck capacity", "Summer hat", "Soma", "Soma Reyl", "\"Big\" axe", "a\n\nb", "5 kg with box",
        "requires", "excludes", "quota", "quota items", "quota (rule)", "nearest", "nearest 5", "count 3", "None", "[]", "a", "b", "a; b", "a and b", "\"a\"", "0", "all",
    ];

    private static readonly string[] Numbers = ["0", "1", "2", "3", "1150", "1.125", "0.5", "7/3", "1e-20", "0.1234567890123456789", "9007199254740993", "1e45", "1e400"];

    /// <summary>With negative amounts, links, quotas and a nearest total.</summary>
    public static Problem NextWithRules(Random random)
    {
        Problem plain = Next(random);
        string[] names = [.. plain.Items.Select(item => item.Name)];
        IEnumerable<Item> items = plain.Items.Select(item => item with
        {
            Use = [.. item.Use.Select(amount => random.Next(4) == 0 ? -amount : amount)],
            Requires = [.. Some(random.Next(3))],
            Excludes = [.. Some(random.Next(3)).Where(name => name != item.Name)],
        });
        return new Problem(plain.Resources, items)
        {
            Goal = plain.Goal,
            Nearest = random.Next(3) == 0 ? -Rational.Parse(Numbers[random.Next(Numbers.Length)]) + 2 : (Rational?)null,
            MaxTypes = plain.MaxTypes,
            MaxGroups = plain.MaxGroups,
            Groups = plain.Groups,
            Quotas = [.. Names.OrderBy(_ => random.Next()).Take(random.Next(4)).Select(name => new Quota(name, random.Next(4) == 0 ? null : Some(random.Next(5)))
            {
                Min = random.Next(3),
                Max = random.Next(2) == 0 ? BigInteger.Pow(10, random.Next(46)) - 1 : (BigInteger?)null,
                MinTypes = random.Next(2),
                MaxTypes = random.Next(2) == 0 ? random.Next(3) : null,
            })],
        };

        string[] Some(int count) => names.Length == 0 ? [] : random.GetItems(names, count);
    }

    public static Problem Next(Random random)
    {
        Resource[] resources = [.. Pick(random.Next(4)).Select(name => random.Next(3) switch
        {
            0 => new Resource(name, capacity: Signed()),
            1 => new Resource(name, demand: Signed()),
            _ => new Resource(name, Signed(), Signed()),
        })];
        string?[] groups = [null, .. Pick(random.Next(3))];
        Item[] items = [.. Pick(random.Next(7)).Select(name => new Item(name, Signed(), [.. resources.Select(_ => Amount())])
        {
            Min = random.Next(4) == 0 ? Amount().Floor() : 0,
            Max = random.Next(3) == 0 ? Amount().Floor() : (BigInteger?)null,
            Lot = random.Next(4) == 0 ? Amount().Floor() + 1 : 1,
            Group = groups[random.Next(groups.Length)],
        })];
        return new Problem(resources, items)
        {
            Goal = (Goal)random.Next(2),
            MaxTypes = Limit(),
            MaxGroups = Limit(),
            Groups = [.. items.Select(item => item.Group).OfType<string>().Distinct().Where(_ => random.Next(2) == 0).Select(name => new GroupLimit(name, random.Next(2), Limit()))],
        };

        string[] Pick(int count) => [.. Names.OrderBy(_ => random.Next()).Take(count)];

        Rational Amount() => Rational.Parse(Numbers[random.Next(Numbers.Length)]);

        Rational Signed() => random.Next(4) == 0 ? -Amount() : Amount();

        int? Limit() => random.Next(3) == 0 ? random.Next(3) : null;
    }
}
