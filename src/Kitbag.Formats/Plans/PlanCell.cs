namespace Kitbag.Formats;

/// <summary>A cell of a table that is to be written: text, an exact number, or nothing.</summary>
internal readonly record struct PlanCell(string? Text, Rational? Number)
{
    public static implicit operator PlanCell(string? text) => new(text, null);

    public static implicit operator PlanCell(Rational? number) => new(null, number);

    /// <summary>The cell as a spreadsheet will read it back unchanged.</summary>
    public string ToCsv() => Text is null ? CsvOutput.Number(Number) : TextGuard.Add(Text, TextRole.Plain);
}
