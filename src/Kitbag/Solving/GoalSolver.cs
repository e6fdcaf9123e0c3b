using Kitbag.Checking;

namespace Kitbag.Solving;

/// <summary>
/// Solves for any goal. The plan nearest to a target is the highest that is not above it or the lowest that is,
/// and each of those is an ordinary problem with the value as one more resource.
/// </summary>
internal static class GoalSolver
{
    /// <inheritdoc cref="ProblemSolver.Solve"/>
    public static Solution Solve(Problem problem, SolveContext context, IProgress<SolveProgress>? progress, Plan? knownPlan = null, Rational? knownBound = null)
    {
        if (problem.Nearest is not { } target)
        {
            return ProblemSolver.Solve(problem, context, progress, knownPlan, knownBound);
        }

        if (CommonDenominators.Of(problem, context.Budget)?.Factors[^1] is not { } totalsPerUnit)
        {
            Solution known = Solution.From(problem, knownPlan, target, context.Elapsed);
            return known.IsOpen ? known.Stopped(context.WhyStopped(gap: null)) : known;
        }

        // A gap on one side says nothing of the other.
        context = context with { Options = context.Options with { Gap = 0 } };
        Problem atMost = Side(problem, new Resource(UnusedName(problem), capacity: target), Goal.Maximize);
        Solution below = ProblemSolver.Solve(atMost, context.Within(context.Budget.Part(seconds: context.Budget.SecondsLeft / 2)), progress: null);
        List<Solution> sides = [below];
        if (below.IsOpen || below.Plans.Count(plan => plan.Value == target) < context.Options.Top)
        {
            progress?.Report(new SolveProgress(below.Value, target, problem.MaxTypes, context.Elapsed));
            Rational nextTotal = ((target * totalsPerUnit).Floor() + 1) / totalsPerUnit;
            Problem beyond = Side(problem, new Resource(UnusedName(problem), demand: nextTotal), Goal.Minimize);
            sides.Add(ProblemSolver.Solve(beyond, context, progress: null));
        }

        if (below.StoppedBy == StopReason.TimeLimit && !context.ShouldStop)
        {
            // The other side has left time over.
            Solution again = ProblemSolver.Solve(atMost, context, progress: null);
            sides[0] = again.Value < below.Value || again.Plans.Length < below.Plans.Length ? below : again;
        }

        return Merge(problem, sides, context, knownPlan);
    }

    private static Problem Side(Problem problem, Resource value, Goal goal)
    {
        int resources = problem.Resources.Length;
        return problem.Restated([.. problem.Resources, value], problem.Items.Select(item => item.WithUse(resources + 1, item.NonZeroUse().Append((resources, item.Value)))), goal);
    }

    private static string UnusedName(Problem problem) => "value" + new string('\'', problem.Resources.Select(resource => resource.Name.Length).DefaultIfEmpty().Max());

    private static Solution Merge(Problem problem, List<Solution> sides, SolveContext context, Plan? knownPlan)
    {
        var order = Comparer<Rational>.Create(problem.Rank);
        IEnumerable<Plan> found = sides.SelectMany(side => Restate(problem, side.Plans));
        ImmutableArray<Plan> plans = [.. (knownPlan is null ? found : found.Prepend(knownPlan)).OrderBy(plan => plan.Value, order).Take(context.Options.Top)];

        // An open side may still hold a plan as good as its bound. Its bound is on its own side of the target, or claims nothing.
        Rational[] ceilings = [.. sides.Where(side => side.IsOpen).Select(side =>
            side.Bound is { } bound && (bound <= problem.Nearest) == (side.Problem.Goal == Goal.Maximize) ? bound : problem.Nearest!.Value)];
        int proved = plans.Count(plan => ceilings.All(ceiling => problem.Rank(plan.Value, ceiling) <= 0));
        bool isProved = ceilings.Length == 0 || proved == context.Options.Top;
        SolveStatus status = plans.IsEmpty ? isProved ? SolveStatus.Infeasible : SolveStatus.Unknown : isProved ? SolveStatus.Optimal : SolveStatus.Feasible;
        Rational? best = status == SolveStatus.Infeasible ? null : ceilings.Concat(plans.Take(1).Select(plan => plan.Value)).Min(order);
        return new Solution(problem, status, plans, best, context.Elapsed)
        {
            ProvedPlans = proved,
            StoppedBy = isProved ? null : sides.First(side => side.IsOpen).StoppedBy,
        };
    }

    /// <summary>The same plans, verified against the problem itself.</summary>
    private static IEnumerable<Plan> Restate(Problem problem, ImmutableArray<Plan> plans)
    {
        if (plans.IsEmpty)
        {
            yield break;
        }

        Plan first = Verifier.Require(problem, plans[0].Counts);
        yield return first;
        var verifier = new RunningVerifier(problem, first);
        foreach (Plan plan in plans.Skip(1))
        {
            foreach ((int item, BigInteger added) in plan.ChangesFrom(plans[0]))
            {
                verifier.Set(item, first.Counts[item] + added);
            }

            yield return verifier.Branch(problem.MaxTypes);
        }
    }
}
