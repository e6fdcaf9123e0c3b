using System.Text;

namespace Kitbag.Formats;

/// <summary>The parts of a Pabulib file. Each is a line with its name, a row of headings, and the rows under them.</summary>
internal sealed class PabulibSections
{
    public const string Layout = "The layout is a line META with rows 'key;value', a line PROJECTS with a table of them, and a line VOTES with a table of ballots.";

    private const string Separators = ";,\t|";
    private const int MostMetaLines = 1000;

    private readonly SourceText _text;
    private readonly char _separator;

    public PabulibSections(SourceText text, ReadOptions options)
    {
        (_text, _separator) = (text, SeparatorOf(text, options));

        // The ballots are most of the file, and are seldom needed.
        Grid grid = CsvGrid.ReadUntil(text, _separator, rows => rows.RowCount > 0 && Opens(rows, rows.RowCount - 1, "VOTES"));
        int projects = Find(grid, "PROJECTS");
        if (projects < 0 || !Opens(grid, 0, "META"))
        {
            throw grid.Fault($"a line {(projects < 0 ? "PROJECTS" : "META at the start")} is missing. Add it, or give --format csv for a plain table. {Layout}");
        }

        Meta = grid.Where(row => row > 0 && row < projects);
        Projects = Table(grid.Where(row => row > projects && !Opens(grid, row, "VOTES")))
            ?? throw grid.Fault(projects, $"no project follows this line. Add a row of headings, and a row for each project. {Layout}");
    }

    public Grid Meta { get; }

    public Header Projects { get; }

    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        var lines = new Scanner(text);
        if (!IsLine(lines.NextLine(), "META"u8))
        {
            return false;
        }

        for (int line = 0; line < MostMetaLines; line++)
        {
            if (IsLine(lines.NextLine(), "PROJECTS"u8))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A semicolon, unless a spreadsheet has saved the file with another, which then comes first in it.</summary>
    public static char SeparatorOf(SourceText text, ReadOptions options) =>
        options.Table.Separator ?? (text.Span.IndexOfAny(Encoding.ASCII.GetBytes(Separators)) is >= 0 and int first ? (char)text.Span[first] : Separators[0]);

    /// <summary>The table of ballots, or null where there are none.</summary>
    public Header? ReadBallots()
    {
        Grid grid = CsvGrid.ReadUntil(_text, _separator, isDone: null);
        int votes = Find(grid, "VOTES");
        return votes < 0 ? null : Table(grid.Where(row => row > votes));
    }

    private static Header? Table(Grid rows) => rows.RowCount < 2 ? null : new Header(rows, 0);

    private static bool IsLine(ReadOnlySpan<byte> line, ReadOnlySpan<byte> name) => Ascii.EqualsIgnoreCase(line.Trim(";,\t|\" "u8), name);

    private static bool Opens(Grid grid, int row, string section) => grid[row, 0].Equals(section, StringComparison.OrdinalIgnoreCase) && grid.FilledWidth(row) == 1;

    private static int Find(Grid grid, string section) => Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => Opens(grid, row, section), -1);
}
