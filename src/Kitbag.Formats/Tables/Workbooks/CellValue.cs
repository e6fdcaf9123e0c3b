namespace Kitbag.Formats;

/// <summary>What a workbook stores in a cell. A number is turned into text only when it is shown, which keeps a large sheet small.</summary>
internal readonly struct CellValue
{
    private readonly double _number;

    // The text, the number's format, or a Special.
    private readonly object? _content;

    private CellValue(object content, double number = 0) => (_content, _number) = (content, number);

    public static CellValue Uncalculated { get; } = new(new Special("=…", CellKind.Uncalculated));

    /// <summary>Whether this is a 0, which is what programs that cannot calculate store as a formula's result.</summary>
    public bool IsZero => _content is CellFormat ? _number == 0 : _content is "0";

    /// <summary>False for the default, which stands for a gap.</summary>
    public bool IsStored => _content is not null;

    public bool IsEmptyText => _content is "";

    public int TextLength => _content is string text ? text.Length : 0;

    public static CellValue Text(string text) => new(text);

    public static CellValue Truth(bool truth) => new(truth ? "TRUE" : "FALSE");

    public static CellValue Number(double number, CellFormat format) => double.IsFinite(number) ? new(format, number) : Error("#NUM!");

    public static CellValue Date(string text) => new(new Special(text, CellKind.Date));

    public static CellValue Error(string text) => new(new Special(text, CellKind.Error));

    public (string Text, CellKind Kind, string? Unit) Show() => _content switch
    {
        CellFormat format => format.Show(_number),
        Special special => (special.Text, special.Kind, null),
        _ => (_content as string ?? "", CellKind.Text, null),
    };

    private sealed record Special(string Text, CellKind Kind);
}
