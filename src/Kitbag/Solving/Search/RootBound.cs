using System.Numerics;
using Kitbag.Solving.Heuristics;

namespace Kitbag.Solving.Search;

/// <summary>The solved relaxation of a whole model: its proved bound, and the box of counts that any given target leaves.</summary>
internal abstract class RootBound<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>No plan is worth more.</summary>
    public T Bound { get; protected init; }

    /// <summary>Each item's count in the relaxation, rounded down. It only guides.</summary>
    public T[] Counts { get; protected init; } = [];

    /// <summary>The reduced value of each item, which is 0 for the basic ones. It only guides.</summary>
    public double[] Gains { get; protected init; } = [];

    /// <summary>What a unit of each row is worth: above 0 at its capacity, below 0 at its demand. It only guides.</summary>
    public double[] Prices { get; protected init; } = [];

    /// <summary>Each item's value less the price of what it uses, where the limit on groups has a price too. It only guides.</summary>
    public double[]? Margins { get; protected init; }

    /// <summary>The root, or null where it proves that no plan is worth <paramref name="least"/>.</summary>
    public static RootBound<T>? Solve(IntegerModel<T> model, SolveContext context, T least)
    {
        bool mayPrice = PricedRoot<T>.Applies(model);
        if (!mayPrice || !(context.Tuning.AlwaysPriceRoot || PricedRoot<T>.IsCheaperThanSimplex(model, context.MemoryLimit)))
        {
            var space = new SearchSpace<T>(model, context);
            RootBound<T>? root = space.Fast is { } fast ? Solved<double>.From(space, fast, least) : Solved<Rational>.From(space, space.Exact, least);
            if (root is null || !mayPrice || !PricedRoot<T>.FarExceedsGroupLimit(model, root.Counts))
            {
                return root;
            }
        }

        return new PricedRoot<T>(model, context) is var priced && priced.Bound >= least ? priced : null;
    }

    /// <summary>The items by falling reduced value.</summary>
    public int[] BestFirst() => Efficiency.Ascending(Array.ConvertAll(Gains, gain => -gain));

    /// <summary>Bounds on the counts of every plan that is worth at least <paramref name="target"/> ≤ <see cref="Bound"/>.</summary>
    public abstract (T[] Low, T[] High) Box(T target);

    private sealed class Solved<TReal> : RootBound<T>
        where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
            IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
    {
        private readonly T[] _max;
        private readonly TReal _bound;
        private readonly TReal[] _losses;
        private readonly bool[] _atMax;

        private Solved(IntegerModel<T> model, Relaxation<TReal> lp, NodeSolver<T, TReal> solver, Node<TReal> node)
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
                        double scale = Real<TReal>.ToDouble(lp.Variables[variable.Id].High) / double.CreateSaturating(model.Capacity[row]);
                        Prices[row] = gain * scale;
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

        public static Solved<TReal>? From(SearchSpace<T> space, Relaxation<TReal> lp, T least)
        {
            var solver = new NodeSolver<T, TReal>(space.Model, lp, space.Context);
            Node<TReal> node = solver.NewNode();
            solver.Load(node, null);
            TReal target = Real<TReal>.FromInteger(least);
            return solver.Solve(node, target) == LpStatus.Closed || solver.Bound < target ? null : new Solved<TReal>(space.Model, lp, solver, node);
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
}
