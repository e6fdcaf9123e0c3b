using Kitbag.Checking;
using Kitbag.Engines.SingleResource;
using Kitbag.Limiting;

namespace Kitbag.Solving;

/// <summary>Takes a problem to integers, through the engines, and back to a verified solution.</summary>
internal static class ProblemSolver
{
    /// <summary>Each plan of a list has a total for each resource to check and keep.</summary>
    private const long WorkPerTotal = 10;

    /// <param name="problem">The problem. Its goal is its <see cref="Problem.Goal"/>.</param>
    /// <param name="context">The limits on the solve.</param>
    /// <param name="progress">Where to report, if anywhere.</param>
    /// <param name="knownPlan">A plan of this problem, which is kept unless a better one turns up.</param>
    /// <param name="knownBound">A proved bound for this problem. A known plan needs one.</param>
    public static Solution Solve(Problem problem, SolveContext context, IProgress<SolveProgress>? progress, Plan? knownPlan = null, Rational? knownBound = null)
    {
        Solution? solution = null;
        if (!(context.Budget.IsCancelled && knownPlan is null) && CommonDenominators.Of(problem, context.Budget) is { } denominators
            && TryLimitCounts(problem, denominators, context, out ProvedLimits? limits))
        {
            Budget part = LeavingTimeToVerify(context.Budget, denominators.Work + (WorkPerTotal * context.Options.Top * problem.Resources.Length));
            context = context.Within(part);
            solution = knownBound is null && PlainPacking.MayBe(problem, context) ? SolveAsPacking(problem, denominators, context, progress) : null;
            solution ??= SolveAsModel(problem, denominators, limits, context, progress, new HeadStart(knownPlan, knownBound));
            part.Release();
        }

        solution ??= Solution.From(problem, knownPlan, knownBound, context.Elapsed);
        return solution.IsOpen ? solution.Stopped(context.WhyStopped(context.Options.Gap.IsZero ? null : solution.Gap)) : solution;
    }

    /// <summary>Returns false at a stop. The limits are null where scaling needs none.</summary>
    /// <exception cref="MissingMaxException">No limit can be proved for some item.</exception>
    public static bool TryLimitCounts(Problem problem, CommonDenominators denominators, SolveContext context, out ProvedLimits? limits)
    {
        limits = null;
        return !LimitFinder.IsNeeded(problem)
            || (limits = LimitFinder.Find(problem, denominators, context, (trial, within) => Solve(trial, within, progress: null))) is not null;
    }

    /// <summary>The verified plan for an engine's counts.</summary>
    public static Plan ToPlan<T>(Problem problem, T[] counts) where T : struct, IBinaryInteger<T>
    {
        var wide = new BigInteger[counts.Length];
        for (int item = 0; item < wide.Length; item++)
        {
            if (!T.IsZero(counts[item]))
            {
                wide[item] = counts[item] == T.One ? BigInteger.One : Integer.ToBig(counts[item]);
            }
        }

        return Verifier.Require(problem, ImmutableCollectionsMarshal.AsImmutableArray(wide));
    }

    /// <summary>Verifying a plan costs about what scaling does. It is never cut short, so the search ends that much sooner.</summary>
    private static Budget LeavingTimeToVerify(Budget budget, long work)
    {
        double seconds = budget.SecondsLeft;
        return budget.Part(seconds: Math.Max(seconds - (work / Budget.WorkPerSecond), seconds / 2));
    }

    /// <summary>Gives the problem to the one-resource methods as it stands, with the general search as their guest. Null where it does not suit.</summary>
    private static Solution? SolveAsPacking(Problem problem, CommonDenominators denominators, SolveContext context, IProgress<SolveProgress>? progress)
    {
        Rational unit = problem.HasWholeNumbers ? Rational.One : Rational.One / denominators.Factors[^1];
        context = Listening(context, progress, unit, problem, known: default);
        var guest = new GeneralGuest(context, unit, (within, known) => SolveAsModel(problem, denominators, limits: null, within, progress: null, known));
        if (PlainPacking.TrySolve(problem, denominators, context.Within(guest.Host)) is not { } outcome)
        {
            return null;
        }

        Plan plan = Verifier.Require(problem, outcome.Counts!);
        RequireValue(plan, unit * outcome.Value);
        HeadStart both = guest.Known.With(plan, unit * outcome.Bound);
        Solution solution = Solution.From(problem, both.Plan, both.Bound, context.Elapsed);
        if (guest.Settles(solution) || context.ShouldStop)
        {
            return solution;
        }

        // Their tables have met the memory limit, and the general search needs less.
        both = both with { QuietUntil = context.Elapsed + ProgressMonitor.Interval };
        return SolveAsModel(problem, denominators, limits: null, guest.GeneralContext(context.Budget), progress, both) ?? solution;
    }

    /// <summary>Null where a stop comes before the problem is scaled.</summary>
    private static Solution? SolveAsModel(
        Problem problem, CommonDenominators denominators, ProvedLimits? limits, SolveContext context, IProgress<SolveProgress>? progress, HeadStart known)
    {
        (int top, Budget budget) = (context.Options.Top, context.Budget);
        return Scaling.TryScale<long>(problem, denominators, top, limits, budget) is { } narrow ? Solve(problem, narrow, context, progress, known)
            : Scaling.TryScale<BigInteger>(problem, denominators, top, limits, budget) is { } wide ? Solve(problem, wide, context, progress, known)
            : null;
    }

    private static SolveContext Listening(SolveContext context, IProgress<SolveProgress>? progress, Rational unit, Problem problem, HeadStart known) =>
        progress is not null || context.Options.Gap.Sign > 0
            ? context with { Listener = new ProgressMonitor(context, progress, unit, problem.MaxTypes, known.ValueIn(unit), known.QuietUntil).Listen }
            : context;

    private static void RequireValue(Plan plan, Rational value)
    {
        if (plan.Value != value)
        {
            throw new InvalidOperationException("Kitbag's engine and its verifier disagree on a plan's value.");
        }
    }

    private static Solution Solve<T>(Problem problem, ScaledProblem<T> scaled, SolveContext context, IProgress<SolveProgress>? progress, HeadStart known)
        where T : struct, IBinaryInteger<T>
    {
        T[] high = scaled.Model.Max;
        if (scaled.EndlessItems is { } endless)
        {
            if (TestEndlessItems(problem, scaled, endless, context) is { } status)
            {
                return new Solution(problem, status, [], null, context.Elapsed);
            }

            high = [.. high];
            endless.ForEach(item => high[item] = T.Zero);
        }

        Rational unit = scaled.ValueUnit;
        BigInteger? knownValue = known.ValueIn(unit);
        if (known.Bound is not null)
        {
            context = context with { LeastWanted = knownValue + 1, KnownBound = (known.Bound / unit)?.Floor() };
        }

        context = Listening(context, progress, unit, problem, known);
        Outcome<T> outcome = ModelSolver.Solve(scaled.Model, scaled.Min, high, context);
        bool improved = outcome.Counts is not null && !(Integer.ToBig(outcome.Value) <= knownValue);
        Plan? best = improved ? ToPlan(problem, outcome.Counts!) : known.Plan;
        if (best is null && outcome.Proved)
        {
            return new Solution(problem, SolveStatus.Infeasible, [], null, context.Elapsed);
        }

        if (improved)
        {
            RequireValue(best!, unit * Integer.ToBig(outcome.Value));
        }

        // An engine may leave plans below the known one out of its bound.
        BigInteger limit = BigInteger.Min(Integer.ToBig(outcome.Bound), context.KnownBound ?? Integer.ToBig(outcome.Bound));
        Rational bound = outcome.Proved ? best!.Value : unit * BigInteger.Max(limit, knownValue ?? limit);
        if (best is null)
        {
            return new Solution(problem, SolveStatus.Unknown, [], bound, context.Elapsed);
        }

        bool proved = outcome.Proved || (context.Options.Top == 1 && bound == best.Value);
        ImmutableArray<Plan> plans = outcome.Ranking is { } ranking ? [best, .. ToPlans(problem, best, ranking.RunnersUp)] : [best];
        return new Solution(problem, proved ? SolveStatus.Optimal : SolveStatus.Feasible, plans, bound, context.Elapsed)
        {
            ProvedPlans = proved ? plans.Length : outcome.Ranking?.ProvedPlans ?? 0,
        };
    }

    /// <summary>
    /// Every other count has a limit, so a problem is unbounded exactly when some plan opens an endless item. This looks for such
    /// a plan, and returns null once it is proved that plans exist and none does.
    /// </summary>
    private static SolveStatus? TestEndlessItems<T>(Problem problem, ScaledProblem<T> scaled, List<int> endless, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        var values = new T[scaled.Model.ItemCount];
        endless.ForEach(item => values[item] = T.One);
        SolveContext untilFound = context.Detached() with { Options = context.Options with { Top = 1 }, Listener = (value, _) => value > 0 };
        Outcome<T> outcome = ModelSolver.Solve(scaled.Model with { Values = values }, scaled.Min, scaled.Model.Max, untilFound);
        if (outcome.Counts is not null && outcome.Value > T.Zero)
        {
            _ = ToPlan(problem, outcome.Counts);
            return SolveStatus.Unbounded;
        }

        return !outcome.Proved ? SolveStatus.Unknown : outcome.Counts is null ? SolveStatus.Infeasible : null;
    }

    private static Plan[] ToPlans<T>(Problem problem, Plan best, Variant<T>[] variants) where T : struct, IBinaryInteger<T>
    {
        var plans = new Plan[variants.Length];
        foreach (IGrouping<T[], int> ranks in Enumerable.Range(0, variants.Length).GroupBy(rank => variants[rank].Basis))
        {
            var verifier = new RunningVerifier(problem, ToPlan(problem, ranks.Key).RelativeTo(best));
            foreach (int rank in ranks)
            {
                foreach ((int item, T count) in variants[rank].Changes)
                {
                    verifier.Set(item, Integer.ToBig(count));
                }

                plans[rank] = verifier.Branch(problem.MaxTypes);
            }
        }

        return plans;
    }
}
