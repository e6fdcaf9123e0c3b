namespace Kitbag.Web.Form;

/// <summary>States the form as a command line.</summary>
internal static class FormOptions
{
    /// <exception cref="ChoiceException">A control is wrong, or one that is needed is empty.</exception>
    public static CommandLine From(string file, Choices choices, Stated stated)
    {
        var line = new CommandLine(choices.Job == JobKind.Pack ? "pack" : "solve", file);
        if (line.IsPack)
        {
            PackOptions.Add(line, choices, stated);
        }
        else
        {
            ChooseOptions.Add(line, choices, stated);
        }

        foreach (FilterRow filter in choices.Filters)
        {
            line.Add("--where", Condition(filter));
        }

        return line.Add("--excludes", Unless(stated.ExcludesColumn, choices.ExcludesColumn)).AddReading(choices);
    }

    /// <summary>The line that reads the file with no rule but its own.</summary>
    public static CommandLine ForReading(string file, Choices choices, bool hasContainers = false) => new CommandLine(hasContainers ? "pack" : "solve", file).AddReading(choices);

    /// <summary>What was chosen, or null where the file says the same.</summary>
    public static string? Unless(string? stated, string? chosen) => chosen == stated ? null : chosen;

    public static CommandLine SkippingBadRows(this CommandLine line) => line.Without("--skip-bad-rows").AddFlag("--skip-bad-rows", isSet: true);

    private static CommandLine AddReading(this CommandLine line, Choices choices) => line
        .Add("--name", choices.NameColumn)
        .Add("--sheet", choices.Shape.Sheet)
        .Add("--problem", new Box("shape/problem", "“Problem”", choices.Shape.Problem).Count(1))
        .Add("--format", choices.Shape.Format)
        .Add("--separator", choices.Shape.Separator)
        .Add("--encoding", choices.Shape.Encoding.Trim())
        .Add("--decimal", choices.DecimalMark)
        .AddFlag("--transpose", choices.Shape.Transpose)
        .AddFlag("--no-headings", choices.Shape.NoHeadings)
        .AddFlag("--empty-as-zero", choices.EmptyAsZero)
        .AddFlag("--skip-bad-rows", choices.SkipBadRows);

    /// <summary>Null for a row that is not filled in yet.</summary>
    private static string? Condition(FilterRow filter) => (filter.Sign, filter.Text.Trim()) switch
    {
        _ when filter.Column.Length == 0 => null,
        ("empty", _) => $"{filter.Column}=",
        ("filled", _) => $"{filter.Column}!=",
        (_, "") => null,

        // The text's first sign would join the condition's own.
        (string sign, ['=' or '>', ..] and string text) => $"{filter.Column}{sign} {text}",
        (string sign, string text) => $"{filter.Column}{sign}{text}",
    };
}
