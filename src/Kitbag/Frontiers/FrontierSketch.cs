using Kitbag.Bounds.Lp;
using Kitbag.Bounds.Roots;
using Kitbag.Heuristics;
using Kitbag.Presolve;

namespace Kitbag.Frontiers;

/// <summary>
/// Gives every row a good plan and a proved bound for the cost of a few relaxations. Each relaxation's prices bound all
/// rows (<see cref="SlotBounds{T, TWide}"/>), and its rounded counts are a waypoint for a <see cref="PlanWalk{T}"/>.
/// </summary>
internal sealed class FrontierSketch<T, TWide>
    where T : struct, IBinaryInteger<T>
    where TWide : struct, IBinaryInteger<TWide>
{
    /// <summary>The loss between two waypoints falls with the square of their distance, so a few dozen are enough for any length.</summary>
    private const int Legs = 32;
    private const int MostWaypoints = 2 * Legs;

    /// <summary>Filling in the most takes about a fifth of a second, which no stop cuts short.</summary>
    private const long LeastBytesForTotals = 1 << 20;
    private const long MostBytesForTotals = 1 << 28;

    private readonly Problem _problem;
    private readonly Reduction<T> _reduction;
    private readonly Rational _valueUnit;
    private readonly SolveContext _context;
    private readonly IntegerModel<T> _model;
    private readonly Rules<T> _rules;
    private readonly SlotBounds<T, TWide> _bounds;
    private readonly Garbage _garbage;

    /// <summary>The types that every plan has. A row's slots are its limit less these.</summary>
    private readonly int _forcedTypes;

    /// <summary>In rising order of slots.</summary>
    private readonly List<Waypoint<T>> _waypoints = [];

    private FrontierSketch(Problem problem, Reduction<T> reduction, Rational valueUnit, SolveContext context)
    {
        (_problem, _reduction, _valueUnit, _context, _model) = (problem, reduction, valueUnit, context, reduction.Model);
        _forcedTypes = reduction.Start.Count(count => !T.IsZero(count));
        _rules = _model.Rules ?? Rules<T>.None(Array.ConvertAll(reduction.Kept, item => T.IsZero(reduction.Start[item])));
        (_bounds, _garbage) = (new SlotBounds<T, TWide>(_model, _rules), new Garbage(context.Options.MemoryLimit));
        if (_rules.Groups.Sum(group => group.MinTypes) is > 0 and int owed)
        {
            _bounds.Lower(owed - 1, bound: null);
        }
    }

    private bool MayRelax => !_context.ShouldStop && Tableau.Fits(_model, _context.Budget) && Tableau.HasTime(_model, _context.Budget)
        && Relaxation<double>.FitsDoubles(_model)
        && (long)_waypoints.Count * _model.ItemCount * (Unsafe.SizeOf<T>() + sizeof(double)) <= _context.Budget.FreeBytes / 4;

    /// <param name="problem">The problem.</param>
    /// <param name="scaled">The same without its limit on types.</param>
    /// <param name="table">Gets the plans and bounds.</param>
    /// <param name="context">Once it stops, only steps of about the cost of a sort are taken.</param>
    /// <param name="publish">Called whenever the table has gained something.</param>
    public static void Draw(Problem problem, ScaledProblem<T> scaled, FrontierTable table, SolveContext context, Action publish)
    {
        // The scaled model limits an endless item's count, so its bounds would not hold.
        if (scaled.EndlessItems is not null || Restriction.Of(scaled.Model, scaled.Min, scaled.Model.Max) is not { Model.ItemCount: > 0 } reduction)
        {
            return;
        }

        var sketch = new FrontierSketch<T, TWide>(problem, reduction, scaled.ValueUnit, context);
        sketch._waypoints.Add(sketch.MostValuableItems());
        sketch.Fill(table);
        publish();

        sketch.AddWaypoints();
        sketch.Fill(table);
        publish();
    }

    /// <summary>For as long as the most valuable items fit together, they are the best plan, and prices of 0 prove it.</summary>
    private Waypoint<T> MostValuableItems()
    {
        var plan = new PlanBuilder<T>(_model);
        double lastWorth = 0;
        foreach (int item in _bounds.Apply(new double[_model.RowCount]).TakeWhile(item => plan.Room(item) == _model.Max[item]))
        {
            plan.Set(item, _model.Max[item]);
            lastWorth = double.CreateSaturating(_model.Values[item] * _model.Max[item]);
        }

        double[] gains = [.. _model.Values.Zip(_model.Max, (value, max) => double.CreateSaturating(value) - (lastWorth / double.CreateSaturating(max)))];
        return new Waypoint<T>(SlotsOf(plan.Counts), plan.Counts, gains);
    }

    private void AddWaypoints()
    {
        Waypoint<T> free = MayRelax ? Relax(int.MaxValue) : new(0, GreedyPlan.Build(_model), Gains: null);
        if (free.Counts is null)
        {
            return;
        }

        _waypoints.Add(free with { Slots = SlotsOf(free.Counts) });
        int mostSlots = Math.Min(_waypoints[^1].Slots, (_problem.MaxTypes ?? int.MaxValue) - _forcedTypes);
        if (mostSlots > _waypoints[0].Slots && mostSlots < _waypoints[^1].Slots && MayRelax)
        {
            _waypoints.Insert(1, Relax(mostSlots));
        }

        while (_waypoints.Count < MostWaypoints && MayRelax && LegToSplit(mostSlots) is { } end)
        {
            _waypoints.Insert(end, Relax((_waypoints[end - 1].Slots + _waypoints[end].Slots) / 2));
        }
    }

    /// <summary>The index of the waypoint that ends the longest leg worth splitting. The leg on which plans begin is split to the last row.</summary>
    private int? LegToSplit(int mostSlots)
    {
        (int? longest, int longestLength) = (null, 1);
        for (int end = 1; end < _waypoints.Count && _waypoints[end].Slots <= mostSlots; end++)
        {
            int length = _waypoints[end].Slots - _waypoints[end - 1].Slots;
            bool isWorthIt = _waypoints[end - 1].Counts is null || length > Math.Max(_context.Tuning.ShortestLeg, mostSlots / Legs);
            if (isWorthIt && _waypoints[end].Counts is not null && length > longestLength)
            {
                (longest, longestLength) = (end, length);
            }
        }

        return longest;
    }

    private Waypoint<T> Relax(int slots)
    {
        _garbage.CollectIfLarge();
        IntegerModel<T> limited = slots == int.MaxValue ? _model : _model with { Rules = _rules with { MaxTypes = slots } };
        RootBound<T>? root = RootBound<T>.Solve(limited, _context, _model.ValueRange().Lowest);
        _bounds.Lower(slots, root?.Bound);
        if (root is null)
        {
            return new Waypoint<T>(slots, Counts: null, Gains: null);
        }

        _bounds.Apply(root.Prices);
        int[] order = root.BestFirst();
        return new Waypoint<T>(slots, GreedyPlan.Build(limited, order, root.Counts) ?? GreedyPlan.Build(_model, order, root.Counts) ?? root.Counts, root.Gains);
    }

    private void Fill(FrontierTable table)
    {
        var walk = new PlanWalk<T>(_model, _rules);
        int mostSlots = 0;
        foreach (Waypoint<T> waypoint in _waypoints)
        {
            if (waypoint.Counts is { } counts)
            {
                walk.GoTo(counts, waypoint.Gains);
                mostSlots = Math.Max(mostSlots, SlotsOf(counts));
            }
        }

        // Each plan holds a total for each resource. Where there is no room for all, a row makes do with a lower row's plan.
        long mostPlans = Math.Clamp(_context.Budget.FreeBytes / 4, LeastBytesForTotals, MostBytesForTotals) / (Unsafe.SizeOf<Rational>() * (_problem.Resources.Length + 1L));
        foreach (Plan plan in walk.Plans(_problem.WithMaxTypes(null), _reduction, (int)Math.Max(mostPlans, 1)))
        {
            table.AddPlan(plan);
        }

        AddBound(table, table.Free, _bounds[int.MaxValue]);
        for (int types = 1; types <= Math.Min(_forcedTypes + mostSlots, _problem.MaxTypes ?? int.MaxValue); types++)
        {
            AddBound(table, table[types], types < _forcedTypes ? null : _bounds[types - _forcedTypes]);
        }
    }

    private void AddBound(FrontierTable table, FrontierRow row, T? bound)
    {
        if (bound is { } value)
        {
            table.AddBound(row, _valueUnit * Integer.ToBig(_reduction.Offset + (_reduction.Unit * value)));
        }
        else
        {
            row.Verdict = SolveStatus.Infeasible;
        }
    }

    private int SlotsOf(T[] counts) => counts.Where((count, item) => !T.IsZero(count) && _rules.TakesSlot[item]).Count();
}
