using Kitbag.Bounds.Kernel;

namespace Kitbag.Engines.Cutting;

/// <summary>One thread's search of a tree. It takes the best twig, and goes on depth first for as long as the bounds stay near the best.</summary>
internal sealed class Climber(Workbench bench, TwigQueue queue, LossHistory history)
{
    /// <summary>A plunge goes on while its bound is within this share of the way from the best bound to the value that is needed.</summary>
    private const double PlungeDepth = 0.5;

    /// <summary>While there is no plan, a plunge ends once it has closed this many twigs.</summary>
    private const int DeadEndsWithoutPlan = 50;

    /// <summary>Splits at the levels can walk along an edge a unit at a time. So past this depth, every few levels halve a range that is this wide.</summary>
    private const int DeepPlunge = 48, LevelsPerHalving = 4, WideRange = 32;

    /// <summary>Narrowing a node can go on a unit at a time, so after this many laps it is split.</summary>
    private const int MostLaps = 40;

    private const int WorkPerNode = 400;

    private readonly SplitChooser _chooser = new(bench, history);
    private readonly List<Twig> _own = [];
    private readonly List<int> _fractional = [];

    /// <summary>The forks down to the present node, each with the mark of its ranges.</summary>
    private readonly List<(Fork Fork, int Mark)> _path = [];
    private readonly int _rootMark = bench.Domains.Mark;

    /// <summary>The fork at which the simplex still stands, if any.</summary>
    private Fork? _standing;

    /// <summary>Returns false where it was stopped. It then holds no twig.</summary>
    public bool Search(Pace pace)
    {
        while (pace.MayGoOn && queue.Take(bench.Quest.Needed) is { } first)
        {
            Plunge(first, pace);
            _own.ForEach(queue.Add);
            _own.Clear();
            queue.Finish(first);
            bench.Quest.Limit(queue.Bound);
        }

        return pace.MayGoOn;
    }

    private void Plunge(Twig first, Pace pace)
    {
        _own.Add(first);
        int deadEnds = 0;
        do
        {
            Twig twig = _own[^1];
            _own.RemoveAt(_own.Count - 1);
            if (twig.Bound >= bench.Quest.Needed)
            {
                Visit(twig, pace);
            }

            deadEnds += _own.Count > 0 && _own[^1].Fork == _standing ? 0 : 1;
            if (_own.Count > 1 && queue.IsStarving)
            {
                queue.Add(_own[0]);
                _own.RemoveAt(0);
            }
        }
        while (bench.Continue(pace, WorkPerNode) && _own.Count > 0 && (queue.IsFull || IsWorthPlunging(_own[^1], deadEnds)));
    }

    private bool IsWorthPlunging(Twig twig, int deadEnds) => bench.Quest.BestValue is null
        ? deadEnds < DeadEndsWithoutPlan
        : twig.Bound >= double.Lerp(Math.Max(queue.BestWaiting, _own[0].Bound), bench.Quest.Needed, PlungeDepth);

    private void Visit(Twig twig, Pace pace)
    {
        MoveTo(twig.Fork);
        (int mark, ItemSplit split, bool isThere) = (bench.Domains.Mark, twig.Split, _standing is not null && twig.Fork == _standing);
        if (twig.Fork is not null && !split.TryEnter(bench.Domains, twig.IsUp))
        {
            return;
        }

        _standing = null;
        if (!isThere && twig.Basis is not null)
        {
            bench.Simplex.Install(twig.Basis, bench.Domains);
        }

        Pivoting end = bench.Solve(pace);
        if (twig.Fork is not null && end is Pivoting.Optimal or Pivoting.Closed)
        {
            history.Record(bench.Quest.Part.Kept[split.Item], twig.IsUp, split.Distance(twig.IsUp), twig.Bound - bench.Simplex.Value);
        }

        if (end == Pivoting.Unfinished)
        {
            _own.Add(twig with { Basis = bench.Simplex.Basis.Members() });
        }
        else if (end != Pivoting.Closed && FindSplit(pace) is var (next, bound))
        {
            Branch(new Fork(twig.Fork, bench.Domains.ChangesSince(mark)), next, Math.Min(bound, twig.Bound));
        }
    }

    /// <summary>The side that is forecast to lose less goes first.</summary>
    private void Branch(Fork fork, ItemSplit split, double bound)
    {
        bool goesUp = split.UpLoss <= split.DownLoss;
        _path.Add((fork, bench.Domains.Mark));
        _standing = fork;
        bool hasRoom = 2L * sizeof(int) * bench.Simplex.Basis.Size * _own.Count < bench.Quest.Board.Context.Tuning.PathBytes;
        int[]? basis = hasRoom ? bench.Simplex.Basis.Members() : null;
        _own.Add(new Twig(fork, split, !goesUp, bound, basis));
        _own.Add(new Twig(fork, split, goesUp, bound, basis));
    }

    /// <summary>Narrows the node as far as its relaxation allows. Null where that closes it.</summary>
    private (ItemSplit Split, double Bound)? FindSplit(Pace pace)
    {
        for (int laps = 0; bench.TryNarrowByBound(); laps++)
        {
            bool mayRepeat = laps < MostLaps && pace.MayGoOn;
            (double bound, long pivots) = (bench.Simplex.Proof.Bound, bench.Simplex.Pivots);
            Pivoting end = bench.Solve(pace);
            if (end == Pivoting.Closed)
            {
                return null;
            }

            if (mayRepeat && end == Pivoting.Optimal && bench.Simplex.Pivots > pivots)
            {
                continue;
            }

            bench.ListFractional(_fractional);
            if (_fractional.Count == 0)
            {
                bench.OfferRounded();

                // Rounding errors may leave the relaxation no use, but any split leads on. With none left, the one point has been offered.
                return bound < bench.Quest.Needed || HalveWidest(wider: 0) is not { } blind ? null : (blind, bound);
            }

            if (_path.Count > DeepPlunge && _path.Count % LevelsPerHalving == 0 && HalveWidest(WideRange) is { } halving)
            {
                return (halving, bound);
            }

            if (_chooser.Choose(_fractional, pace, mayNarrow: mayRepeat) is { } split)
            {
                return (split, bound);
            }

            if (!bench.Domains.Propagate() || bench.Solve(pace) == Pivoting.Closed)
            {
                return null;
            }
        }

        return null;
    }

    /// <summary>Null where no range is wider than that.</summary>
    private ItemSplit? HalveWidest(int wider)
    {
        (int[] low, int[] high, int widest) = (bench.Domains.Low, bench.Domains.High, -1);
        for (int item = 0; item < low.Length; item++)
        {
            (widest, wider) = high[item] - low[item] > wider ? (item, high[item] - low[item]) : (widest, wider);
        }

        int middle = widest < 0 ? 0 : low[widest] + (wider / 2);
        return widest < 0 ? null : new ItemSplit(widest, middle, middle + 0.5, 0, 0);
    }

    private void MoveTo(Fork? fork)
    {
        Stack<Fork>? below = null;
        for (; fork is not null && !(fork.Depth < _path.Count && ReferenceEquals(_path[fork.Depth].Fork, fork)); fork = fork.Parent)
        {
            (below ??= []).Push(fork);
        }

        CollectionsMarshal.SetCount(_path, fork is null ? 0 : fork.Depth + 1);
        bench.Domains.Undo(fork is null ? _rootMark : _path[^1].Mark);
        while (below?.TryPop(out Fork? next) == true)
        {
            bench.Domains.Replay(next.Changes);
            _path.Add((next, bench.Domains.Mark));
        }
    }
}
