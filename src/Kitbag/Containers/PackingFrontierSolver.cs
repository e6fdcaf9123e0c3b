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
    private const long BytesPerEntry = 48;

    /// <summary>The last answer for each key that was solved. Going through them costs far less than solving did.</summary>
    private readonly Dictionary<int, PackingSolution> _solved = [];

    /// <summary>The best packing so far, by the least key whose problem allows it.</summary>
    private readonly Dictionary<int, PackingSolution> _packings = [];

    /// <summary>The keys that the memory limit has stopped.</summary>
    private readonly HashSet<int> _abandoned = [];
    private readonly Comparer<Rational> _bestFirst = Comparer<Rational>.Create(problem.Rank);
    private readonly int? _largestLimit = problem.Containers.Max(container => container.MaxTypes);
    private readonly bool _isAllLimited = problem.Containers.All(container => container.MaxTypes is not null);
    private int _current;
    private TimeSpan _nextReport;

    /// <summary>The key of the problem itself.</summary>
    private int Own => _largestLimit is null ? Unrestricted : AsGiven;

    public PackingFrontier Solve()
    {
        double work = FirstWork;
        do
        {
            foreach (int key in OpenKeys().TakeWhile(_ => _solved.Count == 0 || !context.ShouldStop))
            {
                Solve(key, work);
            }

            // With no time limit there is nothing to share out, and starting again would only cost time.
            work = double.IsFinite(context.Budget.SecondsLeft) ? work * Growth : double.PositiveInfinity;
        }
        while (!context.ShouldStop && OpenKeys().Any());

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

    /// <summary>Where every container has a limit, the last point is the problem itself, which then needs no solve of its own.</summary>
    private IEnumerable<int> OpenKeys() => (Own == AsGiven && !_isAllLimited ? [Unrestricted, AsGiven] : (int[])[Unrestricted]).Concat(Limits())
        .Where(key => !_abandoned.Contains(key) && Known(key) is { IsOpen: true } answer && !(context.Options.Gap.Sign > 0 && answer.Gap <= context.Options.Gap));

    /// <summary>The limits of the points, by what is known each time the next is asked for.</summary>
    private IEnumerable<int> Limits()
    {
        if (Known(Unrestricted).Status is SolveStatus.Infeasible or SolveStatus.Unbounded || (_isAllLimited && _largestLimit == 0))
        {
            yield break;
        }

        for (int limit = 1; ; limit++)
        {
            yield return limit;
            bool isPastOwnLimits = limit >= _largestLimit && (_isAllLimited || Reaches(limit, Own));
            if (isPastOwnLimits || Reaches(limit, Unrestricted) || limit >= problem.Items.Length)
            {
                yield break;
            }
        }
    }

    private void Solve(int key, double work)
    {
        _current = key;
        PackingSolution known = Known(key);
        Budget part = context.Budget.Part(work);
        PackingSolution answer = PackingProblemSolver.Solve(known.Problem, context.Within(part), progress is null ? null : this, known.Bound is null ? null : known);
        long bytes = _solved.ContainsKey(key) ? 0 : BytesPerEntry * (answer.Counts.Length + answer.Loads.Sum(load => load.Items.Length + 2L));
        bool isKept = context.Budget.TryReserve(bytes) || key == Unrestricted;
        if (isKept)
        {
            Keep(key, answer);
        }

        if (!isKept || answer.StoppedBy == StopReason.MemoryLimit)
        {
            _abandoned.Add(key);
        }
    }

    private void Keep(int key, PackingSolution answer)
    {
        _solved[key] = answer;
        bool keepsOwnLimits = answer.Loads.All(load => !(load.Items.Length > problem.Containers[load.Container].MaxTypes));
        int leastKey = keepsOwnLimits ? answer.Loads.Select(load => load.Items.Length).DefaultIfEmpty().Max() : Unrestricted;
        if (answer.Value is { } value && (_packings.GetValueOrDefault(leastKey)?.Value is not { } rival || problem.Rank(value, rival) < 0))
        {
            _packings[leastKey] = answer;
        }
    }

    /// <summary>Where the looser problem has no packing yet, there is nothing to reach.</summary>
    private bool Reaches(int limit, int looser) => BestFor(looser)?.Value is not { } goal || BestFor(limit)?.Value == goal;

    private PackingSolution? BestFor(int key) => _packings.Where(entry => entry.Key <= key).Select(entry => entry.Value).MinBy(answer => answer.Value!.Value, _bestFirst);

    /// <summary>The best that all solves so far say about one problem.</summary>
    private PackingSolution Known(int key)
    {
        PackingSolution? own = _solved.GetValueOrDefault(key);
        if (own is { IsOpen: false })
        {
            return own;
        }

        PackingProblem limited = own?.Problem ?? (key == Own ? problem : problem.WithMaxTypes(limit => key == Unrestricted ? null : Math.Min(limit ?? key, key)));
        Rational[] bounds = [.. _solved.Where(entry => entry.Key >= key).Select(entry => entry.Value.Bound).OfType<Rational>()];
        return bounds.Length > 0 && BestFor(key) is { } best
            ? best.For(limited, bounds.Max(_bestFirst))
            : new PackingSolution(limited, SolveStatus.Unknown, bounds.Length > 0 ? bounds.Max(_bestFirst) : null, context.Elapsed);
    }

    private PackingSolution Finished(int key)
    {
        PackingSolution answer = Known(key);
        return answer.IsOpen ? answer.At(answer.Elapsed, _abandoned.Contains(key) ? StopReason.MemoryLimit : context.WhyStopped(answer.Gap)) : answer;
    }
}
