using CsvHelper;

namespace Kitbag.Formats;

public static partial class PlanWriter
{
    /// <summary>Writes a packing as a table with a row for each item of each load, or as a JSON answer. Leaves the stream open.</summary>
    /// <exception cref="ArgumentException">The format is a table and the solution has no packing: an empty table would mean "pack nothing".</exception>
    /// <exception cref="InputException">The format is not CSV, XLSX or JSON, or cannot hold the packing.</exception>
    public static void WritePacking(PackingSolution solution, Stream stream, FileFormat format)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(stream);
        if (format is FileFormat.Json or FileFormat.JsonLines)
        {
            AnswerWriter.WriteLine(stream, json => AnswerWriter.WritePackingFields(json, solution));
            return;
        }

        Write(solution.Value is null ? throw new ArgumentException("The solution has no packing to write as a table.", nameof(solution)) : new PackingTable(solution), stream, format);
    }

    /// <summary>Writes the packing for each type limit as one table, or as a JSON answer. Leaves the stream open.</summary>
    /// <exception cref="InputException">The format is not CSV, XLSX or JSON, or cannot hold the packings.</exception>
    public static void WritePackingFrontier(PackingFrontier frontier, Stream stream, FileFormat format)
    {
        ArgumentNullException.ThrowIfNull(frontier);
        ArgumentNullException.ThrowIfNull(stream);
        if (format is FileFormat.Json or FileFormat.JsonLines)
        {
            AnswerWriter.WriteLine(stream, json => AnswerWriter.WritePackingFrontierFields(json, frontier));
            return;
        }

        Write(new PackingTable(frontier), stream, format);
    }

    private static void Write(PackingTable table, Stream stream, FileFormat format)
    {
        if (format is not (FileFormat.Csv or FileFormat.Xlsx))
        {
            throw new InputException($"A packing cannot be written as {format}. Write CSV, XLSX or JSON.");
        }

        table.Size.RequireRoomIn(format);
        stream = new BlockingStream(stream);
        if (format == FileFormat.Xlsx)
        {
            WorkbookOutput.RequireRoomFor(table.ItemRows);
            WorkbookOutput.Write(stream, ("Packing", table.Items()), ("Summary", table.Summary()));
            return;
        }

        using CsvWriter csv = CsvOutput.Open(stream, table.Texts());
        foreach (PlanCell[] row in table.Items())
        {
            Array.ForEach(row, cell => csv.WriteField(cell.ToCsv()));
            csv.EndRecord();
        }

        csv.Flush();
    }
}
