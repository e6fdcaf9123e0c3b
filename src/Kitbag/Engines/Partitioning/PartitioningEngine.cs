using Kitbag.Presolve;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Partitioning;

/// <summary>
/// Lists plans by Lawler's method, beside the search, where presolve or a special engine finds one plan far sooner.
/// The other plans of a solved region fall into parts, by the first item at which they differ from its best plan and
/// the side on which they do. Each part is a box of counts, so it needs only an ordinary solve for one plan.
/// </summary>
internal sealed class PartitioningEngine<T> : IEngine where T : struct, IBinaryInteger<T>
{
    /// <summary>A turn takes on no further part after this much work.</summary>
    private const long BatchWork = 400_000;

    private readonly Scoreboard<T> _board;
    private readonly IntegerModel<T> _model;
    private readonly SubSolve<T> _solve;
    private readonly SolveContext _context;

    /// <summary>Between them these hold every plan that may still join the list. The highest bound comes first, then the largest part.</summary>
    private readonly PriorityQueue<Part, (T NegatedBound, int FixedItems)> _parts = new();

    /// <summary>The parts leave half of the memory to the search.</summary>
    private readonly long _mostBytes;
    private long _bytes;

    private PartitioningEngine(Scoreboard<T> board, SubSolve<T> solve)
    {
        (_board, _model, _solve) = (board, board.Model, solve);
        _context = new SolveContext(board.Context.Options with { Top = 1, Threads = 1 }, board.Context.Budget.Part());
        _mostBytes = _context.Budget.FreeBytes / 2;
        _parts.Enqueue(new Part(_model.Max, 0, T.Zero, _model.Max[0], Parent: null), (-board.Now.Bound, 0));
    }

    public double TurnWork => BatchWork;

    public double Share => _context.Tuning.PartitioningShare;

    /// <summary>No plan that is left in the parts is worth more; null where none is left.</summary>
    private T? Ceiling => _parts.TryPeek(out _, out (T NegatedBound, int) first) ? -first.NegatedBound : null;

    public static IEngine? For(Scoreboard<T> board, SubSolve<T> solve) => Suits(board.Model) ? new PartitioningEngine<T>(board, solve) : null;

    public bool Run(Budget turn)
    {
        bool mayGoOn = true;
        while (mayGoOn && turn.Work < BatchWork && !_board.IsProved && !turn.IsSpent)
        {
            mayGoOn = TrySolveFirstPart(turn) ? TryPayForParts() : turn.IsSpent;
            _board.Limit(Ceiling);
        }

        if (!mayGoOn)
        {
            _context.Budget.Release();
        }

        return mayGoOn;
    }

    /// <summary>On other models, each part would only repeat the search that is under way.</summary>
    private static bool Suits(IntegerModel<T> model) => model.RowCount <= 1 || EqualRows.Merge(model) is not null
        || (model.Rules is null && (HasIdleItem(model) || Blocks.Split(model) is not null || EqualItems<T>.Find(model) is not null));

    private static bool HasIdleItem(IntegerModel<T> model) => Enumerable.Range(0, model.ItemCount).Any(item => model.Use[item].Rows.IsEmpty);

    private bool TrySolveFirstPart(Budget turn)
    {
        Part part = _parts.Peek();
        (T[] low, T[] high) = BoxOf(part);
        SolveContext context = _context with { Budget = turn, LeastWanted = Integer.ToBig(_board.Now.Needed), KnownBound = Integer.ToBig(Ceiling!.Value) };
        Outcome<T> outcome = _solve(_model, low, high, context);
        _board.Offer(outcome.Counts);
        if (outcome.Proved)
        {
            _parts.Dequeue();
            EnqueueNextPart(part.Parent, after: part);
            if (outcome.Counts is { } best && outcome.Value >= _board.Now.Needed)
            {
                EnqueueNextPart(new SolvedPart(part with { Parent = null }, best, outcome.Value), after: null);
            }
        }

        return outcome.Proved;
    }

    /// <summary>Each part that waits holds the counts of two plans.</summary>
    private bool TryPayForParts()
    {
        long growth = Math.Max(0, (2L * _parts.Count * _model.ItemCount * Unsafe.SizeOf<T>()) - _bytes);
        _bytes += growth;
        return _bytes <= _mostBytes && _context.Budget.TryReserve(growth);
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
