using System.Collections.Immutable;
using System.Numerics;
using CsvHelper;

namespace Kitbag.Formats;

/// <summary>Writes a problem as CSV from which <see cref="TableReader"/> gets the same problem, with no options.</summary>
internal static class TableWriter
{
    /// <summary>The most rows for the headings, the limits and the settings.</summary>
    private const int OtherRows = 7;

    /// <summary>The most columns that are not resources.</summary>
    private const int OtherColumns = 10;

    public static void Write(Problem problem, Stream stream)
    {
        if (!InputLimits.FitsDense(problem.Items.Length, problem.Resources.Length))
        {
            throw new InputException(
                $"CSV cannot hold {problem.Items.Length} items with {problem.Resources.Length} resources. {TableLimits.ProblemSize}. Write JSON, LP or MPS, which leave out the zeros.");
        }

        IEnumerable<string> names = problem.Resources.Select(resource => resource.Name)
            .Concat(problem.Items.Select(item => item.Name))
            .Concat(problem.Items.Select(item => item.Group).OfType<string>())
            .Concat(problem.Quotas.Select(quota => quota.Name));
        if (names.FirstOrDefault(name => name.Contains('\r')) is { } name)
        {
            throw new InputException($"CSV cannot hold the name {Phrases.Quote(name)}: its carriage return would be read as a line feed. Rename it, or write JSON.");
        }

        CheckSizeOfRules(problem);
        List<Column> columns = Columns(problem);
        using CsvWriter csv = CsvOutput.Open(stream, names);
        WriteRow(column => column.Heading);
        foreach (Item item in problem.Items)
        {
            WriteRow(column => column.Cell(item));
        }

        WriteLimits("demand", resource => resource.Demand);
        WriteLimits("capacity", resource => resource.Capacity);

        // A setting also tells the reader that a table without items or resources is meant that way.
        if (problem.Goal == Goal.Minimize || problem.Items.IsEmpty || problem.Resources.IsEmpty)
        {
            WriteSetting("goal", problem.Goal == Goal.Minimize ? "minimize" : "maximize");
        }

        WriteSetting("goal", problem.Nearest is { } target ? $"{Settings.NearestWord} {target}" : "");
        WriteSetting("maxTypes", Count(problem.MaxTypes));
        WriteSetting("maxGroups", Count(problem.MaxGroups));
        foreach (GroupLimit group in problem.Groups)
        {
            WriteSetting("minTypes", group.MinTypes > 0 || group.MaxTypes is null ? Count(group.MinTypes) : "", group.Name);
            WriteSetting("maxTypes", Count(group.MaxTypes), group.Name);
        }

        foreach (Quota quota in problem.Quotas)
        {
            foreach (string items in TableQuotas.WriteItems(quota))
            {
                string[] cells = [TableQuotas.Label, TableQuotas.WriteLimits(quota), .. Enumerable.Repeat("", columns.Count - 4), TextGuard.Add(quota.Name, TextRole.Plain), items];
                Array.ForEach(cells, cell => csv.WriteField(cell));
                csv.EndRecord();
            }
        }

        void WriteLimits(string label, Func<Resource, Rational?> limit)
        {
            if (problem.Resources.Any(resource => limit(resource) is not null))
            {
                WriteRow(column => column.Resource is { } resource ? CsvOutput.Number(limit(resource)) : column.Heading == "name" ? label : "");
            }
        }

        void WriteSetting(string label, string setting, string group = "")
        {
            if (setting.Length > 0)
            {
                WriteRow(column => column.Heading switch { "name" => label, "value" => setting, "group" => TextGuard.Add(group, TextRole.Plain), _ => "" });
            }
        }

        void WriteRow(Func<Column, string> cell)
        {
            foreach (Column column in columns)
            {
                csv.WriteField(cell(column));
            }

            csv.EndRecord();
        }
    }

    /// <summary>What the reader would refuse is not written.</summary>
    private static void CheckSizeOfRules(Problem problem)
    {
        if (problem.Items.FirstOrDefault(IsTooLong) is { } item)
        {
            throw new InputException($"CSV cannot hold what {Phrases.Quote(item.Name)} requires and excludes: a row has at most {InputLimits.RowBytes >> 20} MiB. Write JSON.");
        }

        long rows = problem.Items.Length + problem.Quotas.Sum(quota => (long)TableQuotas.WriteItems(quota).Count());
        if (!problem.Quotas.IsEmpty && (rows >= InputLimits.Rows - OtherRows || rows * (problem.Resources.Length + OtherColumns) > Limits.Cells))
        {
            throw new InputException($"CSV cannot hold these {problem.Quotas.Length} quotas: with their rows, the table would be past its limits. Write JSON.");
        }

        // Quoting, once in the list and once in the file, makes four characters of one.
        static bool IsTooLong(Item item) => !(item.Requires.IsEmpty && item.Excludes.IsEmpty)
            && item.Requires.Concat(item.Excludes).Sum(name => 4L * (name.Length + 2)) > InputLimits.RowBytes / 2;
    }

    private static List<Column> Columns(Problem problem)
    {
        Column[] optional =
        [
            new("min", item => item.Min.IsZero ? "" : Count(item.Min)),
            new("max", item => Count(item.Max)),
            new("lot", item => item.Lot.IsOne ? "" : Count(item.Lot)),
            new("group", item => TextGuard.Add(item.Group ?? "", TextRole.Plain)),
            new(RuleHeading("requires"), item => List(item.Requires)),
            new(RuleHeading("excludes"), item => List(item.Excludes)),
        ];
        string[] ofQuotas = problem.Quotas.IsEmpty ? [] : [TableQuotas.NameHeading, TableQuotas.ItemsHeading];
        return
        [
            new("name", item => TextGuard.Add(item.Name, TextRole.ItemName)),
            new("value", item => CsvOutput.Number(item.Value)),
            .. problem.Resources.Select((resource, index) => new Column(TextGuard.Add(resource.Name, TextRole.Heading), item => CsvOutput.Number(item.UseOf(index)), resource)),
            .. optional.Where(column => problem.Items.Any(item => column.Cell(item).Length > 0)),
            .. ofQuotas.Select(heading => new Column(RuleHeading(heading), _ => "")),
        ];

        // A row of limits tells the reader which is the resource, but an option must be able to name it too.
        string RuleHeading(string heading) => problem.Resources.Any(resource => new Heading(resource.Name).Key == new Heading(heading).Key) ? $"{heading} (rule)" : heading;
    }

    private static string List(ImmutableArray<string> names) => names.IsEmpty ? "" : TextGuard.Add(NameList.Write(names), TextRole.Plain);

    private static string Count(BigInteger? count) => count is { } whole ? CsvOutput.Number(whole) : "";

    private sealed record Column(string Heading, Func<Item, string> Cell, Resource? Resource = null);
}
