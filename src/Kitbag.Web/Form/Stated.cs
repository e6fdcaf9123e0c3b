namespace Kitbag.Web.Form;

/// <summary>What a file says by itself. A choice that only repeats it needs no option.</summary>
internal sealed record Stated
{
    /// <summary>What stands for a model's own values in the list of columns.</summary>
    public const string OwnValues = "value";

    /// <summary>What stands for a value of 1 each.</summary>
    public const string Units = "count";

    /// <summary>The headings, or a model's resources, as one text. A form that was filled for one file suits another with the same.</summary>
    public string Fit { get; init; } = "";

    /// <summary>Whether the goal is the file's own word, and no default.</summary>
    public bool HasGoal { get; init; }

    /// <summary>Null where the file could not be read far enough to know.</summary>
    public Aim? Aim { get; init; }

    /// <summary>The column that is the value where no option names one.</summary>
    public string ValueColumn { get; init; } = "";

    public string Target { get; init; } = "";

    public IReadOnlyList<LimitRow> Limits { get; init; } = [];

    public string MostTypes { get; init; } = "";

    public string QuantityColumn { get; init; } = "";

    public string RequiresColumn { get; init; } = "";

    public string ExcludesColumn { get; init; } = "";

    /// <summary>Whether some column is headed as a value, and so counts as one unless an option says otherwise.</summary>
    public bool HasValueHeading { get; init; }

    public bool HasContainers { get; init; }
}
