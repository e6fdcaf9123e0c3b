using System.CommandLine;
using System.Globalization;
using System.Text;
using Kitbag.Formats;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Text;

namespace Kitbag.Frontend.Options;

/// <summary>FILE, and the options that say how to read it.</summary>
internal sealed class InputOptions(Command command)
{
    private readonly Argument<string> _file = command.Operand("FILE", "The problem: JSON, JSON Lines, CSV, TSV, XLSX, XLS, LP, MPS, Pabulib or a benchmark file; - for standard input.");
    private readonly RuleOptions _rules = new(command);
    private readonly ColumnRuleOptions _columnRules = new(command);
    private readonly Option<string> _format = command.Value("--format", "F", "json, jsonl, csv, xlsx, xls, lp, mps, pabulib, orlib-mknap1, orlib-mknap2, pisinger-csv, jooken, ukp, bpplib or vbp. Found by default.");
    private readonly Option<string> _problem = command.Value("--problem", "N", "Take only the Nth problem of a file that holds several, from 1.");
    private readonly Option<string> _value = command.Value("--value", "COLUMN", "The table's column of values or costs; or count, to make every value 1.");
    private readonly Option<string> _name = command.Value("--name", "COLUMN", "The table's column of item names.");
    private readonly Option<string> _sheet = command.Value("--sheet", "NAME", "The workbook's sheet.");
    private readonly Option<bool> _transpose = command.Flag("--transpose", "The table's items are columns.");
    private readonly Option<bool> _noHeadings = command.Flag("--no-headings", "The table has no headings; its columns are 1, 2 and so on.");
    private readonly Option<string> _decimal = command.Value("--decimal", "point|comma", "The table's decimal mark.");
    private readonly Option<string> _separator = command.Value("--separator", "C", "The character between cells, or tab, space, comma or semicolon.");
    private readonly Option<string> _encoding = command.Value("--encoding", "NAME", "The file's encoding, such as windows-1251 or shift_jis.");
    private readonly Option<bool> _emptyAsZero = command.Flag("--empty-as-zero", "Read an empty value or amount as 0.");
    private readonly Option<bool> _skipBadRows = command.Flag("--skip-bad-rows", "Leave out rows that cannot be read, with a note.");

    /// <param name="parsed">The command line.</param>
    /// <param name="host">Where the file comes from, and where notes go.</param>
    /// <param name="readPacking">Gives the containers, for a command that takes some. It may read their table with the other options.</param>
    /// <param name="containersPath">That table.</param>
    public ProblemSource Read(ParseResult parsed, IInputHost host, Func<ReadOptions, PackingOptions>? readPacking = null, string? containersPath = null)
    {
        var notes = new ReadingNotes(host);
        ReadOptions options = _rules.Read(parsed, notes.Add) with
        {
            Format = parsed.Read(_format) is { } format ? ReadFormat(format) : null,
            Encoding = parsed.Read(_encoding) is { } encoding ? ReadEncoding(encoding) : null,
            OnNote = notes.Add,
            Table = _columnRules.Read(parsed) with
            {
                ValueColumn = parsed.GetValue(_value),
                NameColumn = parsed.GetValue(_name),
                Sheet = parsed.GetValue(_sheet),
                Transpose = parsed.GetValue(_transpose),
                NoHeadings = parsed.GetValue(_noHeadings),
                DecimalMark = parsed.Read(_decimal) is { } mark ? ReadDecimalMark(mark) : null,
                Separator = parsed.Read(_separator) is { } separator ? ReadSeparator(separator) : null,
                EmptyAsZero = parsed.GetValue(_emptyAsZero),
                SkipBadRows = parsed.GetValue(_skipBadRows),
            },
        };
        options = readPacking is null ? options : options with { Packing = readPacking(options) };
        return new ProblemSource(parsed.Path(_file), options, parsed.Read(_problem)?.WholeUpTo(1, long.MaxValue), host, notes) { ContainersPath = containersPath };
    }

    private static FileFormat ReadFormat(Given format) => format.Choice(
        ("json", FileFormat.Json),
        ("jsonl", FileFormat.JsonLines),
        ("csv", FileFormat.Csv),
        ("tsv", FileFormat.Csv),
        ("xlsx", FileFormat.Xlsx),
        ("xls", FileFormat.Xlsx),
        ("lp", FileFormat.Lp),
        ("mps", FileFormat.Mps),
        ("pabulib", FileFormat.Pabulib),
        ("pb", FileFormat.Pabulib),
        ("orlib-mknap1", FileFormat.OrLibrary1),
        ("orlib-mknap2", FileFormat.OrLibrary2),
        ("pisinger-csv", FileFormat.Pisinger),
        ("jooken", FileFormat.Jooken),
        ("ukp", FileFormat.Ukp),
        ("bpplib", FileFormat.Bpplib),
        ("vbp", FileFormat.Vbp));

    private static DecimalMark ReadDecimalMark(Given mark) => mark.Text switch
    {
        "." => DecimalMark.Point,
        "," => DecimalMark.Comma,
        _ => mark.Choice(("point", DecimalMark.Point), ("comma", DecimalMark.Comma)),
    };

    private static char ReadSeparator(Given separator) => separator.Text.ToLowerInvariant() switch
    {
        "tab" or "\\t" => '\t',
        "space" => ' ',
        "comma" => ',',
        "semicolon" => ';',
        [not ('"' or '\r' or '\n')] => separator.Text[0],
        _ => throw separator.Refuse("one character other than a quote, or the word tab, space, comma or semicolon"),
    };

    private static Encoding ReadEncoding(Given encoding)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(encoding.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(encoding.Text.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : encoding.Text);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw encoding.Refuse("an encoding's name or code page, such as utf-8, windows-1251, shift_jis or 850");
        }
    }
}
