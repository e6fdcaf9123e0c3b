using System.Globalization;

namespace Kitbag.Formats;

/// <summary>What carries meaning in a cell's number format: that the number is a date, a unit beside it, and the leading zeros of a code.</summary>
internal sealed class CellFormat
{
    private readonly bool _countsFrom1904;
    private readonly bool _isDate;
    private readonly bool _isDuration;
    private readonly int _leastDigits;
    private readonly string? _unit;

    /// <param name="code">The format, such as 0.0 "kg".</param>
    /// <param name="countsFrom1904">Whether the workbook's dates count from 1904, and not from 1900.</param>
    public CellFormat(string code, bool countsFrom1904)
    {
        List<FormatSection> sections = FormatSection.Split(code);
        _countsFrom1904 = countsFrom1904;
        _isDate = sections.Exists(section => section.IsDate);
        _isDuration = sections[0].IsDuration;
        _leastDigits = code.AsSpan().ContainsAnyExcept('0') ? 0 : code.Length;

        // A comma after the last digit shows thousands, so the "k" beside it is not the stored number's unit.
        bool isScaled = code.Contains("0,", StringComparison.Ordinal) && !code.Contains("0,0", StringComparison.Ordinal);
        string unit = Heading.OnOneLine(sections[0].Label.Trim(' ', '+', '-', '(', ')', ',', '.', '\''));
        _unit = unit.Length == 0 || isScaled ? null : unit;
    }

    /// <summary>A number is shown as the shortest decimal that gives the stored double, which for a typed number is what was typed.</summary>
    public (string Text, CellKind Kind, string? Unit) Show(double number)
    {
        string text = number.ToString("R", CultureInfo.InvariantCulture);
        return _isDate
            ? ((_isDuration ? SerialDates.Duration(number) : SerialDates.Date(number, _countsFrom1904)) ?? text, CellKind.Date, null)
            : (Digits.AreAll(text) ? text.PadLeft(_leastDigits, '0') : text, CellKind.Number, _unit);
    }
}
