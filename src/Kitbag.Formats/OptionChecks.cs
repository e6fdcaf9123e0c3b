using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Refuses options that contradict each other, or that a format cannot honour.</summary>
internal static class OptionChecks
{
    public static void RefuseContradictions(ReadOptions options, string file)
    {
        if ((FindEmptyRange(options) ?? FindContradiction(options) ?? FindCountContradiction(options)) is { } fault)
        {
            throw InputException.In(file, fault);
        }
    }

    public static void RefuseWhatCannotApply(ReadOptions options, FileFormat format, string file)
    {
        TableOptions table = options.Table;
        (string Name, bool IsGiven)[] forSheets = [("--max", table.MaxColumn is not null), ("--transpose", table.Transpose), ("--no-headings", table.NoHeadings)];
        (string Name, bool IsGiven)[] forColumns =
        [
            ("--per", table.Per.Count > 0),
            ("--slots", table.Slots is not null),
            ("--requires", table.RequiresColumn is not null),
            ("--excludes", table.ExcludesColumn is not null),
            ("--where", table.Where.Count > 0),
        ];
        (string Name, bool IsGiven)[] unusable = format switch
        {
            FileFormat.Csv or FileFormat.Xlsx => [],
            FileFormat.Pabulib => forSheets,
            _ => [.. forColumns, .. forSheets],
        };
        if (Array.Find(unusable, option => option.IsGiven).Name is { } refused)
        {
            throw InputException.In(file, $"{refused} applies to CSV and workbooks, but this file is read as {format}. Leave the option out, or give --format csv if it is a plain table.");
        }

        if (!format.IsTable() && table is { ValueColumn: { } column, CountsUnits: false })
        {
            options.OnNote?.Invoke($"{file}: --value {Phrases.Quote(column)} is not applied, since only a table has columns. The file's own values are used.");
        }
    }

    /// <summary>Whether options choose the format's columns, so that its reader applies them.</summary>
    public static bool IsTable(this FileFormat format) => format is FileFormat.Csv or FileFormat.Xlsx or FileFormat.Pabulib;

    private static string? FindEmptyRange(ReadOptions options)
    {
        IEnumerable<(string Option, (BigInteger Min, BigInteger? Max) Range)> ranges = options.Table.Per.Select(per => ($"--per {Phrases.Quote(per.Key)}", per.Value));
        return ranges.Append(("--count", options.Count ?? default))
            .Where(given => given.Item2.Min.Sign < 0 || given.Item2.Max < given.Item2.Min)
            .Select(given => $"{given.Item1} is {CountRanges.Write(given.Item2.Min, given.Item2.Max)}, which is no range of counts. Use numbers of 0 or more, the lower first.")
            .FirstOrDefault();
    }

    private static string? FindContradiction(ReadOptions options)
    {
        if (options.ExactTotals.Keys.Intersect(options.Capacities.Keys.Concat(options.Demands.Keys), StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } limited)
        {
            return $"--exactly sets both limits of {Phrases.Quote(limited)}, so --capacity and --demand cannot. Give one or the other.";
        }

        return options switch
        {
            { Nearest: not null, Goal: not null } => "--nearest is a goal of its own, so it cannot go with --minimize or --maximize. Give one.",
            { Nearest: { } nearest, Table.ValueColumn: { } value } when !value.Equals(nearest.Name, StringComparison.OrdinalIgnoreCase) =>
                "--nearest makes its own column the value, so it cannot go with --value. Give one.",
            { MaxEach: not null, Table.MaxColumn: not null } => "--max and --max-each both set every item's max. Give one.",
            _ => null,
        };
    }

    private static string? FindCountContradiction(ReadOptions options)
    {
        int? slots = options.Table.Slots?.Names.Count;
        if (slots < options.Count?.Min || slots > options.Count?.Max)
        {
            return $"--slots takes exactly {slots} units, which --count does not allow. Leave --count out.";
        }

        (string Option, BigInteger? Most)[] ceilings = [("--max-types", options.MaxTypes), ("--count", options.Count?.Max), ("--slots", slots)];
        return Array.Find(ceilings, ceiling => ceiling.Most < options.MinTypes) is ({ } option, var most)
            ? $"--min-types asks for {options.MinTypes} types, but {option} allows at most {most}. Change one of them."
            : null;
    }
}
