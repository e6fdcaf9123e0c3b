using Kitbag.Checking;
using Kitbag.Presolve;
using Kitbag.Solving;

namespace Kitbag.Frontiers;

/// <summary>
/// Goes from waypoint to waypoint, one item at a time, and notes the best plan that it passes for each number of slots.
/// Items change in the order in which their reduced values change sign, which is nearly the path of the relaxation itself.
/// The counts always keep the capacities, lots and upper limits on groups.
/// </summary>
internal sealed class PlanWalk<T> where T : struct, IBinaryInteger<T>
{
    private readonly IntegerModel<T> _model;
    private readonly Rules<T> _rules;
    private readonly PlanBuilder<T> _plan;
    private readonly List<(int Item, T Count)> _steps = [];

    /// <summary>By slots used: the best plan's value, and how many steps lead to it.</summary>
    private readonly List<(T Value, int Steps)?> _best = [];
    private double[]? _gains;
    private T _value;
    private int _slots;

    /// <param name="model">A tight model with no limit on types.</param>
    /// <param name="rules">Its rules.</param>
    public PlanWalk(IntegerModel<T> model, Rules<T> rules)
    {
        (_model, _rules, _plan) = (model, rules, new PlanBuilder<T>(model));
        NoteIfBest();
    }

    public void GoTo(T[] target, double[]? gains)
    {
        var raises = new Queue<int>(InOrderOfChange(item => target[item] > _plan.Counts[item], gains, isRaise: true));
        var cuts = new Queue<int>(InOrderOfChange(item => target[item] < _plan.Counts[item], gains, isRaise: false));
        Dictionary<int, Queue<int>> cutsByGroup = cuts.Where(item => _rules.GroupOf[item] >= 0)
            .GroupBy(item => _rules.GroupOf[item])
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        while (raises.Count > 0 || cuts.Count > 0)
        {
            // Costly units go as soon as they can be spared, and all others only to make room.
            bool cutsNow = cuts.TryPeek(out int cut) && (raises.Count == 0 || IsSpareCost(cut, target[cut]));
            if (!cutsNow && (cuts.Count == 0 || Fits(raises.Peek(), target)))
            {
                int item = raises.Dequeue();
                Set(item, T.Min(target[item], _plan.Counts[item] + _plan.Room(item)));
            }
            else
            {
                Queue<int>? rivals = cutsNow ? null : cutsByGroup.GetValueOrDefault(_rules.GroupOf[raises.Peek()]);
                int item = (rivals is { Count: > 0 } ? rivals : cuts).Dequeue();
                Set(item, target[item]);
            }
        }

        _gains = gains;
    }

    /// <summary>Verifies the plans that beat all with fewer slots, and gives up to so many, evenly spaced, as plans of the problem.</summary>
    public IEnumerable<Plan> Plans(Problem free, Reduction<T> reduction, int mostPlans)
    {
        var counts = new T[_model.ItemCount];
        RunningVerifier? verifier = null;
        int done = 0;
        int[] rising = [.. RisingBest()];
        foreach (int steps in rising.Chunk(Math.Max(1, Integer.CeilingDivide(rising.Length, mostPlans))).Select(run => run[^1]).Order())
        {
            for (; done < steps; done++)
            {
                (int item, T count) = _steps[done];
                counts[item] = count;
                verifier?.Set(reduction.Kept[item], Integer.ToBig(reduction.Start[reduction.Kept[item]] + count));
            }

            Plan plan = verifier?.Advance(maxTypes: null) ?? ProblemSolver.ToPlan(free, reduction.Restore(counts));
            verifier ??= new RunningVerifier(free, plan);
            yield return plan;
        }
    }

    private IEnumerable<int> RisingBest()
    {
        T? highest = null;
        foreach ((T value, int steps) in _best.OfType<(T, int)>())
        {
            if (!(value <= highest))
            {
                highest = value;
                yield return steps;
            }
        }
    }

    private int[] InOrderOfChange(Func<int, bool> changes, double[]? gains, bool isRaise)
    {
        int[] items = [.. Enumerable.Range(0, _model.ItemCount).Where(changes)];
        Array.Sort(Array.ConvertAll(items, Moment), items);
        return items;

        // Without reduced values at both ends, the most valuable item comes first and goes last.
        double Moment(int item) => _gains is null || gains is null
            ? double.CreateSaturating(_model.Values[item] * _model.Max[item]) * (isRaise ? -1 : 1)
            : _gains[item] / (_gains[item] - gains[item]);
    }

    private bool Fits(int item, T[] target) => _plan.Counts[item] + _plan.Room(item) >= target[item];

    private bool IsSpareCost(int item, T count) =>
        T.IsNegative(_model.Values[item]) && (count > T.Zero || _plan.TypesOwed(item) < 0) && _plan.UnmetRows == 0 && _plan.Surplus(item) >= _plan.Counts[item] - count;

    private void Set(int item, T wanted)
    {
        (T before, T count) = (_plan.Counts[item], wanted < _rules.Lot[item] ? T.Zero : wanted);
        if (count == before)
        {
            return;
        }

        _value += _model.Values[item] * (count - before);
        _slots += _rules.TakesSlot[item] ? T.Sign(count) - T.Sign(before) : 0;
        _plan.Set(item, count);
        _steps.Add((item, count));
        NoteIfBest();
    }

    private void NoteIfBest()
    {
        if (_slots == _best.Count)
        {
            _best.Add(null);
        }

        if (!(_value <= _best[_slots]?.Value) && _plan.IsComplete)
        {
            _best[_slots] = (_value, _steps.Count);
        }
    }
}
