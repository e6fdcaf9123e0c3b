namespace Kitbag.Formats;

/// <summary>The size of a plan as a table, which has a cell for each type and resource, however few of them are not zero.</summary>
/// <param name="Types">The types of the largest plan.</param>
/// <param name="Resources">The problem's resources.</param>
/// <param name="Columns">The table's columns.</param>
internal readonly record struct PlanSize(int Types, int Resources, int Columns)
{
    private const string Cure = "Write JSON, which lists the items and the resources apart.";

    /// <exception cref="InputException">The format cannot hold the table, or it could not be read again.</exception>
    public void RequireRoomIn(FileFormat format)
    {
        (string name, int mostColumns) = format == FileFormat.Xlsx ? ("XLSX", WorkbookOutput.MostColumns) : ("CSV", TableLimits.Columns);
        if (Columns > mostColumns)
        {
            throw new InputException($"With {Resources} resources the plan needs {Columns} columns, past the limit of {mostColumns} for {name}. {Cure}");
        }

        if ((long)Types * Resources > Limits.Cells)
        {
            throw new InputException($"A plan of {Types} types and {Resources} resources is past a table's limit of {Limits.Cells} types × resources. {Cure}");
        }
    }
}
