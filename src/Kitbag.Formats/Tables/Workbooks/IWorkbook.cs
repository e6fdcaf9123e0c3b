namespace Kitbag.Formats;

/// <summary>
/// An open XLSX or XLS workbook. Kitbag reads both itself, since a reader must tell a failed or uncalculated formula
/// from an empty cell or a zero, and a date from a number. ExcelDataReader hides the first and misses some of the second,
/// and it walks every empty row and column. The Open XML SDK and NPOI build a model of the document by reflection.
/// </summary>
internal interface IWorkbook : IDisposable
{
    IReadOnlyList<SheetTab> Sheets { get; }

    /// <summary>Adds the sheet's cells. A sheet that holds a chart or macros has none.</summary>
    void Read(int sheet, SheetCells cells);
}

internal readonly record struct SheetTab(string Name, bool IsVisible);
