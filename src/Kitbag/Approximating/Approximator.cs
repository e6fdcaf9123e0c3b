using Kitbag.Solving;
using Kitbag.Theory;

namespace Kitbag.Approximating;

/// <summary>One run of <see cref="Approximation.Find"/>: builds the plans, then takes the lowest of the bounds that apply.</summary>
internal sealed class Approximator(Problem problem, ApproximationMethod asked)
{
    /// <summary>Past this many amounts, the single-type plan does without the relaxation, which would cost more than the plan.</summary>
    private const int AmountsWorthRelaxing = 100_000;

    private readonly Budget _budget = new(timeLimit: null, SolveOptions.Default.MemoryLimit, CancellationToken.None);
    private readonly Survey _survey = Survey.Of(problem);

    private int Sign => problem.Goal == Goal.Maximize ? 1 : -1;

    /// <summary>Whether the survey has found the best single type, as it does wherever the paper's bound applies.</summary>
    private bool IsSingleTypeKnown => _survey is { ProductObstacle: null, EndlessItem: < 0 };

    public Approximation Run()
    {
        bool needsOnlySurvey = asked == ApproximationMethod.SingleType && IsSingleTypeKnown && problem.AmountCount > AmountsWorthRelaxing;
        Draft draft = (needsOnlySurvey ? null : ScaleAndDraft()) ?? DraftFromSurvey();
        if (draft.Plan is not { } plan)
        {
            return new Approximation(new Solution(problem, draft.Status, [], null, _budget.Elapsed), asked, GuaranteeSource.None, _survey);
        }

        (Rational gain, GuaranteeSource source) = Bounds(draft, Sign * plan.Value)
            .Where(bound => bound.Gain is not null)
            .Select(bound => (Gain: _survey.Grid.RoundDown(bound.Gain!.Value), bound.Source))
            .MinBy(bound => bound.Gain);
        return new Approximation(Solution.From(problem, plan, Sign * gain, _budget.Elapsed), draft.Method, source, _survey);
    }

    /// <summary>Null where unlike fractions would take the whole numbers past the default memory limit.</summary>
    private Draft? ScaleAndDraft() =>
        CommonDenominators.Of(problem, _budget) is not { } denominators ? null
        : !ProblemSolver.TryLimitCounts(problem, denominators, new SolveContext(SolveOptions.Default, _budget), out ProvedLimits? limits) ? null
        : Scaling.TryScale<long>(problem, denominators, top: 1, limits, _budget) is { } narrow ? GreedyMethods<long>.Run(problem, narrow, asked)
        : Scaling.TryScale<BigInteger>(problem, denominators, top: 1, limits, _budget) is { } wide ? GreedyMethods<BigInteger>.Run(problem, wide, asked)
        : null;

    private Draft DraftFromSurvey()
    {
        if (!IsSingleTypeKnown)
        {
            return new Draft(SolveStatus.Unknown, null, asked);
        }

        var counts = new BigInteger[problem.Items.Length];
        if (_survey.BestItem >= 0)
        {
            counts[_survey.BestItem] = _survey.BestCount.Numerator;
        }

        return new Draft(SolveStatus.Feasible, Verifier.Require(problem, ImmutableCollectionsMarshal.AsImmutableArray(counts)), ApproximationMethod.SingleType);
    }

    private IEnumerable<(Rational? Gain, GuaranteeSource Source)> Bounds(Draft draft, Rational reached)
    {
        yield return (_survey.ProductBound(), GuaranteeSource.DirectProduct);
        yield return (draft.RelaxedGain, GuaranteeSource.Relaxation);
        yield return (_survey.BestFewTogether(), GuaranteeSource.TypeLimit);
        yield return (draft.OnlyTypeGain, GuaranteeSource.TypeLimit);

        // These theorems are about plans that only the greedy methods make, and with them comes a relaxation.
        if (_survey.TheoremObstacle is null && problem.Resources.Length == 1 && draft.RelaxedGain is not null)
        {
            bool hasDensity = asked is ApproximationMethod.Density or ApproximationMethod.Best;
            bool hasAllMethods = asked == ApproximationMethod.Best && !(problem.MaxTypes < problem.Items.Length);
            yield return (hasDensity ? reached * 2 : null, GuaranteeSource.DensityGreedy);
            yield return (hasAllMethods ? reached * (_survey.FewestFits + 2) / (_survey.FewestFits + 1) : null, GuaranteeSource.CombinedGreedy);
        }
    }
}
