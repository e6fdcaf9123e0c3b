using System.Numerics;
using System.Runtime.CompilerServices;
using Kitbag.Solving.Presolve;

namespace Kitbag.Solving.Search;

/// <summary>
/// Lists plans by Lawler's method, beside the search, where presolve or a special engine finds one plan far sooner.
/// The other plans of a solved region fall into parts, by the first item at which they differ from its best plan and
/// the side on which they do. Each part is a box of counts, so it needs only an ordinary solve for one plan.
/// </summary>
internal sealed class Partitioning<T> where T : struct, IBinaryInteger<T>
{
    private const long FirstWorkForAPart = 2_000_000;
    private const long SetUpWorkPerCell = 30;

    /// <summary>Even a part that presolve settles costs this much, in set-up that no engine counts.</summary>
    private const long LeastWorkForAPart = 20_000;

    /// <summary>A thread that is here holds up its own subtree, so it pays off at most this multiple of what it has just earned.</summary>
    private const long LongestStay = 2;

    private readonly IntegerModel<T> _model;
    private readonly PlanPool<T> _pool;
    private readonly SolveContext _context;
    private readonly Lock _gate = new();

    /// <summary>Between them these hold every plan that may still join the pool. The highest bound comes first, then the largest part.</summary>
    private readonly PriorityQueue<Part, (T NegatedBound, int FixedItems)> _parts = new();
    private long _credit;
    private long _workForAPart = FirstWorkForAPart;
    private bool _hasGivenUp;
    private volatile bool _isComplete;

    public Partitioning(IntegerModel<T> model, PlanPool<T> pool, T ceiling, SolveContext context)
    {
        (_model, _pool) = (model, pool);
        _context = context.Detached() with { Options = context.Options with { Top = 1, Threads = 1 } };
        _parts.Enqueue(new Part(model.Max, 0, T.Zero, model.Max[0], Parent: null), (-ceiling, 0));
    }

    /// <summary>Whether no plan outside the pool belongs in it.</summary>
    public bool IsComplete => _isComplete;

    /// <summary>Every plan worth more is in the pool, or is no better than all that are; null where none is left. Read it once the threads have finished.</summary>
    public T? Ceiling => _parts.TryPeek(out _, out (T NegatedBound, int) first) ? -first.NegatedBound : null;

    private bool MayGoOn => Volatile.Read(ref _credit) > 0 && !_hasGivenUp && !_context.ShouldStop;

    /// <summary>On other models, each part would only repeat the search that is under way.</summary>
    public static bool Suits(IntegerModel<T> model) => model.RowCount <= 1 || EqualRows.Merge(model) is not null
        || (model.Rules is null && (HasIdleItem(model) || Blocks.Split(model) is not null || EqualItems<T>.Find(model) is not null));

    /// <summary>Works as long as the search has, on whichever thread finds it free.</summary>
    public void Earn(long searchWork)
    {
        long earned = searchWork * _context.Tuning.PartitioningShare;
        Interlocked.Add(ref _credit, earned);
        if (!_gate.TryEnter())
        {
            return;
        }

        try
        {
            for (long left = LongestStay * earned; !CheckComplete() && left > 0 && MayGoOn;)
            {
                long work = SolveFirstPart();
                Interlocked.Add(ref _credit, -work);
                left -= work;
            }
        }
        finally
        {
            _gate.Exit();
        }
    }

    private static bool HasIdleItem(IntegerModel<T> model) => Enumerable.Range(0, model.ItemCount).Any(item => !model.UseOf(item).ContainsAnyExcept(T.Zero));

    private bool CheckComplete() => _isComplete = Ceiling is not { } ceiling || _pool.Now.Needed > ceiling;

    /// <summary>Returns the work that it took.</summary>
    private long SolveFirstPart()
    {
        (Part part, T bound) = (_parts.Peek(), Ceiling!.Value);
        (T[] low, T[] high) = BoxOf(part);
        var ledger = new Ledger(_workForAPart);
        BigInteger? needed = _pool.Now.Needed is { } least ? Integer.ToBig(least) : null;
        Outcome<T> outcome = ModelSolver.Solve(_model, low, high, _context with { Ledger = ledger, LeastWanted = needed, KnownBound = Integer.ToBig(bound) });
        if (outcome.Counts is not null)
        {
            _pool.Offer(outcome.Counts);
        }

        if (!outcome.Proved)
        {
            _workForAPart *= 2;
            _hasGivenUp = ledger.IsOutOfMemory;
        }
        else
        {
            _parts.Dequeue();
            EnqueueNextPart(part.Parent, after: part);
            if (outcome.Counts is { } best && !(outcome.Value < _pool.Now.Needed))
            {
                EnqueueNextPart(new SolvedPart(part with { Parent = null }, best, outcome.Value), after: null);
            }

            _hasGivenUp = 2L * _parts.Count * _model.ItemCount * Unsafe.SizeOf<T>() > _context.MemoryLimit;
        }

        return ledger.Work + LeastWorkForAPart + (SetUpWorkPerCell * (_model.Use.Length + _model.ItemCount));
    }

    private (T[] Low, T[] High) BoxOf(Part part)
    {
        (T[] low, T[] high) = (new T[_model.ItemCount], [.. _model.Max]);
        part.Prefix.AsSpan(0, part.Item).CopyTo(low);
        part.Prefix.AsSpan(0, part.Item).CopyTo(high);
        (low[part.Item], high[part.Item]) = (part.Low, part.High);
        return (low, high);
    }

    /// <summary>The parts of one parent share its bound, so only the next of them waits in the queue, and stands for the rest.</summary>
    private void EnqueueNextPart(SolvedPart? parent, Part? after)
    {
        if (parent is null)
        {
            return;
        }

        for (int item = after?.Item ?? parent.Region.Item; item < _model.ItemCount; item++)
        {
            (T low, T high) = item == parent.Region.Item ? (parent.Region.Low, parent.Region.High) : (T.Zero, _model.Max[item]);
            T count = parent.Best[item];
            bool isBelowDone = item == after?.Item;
            bool isAboveDone = isBelowDone && after!.Low > count;
            Part? next = !isBelowDone && low < count ? new Part(parent.Best, item, low, count - T.One, parent)
                : !isAboveDone && count < high ? new Part(parent.Best, item, count + T.One, high, parent)
                : null;
            if (next is not null)
            {
                _parts.Enqueue(next, (-parent.Value, item));
                return;
            }
        }
    }

    /// <summary>The plans that agree with the prefix before the item, and have that item's count within a range.</summary>
    private sealed record Part(T[] Prefix, int Item, T Low, T High, SolvedPart? Parent);

    private sealed record SolvedPart(Part Region, T[] Best, T Value);
}
