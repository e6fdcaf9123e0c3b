using Kitbag.Solving;

namespace Kitbag.Containers;

/// <summary>
/// Solves a packing problem for each limit on types, in rounds of growing work, so that a stop finds every point with an answer.
/// A packing serves every looser limit, and a bound every tighter one.
/// </summary>
internal sealed class PackingFrontierSolver(PackingProblem problem, SolveContext context, IProgress<SolveProgress>? progress) : IProgress<SolveProgress>
{
    /// <summary>The keys of the problem as it was given, and with no limit on types at all. Smaller keys are limits.</summary>
    private const int AsGiven = int.MaxValue - 1;
    private const int Unrestricted = int.MaxValue;

    private const double FirstWork = 200_000_000;
    private const int Growth = 4;

    private readonly SortedDictionary<int, PackingSolution> _answers = [];
    private readonly HashSet<int> _abandoned = [];
    private readonly int _largestLimit = problem.Containers.Max(container => container.MaxTypes) ?? 0;
    private int _current;
    private TimeSpan _nextReport;

    /// <summary>The key of the answer that the points end up at.</summary>
    private int Top => _largestLimit > 0 || problem.Containers.Any(container => container.MaxTypes == 0) ? AsGiven : Unrestricted;

    private bool IsAllLimited => problem.Containers.All(container => container.MaxTypes is not null);

    public PackingFrontier Solve()
    {
        double work = FirstWork;
        while (SolveRound(work) && !context.ShouldStop)
        {
            // With no time limit there is nothing to share out, and starting again would only cost time.
            work = double.IsFinite(context.Budget.SecondsLeft) ? work * Growth : double.PositiveInfinity;
        }

        return new PackingFrontier([.. Limits().Select(Finished)], Finished(Unrestricted), context.Elapsed);
    }

    public void Report(SolveProgress value)
    {
        if (value.Elapsed >= _nextReport)
        {
            _nextReport = value.Elapsed + ProgressMonitor.Interval;
            progress?.Report(new SolveProgress(value.Value, value.Bound, _current < AsGiven ? _current : null, value.Elapsed));
        }
    }

    private static int TypesIn(PackingSolution solution) => solution.Loads.Select(load => load.Items.Length).DefaultIfEmpty().Max();

    /// <summary>Returns whether any answer is still open.</summary>
    private bool SolveRound(double work)
    {
        int[] tops = Top == AsGiven && !IsAllLimited ? [Unrestricted, AsGiven] : [Unrestricted];
        bool isOpen = false;
        foreach (int key in tops.Concat(Limits()))
        {
            PackingSolution? known = Known(key);
            if (!IsSettled(key, known) && (key == Unrestricted && known is null || !context.ShouldStop))
            {
                _current = key;
                Budget part = context.Budget.Part(work);
                known = PackingProblemSolver.Solve(ProblemFor(key), context.Within(part), progress is null ? null : this, known?.Bound is null ? null : known);
                if (known.StoppedBy == StopReason.MemoryLimit)
                {
                    _abandoned.Add(key);
                }
            }

            if (known is not null)
            {
                _answers[key] = known;
            }

            isOpen |= !IsSettled(key, known);
        }

        // A better packing with no limit can call for further points.
        return isOpen || Limits().Any(limit => !IsSettled(limit, Known(limit)));
    }

    private bool IsSettled(int key, PackingSolution? answer) =>
        _abandoned.Contains(key) || answer is { IsOpen: false } || (context.Options.Gap.Sign > 0 && answer?.Gap <= context.Options.Gap);

    /// <summary>The limits of the points, by what is known each time the next is asked for.</summary>
    private IEnumerable<int> Limits()
    {
        if (_answers.GetValueOrDefault(Unrestricted) is not { Status: not (SolveStatus.Infeasible or SolveStatus.Unbounded) } || (IsAllLimited && Top == AsGiven && _largestLimit == 0))
        {
            yield break;
        }

        for (int limit = 1; ; limit++)
        {
            yield return limit;
            bool isPastOwnLimits = limit >= _largestLimit && (IsAllLimited || Reaches(limit, Top));
            if (isPastOwnLimits || Reaches(limit, Unrestricted) || limit >= problem.Items.Length)
            {
                yield break;
            }
        }
    }

    /// <summary>Where the looser problem has no packing yet, there is nothing to reach.</summary>
    private bool Reaches(int limit, int looser) => _answers.GetValueOrDefault(looser) is not { Value: { } goal } answer
        || (_answers.GetValueOrDefault(limit)?.Value is { } value && problem.Rank(value, goal) <= 0) || (looser == Top && TypesIn(answer) <= limit);

    private PackingProblem ProblemFor(int key) => key == Top ? problem : problem.WithMaxTypes(own => key == Unrestricted ? null : Math.Min(own ?? key, key));

    /// <summary>The best that all answers so far say about one problem; null for nothing.</summary>
    private PackingSolution? Known(int key)
    {
        PackingSolution? own = _answers.GetValueOrDefault(key);
        if (own is { IsOpen: false })
        {
            return own;
        }

        PackingProblem limited = own?.Problem ?? ProblemFor(key);
        var order = Comparer<Rational>.Create(problem.Rank);
        Rational[] bounds = [.. _answers.Where(entry => entry.Key >= key).Select(entry => entry.Value.Bound).OfType<Rational>()];
        PackingSolution? best = _answers.Where(entry => entry.Value.Value is not null && (entry.Key <= key || Keeps(entry.Value, limited)))
            .Select(entry => entry.Value).MinBy(answer => answer.Value!.Value, order);
        return bounds.Length == 0 ? own
            : best is null ? new PackingSolution(limited, SolveStatus.Unknown, bounds.Max(order), context.Elapsed)
            : best.For(limited, bounds.Max(order));
    }

    private static bool Keeps(PackingSolution answer, PackingProblem limited) => answer.Loads.All(load => !(load.Items.Length > limited.Containers[load.Container].MaxTypes));

    private PackingSolution Finished(int key)
    {
        PackingSolution answer = Known(key) ?? new PackingSolution(ProblemFor(key), SolveStatus.Unknown, null, context.Elapsed);
        return !answer.IsOpen ? answer : answer.At(answer.Elapsed, _abandoned.Contains(key) ? StopReason.MemoryLimit : context.WhyStopped(answer.Gap));
    }
}
