using Kitbag.Bounds.Lp;
using Kitbag.Bounds.Nodes;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Branching;

/// <summary>One thread's branch and bound. In doubles it hands each node that rounding leaves in doubt to an exact twin.</summary>
internal sealed class DepthFirstSearch<T, TReal>
    where T : struct, IBinaryInteger<T>
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    /// <summary>After this many pivots for each row, a doubt may come from the errors that they have gathered.</summary>
    private const int PivotsBeforeRebuilding = 8;

    private readonly SearchSpace<T> _space;
    private readonly Relaxation<TReal> _lp;
    private readonly Worker<T> _worker;
    private readonly SubtreeQueue<T> _queue;
    private readonly long _pathBytes;
    private readonly NodeSolver<T, TReal> _solver;
    private readonly PathStack<T, TReal> _path;
    private DepthFirstSearch<T, Rational>? _exact;
    private TReal _target;
    private long _reportedWork;
    private int _rebuiltAtDepth = -1;
    private bool _stopped;

    public DepthFirstSearch(SearchSpace<T> space, Relaxation<TReal> lp, Worker<T> worker, SubtreeQueue<T> queue, long pathBytes)
    {
        (_space, _lp, _worker, _queue, _pathBytes) = (space, lp, worker, queue, pathBytes);
        _solver = new NodeSolver<T, TReal>(space.Model, lp, worker.Turn);
        _path = new PathStack<T, TReal>(_solver, pathBytes);
    }

    /// <summary>Searches a subtree, or with null the whole model. Returns false where it was stopped.</summary>
    public bool Run(Subtree<T>? subtree)
    {
        _path.Clear();
        _solver.Load(_path.Current, subtree);
        _target = Real<TReal>.FromInteger(_worker.Target);
        long workPerPoll = _worker.WorkPerPoll;
        while (!_stopped)
        {
            Verdict verdict = _solver.Examine(_path.Current, _target, out Branch<TReal> branch);
            if (verdict == Verdict.Split && BranchChooser<TReal>.IsDeepInDive(_path.Current) && !PassesDivisibility(_path.Current, ref branch))
            {
                verdict = Verdict.Closed;
            }

            if (verdict == Verdict.Split)
            {
                _path.Descend(branch);
            }
            else if ((verdict == Verdict.Closed || Finish(_path.Current, verdict)) && !_stopped && !_path.Backtrack())
            {
                _worker.Continue(TakeWork());
                return true;
            }

            if (_solver.Work - _reportedWork >= workPerPoll)
            {
                Poll();
            }
        }

        return false;
    }

    /// <summary>Returns false where divisibility rules the node out. It may replace the split with a better one.</summary>
    private bool PassesDivisibility(Node<TReal> node, ref Branch<TReal> branch)
    {
        if (!_solver.TryHalve(node, Divisibility<T>.LongRange, out _))
        {
            return true;
        }

        T highest = _space.Model.ValueRange().Highest;
        var divisibility = new Divisibility<T>(_space.Model, _solver.Describe(node));
        bool passes = divisibility.Allows(_worker.Target, _solver.Bound < Real<TReal>.FromInteger(highest) ? Real<TReal>.ToInteger<T>(_solver.Bound) : highest);
        branch = divisibility.Obstacle < 0 ? branch : BranchChooser<TReal>.Halve(node, node.PositionOf(divisibility.Obstacle));
        return passes;
    }

    /// <summary>Deals with a node that has no ordinary split. Returns true where nothing of it is left to search.</summary>
    private bool Finish(Node<TReal> node, Verdict verdict)
    {
        bool hasRange = _solver.TryHalve(node, 0, out Branch<TReal> halving);
        bool isPlan = (verdict == Verdict.Whole || !hasRange) && _worker.Offer(_solver.Counts(node));
        _target = Real<TReal>.FromInteger(_worker.Target);
        if (!hasRange || _solver.Bound < _target)
        {
            return true;
        }

        // A plan leaves its node open when runners-up are wanted.
        if (Real<TReal>.IsExact || verdict == Verdict.Stalled || (isPlan && !_solver.IsBlurred(node)))
        {
            _path.Descend(halving);
            return false;
        }

        if (node.Age > PivotsBeforeRebuilding * node.LaneCount && node.Depth != _rebuiltAtDepth)
        {
            _rebuiltAtDepth = node.Depth;
            node.Rebuild(_lp);
            return false;
        }

        _exact ??= new DepthFirstSearch<T, Rational>(_space, _space.Exact, _worker, _queue, _pathBytes);
        _stopped = !_exact.Run(_solver.Describe(node));
        _target = Real<TReal>.FromInteger(_worker.Target);
        return true;
    }

    private void Poll()
    {
        _stopped |= !_worker.Continue(TakeWork());
        _target = Real<TReal>.FromInteger(_worker.Target);
        if (_queue.WantsWork && _path.TakeShallowest() is { } subtree)
        {
            _queue.Add(subtree);
        }
    }

    private long TakeWork()
    {
        long work = _solver.Work - _reportedWork;
        _reportedWork = _solver.Work;
        return work;
    }
}
