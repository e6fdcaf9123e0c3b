namespace Kitbag.Formats;

/// <summary>What a file tells of the results that were saved with its formulas.</summary>
internal enum Calculation
{
    /// <summary>Nothing casts doubt on them.</summary>
    Done,

    /// <summary>The file lacks the mark that a spreadsheet leaves when it calculates.</summary>
    Unproved,

    /// <summary>The file asks to be calculated when it is opened.</summary>
    Pending,
}

/// <summary>Tells a formula's result from the 0 or the empty text that a program that cannot calculate stores in its place.</summary>
internal static class SavedResults
{
    public const string Recalculate = "recalculate the workbook in a spreadsheet (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save it again";

    /// <summary>Marks the placeholders as uncalculated, and notes results that are in doubt.</summary>
    public static void Judge(SheetCells cells, Calculation calculation)
    {
        (bool hasResult, bool hasZero) = (false, false);
        foreach (StoredCell cell in cells.All)
        {
            hasZero |= cell.IsFormula && cell.Value.IsZero;
            hasResult |= cell.IsFormula && !cell.Value.IsZero && !cell.Value.IsEmptyText;
        }

        // A program may be told some results and store 0 for the rest, so one true result does not vouch for a 0 that is pending.
        bool noneWasCalculated = calculation != Calculation.Done && !hasResult;
        bool doubtsZero = noneWasCalculated || calculation == Calculation.Pending;
        foreach (ref StoredCell cell in cells.All)
        {
            if (cell.IsFormula && ((doubtsZero && cell.Value.IsZero) || (noneWasCalculated && cell.Value.IsEmptyText)))
            {
                cell = cell with { Value = CellValue.Uncalculated };
            }
        }

        if (calculation == Calculation.Pending && hasResult)
        {
            cells.Notes.Add($"the workbook asks to be recalculated, and its formulas are read as they were saved. If those results may be out of date, {Recalculate}.");
        }
        else if (!doubtsZero && hasZero && !hasResult)
        {
            cells.Notes.Add($"no formula has a result other than 0, as when a program wrote them. If that is wrong, {Recalculate}.");
        }
    }
}
