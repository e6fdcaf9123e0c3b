using System.Numerics;

namespace Kitbag.Frontend.Text;

/// <summary>The sentences that the terminal and the report say about an answer of pack.</summary>
internal static class PackingSolutionView
{
    public static string Headline(PackingSolution solution) => solution switch
    {
        { Status: SolveStatus.Optimal, Value: { } value } => $"Optimal: {Totals(solution.Problem, value, solution.Loads)}.",
        { Value: { } value } => $"Feasible, not proved optimal: {Totals(solution.Problem, value, solution.Loads)}.",
        { Status: SolveStatus.Infeasible } => "Infeasible: no packing keeps every limit.",
        { Status: SolveStatus.Unbounded } => "Unbounded: packings get better without end.",
        _ => "Unknown: stopped before finding a packing.",
    };

    public static string Totals(PackingProblem problem, Rational value, IEnumerable<Load> loads) =>
        $"{PlanView.ValueName(problem)} {Figures.WithDecimal(value)} with {Figures.Count(Containers(loads), "container")}";

    public static BigInteger Containers(IEnumerable<Load> loads) => loads.Aggregate(BigInteger.Zero, (total, load) => total + load.Count);

    /// <summary>How far the answer is proved, or why there is no packing.</summary>
    public static IEnumerable<string> Proof(PackingSolution solution)
    {
        string stopped = SolutionView.Stopped(solution.Elapsed, solution.StoppedBy);
        return solution.Status switch
        {
            SolveStatus.Optimal => [$"Proved in {Figures.Duration(solution.Elapsed)}: no packing is better."],
            SolveStatus.Feasible => [$"{stopped}. {Standing.Of(solution).BoundAndGap}"],
            SolveStatus.Unknown => [$"{stopped}. {Standing.Of(solution).MayStillExist}"],
            _ => Reason(solution),
        };
    }

    public static IEnumerable<string> Reason(PackingSolution solution) => solution.Reason is { } reason ? [reason] : [];

    public static string Text(PackingSolution solution)
    {
        TextPage page = new TextPage().Add([Headline(solution), .. Proof(solution)]);
        return (solution.Value is null ? page : PackingView.Of(solution).AddTo(page)).ToString();
    }
}
