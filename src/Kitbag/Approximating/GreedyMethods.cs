using Kitbag.Bounds.Lp;
using Kitbag.Bounds.Roots;
using Kitbag.Heuristics;
using Kitbag.Presolve;
using Kitbag.Solving;

namespace Kitbag.Approximating;

/// <summary>The methods of <see cref="ApproximationMethod"/>, put together from the solver's own greedy steps.</summary>
internal sealed class GreedyMethods<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>The relaxation gets about a second, and a tableau at most this multiple of the model itself, or a small one.</summary>
    private const double RelaxationWork = 1e9;
    private const int TableauToModel = 5;
    private const long SmallTableauBytes = 32 << 20;

    private readonly IntegerModel<T> _model;

    /// <summary>Null where the relaxation is past those limits, or proves that there is no plan.</summary>
    private readonly RootBound<T>? _root;

    private GreedyMethods(IntegerModel<T> model)
    {
        _model = model;
        Budget budget = new Budget(timeLimit: null, SmallTableauBytes + (TableauToModel * model.BytesBeyond(null)), CancellationToken.None).Part(RelaxationWork);
        if (model.ItemCount > 0 && Tableau.Fits(model, budget) && Relaxation<double>.HoldsMagnitudes(model))
        {
            _root = RootBound<T>.Solve(model, new SolveContext(SolveOptions.Default, budget), model.ValueRange().Lowest);
        }
    }

    public static Draft Run(Problem problem, ScaledProblem<T> scaled, ApproximationMethod asked)
    {
        if (Restriction.Of(scaled.Model, scaled.Min, scaled.Model.Max) is not { } reduction)
        {
            return new Draft(SolveStatus.Infeasible, null, asked);
        }

        // The model limits an endless item's count, so its bounds hold only where the rules keep every such item out.
        foreach (int item in scaled.EndlessItems ?? [])
        {
            if (reduction.Start[item] > T.Zero || Array.BinarySearch(reduction.Kept, item) >= 0)
            {
                return new Draft(HasPlanWith(item, problem, scaled) ? SolveStatus.Unbounded : SolveStatus.Unknown, null, asked);
            }
        }

        var methods = new GreedyMethods<T>(reduction.Model);
        if (methods.FindBest(asked) is not var (counts, winner))
        {
            return new Draft(SolveStatus.Unknown, null, asked);
        }

        bool allowsOneType = problem is { MaxTypes: 1, Groups.IsEmpty: true } && !scaled.Min.AsSpan().ContainsAnyExcept(T.Zero);
        return new Draft(SolveStatus.Feasible, ProblemSolver.ToPlan(problem, reduction.Restore(counts)), winner)
        {
            RelaxedGain = GainOf(methods._root?.Bound ?? reduction.Model.ValueRange().Highest),
            OnlyTypeGain = allowsOneType && SingleType.FindBest(reduction.Model) is { } only ? GainOf(reduction.Model.ValueOf(only)) : null,
        };

        Rational GainOf(T value) => Rational.Abs(scaled.ValueUnit) * Integer.ToBig(reduction.Offset + (reduction.Unit * value));
    }

    private static bool HasPlanWith(int item, Problem problem, ScaledProblem<T> scaled)
    {
        T[] low = [.. scaled.Min];
        low[item] = scaled.Model.Max[item];
        return Restriction.Of(scaled.Model, low, scaled.Model.Max) is { } rest
            && new GreedyMethods<T>(rest.Model).FindBest(ApproximationMethod.TotalValue) is var (counts, _)
            && ProblemSolver.ToPlan(problem, rest.Restore(counts)).Types > 0;
    }

    private (T[] Counts, ApproximationMethod Method)? FindBest(ApproximationMethod asked)
    {
        ApproximationMethod[] methods = asked == ApproximationMethod.Best
            ? [ApproximationMethod.SingleType, ApproximationMethod.TotalValue, ApproximationMethod.Density]
            : [asked];
        (T[] Counts, ApproximationMethod Method)[] plans = [.. methods.SelectMany(method => Build(method).OfType<T[]>().Select(counts => (counts, method)))];
        return plans.Length == 0 ? null : plans.MaxBy(plan => _model.ValueOf(plan.Counts));
    }

    private IEnumerable<T[]?> Build(ApproximationMethod method) => method switch
    {
        ApproximationMethod.SingleType => [Complete(SingleType.AddBest, _ => [])],
        ApproximationMethod.TotalValue => [Complete(CoverWithOneType, Efficiency.ByTotalValue) ?? Complete(GreedyCover.ByDensity, Efficiency.ByTotalValue)],
        _ => DensityOrders().Select(order => Complete(GreedyCover.ByDensity, _ => order) ?? Complete(CoverWithOneType, _ => order)),
    };

    /// <summary>Theorems rest on the exact order for one resource. With several, neither equal shares nor the relaxation's prices always win.</summary>
    private IEnumerable<int[]> DensityOrders()
    {
        yield return _model.RowCount <= 1 ? Efficiency.ExactlyBestFirst(_model) : Efficiency.BestFirst(_model);
        if (_model.RowCount > 1 && _root is not null)
        {
            yield return Efficiency.BestFirst(_model, Array.ConvertAll(_root.Prices, price => Math.Max(price, 0)));
        }
    }

    private static void CoverWithOneType(PlanBuilder<T> plan)
    {
        if (!plan.IsComplete)
        {
            SingleType.AddBest(plan);
        }
    }

    /// <summary>Takes the types that groups need, then what meets the demands, then the items in order.</summary>
    private T[]? Complete(Action<PlanBuilder<T>> cover, Func<PlanBuilder<T>, IEnumerable<int>> order)
    {
        var plan = new PlanBuilder<T>(_model);
        GreedyPlan.OpenOwedTypes(plan, plan.TypesOwedInAll > 0 ? OrderForOwedTypes(plan) : []);
        cover(plan);
        GreedyPlan.Fill(plan, plan.IsComplete ? order(plan) : []);
        return plan.IsComplete ? plan.Counts : null;
    }

    /// <summary>The most gainful items whose lot is within an equal share of every capacity, and then the lightest.</summary>
    private int[] OrderForOwedTypes(PlanBuilder<T> plan)
    {
        bool[] isReal = _model.FindRealCapacities();
        return [.. Enumerable.Range(0, _model.ItemCount).OrderBy(item => Math.Max(1, Load(item) * plan.TypesOwedInAll)).ThenByDescending(item => _model.Values[item] * plan.Lot(item))];

        double Load(int item)
        {
            double load = 0;
            foreach ((int row, T amount) in _model.Use[item])
            {
                load = isReal[row] ? Math.Max(load, double.CreateSaturating(amount * plan.Lot(item)) / double.CreateSaturating(_model.Capacity[row])) : load;
            }

            return load;
        }
    }
}
