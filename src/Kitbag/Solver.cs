using Kitbag.Containers;
using Kitbag.Frontiers;
using Kitbag.Solving;

namespace Kitbag;

/// <summary>Solves problems exactly. Calls share no state, so they may run side by side.</summary>
public static class Solver
{
    /// <summary>Finds the best plan and proves it, choosing the method from the problem's shape.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">When to stop and what to use; null for the defaults.</param>
    /// <param name="progress">Gets at most ten reports a second, one at a time, on any of the solver's threads.</param>
    /// <param name="cancellationToken">Stops the solve, which then returns its best plan so far. It does not throw.</param>
    /// <exception cref="ArgumentNullException"><paramref name="problem"/> is null.</exception>
    /// <exception cref="MissingMaxException">Negative amounts leave a count with no limit that can be proved.</exception>
    public static Solution Solve(
        Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var context = new SolveContext(options ?? SolveOptions.Default, cancellationToken);
        return options is { Differ: > 0, Top: > 1 } ? new DifferentPlans(problem, context).Solve(progress) : GoalSolver.Solve(problem, context, progress);
    }

    /// <summary>Finds the best plan for at most 1, 2, 3, … types, up to where more types gain nothing.</summary>
    /// <param name="problem">The problem. Its own type limit, if it has one, is the last point.</param>
    /// <param name="options">As for <see cref="Solve"/>. One time limit covers the whole run, and <see cref="SolveOptions.Top"/> is ignored.</param>
    /// <param name="progress">As for <see cref="Solve"/>, with the answers that are proved so far in <see cref="SolveProgress.Proved"/>.</param>
    /// <param name="cancellationToken">Stops the run, which then returns each point's best plan and bound so far.</param>
    /// <exception cref="ArgumentNullException"><paramref name="problem"/> is null.</exception>
    /// <exception cref="MissingMaxException">Negative amounts leave a count with no limit that can be proved.</exception>
    public static Frontier SolveFrontier(
        Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var context = new SolveContext((options ?? SolveOptions.Default) with { Top = 1 }, cancellationToken);
        return new FrontierSolver(problem, context, progress).Solve();
    }

    /// <summary>Finds the best packing into several containers, and proves it.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">When to stop and what to use; null for the defaults.</param>
    /// <param name="progress">As for <see cref="Solve"/>.</param>
    /// <param name="cancellationToken">Stops the solve, which then returns its best packing so far. It does not throw.</param>
    /// <exception cref="ArgumentNullException"><paramref name="problem"/> is null.</exception>
    /// <exception cref="ArgumentException"><see cref="SolveOptions.Top"/> is above 1: there is no list of packings.</exception>
    public static PackingSolution Pack(
        PackingProblem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return PackingProblemSolver.Solve(problem, ForPacking(options, cancellationToken), progress);
    }

    /// <summary>Finds the best packing for at most 1, 2, 3, … types in each container, up to where more types gain nothing.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">As for <see cref="Pack"/>. One time limit covers the whole run.</param>
    /// <param name="progress">As for <see cref="Solve"/>, with the limit that is being solved for in <see cref="SolveProgress.MaxTypes"/>.</param>
    /// <param name="cancellationToken">Stops the run, which then returns each point's best packing and bound so far.</param>
    /// <exception cref="ArgumentNullException"><paramref name="problem"/> is null.</exception>
    /// <exception cref="ArgumentException"><see cref="SolveOptions.Top"/> is above 1.</exception>
    public static PackingFrontier PackFrontier(
        PackingProblem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new PackingFrontierSolver(problem, ForPacking(options, cancellationToken), progress).Solve();
    }

    private static SolveContext ForPacking(SolveOptions? options, CancellationToken cancellationToken) => options is { Top: > 1 }
        ? throw new ArgumentException("Packing does not support Top: it gives one packing. Leave Top at 1.", nameof(options))
        : new SolveContext(options ?? SolveOptions.Default, cancellationToken);
}
