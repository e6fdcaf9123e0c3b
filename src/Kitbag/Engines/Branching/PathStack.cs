using Kitbag.Bounds.Lp;
using Kitbag.Bounds.Nodes;

namespace Kitbag.Engines.Branching;

/// <summary>
/// The splits above the current node whose other sides are still to come. Each keeps a copy of its node while memory
/// allows. Below that, a side is reached by replaying the splits from the last copy, so memory stays flat at any depth.
/// </summary>
internal sealed class PathStack<T, TReal>(NodeSolver<T, TReal> solver, long memoryLimit)
    where T : struct, IBinaryInteger<T>
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    private Step[] _steps = new Step[16];
    private Node<TReal>?[] _nodes = new Node<TReal>?[17];
    private int _depth;

    /// <summary>Steps below this index have their node in <see cref="_nodes"/>; the current node is at this index.</summary>
    private int _saved;
    private long _bytes;

    public Node<TReal> Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _nodes[_saved] ??= solver.NewNode();
    }

    public void Clear() => (_depth, _saved) = (0, 0);

    /// <summary>Goes down one side of a split and remembers the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Descend(in Branch<TReal> branch)
    {
        if (_depth == _steps.Length)
        {
            Array.Resize(ref _steps, 2 * _depth);
            Array.Resize(ref _nodes, (2 * _depth) + 1);
        }

        Node<TReal> parent = Current;
        if (_saved == _depth && (_nodes[_saved + 1]?.Holds(parent.ColumnCount) == true || TryGrow(parent.ColumnCount)))
        {
            _saved++;
            Current.CopyFrom(parent);
        }

        _steps[_depth++] = new Step { Taken = branch, OtherSideOpen = true };
        NodeSolver<T, TReal>.Apply(Current, branch);
    }

    /// <summary>Moves to the deepest open side. Returns false where none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Backtrack()
    {
        while (_depth > 0)
        {
            ref Step step = ref _steps[_depth - 1];
            if (step.OtherSideOpen && _depth > _saved)
            {
                step = new Step { Taken = step.Taken.Opposite };
                Replay();
                return true;
            }

            _saved = Math.Min(_saved, --_depth);
            if (step.OtherSideOpen)
            {
                NodeSolver<T, TReal>.Apply(Current, step.Taken.Opposite);
                return true;
            }
        }

        return false;
    }

    /// <summary>Gives away the shallowest open side, which is likely the largest.</summary>
    public Subtree<T>? TakeShallowest()
    {
        int index = Array.FindIndex(_steps, 0, _saved, step => step.OtherSideOpen);
        if (index < 0)
        {
            return null;
        }

        _steps[index].OtherSideOpen = false;
        Node<TReal> side = solver.NewNode();
        side.CopyFrom(_nodes[index]!);
        NodeSolver<T, TReal>.Apply(side, _steps[index].Taken.Opposite);
        return solver.Describe(side);
    }

    private bool TryGrow(int columns)
    {
        if (_saved > 0 && _bytes + Current.Bytes > memoryLimit)
        {
            return false;
        }

        Node<TReal> node = _nodes[_saved + 1] ??= solver.NewNode();
        _bytes -= node.Bytes;
        node.Reserve(columns);
        _bytes += node.Bytes;
        return true;
    }

    private void Replay()
    {
        Current.CopyFrom(_nodes[_saved - 1]!);
        for (int index = _saved - 1; index < _depth; index++)
        {
            Branch<TReal> taken = _steps[index].Taken;
            NodeSolver<T, TReal>.Apply(Current, taken.Id < 0 ? taken : taken with { Position = Current.PositionOf(taken.Id) });
        }
    }

    private struct Step
    {
        public Branch<TReal> Taken;
        public bool OtherSideOpen;
    }
}
