using System.Text.Unicode;

namespace Kitbag.Formats;

/// <summary>A saved plan or packing, which is a JSON answer or a table by its content.</summary>
internal sealed class PlanFile(Stream stream, string name, ReadOptions options)
{
    /// <param name="readJson">Reads an answer.</param>
    /// <param name="readTable">Reads a table.</param>
    /// <param name="headings">The headings that mark the table's first row.</param>
    /// <param name="suits">Whether a workbook's sheet holds the table.</param>
    public T Read<T>(JsonCursor.ValueReader<T> readJson, Func<Grid, T> readTable, IReadOnlyList<string> headings, Func<Grid, bool> suits)
    {
        ReadOnlyMemory<byte> bytes = new InputBuffer(stream, name).TakeAll();
        if (FormatDetector.IsWorkbook(bytes.Span))
        {
            // The options' sheet is the problem's, and the plan's other sheets are no surprise.
            return readTable(Workbook.Read(bytes, name, new ReadOptions(), suits, "Save the plan's sheet by itself"));
        }

        // The options may describe the problem's file, so the encoding is taken only for a plan that is not UTF-8.
        ReadOnlyMemory<byte> text = TextDecoder.ToUtf8(bytes, name, Utf8.IsValid(bytes.Span) ? options with { Encoding = null } : options);
        return JsonPlan.Recognises(text.Span)
            ? JsonPlan.ReadWhole(new SourceText(text, name), readJson)
            : readTable(CsvGrid.Read(text, name, new ReadOptions(), headings));
    }
}
