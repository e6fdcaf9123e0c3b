namespace Kitbag.Formats;

/// <summary>The largest table that is read. It has room for any problem that <see cref="InputLimits.FitsDense"/>, and for much that is ignored.</summary>
internal static class TableLimits
{
    public const int Columns = 1_000_000;

    public static int Cells { get; } = 3 * Limits.Cells;

    /// <summary>The most rows that limit a group. Each item may have a group of its own, with two such rows.</summary>
    public static int GroupRows { get; } = 2 * InputLimits.Rows;

    public static string TooManyRows => $"the rows up to here are past the limit of {Limits.Items} items. Remove some, or split the problem.";

    public static string TooManyColumns => $"this row is past the limit of {Columns} columns. Remove the columns that are not needed, and put each item in a row of its own.";

    public static string TooManyCells => $"the rows up to here are past the limit of {Cells} cells. Remove the columns that are not needed, or split the problem.";

    public static string ProblemSize => $"A table holds at most {Limits.Items} items, {InputLimits.DenseResources} resources and {Limits.Cells} items × resources";

    public static string TooManyAmounts(int rows, int resources) =>
        $"there are {rows} rows and {resources} resources. {ProblemSize}. Use fewer, or give the problem as JSON, LP or MPS, which leave out the zeros.";

    /// <summary>Whether a table is too large even if a tenth of its rows are not items.</summary>
    public static bool IsSurelyPast(int rows, int resources) => resources > InputLimits.DenseResources || (long)(rows - (rows / 10)) * resources > Limits.Cells;

    /// <summary>The limit that one more row of that width would take the grid past, with the cure; or null.</summary>
    public static string? FindExcess(Grid grid, int width) => width switch
    {
        > Columns => TooManyColumns,
        _ when grid.CellCount > Cells - width => TooManyCells,
        _ => grid.RowCount >= InputLimits.Rows + GroupRows ? TooManyRows : null,
    };
}
