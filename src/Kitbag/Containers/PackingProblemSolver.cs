namespace Kitbag.Containers;

internal static class PackingProblemSolver
{
    public static PackingSolution Solve(PackingProblem problem, SolveContext context, IProgress<SolveProgress>? progress)
    {
        progress?.Report(new SolveProgress(null, null, null, context.Elapsed));
        return new(problem, SolveStatus.Unknown, null, context.Elapsed);
    }
}
