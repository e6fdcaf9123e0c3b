using Kitbag.Core;
using Kitbag.Solving;

namespace Kitbag.Tests.Structured;

/// <summary>A whole solve on one thread, stopped by its count of work and so the same on every machine.</summary>
internal static class LimitedWork
{
    public static Solution Solve(Problem problem, double work)
    {
        var context = new SolveContext(new SolveOptions { Threads = 1 }, CancellationToken.None);
        return ProblemSolver.Solve(problem, context.Within(context.Budget.Part(work)), progress: null);
    }
}
