using System.Globalization;
using System.Text;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Kitbag.Formats;

/// <summary>Writes tables as the sheets of an XLSX workbook, in which text stays text and no number is rounded.</summary>
internal static class WorkbookOutput
{
    public const int MostColumns = 1 << 14;

    private const int MostRows = 1 << 20;
    private const int LongestCell = 32_767;
    private const int DigitsKept = 15;
    private const int RowsMeasured = 200;
    private const int WidestColumn = 60;

    public static void Write(Stream stream, params (string Name, IEnumerable<PlanCell[]> Rows)[] sheets)
    {
        // The library is asynchronous only. On a buffer it completes at once, so the wait cannot block.
        using var buffer = new MemoryStream();
        WriteAsync(buffer, sheets).GetAwaiter().GetResult();
        stream.Write(buffer.GetBuffer().AsSpan(0, (int)buffer.Length));
    }

    public static void RequireRoomFor(long rows)
    {
        if (rows > MostRows)
        {
            throw new InputException($"The plan needs more than the {MostRows} rows that a sheet holds. Write CSV or JSON.");
        }
    }

    private static async Task WriteAsync(Stream stream, (string Name, IEnumerable<PlanCell[]> Rows)[] sheets)
    {
        var settings = new SpreadCheetahOptions { PreserveStringWhitespace = true, WriteCellReferenceAttributes = true, DocumentProperties = null };
        using Spreadsheet workbook = await Spreadsheet.CreateNewAsync(stream, settings).ConfigureAwait(false);
        StyleId heading = workbook.AddStyle(new Style { Font = { Bold = true } });

        // With the text format, =1+1 and 007 stay text even when the cell is edited.
        StyleId text = workbook.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });
        foreach ((string name, IEnumerable<PlanCell[]> rows) in sheets)
        {
            await workbook.StartWorksheetAsync(name, Layout(rows)).ConfigureAwait(false);
            foreach ((int index, PlanCell[] row) in rows.Index())
            {
                RequireRoomFor(index + 1);
                await workbook.AddRowAsync(Array.ConvertAll(row, cell => Convert(cell, index == 0 ? heading : text))).ConfigureAwait(false);
            }
        }

        await workbook.FinishAsync().ConfigureAwait(false);
    }

    private static WorksheetOptions Layout(IEnumerable<PlanCell[]> rows)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        foreach (PlanCell[] row in rows.Take(RowsMeasured))
        {
            foreach ((int index, PlanCell cell) in row.Index())
            {
                ColumnOptions column = layout.Column(index + 1);
                column.Width = Math.Max(column.Width ?? 0, Math.Min(WidestColumn, (cell.Text ?? cell.Number?.ToString() ?? "").Length + 3));
            }
        }

        return layout;
    }

    private static StyledCell Convert(PlanCell cell, StyleId textStyle)
    {
        string? text = cell.Text ?? cell.Number?.ToString();
        if (text?.Length > LongestCell)
        {
            throw new InputException($"{Wording.Quote(text)} is longer than the {LongestCell} characters that a cell holds. Write CSV or JSON.");
        }

        return text is null ? default
            : cell.Number is { } exact && IsKeptExactly(exact, text, out double number) ? new StyledCell(number, null)
            : new StyledCell(Escape(text), textStyle);
    }

    // A spreadsheet keeps 15 digits of a double. A longer number, or a fraction, is written as text.
    private static bool IsKeptExactly(Rational exact, string text, out double number) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out number) && double.IsFinite(number)
        && text.Trim('-', '0', '.').Count(char.IsAsciiDigit) <= DigitsKept && (Rational)number == exact;

    // The format's own escape, _x000D_, for what XML cannot hold, and for text that looks like such an escape.
    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        for (int index = 0; index < text.Length; index++)
        {
            char character = text[index];
            bool isPaired = char.IsSurrogatePair(text, index) || (index > 0 && char.IsSurrogatePair(text, index - 1));
            bool isUnsafe = character is (< ' ' and not ('\n' or '\t')) or >= '\uFFFE' || (char.IsSurrogate(character) && !isPaired)
                || (text.AsSpan(index) is ['_', 'x', _, _, _, _, _, ..] && text.Substring(index + 2, 4).All(char.IsAsciiHexDigit));
            _ = isUnsafe ? escaped.Append(CultureInfo.InvariantCulture, $"_x{(int)character:X4}_") : escaped.Append(character);
        }

        return escaped.ToString();
    }
}
