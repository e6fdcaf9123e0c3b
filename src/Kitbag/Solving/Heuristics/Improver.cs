using System.Numerics;
using Kitbag.Solving.Presolve;
using Kitbag.Solving.Search;

namespace Kitbag.Solving.Heuristics;

/// <summary>
/// Improves plans beside the search by solving small cores exactly: most counts stay as a known plan has them, and a
/// random few, mostly those that the relaxation is least sure of, go free. It is paid in work, never in time, so a
/// one-thread solve is repeatable.
/// </summary>
internal sealed class Improver<T>(IntegerModel<T> model, RootBound<T> root, SearchState<T> state, int seed) : ISearchHost<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly Random _random = new(seed);
    private readonly T _lowest = model.ValueRange().Lowest;
    private readonly double _typicalLoss = TypicalLoss(root.Gains, model.RowCount);
    private double _credit;
    private long _searchWork;
    private long _spent;
    private double _size = 12 + model.RowCount;
    private T[]? _plan;
    private T _value;
    private T[]? _followed;
    private int _failures;
    private Reduction<T>? _core;
    private long _allowance;
    private T[]? _found;

    public T Target { get; private set; }

    public bool WantsWork => false;

    public void Earn(long searchWork)
    {
        _searchWork += searchWork;
        _credit += _searchWork < state.Context.Tuning.WorkBeforeImproving ? 0 : searchWork * (state.Pool.Now.Best is null ? 1 : state.ImprovingShare);
        while (_credit > 0 && !state.IsFinished)
        {
            long work = SolveOneCore();
            (_credit, _spent) = (_credit - work, _spent + work);
            state.Context.Ledger.Spend(work);
        }
    }

    public bool Offer(T[] counts)
    {
        T[] restored = _core!.Restore(counts);
        bool isPlan = state.Pool.Offer(restored);
        if (isPlan && _core.Model.ValueOf(counts) is var value && value >= Target)
        {
            (_found, Target) = (restored, value + T.One);
        }

        return isPlan;
    }

    public bool Continue(long work) => (_allowance -= work) > 0 && !state.IsFinished;

    public void Share(Subtree<T> subtree) => throw new InvalidOperationException("The heuristic asks for no work.");

    private static double TypicalLoss(double[] gains, int rows)
    {
        double[] losses = Array.ConvertAll(gains, Math.Abs);
        Array.Sort(losses);
        return losses[Math.Min(losses.Length - 1, rows + 20)] + 1e-9;
    }

    private long SolveOneCore()
    {
        if (state.Pool.Now is { Best: not null } now && (!ReferenceEquals(now.Best, _followed) || _failures > 50))
        {
            (_plan, _followed, _value, _failures) = (now.Best, now.Best, now.BestValue, 0);
        }

        long budget = (long)Math.Clamp(_spent / 30.0, 200_000, 5e6);
        (T[] low, T[] high) = ChooseBox(_plan ?? root.Counts);
        (_core, _allowance, _found) = (Restriction.Of(model, low, high), budget, null);
        if (_core is not null)
        {
            Target = _core.ReduceTarget(_plan is null ? _lowest : _value + T.One);
            _ = new SearchSpace<T>(_core.Model, state.Context).NewSearch(this)(null);
        }

        _size = Math.Clamp(_size * (_allowance <= 0 ? 0.96 : _allowance > budget / 2 ? 1.02 : 1), 4, model.ItemCount + 4);
        _failures++;
        if (_found is not null)
        {
            (_plan, _value, _failures) = (_found, model.ValueOf(_found), 0);
        }

        return budget - _allowance + 5000 + (100L * model.ItemCount);
    }

    private (T[] Low, T[] High) ChooseBox(T[] plan)
    {
        var keys = new double[plan.Length];
        for (int item = 0; item < keys.Length; item++)
        {
            // An item on which the plan and the relaxation disagree is as doubtful as a basic one.
            double loss = plan[item] == root.Counts[item] ? Math.Abs(root.Gains[item]) : 0;
            keys[item] = (loss + (0.3 * _typicalLoss)) * _random.NextDouble();
        }

        (T[] low, T[] high) = ([.. plan], [.. plan]);
        foreach (int item in Efficiency.Ascending(keys).AsSpan(0, Math.Min(keys.Length, (int)_size)))
        {
            (low[item], high[item]) = (T.Zero, model.Max[item]);
        }

        return (low, high);
    }
}
