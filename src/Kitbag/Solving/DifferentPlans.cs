namespace Kitbag.Solving;

/// <summary>
/// Lists plans for <see cref="SolveOptions.Differ"/>. A plan with no more types than an earlier one must drop that many of its
/// types, and one with more must take that many others. So within a band of numbers of types, each earlier plan is one quota.
/// Each step lists the best plans that keep those quotas, and goes down that list for as long as it is complete.
/// </summary>
internal sealed class DifferentPlans(Problem problem, SolveContext context)
{
    /// <summary>A list is as long as the last one's yield suggests for the plans still wanted, times a margin, and within these limits.</summary>
    private const int ShortestFirstList = 16, LongestList = 16_384, Margin = 2;

    /// <summary>
    /// A quota that asks for this few changes cuts little off the relaxation, and many such rows make the tableau several times slower.
    /// From about eight changes on, the search is lost without them.
    /// </summary>
    private const int FewChanges = 4;

    /// <summary>Trying this many costs next to nothing, and gives a stopped search its plans.</summary>
    private const int PlansTriedAfterAStop = 256;

    /// <summary>An item of a quota is held in the problem, and both ways in the scaled and the presolved model.</summary>
    private const int BytesPerQuotaItem = 40;

    private readonly int _differ = context.Options.Differ;
    private readonly int[] _allItems = [.. Enumerable.Range(0, problem.Items.Length)];
    private readonly Comparer<Rational> _bestFirst = Comparer<Rational>.Create(problem.Rank);
    private readonly List<(Plan Plan, int[] Types)> _chosen = [];

    /// <summary>They hold every plan that may still be chosen. No chosen plan's number of types lies within one, but at its top.</summary>
    private readonly List<Band> _bands = [new(0, problem.Items.Length, Bound: null)];

    private bool IsFull => _chosen.Count == context.Options.Top;

    public Solution Solve(IProgress<SolveProgress>? progress)
    {
        // The first list has no quotas, so every engine can help with it.
        int length = Math.Clamp(Margin * context.Options.Top, ShortestFirstList, LongestList);
        Solution first = GoalSolver.Solve(problem, Listing(length), progress);
        if (first.Plans.IsEmpty)
        {
            return first;
        }

        _bands[0] = _bands[0] with { Bound = first.Bound };
        (ImmutableArray<Plan> listed, StopReason? stoppedBy) = Usable(first);
        ChooseFrom(listed);
        int proved = first.Plans[..first.ProvedPlans].Intersect(_chosen.Select(entry => entry.Plan)).Count();
        stoppedBy = proved == context.Options.Top ? null : stoppedBy;
        bool hasSeenAll = !first.IsOpen && listed.Length < length && !context.ShouldStop;
        for (int gained = hasSeenAll ? 0 : _chosen.Count; gained > 0 && !IsFull;)
        {
            int before = _chosen.Count;
            length = NextLength(length, gained);
            StopReason? stop = Step(length);
            stoppedBy = stop is null or StopReason.Gap ? stoppedBy ?? stop : stop;
            (gained, proved) = (_chosen.Count - before, stoppedBy is null ? _chosen.Count : proved);
        }

        ImmutableArray<Plan> plans = [.. _chosen.Select(entry => entry.Plan).OrderBy(plan => plan.Value, _bestFirst)];
        return new Solution(problem, stoppedBy is null ? SolveStatus.Optimal : SolveStatus.Feasible, plans, first.Bound, context.Elapsed)
        {
            ProvedPlans = proved,
            StoppedBy = stoppedBy,
        };
    }

    /// <summary>The proved start of a list that memory has cut short is as good as a shorter list.</summary>
    private static (ImmutableArray<Plan> Plans, StopReason? Stop) Usable(Solution list) =>
        list is { StoppedBy: StopReason.MemoryLimit, ProvedPlans: > 0 } ? (list.Plans[..list.ProvedPlans], null) : (list.Plans, list.StoppedBy);

    /// <summary>Where a list yields only its first plan, the rest of it was wasted.</summary>
    private int NextLength(int length, int gained) =>
        (int)Math.Clamp(gained > 1 ? (long)Margin * length * (context.Options.Top - _chosen.Count) / gained : length / Margin, 1, LongestList);

    private SolveContext Listing(int length) => context with { Options = context.Options with { Top = length, Differ = 0 } };

    /// <summary>Chooses at least one more plan if there is any. Returns what kept a list from its proof, if anything.</summary>
    private StopReason? Step(int length)
    {
        (List<Plan> listed, Rational? completeTo, StopReason? stop) = ([], null, null);
        foreach (Band band in _bands.OrderBy(band => band.Bound ?? _chosen[0].Plan.Value, _bestFirst).ToArray())
        {
            if (band.Bound is { } bound && completeTo is { } end && problem.Rank(bound, end) >= 0)
            {
                continue;
            }

            if (context.ShouldStop || QuotaItems(band) * BytesPerQuotaItem > context.Budget.FreeBytes)
            {
                stop = context.WhyStopped(gap: null);
                break;
            }

            Solution list = Within(band) is { } part ? GoalSolver.Solve(part, Listing(length), progress: null, knownBound: band.Bound) : NoPlan();
            (ImmutableArray<Plan> plans, StopReason? listStop) = Usable(list);
            listed.AddRange(plans);
            stop = listStop ?? stop;
            bool mayHaveMore = plans.Length == length || listStop != list.StoppedBy;
            if (mayHaveMore)
            {
                completeTo = completeTo is { } other && problem.Rank(other, listed[^1].Value) < 0 ? other : listed[^1].Value;
            }

            _bands.Remove(band);
            _bands.AddRange(list.Status == SolveStatus.Infeasible ? [] : [band with { Bound = list.Bound ?? band.Bound }]);
        }

        ChooseFrom(listed.Where(plan => completeTo is not { } end || problem.Rank(plan.Value, end) <= 0).OrderBy(plan => plan.Value, _bestFirst));
        return stop;
    }

    private Solution NoPlan() => new(problem, SolveStatus.Infeasible, [], null, context.Elapsed);

    /// <summary>Takes each plan that differs enough from those that it has just taken. The quotas have seen to the earlier ones.</summary>
    private void ChooseFrom(IEnumerable<Plan> listed)
    {
        (int known, bool[] isTaken) = (_chosen.Count, new bool[_allItems.Length]);
        foreach (Plan plan in listed.TakeWhile((_, rank) => !IsFull && (rank < PlansTriedAfterAStop || !context.ShouldStop)))
        {
            int[] types = [.. plan.Taken().Select(taken => taken.Index)];
            Array.ForEach(types, item => isTaken[item] = true);
            if (_chosen.Skip(known).All(earlier => Math.Max(types.Length, earlier.Types.Length) - earlier.Types.Count(item => isTaken[item]) >= _differ))
            {
                Choose(plan);
            }

            Array.ForEach(types, item => isTaken[item] = false);
        }
    }

    private void Choose(Plan plan)
    {
        _chosen.Add((plan, [.. plan.Taken().Select(taken => taken.Index)]));
        if (_bands.Find(band => band.Fewest <= plan.Types && plan.Types < band.Most) is { } split)
        {
            _bands.Remove(split);
            _bands.AddRange([split with { Most = plan.Types }, split with { Fewest = plan.Types + 1 }]);
        }
    }

    private long QuotaItems(Band band) => _chosen.Sum(earlier => (long)(band.LimitsShared(earlier.Types) ? earlier.Types.Length : _allItems.Length));

    /// <summary>The problem whose plans are in the band and differ enough from every chosen one; null where plainly none can.</summary>
    private Problem? Within(Band band)
    {
        List<(Quota Quota, int[] Members)> quotas = [(new Quota("band") { MinTypes = band.Fewest, MaxTypes = band.Most }, _allItems)];
        var quota = new Quota("an earlier plan") { StaysOutOfBound = _differ <= FewChanges };
        foreach ((_, int[] types) in _chosen)
        {
            quotas.Add(band.LimitsShared(types)
                ? (quota with { MaxTypes = Math.Max(types.Length, band.Most) - _differ }, types)
                : (quota with { MinTypes = _differ }, [.. _allItems.Except(types)]));
        }

        return quotas.Exists(entry => entry.Quota.MaxTypes < 0) ? null : problem.WithFurtherQuotas(quotas);
    }

    /// <summary>The plans with from <paramref name="Fewest"/> to <paramref name="Most"/> types. None that may still be chosen beats the bound.</summary>
    private sealed record Band(int Fewest, int Most, Rational? Bound)
    {
        /// <summary>Whether the larger of the two plans has a known number of types, so that a limit on those that they share will do.</summary>
        public bool LimitsShared(int[] earlierTypes) => earlierTypes.Length >= Most || Fewest == Most;
    }
}
