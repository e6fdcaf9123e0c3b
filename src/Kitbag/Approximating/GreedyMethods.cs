using Kitbag.Bounds.Lp;
using Kitbag.Bounds.Roots;
using Kitbag.Heuristics;
using Kitbag.Presolve;
using Kitbag.Solving;

namespace Kitbag.Approximating;

/// <summary>The methods of <see cref="ApproximationMethod"/>, put together from the solver's own greedy steps.</summary>
internal sealed class GreedyMethods<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>The relaxation gets this much work once it is built, and a tableau at most this multiple of the model itself, or a small one.</summary>
    private const double RelaxationWork = 3e8;
    private const int TableauToModel = 5;
    private const long SmallTableauBytes = 32 << 20;

    private readonly IntegerModel<T> _model;
    private readonly bool[] _isRealCapacity;

    /// <summary>Null where the relaxation is past those limits, or proves that there is no plan.</summary>
    private readonly RootBound<T>? _root;

    private GreedyMethods(IntegerModel<T> model)
    {
        (_model, _isRealCapacity) = (model, model.FindRealCapacities());
        var whole = new Budget(timeLimit: null, SmallTableauBytes + (TableauToModel * model.BytesBeyond(null)), CancellationToken.None);
        Budget budget = whole.Part(Tableau.WorkToBuild(model) + RelaxationWork);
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
        _ => BuildByDensity(),
    };

    /// <summary>Theorems rest on the exact order for one resource. With several, neither equal shares nor the relaxation's prices always win.</summary>
    private IEnumerable<T[]?> BuildByDensity()
    {
        Func<PlanBuilder<T>, int[]> order = _model.RowCount <= 1 ? _ => Efficiency.ExactlyBestFirst(_model) : plan => Efficiency.BestFirst(_model, SharesOfRoom(plan));
        yield return Complete(GreedyCover.ByDensity, order) ?? Complete(CoverWithOneType, order);
        if (_model.RowCount > 1 && _root is not null)
        {
            int[] priced = Efficiency.BestFirst(_model, Array.ConvertAll(_root.Prices, price => Math.Max(price, 0)));
            yield return GreedyPlan.Build(_model, priced, _root.Counts) ?? Complete(GreedyCover.ByDensity, _ => priced);
        }
    }

    /// <summary>What one unit of each row is of the room that the plan leaves there.</summary>
    private double[] SharesOfRoom(PlanBuilder<T> plan) =>
        [.. _isRealCapacity.Select((isReal, row) => isReal ? 1 / Math.Max(1, double.CreateSaturating(_model.Capacity[row] - plan.Used[row])) : 0)];

    private static void CoverWithOneType(PlanBuilder<T> plan)
    {
        if (!plan.IsComplete)
        {
            SingleType.AddBest(plan);
        }
    }

    /// <summary>
    /// Takes the types that groups and quotas need, then what meets the demands, then the items in order. A group gives its most gainful
    /// items within an equal share of the room, or else its lightest.
    /// </summary>
    private T[]? Complete(Action<PlanBuilder<T>> cover, Func<PlanBuilder<T>, IEnumerable<int>> order)
    {
        var plan = new PlanBuilder<T>(_model);
        foreach (IGrouping<int, int> group in Enumerable.Range(0, _model.ItemCount).Where(item => plan.TypesOwed(item) > 0).ToLookup(item => _model.Rules!.GroupOf[item]))
        {
            GreedyPlan.OpenOwedTypes(plan, [.. group.OrderBy(item => Math.Max(1, Load(plan, item) * plan.TypesOwedInAll)).ThenByDescending(item => _model.Values[item] * plan.Lot(item))]);
        }

        GreedyPlan.OpenOwedTypes(plan, plan.TypeSums is { ShortRows: > 0 } ? Efficiency.BestFirst(_model) : []);
        cover(plan);
        GreedyPlan.Fill(plan, plan.IsComplete ? order(plan) : []);
        return plan.IsComplete ? plan.Counts : null;
    }

    /// <summary>The largest share that the item's lot takes of the room in any capacity.</summary>
    private double Load(PlanBuilder<T> plan, int item)
    {
        double load = 0;
        foreach ((int row, T amount) in _model.Use[item])
        {
            double share = double.CreateSaturating(amount * plan.Lot(item)) / double.CreateSaturating(_model.Capacity[row] - plan.Used[row]);
            load = _isRealCapacity[row] ? Math.Max(load, share) : load;
        }

        return load;
    }
}
