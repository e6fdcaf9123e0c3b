using System.Text;
using Wcwidth;

namespace Kitbag.Frontend.Text;

/// <summary>Builds terminal output as blocks with an empty line between them. All text passes through <see cref="SafeText"/>.</summary>
internal sealed class TextPage
{
    private const int BarWidth = 24;
    private const string Eighths = " ▏▎▍▌▋▊▉";

    // One very long name sticks out, rather than pushing every row off the screen.
    private const int WidestColumn = 48;

    private readonly StringBuilder _text = new();

    public TextPage Add(params IEnumerable<string> lines) => AddLines(lines.Select(SafeText.Of), isNewBlock: true);

    public TextPage Add(Table table) => AddLines(LinesOf(table), isNewBlock: true);

    /// <summary>Goes on with the last block.</summary>
    public TextPage AddBelow(string indent, IEnumerable<string> lines) => AddLines(lines.Select(line => indent + SafeText.Of(line)), isNewBlock: false);

    public TextPage AddBelow(string indent, Table table) => AddLines(LinesOf(table).Select(line => indent + line), isNewBlock: false);

    public override string ToString() => _text.ToString();

    private static IEnumerable<string> LinesOf(Table table)
    {
        if (table.Rows.Count == 0)
        {
            return [];
        }

        List<string[]> rows = [[.. table.Shown.Select(column => SafeText.Of(table.Columns[column].Heading))]];
        rows.AddRange(table.Rows.Select(row => table.Shown.Select(column => row[column].Fill is { } fill ? Bar(fill) : SafeText.Of(row[column].Text)).ToArray()));
        int[] widths = [.. table.Shown.Select((_, position) => Math.Min(WidestColumn, rows.Max(row => Width(row[position]))))];
        return rows.Select(row => string.Join("  ", row.Select((text, position) =>
        {
            string padding = new(' ', Math.Max(0, widths[position] - Width(text)));
            return table.Columns[table.Shown[position]].Kind == ColumnKind.Number ? padding + text : text + padding;
        })).TrimEnd(' '));
    }

    private static string Bar(double fill)
    {
        int eighths = (int)(fill * BarWidth * 8);
        return (new string('█', eighths / 8) + Eighths[eighths % 8]).TrimEnd().PadRight(BarWidth, '·');
    }

    private static int Width(string text)
    {
        int width = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            // Latin letters and the bars are known to be narrow, which saves loading the width tables.
            width += rune.Value is < 0x300 or (>= 0x2580 and <= 0x259f) ? 1 : Math.Max(0, UnicodeCalculator.GetWidth(rune.Value));
        }

        return width;
    }

    private TextPage AddLines(IEnumerable<string> lines, bool isNewBlock)
    {
        bool needsGap = isNewBlock && _text.Length > 0;
        foreach (string line in lines)
        {
            _text.Append(needsGap ? "\n" : "").Append(line).Append('\n');
            needsGap = false;
        }

        return this;
    }
}
