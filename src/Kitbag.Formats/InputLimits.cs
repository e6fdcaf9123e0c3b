namespace Kitbag.Formats;

/// <summary>The largest files that are read, in addition to <see cref="Limits"/>. A later release may raise these, and never lowers them.</summary>
public static class InputLimits
{
    /// <summary>The most bytes in a file. JSON Lines may be of any length, and this limits each line.</summary>
    public static int FileBytes => 1 << 30;

    /// <summary>The most levels of brackets and braces in JSON.</summary>
    public static int Nesting => 64;

    /// <summary>The most bytes in a row of a table, or in a line of a benchmark file that has an item on each.</summary>
    internal static int RowBytes => 1 << 25;

    /// <summary>The most rows or lines for one problem: its items, and room for headings, totals and remarks.</summary>
    internal static int Rows => Limits.Items + 100_000;

    /// <summary>The most empty rows or lines for one problem, which allows two after each of the others.</summary>
    internal static int EmptyRows => 2 * Rows;

    /// <summary>The most resources in a format that spells out every amount: a table or a benchmark file.</summary>
    internal static int DenseResources => 10_000;

    /// <summary>The most items in such a format, with that many resources.</summary>
    internal static int DenseItemsWith(int resources) => Math.Min(Limits.Items, Limits.Cells / Math.Max(1, resources));

    /// <summary>Whether such a format holds a problem of this size.</summary>
    internal static bool FitsDense(int items, int resources) => resources <= DenseResources && items <= DenseItemsWith(resources);
}
