using System.Text;
using CsvHelper;

namespace Kitbag.Formats;

/// <summary>Splits separated text into cells, and finds the separator.</summary>
internal static class CsvGrid
{
    private const int SampleBytes = 1 << 18;
    private const string Separators = ",;\t|";

    /// <param name="bytes">The file, in any encoding.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="options">The encoding and separator, where the user gave them.</param>
    /// <param name="wanted">The headings that mark the table's first row.</param>
    public static Grid Read(ReadOnlyMemory<byte> bytes, string name, ReadOptions options, IReadOnlyList<string> wanted)
    {
        ReadOnlyMemory<byte> text = TextDecoder.ToUtf8(bytes, name, options);
        char separator = SeparatorOf(text, name, options, wanted);
        bool isDeclared = DeclaredSeparator(text.Span, out int declarationLength) is not null;
        Grid grid = Split(text[declarationLength..], name, separator, linesBefore: isDeclared ? 1 : 0, isSample: false, isDone: null);
        if (grid.ColumnCount == 1 && separator != ',' && options.Table.Separator is null && !isDeclared && text.Span.Contains((byte)','))
        {
            options.OnNote?.Invoke($"{name}: read each line as one cell, since its commas stand within numbers. If they separate cells, give --separator comma.");
        }

        return grid;
    }

    /// <summary>Splits decoded text, and stops after the first row with which the grid is done.</summary>
    public static Grid ReadUntil(SourceText text, char separator, Func<Grid, bool>? isDone) =>
        Split(text.Memory, text.Name, Checked(separator, text.Name), linesBefore: 0, isSample: false, isDone);

    /// <summary>The separator of decoded text, for which its start is enough.</summary>
    public static char SeparatorOf(ReadOnlyMemory<byte> text, string name, ReadOptions options, IReadOnlyList<string> wanted) =>
        Checked(options.Table.Separator ?? DeclaredSeparator(text.Span, out _) ?? FindSeparator(text, name, wanted), name);

    private static char Checked(char separator, string name) => !char.IsAscii(separator) || char.IsAsciiLetterOrDigit(separator) || separator is '"' or '\r' or '\n' or '\0'
        ? throw InputException.In(name, $"{Phrases.Quote([separator])} cannot separate cells. Give --separator a tab, a space or an ASCII sign such as ';'.")
        : separator;

    // Excel's own convention: a first line such as sep=; which comes back quoted or padded when Excel saves it again.
    private static char? DeclaredSeparator(ReadOnlySpan<byte> text, out int length)
    {
        int end = text.IndexOf((byte)'\n');
        ReadOnlySpan<byte> line = (end < 0 ? text : text[..end]).TrimStart((byte)'"');
        bool declares = line.Length > 4 && Ascii.EqualsIgnoreCase(line[..4], "sep="u8) && line[5..].Trim(",;\t\" "u8).IsEmpty;
        length = !declares ? 0 : end < 0 ? text.Length : end + 1;
        return declares ? (char)line[4] : null;
    }

    // Counting characters would be fooled by decimal commas, so each candidate is judged by the table that it yields.
    private static char FindSeparator(ReadOnlyMemory<byte> text, string name, IReadOnlyList<string> wanted)
    {
        ReadOnlyMemory<byte> sample = text[..Math.Min(text.Length, SampleBytes)];
        char[] present = [.. Separators.Where(separator => sample.Span.Contains((byte)separator))];
        if (present is [','] && TableShape.HighestNumber(wanted) < 2 && NumberList.Recognises(sample.Span))
        {
            // Any separator that the text lacks leaves each line whole.
            return '\t';
        }

        return present.Length < 2 ? present.FirstOrDefault(',') : present.MaxBy(Fitness);

        long Fitness(char separator)
        {
            Grid grid = Split(sample, name, separator, linesBefore: 0, isSample: true, isDone: rows => rows.RowCount >= Header.RowsSearched);
            if (grid.RowCount == 0)
            {
                return 0;
            }

            (int header, int matches) = Header.Locate(grid, wanted);
            if (matches == 0)
            {
                // With no headings to go by, a tie goes against the comma, which also stands within numbers.
                long alike = Enumerable.Range(0, grid.RowCount).Where(row => grid.Width(row) > 1).CountBy(grid.Width).Select(rows => rows.Value).DefaultIfEmpty().Max();
                return (alike << 20) + (separator == ',' ? 0 : 1);
            }

            int width = grid.Width(header);
            long evenRows = width < 2 ? 0 : Enumerable.Range(header, grid.RowCount - header).Count(row => grid.Width(row) == width);
            return ((long)matches << 40) + (evenRows << 20) + width;
        }
    }

    private static Grid Split(ReadOnlyMemory<byte> text, string name, char separator, int linesBefore, bool isSample, Func<Grid, bool>? isDone)
    {
        CsvMalformedReason? flaw = null;
        var settings = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            OnMalformedRecord = record => flaw = record.Reason,
        };
        int lines = Math.Min(text.Span.Count((byte)'\n') + 1, Limits.Items);
        var grid = new Grid(name, sheet: null, text.Length, Math.Min(text.Span.Count((byte)separator) + lines, Limits.Cells), lines) { Separator = separator };
        using CsvReader reader = CsvReader.Create(text, settings);
        while (isDone?.Invoke(grid) != true && reader.Read())
        {
            int line = (int)reader.LineNumber + linesBefore;
            if (!isSample && (flaw == CsvMalformedReason.UnterminatedQuote || UnclosedQuotes.SwallowRows(reader, isMalformed: flaw is not null, grid)))
            {
                throw InputException.At(name, line, UnclosedQuotes.Fault);
            }

            if (TableLimits.FindExcess(grid, reader.FieldCount) is { } excess)
            {
                throw InputException.At(name, line, excess);
            }

            if (flaw is null)
            {
                AddCells(reader, grid);
            }
            else
            {
                AddCellsAsWritten(reader, grid);
            }

            grid.EndRow(line);
            flaw = null;
        }

        return grid;
    }

    private static void AddCells(CsvReader reader, Grid grid)
    {
        for (int field = 0; field < reader.FieldCount; field++)
        {
            grid.AddCell(reader[field].Span);
        }
    }

    // The library takes the quotes off "Big" axe, but quotes that do not enclose the whole cell are part of its text.
    private static void AddCellsAsWritten(CsvReader reader, Grid grid)
    {
        byte separator = (byte)reader.Separator;
        ReadOnlySpan<byte> padding = separator switch { (byte)'\t' => " "u8, (byte)' ' => "\t"u8, _ => " \t"u8 };
        ReadOnlySpan<byte> rest = reader.RawRecord;
        for (int field = 0; field < reader.FieldCount; field++)
        {
            rest = rest.TrimStart(padding);
            int quoted = QuotedLength(rest);
            int end = rest[quoted..].IndexOf(separator) is >= 0 and int tail ? quoted + tail : rest.Length;
            bool isPartlyQuoted = quoted > 0 && end > quoted && !Grid.Trim(Encoding.UTF8.GetString(rest[quoted..end])).IsEmpty;
            grid.AddCell(isPartlyQuoted ? rest[..end].TrimEnd(padding) : reader[field].Span);
            rest = rest[Math.Min(end + 1, rest.Length)..];
        }
    }

    /// <summary>The length of the quoted stretch that the text starts with, or 0.</summary>
    private static int QuotedLength(ReadOnlySpan<byte> text)
    {
        // A doubled quote closes one stretch and opens the next.
        int length = 0;
        while (text[length..].StartsWith((byte)'"'))
        {
            length = text[(length + 1)..].IndexOf((byte)'"') is >= 0 and int inner ? length + inner + 2 : text.Length;
        }

        return length;
    }
}
