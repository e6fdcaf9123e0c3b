using Kitbag.Formats;
using Kitbag.Web.Form;

namespace Kitbag.Web.Input;

/// <summary>What a file holds, whatever rules are then put on it: its columns, and what it states by itself.</summary>
internal sealed class Survey
{
    /// <summary>More than this would not make a form that anyone can use.</summary>
    private const int MostColumns = 200;
    private const int MostTexts = 100;
    private const int RowsSampledForTexts = 2000;

    private Survey(Shape shape, FileReading reading, IReadOnlyList<string> sheets)
    {
        SeenTable? table = reading.Table;
        (Shape, Reading) = (shape, reading);
        IEnumerable<SeenColumn> seen = table is null ? [] : Enumerable.Range(0, table.ColumnCount).Select(table.Column);
        Columns = [.. seen.Where(column => column.Heading.Text.Length > 0).DistinctBy(column => column.Heading.Text).Take(MostColumns)];
        Stated = table is null ? StatedByModel(reading) : StatedByTable(reading, table);
        Facts = new FileFacts
        {
            IsTable = table is not null,
            HasContainers = reading.HasContainers,
            HoldsSeveral = shape.Problem.Length > 0,
            HasMax = Columns.Any(column => column.Parts.HasFlag(ColumnParts.Max)) || (reading.Problem?.Items.Any(item => item.Max is not null) ?? false),
            HasGroups = Columns.Any(column => column.Heading.Stem == "group") || (reading.Problem?.Items ?? reading.Packing?.Items ?? []).Any(item => item.Group is not null),
            Sheets = sheets,
            Sheet = table?.Sheet ?? "",
            Columns = [.. Columns.Select(column => new ColumnFacts(column.Heading.Text, column.HoldsFigures, [.. table!.Texts(column.Index, RowsSampledForTexts).Take(MostTexts)]))],
            Sizes = table is null ? [.. (reading.Packing?.Resources ?? []).Take(MostColumns)] : [.. Amounts.Where(IsSize).Select(column => column.Heading.Text)],
            Stated = Stated,
        };
    }

    /// <summary>The shape that was asked for, with the sheet or problem filled in where one had to be picked.</summary>
    public Shape Shape { get; }

    public FileReading Reading { get; }

    /// <summary>A table's columns that an option can name.</summary>
    public IReadOnlyList<SeenColumn> Columns { get; }

    /// <summary>Those whose total can have a limit.</summary>
    public IEnumerable<SeenColumn> Amounts => Columns.Where(column => column.Parts.HasFlag(ColumnParts.Resource) || (column.HoldsFigures && !column.IsHeadedAsCount));

    public Stated Stated { get; }

    public FileFacts Facts { get; }

    /// <summary>Reads the file as it is, and where that fails for want of a choice, again with the likeliest.</summary>
    public static Survey Of(Readings readings, Choices choices)
    {
        CommandLine Line() => FormOptions.ForReading(readings.File.Path, choices);
        FileReading reading = readings.For(Line());
        IReadOnlyList<string> sheets = reading.Trace.Sheets;
        if (reading.HoldsSeveral || (reading.Table is null && reading.Trace.FindLikeliestSheet is not null))
        {
            choices = choices with { Shape = reading.HoldsSeveral ? choices.Shape with { Problem = "1" } : choices.Shape with { Sheet = reading.Trace.FindLikeliestSheet?.Invoke() ?? "" } };
            reading = readings.For(Line());
        }

        if (reading.HasContainers)
        {
            reading = readings.For(FormOptions.ForReading(readings.File.Path, choices, hasContainers: true));
        }
        else if (reading is { Fault: not null, Table: { } table, Trace.LacksLimit: false })
        {
            // The file's own limits should show in the form, though a value is still to choose or a row to mend.
            string? value = reading.Trace.Layout is null ? ColumnGuess.Value([.. Enumerable.Range(0, Math.Min(table.ColumnCount, MostColumns)).Select(table.Column)])?.Heading.Text : null;
            choices = choices with { SkipBadRows = true };
            reading = readings.For(Line().Add("--value", value)) is { Table: not null } lenient ? lenient : reading;
        }

        return new Survey(choices.Shape, reading, sheets);
    }

    /// <summary>Whether the columns are the same, and the file states the same of them.</summary>
    public bool SuitsFormOf(Survey other) => Amounts.Select(column => column.Heading).SequenceEqual(other.Amounts.Select(column => column.Heading))
        && Columns.Select(column => column.Heading).SequenceEqual(other.Columns.Select(column => column.Heading))
        && Stated.Limits.SequenceEqual(other.Stated.Limits)
        && Stated with { Limits = other.Stated.Limits } == other.Stated;

    private static bool IsSize(SeenColumn column) => !column.IsHeadedAsQuantity;

    private static Stated StatedByModel(FileReading reading) => StatedBy(reading.Problem) with { ValueColumn = Stated.OwnValues, HasContainers = reading.HasContainers };

    private static Stated StatedBy(Problem? problem) => problem is null ? new Stated() : new Stated
    {
        Aim = problem.Nearest is not null ? Aim.Nearest : problem.Goal == Goal.Maximize ? Aim.Highest : Aim.Lowest,
        Target = problem.Nearest?.ToString() ?? "",
        MostTypes = $"{problem.MaxTypes}",
        Limits = [.. problem.Resources.Take(MostColumns).Select(resource => new LimitRow(resource.Name, $"{resource.Demand}", $"{resource.Capacity}"))],
    };

    private Stated StatedByTable(FileReading reading, SeenTable table)
    {
        Stated stated = StatedBy(reading.Problem);
        return stated with
        {
            Aim = stated.Aim ?? (table.LacksGoalRow ? Aim.Highest : null),
            ValueColumn = OnlyOne(column => column.IsHeadedAsValue),
            QuantityColumn = OnlyOne(column => column.IsHeadedAsQuantity),
            RequiresColumn = OnlyOne(column => column.Heading is { IsLiteral: false, Stem: "requires" } && !column.Parts.HasFlag(ColumnParts.Resource)),
            ExcludesColumn = OnlyOne(column => column.Heading is { IsLiteral: false, Stem: "excludes" } && !column.Parts.HasFlag(ColumnParts.Resource)),
            HasValueHeading = Columns.Any(column => column.IsHeadedAsValue),
        };
    }

    private string OnlyOne(Func<SeenColumn, bool> fits) => Columns.Where(fits).ToArray() is [SeenColumn only] ? only.Heading.Text : "";
}
