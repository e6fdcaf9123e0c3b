using Kitbag.Containers.Loads;
using Kitbag.Containers.Reducing;
using Kitbag.Solving;

namespace Kitbag.Containers;

/// <summary>Takes a packing problem to a shipment, through the engines, and back to a verified solution.</summary>
internal static class PackingProblemSolver
{
    /// <summary>About the work, for each item, of dealing a packing out and verifying it. That is never cut short, so the search ends sooner.</summary>
    private const double FinishingWorkPerItem = 5000;

    /// <summary>Up to so many items get a first packing even after a stop, which takes about 0.3 s.</summary>
    private const int GraceItems = 30_000;

    /// <param name="problem">The problem.</param>
    /// <param name="context">The limits on the solve.</param>
    /// <param name="progress">Where to report, if anywhere.</param>
    /// <param name="known">An earlier answer to this problem that has a bound. Its packing is kept unless a better one turns up.</param>
    public static PackingSolution Solve(PackingProblem problem, SolveContext context, IProgress<SolveProgress>? progress, PackingSolution? known = null)
    {
        double seconds = context.Budget.SecondsLeft;
        Budget part = context.Budget.Part(seconds: Math.Max(seconds - (FinishingWorkPerItem * problem.Items.Length / Budget.WorkPerSecond), seconds / 2));
        context = context.Within(part);
        PackingSolution solution = (part.IsCancelled ? null : Decide(problem, context, progress, known))
            ?? known?.At(context.Elapsed) ?? new PackingSolution(problem, SolveStatus.Unknown, null, context.Elapsed);
        part.Release();
        return solution.IsOpen ? solution.At(solution.Elapsed, context.WhyStopped(context.Options.Gap.IsZero ? null : solution.Gap)) : solution;
    }

    /// <summary>The answer that loads from the engines make.</summary>
    public static PackingSolution Verified(PackingProblem problem, ImmutableArray<Load> loads, Rational? bound, SolveContext context)
    {
        PackingVerification verified = Verifier.VerifyPacking(problem, loads);
        if (!verified.IsFeasible || problem.Rank(verified.Value, bound ?? verified.Value) < 0)
        {
            throw Verifier.Fault(verified.IsFeasible ? "It is better than its own bound." : verified.Violations[0]);
        }

        return new PackingSolution(problem, loads, verified, bound ?? verified.Value, context.Elapsed);
    }

    /// <summary>Null where a stop comes before there is a shipment.</summary>
    private static PackingSolution? Decide(PackingProblem problem, SolveContext context, IProgress<SolveProgress>? progress, PackingSolution? known)
    {
        if (Obstacles.OfOneItem(problem) is { } obstacle)
        {
            return Infeasible(problem, context, obstacle);
        }

        SolveContext exact = context with { Options = context.Options with { Gap = Rational.Zero } };
        if (known is null && new EndlessGains(problem, exact, trial => Decide(trial, exact, progress: null, known: null)).Test() is var (status, reason))
        {
            return status == SolveStatus.Infeasible ? Infeasible(problem, context) : new PackingSolution(problem, status, null, context.Elapsed) { Reason = reason };
        }

        bool MustStop() => problem.Items.Length > GraceItems && context.ShouldStop;
        if (MustStop())
        {
            return null;
        }

        Sort[] containers = Sort.OfContainers(problem);
        ILookup<bool, Sort> byFit = Sort.OfItems(problem)
            .ToLookup(item => Array.Exists(containers, container => Fits.Room(problem.Items[item.First], problem.Containers[container.First], item.Most) > 0));
        return byFit[false].Any(item => item.Least > 0) ? Infeasible(problem, context)
            : !byFit[true].Any() ? Verified(problem, [], bound: null, context)
            : !MustStop() && Manifest.Of(problem, [.. byFit[true]], containers, context.Budget) is { } manifest && !MustStop() ? Search(problem, manifest, context, progress, known)
            : null;
    }

    private static PackingSolution Search(PackingProblem problem, Manifest manifest, SolveContext context, IProgress<SolveProgress>? progress, PackingSolution? known)
    {
        Rational unit = problem.Goal == Goal.Minimize ? -manifest.Unit : manifest.Unit;
        BigInteger? knownValue = (known?.Value / unit)?.Floor();
        bool listens = progress is not null || context.Options.Gap.Sign > 0;
        SolveContext informed = context with
        {
            Listener = listens ? new ProgressMonitor(context, progress, unit, maxTypes: null, knownValue).Listen : null,
            LeastWanted = knownValue + 1,
            KnownBound = (known?.Bound / unit)?.Floor(),
        };
        PackingStanding standing = ShipmentSolver.Solve(manifest.Shipment, informed.Rescaled(manifest.Offset, manifest.Step));
        bool isProved = standing.Needed > standing.Ceiling;
        Rational bound = unit * (manifest.Offset + (manifest.Step * standing.Bound));
        ImmutableArray<Load>? loads = standing.Best is { } best ? manifest.Restore(best) : known?.Value is null ? null : known.Loads;
        return loads is { } packing ? Verified(problem, packing, bound, context)
            : isProved ? Infeasible(problem, context)
            : new PackingSolution(problem, SolveStatus.Unknown, bound, context.Elapsed);
    }

    private static PackingSolution Infeasible(PackingProblem problem, SolveContext context, string? reason = null) =>
        new(problem, SolveStatus.Infeasible, null, context.Elapsed) { Reason = reason ?? Obstacles.OfAllItems(problem) };
}
