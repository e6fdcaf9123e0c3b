namespace Kitbag.Bench;

/// <summary>The solvers, as options, raw results and tables name them.</summary>
internal static class SolverNames
{
    public const string Kitbag = "kitbag";
    public const string CpSat = "cp-sat";
    public const string Scip = "scip";
    public const string Highs = "highs";

    public static string[] All => [Kitbag, "cbc", CpSat, Scip, Highs];
}
