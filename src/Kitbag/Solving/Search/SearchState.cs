using System.Numerics;
using Kitbag.Solving.Heuristics;

namespace Kitbag.Solving.Search;

/// <summary>What outlasts a round: the plans, the proved bound and the methods that run beside the search.</summary>
internal sealed class SearchState<T>(IntegerModel<T> model, SolveContext context, long mostWork, long listBytes) where T : struct, IBinaryInteger<T>
{
    private readonly Improver<T>?[] _improvers = new Improver<T>?[context.Threads];
    private readonly Lock _gate = new();

    /// <summary>Each plan offered to a list leaves arrays of all the counts behind.</summary>
    private readonly Garbage? _garbage = context.Options.Top > 1 ? new(context.MemoryLimit) : null;
    private (bool IsDecided, Partitioning<T>? Method) _partitioning;
    private volatile bool _gapReached;
    private long _work;

    public SolveContext Context => context;

    public PlanPool<T> Pool { get; } = new(model, context.Options.Top, listBytes);

    /// <summary>Every plan worth more than this is in the pool, or is no better than all that are. It changes only between rounds.</summary>
    public T Ceiling { get; set; }

    public RootBound<T>? Root { get; set; }

    public MoveTable MoveTable => field ??= new MoveTable(JoinPreparation<T>.MostEntries(context));

    /// <summary>The heuristic's work for each unit of the search's.</summary>
    public double ImprovingShare { get; set; }

    public bool IsProved => Pool.Now.Needed > Ceiling || _partitioning.Method is { IsComplete: true };

    public bool IsFinished => _gapReached || IsProved || Volatile.Read(ref _work) >= mostWork || context.ShouldStop;

    public T Bound => Pool.Now is { Best: not null } now ? T.Max(Ceiling, now.BestValue) : Ceiling;

    public void Report()
    {
        PlanPool<T>.Standing now = Pool.Now;
        if (context.Report(now.Best is null ? null : now.BestValue, Bound))
        {
            _gapReached = true;
        }
    }

    /// <summary>Called by each thread now and then, with the search work that it has done since the last time.</summary>
    public void CheckIn(int thread, long work)
    {
        context.Ledger.Spend(work);
        if (Interlocked.Add(ref _work, work) >= context.Tuning.WorkBeforePartitioning && context.Options.Top > 1 && !IsFinished)
        {
            StartPartitioning()?.Earn(work);
        }

        if (thread == 0)
        {
            _garbage?.CollectIfLarge();
        }

        if (context.Tuning.Heuristics && Root is { } root)
        {
            (_improvers[thread] ??= new Improver<T>(model, root, this, thread)).Earn(work);
        }

        Report();
    }

    /// <summary>The plans as an engine's result. Call it once the threads have finished.</summary>
    public Outcome<T> ToOutcome(T least)
    {
        if (_partitioning.Method is { } partitioning)
        {
            Ceiling = T.Min(Ceiling, partitioning.Ceiling ?? least - T.One);
        }

        bool proved = IsProved || Ceiling < least;
        context.Ledger.IsOutOfMemory |= proved && Pool.IsCutShort;
        return proved && Pool.Now.BestValue < least ? Outcome<T>.Infeasible : Pool.ToOutcome(Ceiling, proved);
    }

    private Partitioning<T>? StartPartitioning()
    {
        lock (_gate)
        {
            if (!_partitioning.IsDecided)
            {
                _partitioning = (true, Partitioning<T>.Suits(model) ? new Partitioning<T>(model, Pool, Bound, context) : null);
            }

            return _partitioning.Method;
        }
    }
}
