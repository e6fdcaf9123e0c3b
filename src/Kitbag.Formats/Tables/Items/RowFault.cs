namespace Kitbag.Formats;

/// <summary>Why a row cannot be read as an item.</summary>
/// <param name="Column">The column at fault, or -1 for the row as a whole.</param>
/// <param name="Text">The fault, then as a last sentence without a full stop, its cure.</param>
/// <param name="FollowsCell">Whether the text goes on from the quoted cell, as "is empty" does.</param>
/// <param name="IsUnusable">
/// Whether the row lacks a figure outright. Only then is the user told of skipping, since any other row may be an item that
/// belongs in the best plan.
/// </param>
internal readonly record struct RowFault(int Column, string Text, bool FollowsCell = false, bool IsUnusable = false)
{
    private const string Empty = "is empty, which may mean zero or unknown. Fill it in, give --empty-as-zero if it means zero";
    private const string Missing = "is missing, as the row is shorter than the headings. Give the row a cell under each heading";

    public string Reason => Text[..Text.LastIndexOf(". ", StringComparison.Ordinal)];

    /// <summary>What is wrong with a cell that should hold a value or an amount, or null.</summary>
    public static RowFault? OfFigure(Grid grid, int row, int column, in Reading reading, TableOptions options) => reading switch
    {
        // Any of a short row's cells may be the one that was left out.
        { IsBlank: true } when !options.EmptyAsZero && grid.Separator is not null && column >= grid.Width(row) => new(column, Missing, FollowsCell: true),
        { IsBlank: true } when !options.EmptyAsZero => new(column, Empty, FollowsCell: true, IsUnusable: true),
        { Fault: { } fault } => new(column, fault, FollowsCell: true, IsUnusable: grid.Kind(row, column) == CellKind.Text && !grid[row, column].ContainsAnyInRange('0', '9')),
        _ => null,
    };

    /// <summary>What is wrong with a cell that should hold text, or null.</summary>
    public static RowFault? OfText(Header header, int row, int column) => header.Grid.Kind(row, column) is CellKind.Error or CellKind.Uncalculated
        ? new(column, $"the formula in column {header.Title(column)} has no result. Mend it and save the workbook again")
        : null;

    /// <summary>The fault of a row with more cells than there are headings.</summary>
    public static RowFault OfSlippedRow(Header header, int row) =>
        new(-1, $"the row has {header.Grid.Width(row)} cells, but there are {header.Width} headings. Put quotes around a name or number that holds the separator");
}
