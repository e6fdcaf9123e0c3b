namespace Kitbag.Formats;

/// <summary>Writes plans as CSV, XLSX or JSON. Names stay text in a spreadsheet, and no number is rounded.</summary>
public static partial class PlanWriter
{
    /// <summary>Writes every plan of a solution, best first, and leaves the stream open.</summary>
    /// <exception cref="ArgumentException">The format is a table and the solution has no plan: an empty table would mean "take nothing".</exception>
    /// <exception cref="InputException">The format is not CSV, XLSX or JSON, or cannot hold the plan.</exception>
    public static void Write(Solution solution, Stream stream, FileFormat format)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(stream);
        if (format is FileFormat.Json or FileFormat.JsonLines)
        {
            AnswerWriter.Write(solution, stream, listPlans: solution.Plans.Length > 1);
            return;
        }

        Write(solution.Plans.IsEmpty ? throw new ArgumentException("The solution has no plan to write as a table.", nameof(solution)) : new PlanTable(solution), stream, format);
    }

    /// <summary>Writes the plan for each type limit as one CSV or XLSX table, and leaves the stream open.</summary>
    /// <exception cref="InputException">The format is not CSV or XLSX, or cannot hold the plans.</exception>
    public static void Write(Frontier frontier, Stream stream, FileFormat format)
    {
        ArgumentNullException.ThrowIfNull(frontier);
        ArgumentNullException.ThrowIfNull(stream);
        Write(new PlanTable(frontier), stream, format);
    }

    private static void Write(PlanTable table, Stream stream, FileFormat format)
    {
        stream = new BlockingStream(stream);
        switch (format)
        {
            case FileFormat.Csv:
                table.ItemsSize.RequireRoomIn(format);
                PlanCsv.Write(table, stream);
                break;
            case FileFormat.Xlsx:
                table.SizeWithSummary.RequireRoomIn(format);
                WorkbookOutput.RequireRoomFor(table.ItemRows);
                WorkbookOutput.Write(stream, ("Plan", table.Items()), ("Summary", table.Summary()));
                break;
            default:
                throw new InputException($"These plans cannot be written as {format}. Write CSV or XLSX.");
        }
    }
}
