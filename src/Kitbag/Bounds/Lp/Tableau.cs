namespace Kitbag.Bounds.Lp;

/// <summary>What the dense tableau of a model costs, which is known before it is built.</summary>
internal static class Tableau
{
    /// <summary>The value, the commonest implied rows and the padding to whole vectors.</summary>
    private const int SpareLanes = 8;

    /// <summary>The relaxation and one node are the least that a search needs.</summary>
    private const int BytesPerCell = 2 * sizeof(double);

    /// <summary>This little is allowed under any memory limit.</summary>
    private const int FreeBytes = 1 << 16;

    private const double WorkToBuildACell = 5;
    private const double WorkToPivotACell = 0.25;

    /// <summary>A large tableau's pages must all be faulted in first.</summary>
    private const int SlownessOfFreshMemory = 5;

    public static long Bytes<T>(IntegerModel<T> model, int impliedRows = 0) where T : struct, IBinaryInteger<T> => BytesPerCell * Cells(model, impliedRows);

    public static bool Fits<T>(IntegerModel<T> model, Budget budget) where T : struct, IBinaryInteger<T> =>
        Bytes(model) <= Math.Max(budget.FreeBytes, FreeBytes) && Cells(model) <= Array.MaxLength / 2;

    public static bool HasTime<T>(IntegerModel<T> model, Budget budget) where T : struct, IBinaryInteger<T> =>
        SlownessOfFreshMemory * WorkToBuild(model) < budget.SecondsLeft * Budget.WorkPerSecond;

    public static long WorkToBuild<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T> =>
        model.PassWork + (long)(Cells(model) * WorkToBuildACell);

    /// <summary>A relaxation takes about one pivot for each row.</summary>
    public static double WorkToSolve<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T> =>
        WorkToBuild(model) + (Cells(model) * WorkToPivotACell * Math.Min(model.RowCount, model.ItemCount));

    private static long Cells<T>(IntegerModel<T> model, int impliedRows = 0) where T : struct, IBinaryInteger<T> =>
        ((long)model.ItemCount + model.RowCount) * (model.RowCount + impliedRows + SpareLanes);
}
