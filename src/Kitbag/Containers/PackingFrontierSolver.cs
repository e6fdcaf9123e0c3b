namespace Kitbag.Containers;

internal sealed class PackingFrontierSolver(PackingProblem problem, SolveContext context, IProgress<SolveProgress>? progress)
{
    public PackingFrontier Solve() => new([], PackingProblemSolver.Solve(problem, context, progress), context.Elapsed);
}
