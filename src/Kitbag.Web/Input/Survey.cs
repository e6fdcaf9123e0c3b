using Kitbag.Formats;
using Kitbag.Web.Form;

namespace Kitbag.Web.Input;

/// <summary>What a file holds, whatever rules are then put on it: its columns, and what it states by itself.</summary>
internal sealed class Survey
{
    /// <summary>More than this would not make a form that anyone can use.</summary>
    public const int MostColumns = 200;

    private Survey(Choices asked, FileReading reading)
    {
        (Asked, Reading) = (asked, reading);
        Columns = ColumnsOf(reading.Table);
        Stated = reading.Table is null ? StatedByModel() : StatedByTable();
        Facts = FileFacts.Of(this);
    }

    /// <summary>The choices that it was made with, and with them any shape that had to be picked.</summary>
    public Choices Asked { get; }

    public FileReading Reading { get; }

    /// <summary>A table's columns that an option can name.</summary>
    public IReadOnlyList<SeenColumn> Columns { get; }

    /// <summary>Those whose total can have a limit, with the least likely last.</summary>
    public IEnumerable<SeenColumn> Amounts =>
        Columns.Where(column => column.Parts.HasFlag(ColumnParts.Resource) || (column.HoldsFigures && !column.IsHeadedAsCount)).OrderBy(ColumnGuess.IsGain);

    public Stated Stated { get; }

    public FileFacts Facts { get; }

    /// <summary>Reads the file as it is, and where that fails for want of a choice, again with the likeliest.</summary>
    /// <param name="readings">The file.</param>
    /// <param name="typed">The form, or null for a file that has just been opened.</param>
    public static Survey Of(Readings readings, Choices? typed)
    {
        Choices asked = typed ?? new Choices();
        CommandLine Line(bool hasContainers = false) => FormOptions.ForReading(readings.File.Path, asked, hasContainers);
        FileReading reading = readings.For(Line());
        while (ShapeGuess.After(asked.Shape, reading, readings.File.Content, isNew: typed is null) is var shape && shape != asked.Shape)
        {
            asked = asked with { Shape = shape };
            reading = readings.For(Line());
        }

        Choices shaped = asked;
        if (reading.HasContainers)
        {
            reading = readings.For(Line(hasContainers: true));
        }
        else if (reading is { Fault: not null, Table: { } table, Trace.LacksLimit: false })
        {
            // The file's own limits should show in the form, though a value is still to choose or a row to mend.
            string? value = reading.Trace.Layout is null ? ColumnGuess.Value(ColumnsOf(table))?.Heading.Text : null;
            asked = asked with { SkipBadRows = true, EmptyAsZero = true };
            reading = readings.For(Line().Add("--value", value)) is { Table: not null } lenient ? lenient : reading;
        }

        return new Survey(shaped, reading);
    }

    /// <summary>Whether the form was filled from what the survey found, and still reads the cells as it did.</summary>
    public bool Suits(Choices choices) => (choices.Shape, choices.DecimalMark, choices.NameColumn) == (Asked.Shape, Asked.DecimalMark, Asked.NameColumn)
        && choices.Basis.Limits.SequenceEqual(Stated.Limits) && choices.Basis with { Limits = Stated.Limits } == Stated;

    private static SeenColumn[] ColumnsOf(SeenTable? table) => table is null ? [] :
    [
        .. Enumerable.Range(0, Math.Min(table.ColumnCount, MostColumns)).Union(table.HeadedAsValue.Take(2)).Select(table.Column)
            .Where(column => column.Heading.Text.Length > 0).DistinctBy(column => column.Heading.Text),
    ];

    private Stated StatedGoal(Goal? goal, Rational? nearest, int? maxTypes) => new()
    {
        Aim = nearest is not null ? Aim.Nearest : goal switch { Goal.Maximize => Aim.Highest, Goal.Minimize => Aim.Lowest, _ => null },
        Target = $"{nearest}",
        MostTypes = $"{maxTypes}",
        Limits = [.. Reading.Problem?.Resources.Take(MostColumns).Select(resource => new LimitRow(resource.Name, $"{resource.Demand}", $"{resource.Capacity}")) ?? []],
    };

    private Stated StatedByModel() => StatedGoal(Reading.Problem?.Goal, Reading.Problem?.Nearest, Reading.Problem?.MaxTypes) with
    {
        Fit = string.Join('\n', ["model", $"{Reading.HasContainers}", .. Reading.Packing?.Resources ?? Reading.Problem?.Resources.Select(resource => resource.Name) ?? []]),
        ValueColumn = Stated.OwnValues,
        HasContainers = Reading.HasContainers,
    };

    private Stated StatedByTable() => StatedGoal(Reading.Trace.Settings?.Goal, Reading.Trace.Settings?.Nearest, Reading.Trace.Settings?.MaxTypes) with
    {
        Fit = string.Join('\n', ["table", .. Columns.Select(column => column.Heading.Text)]),
        HasGoal = Reading.Trace.Settings?.HasGoal ?? false,
        ValueColumn = OnlyOne(column => column.IsHeadedAsValue),
        QuantityColumn = OnlyOne(column => column.IsHeadedAsQuantity),
        RequiresColumn = OnlyOne(column => column.Heading is { IsLiteral: false, Stem: "requires" } && !column.Parts.HasFlag(ColumnParts.Resource)),
        ExcludesColumn = OnlyOne(column => column.Heading is { IsLiteral: false, Stem: "excludes" } && !column.Parts.HasFlag(ColumnParts.Resource)),
        HasValueHeading = Columns.Any(column => column.IsHeadedAsValue),
    };

    private string OnlyOne(Func<SeenColumn, bool> fits) => Columns.Where(fits).ToArray() is [SeenColumn only] ? only.Heading.Text : "";
}
