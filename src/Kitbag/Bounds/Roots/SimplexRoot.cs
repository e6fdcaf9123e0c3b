using Kitbag.Bounds.Lp;
using Kitbag.Bounds.Nodes;

namespace Kitbag.Bounds.Roots;

/// <summary>A root from the dual simplex. Its bound holds wherever the pivots stopped.</summary>
internal sealed class SimplexRoot<T, TReal> : RootBound<T>
    where T : struct, IBinaryInteger<T>
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    private readonly T[] _max;
    private readonly TReal _bound;
    private readonly TReal[] _losses;
    private readonly bool[] _atMax;

    private SimplexRoot(IntegerModel<T> model, Relaxation<TReal> lp, NodeSolver<T, TReal> solver, Node<TReal> node)
    {
        (_max, _bound, _losses, _atMax) = (model.Max, solver.Bound, new TReal[model.ItemCount], new bool[model.ItemCount]);
        (Counts, Gains, Prices) = (new T[model.ItemCount], new double[model.ItemCount], new double[model.RowCount]);
        T highest = model.ValueRange().Highest;
        Bound = _bound < Real<TReal>.FromInteger(highest) ? T.Min(highest, Real<TReal>.ToInteger<T>(_bound)) : highest;
        for (int position = 1; position < node.PositionCount; position++)
        {
            ref Variable<TReal> variable = ref node.At(position);
            double gain = position < node.LaneCount ? 0 : -Real<TReal>.ToDouble(solver.LossAt(position) * variable.Direction);
            if (variable.Id - model.ItemCount is >= 0 and int row)
            {
                if (row < model.RowCount)
                {
                    Prices[row] = gain * Real<TReal>.ToDouble(lp.Scales[row + 1]);
                }

                continue;
            }

            TReal level = node.ValueAt(position) + Real<TReal>.Allowance(1e-7);
            Counts[variable.Id] = level > variable.Low ? Real<TReal>.ToInteger<T>(Real<TReal>.Min(level, variable.High)) : T.Zero;
            if (position >= node.LaneCount)
            {
                (_losses[variable.Id], _atMax[variable.Id]) = (solver.LossAt(position), variable.Direction < default(TReal));
                Gains[variable.Id] = gain;
            }
        }
    }

    public static SimplexRoot<T, TReal>? From(SearchSpace<T> space, Relaxation<TReal> lp, T least, Budget budget)
    {
        var solver = new NodeSolver<T, TReal>(space.Model, lp, budget);
        Node<TReal> node = solver.NewNode();
        solver.Load(node, null);
        TReal target = Real<TReal>.FromInteger(least);
        LpStatus status = solver.Solve(node, target);
        budget.Spend(solver.Work);
        return status == LpStatus.Closed || solver.Bound < target ? null : new SimplexRoot<T, TReal>(space.Model, lp, solver, node);
    }

    public override (T[] Low, T[] High) Box(T target)
    {
        (T[] low, T[] high) = (new T[_max.Length], [.. _max]);
        TReal gap = Real<TReal>.Max(default, _bound - Real<TReal>.FromInteger(target));
        for (int item = 0; item < _max.Length; item++)
        {
            if (_losses[item] * Real<TReal>.FromInteger(_max[item]) > gap)
            {
                T reach = _losses[item] > gap ? T.Zero : T.Min(_max[item], Real<TReal>.ToInteger<T>(gap / _losses[item]));
                (low[item], high[item]) = _atMax[item] ? (_max[item] - reach, _max[item]) : (T.Zero, reach);
            }
        }

        return (low, high);
    }
}
