using System.Numerics;
using System.Text;

namespace Kitbag.Formats.Tests;

/// <summary>Reads a table, keeps the notes, and shows the problem in a short form.</summary>
internal sealed class TableSample
{
    private readonly List<string> _notes = [];

    public TableSample(byte[] bytes, string name, string options)
    {
        Problem = ProblemReader.Read(new MemoryStream(bytes), name, ParseOptions(options) with { OnNote = _notes.Add });
    }

    public Problem Problem { get; }

    public string Notes => string.Join('\n', _notes);

    /// <summary>Each item as "name value use use", joined by bars.</summary>
    public string Items => string.Join('|', Problem.Items.Select(item => string.Join(' ', [item.Name, item.Value, .. item.Use.Cast<object>()])));

    /// <summary>Each resource as "name demand..capacity", joined by bars.</summary>
    public string Resources => string.Join('|', Problem.Resources.Select(resource => $"{resource.Name} {resource.Demand}..{resource.Capacity}"));

    public string Names => string.Join('|', Problem.Items.Select(item => item.Name));

    /// <summary>Each quota as "name min..max: item,item", with a star for every item, joined by bars.</summary>
    public string Quotas => string.Join('|', Problem.Quotas.Select(quota => $"{quota.Name} {quota.Min}..{quota.Max}: {string.Join(',', quota.Items ?? ["*"])}"));

    /// <summary>Each "item>required" and "item!excluded", joined by bars.</summary>
    public string Links => string.Join('|', Problem.Items.SelectMany(item =>
        item.Requires.Select(other => $"{item.Name}>{other}").Concat(item.Excludes.Select(other => $"{item.Name}!{other}"))));

    public static TableSample Csv(string text, string options = "capacity weight=10") => new(Encoding.UTF8.GetBytes(text), "t.csv", options);

    public static string Refusal(string text, string options = "capacity weight=10") => Assert.Throws<InputException>(() => Csv(text, options)).Message;

    /// <summary>The command's options, without their dashes and joined by semicolons.</summary>
    public static ReadOptions ParseOptions(string text)
    {
        var options = new ReadOptions();
        foreach (string[] words in text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(option => option.Split(' ', 2)))
        {
            options = words switch
            {
                ["capacity", var limit] => options with { Capacities = With(options.Capacities, limit) },
                ["demand", var limit] => options with { Demands = With(options.Demands, limit) },
                ["minimize"] => options with { Goal = Goal.Minimize },
                ["max-types", "2"] => options with { MaxTypes = 2 },
                ["max-each", "1"] => options with { MaxEach = 1 },
                ["value", var column] => options with { Table = options.Table with { ValueColumn = column } },
                ["name", var column] => options with { Table = options.Table with { NameColumn = column } },
                ["sheet", var sheet] => options with { Table = options.Table with { Sheet = sheet } },
                ["decimal", var mark] => options with { Table = options.Table with { DecimalMark = Enum.Parse<DecimalMark>(mark, ignoreCase: true) } },
                ["separator", [var separator]] => options with { Table = options.Table with { Separator = separator } },
                ["empty-as-zero"] => options with { Table = options.Table with { EmptyAsZero = true } },
                ["exactly", var total] => options with { ExactTotals = With(options.ExactTotals, total) },
                ["nearest", var target] => options with { Nearest = (target.Split('=')[0], Rational.Parse(target.Split('=')[1])) },
                ["count", var range] => options with { Count = CountRanges.Read(range) },
                ["min-types", "2"] => options with { MinTypes = 2 },
                ["per", var rule] => options with { Table = options.Table with { Per = WithRange(options.Table.Per, rule) } },
                ["slots", var slots] => options with { Table = options.Table with { Slots = (slots.Split('=')[0], slots.Split('=')[1].Split(',')) } },
                ["requires", var column] => options with { Table = options.Table with { RequiresColumn = column } },
                ["excludes", var column] => options with { Table = options.Table with { ExcludesColumn = column } },
                ["max", var column] => options with { Table = options.Table with { MaxColumn = column } },
                ["where", var condition] => options with { Table = options.Table with { Where = [.. options.Table.Where, condition] } },
                ["transpose"] => options with { Table = options.Table with { Transpose = true } },
                ["no-headings"] => options with { Table = options.Table with { NoHeadings = true } },
                ["skip-bad-rows"] => options with { Table = options.Table with { SkipBadRows = true } },
                ["maximize"] => options with { Goal = Goal.Maximize },
                ["max-groups", "1"] => options with { MaxGroups = 1 },
                ["container", var kind] => options with { Packing = options.Packing with { Containers = [.. options.Packing.Containers, Container(kind)] } },
                ["kerf", var kerf] when kerf.Contains('=') => options with { Packing = options.Packing with { Kerfs = With(options.Packing.Kerfs, kerf) } },
                ["kerf", var kerf] => options with { Packing = options.Packing with { Kerf = Rational.Parse(kerf) } },
                ["quantity", var column] => options with { Packing = options.Packing with { QuantityColumn = column } },
                ["all"] => options with { Packing = options.Packing with { All = true } },
                _ => throw new ArgumentException($"Unknown option {words[0]}.", nameof(text)),
            };
        }

        return options;

        static ContainerOption Container(string kind)
        {
            Dictionary<string, Rational> parts = kind.Split(',').Aggregate(new Dictionary<string, Rational>(), With);
            Rational? cost = parts.Remove("cost", out Rational price) ? price : null;
            BigInteger? max = parts.Remove("max", out Rational count) ? count.Numerator : null;
            return new ContainerOption(parts) { Cost = cost, Max = max };
        }

        static Dictionary<string, Rational> With(IReadOnlyDictionary<string, Rational> limits, string limit) =>
            new(limits) { [limit.Split('=')[0]] = Rational.Parse(limit.Split('=')[1]) };

        static Dictionary<string, (BigInteger, BigInteger?)> WithRange(IReadOnlyDictionary<string, (BigInteger, BigInteger?)> ranges, string rule) =>
            new(ranges) { [rule.Split('=')[0]] = CountRanges.Read(rule.Split('=')[1])!.Value };
    }
}
