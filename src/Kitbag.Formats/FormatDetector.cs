namespace Kitbag.Formats;

/// <summary>Finds a file's format. Content that can be only one thing decides; otherwise the extension does.</summary>
internal static class FormatDetector
{
    private const int WordsSampled = 5;

    public static FileFormat? ByExtension(string name)
    {
        string plain = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;
        return Path.GetExtension(plain).ToUpperInvariant() switch
        {
            ".JSON" => FileFormat.Json,
            ".JSONL" or ".NDJSON" => FileFormat.JsonLines,
            ".CSV" or ".TSV" => FileFormat.Csv,
            ".LP" => FileFormat.Lp,
            ".MPS" => FileFormat.Mps,
            ".UKP" => FileFormat.Ukp,
            ".PB" => FileFormat.Pabulib,
            _ => null,
        };
    }

    /// <summary>Whether the bytes start a zip archive, as XLSX is, or the container of older and of encrypted workbooks.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    /// <summary>The format of decoded text.</summary>
    public static FileFormat OfText(SourceText source, FileFormat? byExtension, ReadOptions options)
    {
        ReadOnlySpan<byte> text = Scanner.Trim(source.Span);
        return text switch
        {
            _ when StartsObject(text) => FileFormat.Json,
            _ when PabulibSections.Recognises(text) => FileFormat.Pabulib,
            _ when PisingerReader.Recognises(text) => FileFormat.Pisinger,
            _ when UkpReader.Recognises(text) => FileFormat.Ukp,
            _ when MpsReader.Recognises(text) => FileFormat.Mps,
            _ when byExtension != FileFormat.Csv && LpReader.Recognises(source) => FileFormat.Lp,
            _ when byExtension is { } named => named,
            [(byte)'{', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..] => FileFormat.Json,
            [(byte)'[', ..] when StartsObject(Scanner.Trim(text[1..])) => FileFormat.Json,
            _ when AsksForTable(options) => FileFormat.Csv,
            _ when StartsWithNumbers(text) => OfNumbers(source, options),
            _ => OrLibraryReader.FindHeading(text) is null ? FileFormat.Csv : FileFormat.OrLibrary2,
        };
    }

    /// <summary>A pasted list of numbers looks like a benchmark file, but no resource of those is called 1.</summary>
    private static bool AsksForTable(ReadOptions options) => options.Table.NoHeadings || options.Table.Transpose
        || TableShape.HighestNumber([.. options.Capacities.Keys, .. options.Demands.Keys, options.Nearest?.Name ?? "", options.Table.ValueColumn ?? "", .. options.Packing.Headings]) > 0;

    private static bool StartsObject(ReadOnlySpan<byte> text) => text.StartsWith((byte)'{') && Scanner.Trim(text[1..]) is [(byte)'"' or (byte)'}', ..];

    private static FileFormat OfNumbers(SourceText source, ReadOptions options) => Scanner.Trim(source.Span) switch
    {
        // Line ends mean nothing in OR-Library's layout, so a file in it may have any shape.
        var text when BinPackingReader.Recognise(text) is { } format && !OrLibraryReader.FitsFirstLayout(source) => format,
        _ when options.Packing.Containers.Count > 0 => FileFormat.Csv,
        var text when JookenReader.Recognises(text) => FileFormat.Jooken,

        // One problem has as many numbers in either layout, so only its first line tells them apart.
        var text when Scanner.CountWords(new Scanner(text).NextLine(), 3) == 2 => FileFormat.OrLibrary2,
        _ => FileFormat.OrLibrary1,
    };

    private static bool StartsWithNumbers(ReadOnlySpan<byte> text)
    {
        var words = new Scanner(text);
        for (int word = 0; word < WordsSampled; word++)
        {
            if (words.NextWord().ContainsAnyExcept(NumberText.Characters))
            {
                return false;
            }
        }

        return true;
    }
}
