using Kitbag.Solving;

namespace Kitbag.Explaining;

/// <summary>
/// A deletion filter. It drops limits in ever smaller batches, and only where the rest is proved infeasible, so what
/// it holds is a true conflict at every moment.
/// </summary>
internal sealed class ConflictSearch(Problem problem, SolveContext context)
{
    /// <summary>One hard trial must not starve the others.</summary>
    private const double ShareOfTimeForATrial = 0.25;

    /// <summary>A round of trials that visits more items than this runs only while rounds still shrink the conflict.</summary>
    private const long ItemVisitsInARound = 300_000;

    private List<ConflictingLimit> _conflict = LimitSets.Of(problem);
    private bool _isMinimal = true;
    private string? _missingMax;

    public Infeasibility Run()
    {
        Problem? whole = context.ShouldStop ? null : LimitSets.ToProblem(problem, _conflict);
        SolveStatus status = whole is null ? SolveStatus.Unknown : Solve(whole, shareOfTime: 1).Status;
        if (whole is null || status != SolveStatus.Infeasible)
        {
            return new Infeasibility(status == SolveStatus.Unknown ? status : SolveStatus.Feasible, [], isMinimal: false, null, isFewest: false) { MissingMax = _missingMax };
        }

        (int? enoughTypes, bool isFewest) = FindFewestTypes(whole);

        // Rules go first, so that a plain clash of resources is the explanation wherever there is one.
        for (LimitKind kind = LimitKind.Excludes; kind >= LimitKind.Demand; kind--)
        {
            Shrink(kind);
        }

        return new Infeasibility(SolveStatus.Infeasible, [.. LimitSets.WithoutIdleItems(problem, _conflict)], _isMinimal, enoughTypes, isFewest);
    }

    private Solution Solve(Problem trial, double shareOfTime)
    {
        try
        {
            Budget part = context.Budget.Part(seconds: context.Budget.SecondsLeft * shareOfTime);
            return ProblemSolver.Solve(trial, new SolveContext(context.Options with { Gap = 0, Top = 1 }, part), progress: null);
        }
        catch (MissingMaxException missing)
        {
            // Dropping a max can leave negative amounts without a limit. That max then stays.
            _missingMax = missing.Message;
            return Solution.From(trial, plan: null, bound: null, context.Elapsed);
        }
    }

    private (int? Enough, bool IsFewest) FindFewestTypes(Problem whole)
    {
        if (whole.MaxTypes is not { } tooFew || Solve(whole.WithMaxTypes(null), ShareOfTimeForATrial) is not { Plans.IsEmpty: false } free)
        {
            return (null, false);
        }

        (int enough, int provedTooFew) = (free.Plans[0].Types, tooFew);
        while (enough - tooFew > 1 && !context.ShouldStop)
        {
            int middle = tooFew + ((enough - tooFew) / 2);
            Solution solution = Solve(whole.WithMaxTypes(middle), ShareOfTimeForATrial);
            (tooFew, enough) = solution.Plans.IsEmpty ? (middle, enough) : (tooFew, solution.Plans[0].Types);
            provedTooFew = solution.Status == SolveStatus.Infeasible ? middle : provedTooFew;
        }

        return (enough, enough == provedTooFew + 1);
    }

    private void Shrink(LimitKind kind)
    {
        if (!_conflict.Exists(limit => limit.Kind == kind))
        {
            return;
        }

        _conflict = LimitSets.WithoutIdleItems(problem, _conflict);
        ConflictingLimit[] all = [.. _conflict.Where(limit => limit.Kind == kind)];
        List<ConflictingLimit[]> batches = all.Length == 0 ? [] : [all];
        bool isPaying = true;
        while (batches.Count > 0)
        {
            if (context.ShouldStop || (!isPaying && batches.Count > 4 && (long)batches.Count * problem.Items.Length > ItemVisitsInARound))
            {
                _isMinimal = false;
                return;
            }

            List<ConflictingLimit[]> kept = batches.FindAll(batch => !TryDrop(batch));
            isPaying = kept.Count * 4L <= batches.Count * 3L;
            batches = [.. kept.Where(batch => batch.Length > 1).SelectMany(batch => batch.Chunk((batch.Length + 1) / 2))];
        }
    }

    private bool TryDrop(ConflictingLimit[] batch)
    {
        SolveStatus status = SolveStatus.Unknown;
        if (!context.ShouldStop)
        {
            // A batch is a run of one kind's limits, in order.
            List<ConflictingLimit> rest = _conflict.FindAll(limit => limit.Kind != batch[0].Kind || limit.Index < batch[0].Index || limit.Index > batch[^1].Index);
            status = Solve(LimitSets.ToProblem(problem, rest), ShareOfTimeForATrial).Status;
            _conflict = status == SolveStatus.Infeasible ? rest : _conflict;
        }

        _isMinimal &= status != SolveStatus.Unknown || batch.Length > 1;
        return status == SolveStatus.Infeasible;
    }
}
