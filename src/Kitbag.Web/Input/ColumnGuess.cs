using Kitbag.Formats;
using Kitbag.Web.Form;

namespace Kitbag.Web.Input;

/// <summary>
/// Fills the form for a file that has just been opened. A file that is a whole problem is left as it is, so that it gives the
/// command's answer. Otherwise the headings suggest the job, and every guess stands in a control where it can be changed.
/// </summary>
internal static class ColumnGuess
{
    private const string MatchesListed = "5";

    /// <summary>What is gained by picking a row, which can be done once.</summary>
    private static readonly string[] Merits = ["points", "pts", "projection", "projected", "fppg", "score", "benefit", "npv", "votes", "rating", "priority", "impact", "punkte", "nutzen"];

    /// <summary>What is gained from each unit.</summary>
    private static readonly string[] Gains = ["profit", "value", "margin", "revenue", "return", "utility", "worth", "gain", "gewinn", "wert", "valeur", "valor"];

    private static readonly string[] Prices = ["cost", "price", "kosten", "preis", "prix", "coût", "precio", "costo"];

    public static Choices For(Survey survey)
    {
        (Stated stated, Choices reading) = (survey.Stated, survey.Asked);
        Choices own = new()
        {
            Basis = stated,
            Shape = reading.Shape,
            NameColumn = survey.Columns.Any(column => column.Heading.Text == reading.NameColumn) ? reading.NameColumn : "",
            DecimalMark = reading.DecimalMark,
            EmptyAsZero = reading.EmptyAsZero,
            SkipBadRows = reading.SkipBadRows,
            Job = stated.HasContainers ? JobKind.Pack : JobKind.Choose,
            Aim = stated.Aim ?? Aim.Highest,
            ValueColumn = stated.ValueColumn,
            Target = stated.Target,
            Limits = survey.Facts.IsTable ? [.. survey.Amounts.Select(column => stated.Limits.On(column.Heading.Text))] : stated.Limits,
            MostTypes = stated.MostTypes,
            RequiresColumn = stated.RequiresColumn,
            ExcludesColumn = stated.ExcludesColumn,
            QuantityColumn = stated.QuantityColumn,
            Containers = stated.HasContainers ? [] : [new ContainerRow([.. survey.Facts.Sizes.Select(size => new SizeRow(size))])],
        };
        bool isWhole = stated.ValueColumn.Length > 0 && survey.Reading.Problem is not null;
        return isWhole || !survey.Facts.IsTable ? own : Complete(own, survey);
    }

    /// <summary>The column that most likely is the value. One that is gained comes before one that is paid, which is more often the budget.</summary>
    public static SeenColumn? Value(IReadOnlyList<SeenColumn> columns)
    {
        SeenColumn[] figures = [.. columns.Where(column => column is { HoldsFigures: true, IsHeadedAsCount: false, Heading.Text.Length: > 0 })];
        return figures.FirstOrDefault(column => column.IsHeadedAsValue && HasWord(column, Gains))
            ?? Headed(figures, [.. Merits, .. Gains])
            ?? Headed(figures, Prices)
            ?? figures.OrderBy(column => column.MayBeId).ThenBy(column => column.IsHeadedAsQuantity).FirstOrDefault();
    }

    /// <summary>Whether the heading names what is gained, which seldom has a limit.</summary>
    public static bool IsGain(SeenColumn column) => HasWord(column, [.. Merits, .. Gains]);

    private static Choices Complete(Choices own, Survey survey)
    {
        // A row that states the goal has it under the column that it means.
        SeenColumn? stated = survey.Stated.HasGoal ? survey.Columns.FirstOrDefault(column => column.Heading.Text == survey.Stated.ValueColumn) : null;
        SeenColumn? value = stated ?? Value(survey.Columns);
        Choices valued = own with
        {
            IsGuessed = true,
            ValueColumn = value?.Heading.Text ?? survey.Facts.Values.Select(entry => entry.Value).FirstOrDefault(Stated.Units),
            RequiresColumn = LinkColumn(survey, column => column.SuggestsRequires) ?? own.RequiresColumn,
            ExcludesColumn = LinkColumn(survey, column => column.SuggestsExcludes) ?? own.ExcludesColumn,
        };
        bool isPrice = value is not null && HasWord(value, Prices);
        bool isNamedAsValue = value is not null && HasWord(value, [.. Merits, .. Gains, .. Prices]);
        EachLimit once = survey.Facts.HasMax ? EachLimit.AsInFile : EachLimit.Once;
        return value switch
        {
            null => valued,
            _ when survey.Stated.HasGoal => valued,

            // Needs are met at the lowest price.
            _ when isPrice && survey.Stated.Limits.Any(limit => limit.AtLeast.Length > 0) => valued with { Aim = Aim.Lowest },
            _ when survey.Stated.Limits.Count > 0 => valued,

            // Sizes with quantities and no value are a cut list or an order.
            _ when !isNamedAsValue && survey.Stated.QuantityColumn.Length > 0 => valued with { Job = JobKind.Pack },

            // A lone column of amounts is a list of payments to match, and whoever matches must learn of a second match.
            _ when survey.Amounts.Count(column => !column.MayBeId) == 1 && !HasWord(value, Merits) => valued with { Aim = Aim.Exactly, Each = once, Plans = MatchesListed },
            _ when HasWord(value, Merits) => valued with { Each = once },
            _ when value.HeadingWords.Contains("cost") => valued with { Aim = Aim.Lowest },
            _ => valued,
        };
    }

    private static string? LinkColumn(Survey survey, Func<SeenColumn, bool> fits) =>
        survey.Columns.Where(column => fits(column) && !column.Parts.HasFlag(ColumnParts.Resource)).ToArray() is [SeenColumn only] ? only.Heading.Text : null;

    /// <summary>A heading that is just such a word comes before one that holds it.</summary>
    private static SeenColumn? Headed(SeenColumn[] columns, string[] words) =>
        columns.FirstOrDefault(column => words.Contains(column.Heading.Stem)) ?? columns.FirstOrDefault(column => HasWord(column, words));

    private static bool HasWord(SeenColumn column, string[] words) => column.HeadingWords.Any(words.Contains);
}
