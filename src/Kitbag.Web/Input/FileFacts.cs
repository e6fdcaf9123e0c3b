using Kitbag.Formats;
using Kitbag.Frontend.Text;
using Kitbag.Web.Form;

namespace Kitbag.Web.Input;

/// <summary>What the form needs to know of a file, to offer the controls that fit it.</summary>
internal sealed record FileFacts
{
    private const int MostTexts = 100;
    private const int RowsSampledForTexts = 2000;

    public required bool IsTable { get; init; }

    public required bool HoldsSeveral { get; init; }

    /// <summary>Whether the file limits some item's count.</summary>
    public required bool HasMax { get; init; }

    public required bool HasGroups { get; init; }

    public required IReadOnlyList<string> Sheets { get; init; }

    /// <summary>The sheet that was read.</summary>
    public required string Sheet { get; init; }

    public required IReadOnlyList<ColumnFacts> Columns { get; init; }

    /// <summary>What the goal can add up.</summary>
    public required IReadOnlyList<Entry> Values { get; init; }

    /// <summary>What a container can limit.</summary>
    public required IReadOnlyList<string> Sizes { get; init; }

    /// <summary>The file's rules that no control shows.</summary>
    public required IReadOnlyList<string> OtherRules { get; init; }

    public required Stated Stated { get; init; }

    public static FileFacts Of(Survey survey)
    {
        (FileReading reading, SeenTable? table) = (survey.Reading, survey.Reading.Table);
        IReadOnlyList<Item> items = reading.Problem?.Items ?? reading.Packing?.Items ?? [];
        IEnumerable<string> sizes = reading.Packing?.Resources.Take(Survey.MostColumns) ?? survey.Amounts.Where(column => !column.IsHeadedAsQuantity).Select(column => column.Heading.Text);
        return new FileFacts
        {
            IsTable = table is not null,
            HoldsSeveral = survey.Asked.Shape.Problem.Length > 0,
            HasMax = survey.Columns.Any(column => column.Parts.HasFlag(ColumnParts.Max)) || items.Any(item => item.Max is not null),
            HasGroups = survey.Columns.Any(column => column.Parts.HasFlag(ColumnParts.Group)) || items.Any(item => item.Group is not null),
            Sheets = reading.Trace.Sheets,
            Sheet = table?.Sheet ?? "",
            Columns = [.. survey.Columns.Select(column => new ColumnFacts(column.Heading.Text, column.HoldsFigures, [.. table?.Texts(column.Index, RowsSampledForTexts).Take(MostTexts) ?? []]))],
            Values = [.. ValuesOf(survey)],
            Sizes = [.. sizes],
            OtherRules = [.. OtherRulesOf(reading.Problem, items, showsLinks: table is not null).OfType<string>()],
            Stated = survey.Stated,
        };
    }

    /// <summary>A column or resource that is called count takes that word for itself.</summary>
    private static IEnumerable<Entry> ValuesOf(Survey survey)
    {
        FileReading reading = survey.Reading;
        IEnumerable<string> figures = survey.Columns.Where(column => column.HoldsFigures || column.IsHeadedAsValue).Select(column => column.Heading.Text);
        IEnumerable<Entry> own = reading switch
        {
            { Table: not null } => figures.Select(name => new Entry(name, name)),
            { Format: FileFormat.Pabulib } => [new(Stated.OwnValues, "votes"), new("score", "score")],
            _ => [new(Stated.OwnValues, "the items' values")],
        };
        bool isTaken = reading.Table?.HasColumn(Stated.Units) ?? reading.Problem?.Resources.Any(resource => new Heading(resource.Name).Stem == Stated.Units) ?? false;
        return isTaken ? own : own.Append(new Entry(Stated.Units, "the number of units"));
    }

    private static string?[] OtherRulesOf(Problem? problem, IReadOnlyList<Item> items, bool showsLinks) =>
    [
        problem?.Resources.Length > Survey.MostColumns ? Figures.Count(problem.Resources.Length - Survey.MostColumns, "more limit") : null,
        problem?.Quotas.Length > 0 ? Figures.Count(problem.Quotas.Length, "quota") : null,
        problem is { Groups.Length: > 0 } or { MaxGroups: not null } ? "limits on groups" : null,
        items.Any(item => item.Min > 0) ? "items that must be taken" : null,
        items.Any(item => item.Lot > 1) ? "smallest orders" : null,
        !showsLinks && items.Any(item => !item.Requires.IsEmpty) ? "prerequisites" : null,
        !showsLinks && items.Any(item => !item.Excludes.IsEmpty) ? "items that clash" : null,
    ];
}

/// <param name="Name">Its heading.</param>
/// <param name="HoldsFigures">Whether it can be added up.</param>
/// <param name="Texts">Its first different texts, to choose from.</param>
internal sealed record ColumnFacts(string Name, bool HoldsFigures, IReadOnlyList<string> Texts);

/// <summary>An entry of a list, and the words that it shows.</summary>
internal sealed record Entry(string Value, string Words);
