using System.Runtime.InteropServices;
using System.Text;
using System.Xml;

namespace Kitbag.Formats;

/// <summary>Reads the cells of an XLSX or XLS workbook, and picks the sheet.</summary>
internal static class Workbook
{
    public const string SaveAgain = "Save it again as Excel Workbook (.xlsx) or as CSV.";

    private const string ChooseSheet = "Choose one with --sheet";
    private const int MostListed = 40;

    /// <param name="bytes">The file.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="options">The sheet, where the user named one, and where notes go.</param>
    /// <param name="suits">Whether a sheet that is not empty holds the table that is sought.</param>
    /// <param name="cure">How the user can settle which sheet is meant.</param>
    public static Grid Read(ReadOnlyMemory<byte> bytes, string name, ReadOptions options, Func<Grid, bool> suits, string cure = ChooseSheet)
    {
        List<Sheet> sheets;
        try
        {
            using IWorkbook workbook = Open(bytes, name);
            options.Table.Trace?.Sheets = [.. workbook.Sheets.Select(tab => tab.Name)];
            sheets = ReadSheets(workbook, name, options.Table.Sheet);
        }
        catch (Exception fault) when (fault is InvalidDataException or XmlException or IOException or FormatException or OverflowException or NotSupportedException)
        {
            throw InputException.In(name, $"it cannot be read as a workbook: it is damaged, or is of another kind. {SaveAgain}", fault);
        }

        options.Table.Trace?.FindLikeliestSheet = () => sheets.MaxBy(sheet => (suits(sheet.Grid), sheet.Grid.CellCount))?.Grid.Sheet;
        Sheet chosen = sheets.Count switch
        {
            0 => throw InputException.In(name, "no visible sheet has anything in it. Name a hidden one with --sheet, or add a table."),
            1 => sheets[0],
            _ => OnlySuitable(sheets, suits, name, cure),
        };
        if (sheets.Count > 1)
        {
            options.OnNote?.Invoke($"{name}: read sheet {Names([chosen])} and left out {Names([.. sheets.Except([chosen])])}.{(cure == ChooseSheet ? " --sheet chooses another." : "")}");
        }

        chosen.Notes.ForEach(note => options.OnNote?.Invoke($"{chosen.Grid.Source}: {note}"));
        return chosen.Grid;
    }

    private static IWorkbook Open(ReadOnlyMemory<byte> bytes, string name)
    {
        // Older XLS files hold their text in a code page, and XML may declare one.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        ArraySegment<byte> file = MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> segment) ? segment : bytes.ToArray();
        var stream = new MemoryStream(file.Array!, file.Offset, file.Count, writable: false);
        return CompoundFile.Recognises(bytes.Span) ? new XlsWorkbook(CompoundFile.WorkbookRecords(stream, name), name) : new XlsxWorkbook(stream, name);
    }

    private static List<Sheet> ReadSheets(IWorkbook workbook, string name, string? wanted)
    {
        if (wanted is not null)
        {
            return [ReadSheet(Find([.. workbook.Sheets.Select(tab => tab.Name)], wanted, name))];
        }

        IEnumerable<int> visible = Enumerable.Range(0, workbook.Sheets.Count).Where(index => workbook.Sheets[index].IsVisible);
        return [.. visible.Select(ReadSheet).Where(sheet => sheet.Grid.RowCount > 0)];

        Sheet ReadSheet(int index)
        {
            var cells = new SheetCells(name, workbook.Sheets[index].Name);
            workbook.Read(index, cells);
            return new Sheet(SheetLayout.ToGrid(cells), cells.Notes);
        }
    }

    private static int Find(List<string> sheets, string wanted, string name)
    {
        int index = sheets.IndexOf(wanted);
        index = index >= 0 ? index : sheets.FindIndex(sheet => sheet.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw InputException.In(name,
            $"--sheet names {Phrases.Quote(wanted)}, but there is no such sheet. The sheets are {Phrases.List(sheets, sheet => Phrases.Quote(sheet), MostListed)}.");
    }

    private static Sheet OnlySuitable(List<Sheet> sheets, Func<Grid, bool> suits, string name, string cure) => sheets.FindAll(sheet => suits(sheet.Grid)) switch
    {
        [Sheet only] => only,
        [] => throw InputException.In(name, $"none of the sheets {Names(sheets)} has the columns that are needed. {cure} to see what it lacks."),
        var several => throw InputException.In(name, $"the sheets {Names(several)} could each be the table. {cure}."),
    };

    private static string Names(List<Sheet> sheets) => Phrases.List(sheets, sheet => Phrases.Quote(sheet.Grid.Sheet), MostListed);

    private sealed record Sheet(Grid Grid, List<string> Notes);
}
