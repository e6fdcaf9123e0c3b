namespace Kitbag.Web.Form;

internal enum JobKind
{
    Choose,
    Pack,
}

internal enum Aim
{
    Highest,
    Lowest,
    Nearest,
    Exactly,
}

/// <summary>What limits each item's count.</summary>
internal enum EachLimit
{
    AsInFile,
    Once,
    UpTo,
    ByColumn,
}

/// <summary>What the form holds, with each number as it was typed. Empty text leaves a choice to the file. Scripts/messages.d.ts has the same shape.</summary>
internal sealed record Choices
{
    /// <summary>What the file stated when the form was filled from it. No control shows this.</summary>
    public Stated Basis { get; init; } = new();

    /// <summary>Whether the goal and the counts began as guesses, which the form then says.</summary>
    public bool IsGuessed { get; init; }

    public Shape Shape { get; init; } = new();

    public string NameColumn { get; init; } = "";

    public string DecimalMark { get; init; } = "";

    public bool EmptyAsZero { get; init; }

    public bool SkipBadRows { get; init; }

    public JobKind Job { get; init; }

    public Aim Aim { get; init; }

    public string ValueColumn { get; init; } = "";

    public string Target { get; init; } = "";

    public IReadOnlyList<LimitRow> Limits { get; init; } = [];

    public EachLimit Each { get; init; }

    public string EachMost { get; init; } = "";

    public string EachColumn { get; init; } = "";

    public string Lot { get; init; } = "";

    public string LeastUnits { get; init; } = "";

    public string MostUnits { get; init; } = "";

    public string LeastTypes { get; init; } = "";

    public string MostTypes { get; init; } = "";

    public string MostGroups { get; init; } = "";

    public IReadOnlyList<QuotaRow> Quotas { get; init; } = [];

    public string SlotsColumn { get; init; } = "";

    public string Slots { get; init; } = "";

    public IReadOnlyList<FilterRow> Filters { get; init; } = [];

    public string RequiresColumn { get; init; } = "";

    public string ExcludesColumn { get; init; } = "";

    public string Plans { get; init; } = "";

    public string Differ { get; init; } = "";

    /// <summary>The column whose total to raise by leaving items behind. Without one, everything is packed.</summary>
    public string LoadColumn { get; init; } = "";

    public string QuantityColumn { get; init; } = "";

    public IReadOnlyList<ContainerRow> Containers { get; init; } = [];

    public string Kerf { get; init; } = "";

    public string KerfColumn { get; init; } = "";

    public string TypesInEach { get; init; } = "";

    public string GroupsInEach { get; init; } = "";
}

/// <summary>The choices that decide what the file's columns are.</summary>
internal sealed record Shape(string Sheet = "", string Problem = "", string Format = "", string Separator = "", string Encoding = "", bool Transpose = false, bool NoHeadings = false);

internal sealed record LimitRow(string Column, string AtLeast = "", string AtMost = "");

internal static class LimitRows
{
    /// <summary>A column's row, which is empty where there is none.</summary>
    public static LimitRow On(this IEnumerable<LimitRow> limits, string column) => limits.FirstOrDefault(limit => limit.Column == column) ?? new LimitRow(column);
}

/// <summary>A range on the units of the rows with one text in a column, or without a text, on those of each.</summary>
internal sealed record QuotaRow(string Column, string Text = "", string AtLeast = "", string AtMost = "");

/// <summary>A test that rows must pass. Its sign is one that a condition takes, or else "empty" or "filled".</summary>
internal sealed record FilterRow(string Column, string Sign, string Text = "");

internal sealed record ContainerRow(IReadOnlyList<SizeRow> Sizes, string Name = "", string Cost = "", string Available = "");

internal sealed record SizeRow(string Column, string Size = "");
