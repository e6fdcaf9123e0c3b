using System.Text;
using CsvHelper;

namespace Kitbag.Formats;

/// <summary>
/// Tells a true cell of several lines from an unclosed quote, which runs on to the next quote, such as an inch mark, and
/// takes the rows between for one cell.
/// </summary>
internal static class UnclosedQuotes
{
    public const string Fault = "a cell opens with a quote that is not closed in its row. Close it, and double each quote inside it, as in \"12\"\" pipe\".";

    /// <summary>A true cell is well formed, and either leaves its row as wide as the one before, ends in a word, or is prose.</summary>
    public static bool SwallowRows(CsvReader reader, bool isMalformed, Grid grid)
    {
        int usualWidth = grid.RowCount == 0 ? 0 : grid.Width(grid.RowCount - 1);
        if (!isMalformed && reader.FieldCount >= usualWidth)
        {
            return false;
        }

        for (int field = 0; field < reader.FieldCount; field++)
        {
            ReadOnlySpan<byte> cell = reader[field].Span;
            bool hasRoomForRows = cell.Contains((byte)'\n') && cell.Count((byte)reader.Separator) >= Math.Max(1, usualWidth - 1);
            if (hasRoomForRows && (isMalformed || (char.IsAsciiDigit((char)cell[^1]) && HoldsRows(Encoding.UTF8.GetString(cell), reader.Separator, usualWidth))))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HoldsRows(string cell, char separator, int usualWidth)
    {
        string[][] lines = [.. cell.Split('\n').Select(line => line.Split(separator))];

        // Prose puts a space after a comma, so figures count there only in a line that is a whole row of them.
        return lines.Count(line => line.Skip(1).Any(IsTightFigure)) > 1 || IsRow(lines[^1]) || (IsRow(lines[0]) && lines[^1].Skip(1).Any(IsFigure));

        bool IsRow(string[] line) => line.Length >= usualWidth && (line.Skip(1).Any(IsTightFigure) || line.Skip(1).Count(IsFigure) >= Math.Clamp(usualWidth - 1, 1, 2));
    }

    private static bool IsFigure(string text) => WrittenNumber.IsNumber(text.AsSpan().Trim());

    private static bool IsTightFigure(string text) => !text.StartsWith(' ') && IsFigure(text);
}
