using Kitbag.Lattices;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Slicing;

/// <summary>
/// The search for a few items with large counts, where splitting one count at a time would walk along a face unit by unit.
/// It asks for a point in a range of values. After a plan it halves what lies above, the upper half first, and after a
/// point that breaks a rule it splits on an item.
/// </summary>
internal sealed class SlicingSearch<T>(Worker<T> worker, Tuning tuning) where T : struct, IBinaryInteger<T>
{
    /// <summary>Splitting a part and setting up its search take about this many passes over its model.</summary>
    private const int PassesPerPart = 12;

    private readonly Effort _effort = new(worker.Continue, worker.WorkPerPoll);

    // The searches of the latest part, which keep their steps from range to range.
    private RulePart<T>? _part;
    private QuickPointSearch? _quick;
    private PointSearch<T>? _exact;

    /// <summary>Offers the worker the best plans that reach its target. Returns whether it ran to the end.</summary>
    /// <param name="ranges">What is still to search. It takes off those that it has dealt with.</param>
    public bool Run(Stack<ValueRange<T>> ranges)
    {
        while (ranges.TryPeek(out ValueRange<T> range))
        {
            range = range with { Least = BigInteger.Max(range.Least, Integer.ToBig(worker.Target)) };
            T[]? point = FindPoint(range);
            if (_effort.IsSpent)
            {
                return false;
            }

            ranges.Pop();
            foreach (ValueRange<T> rest in point is null ? [] : Divide(range, point))
            {
                ranges.Push(rest);
            }
        }

        return true;
    }

    /// <summary>Ranges that hold all of this one's plans that are still wanted, the most promising last.</summary>
    private static IEnumerable<ValueRange<T>> Divide(ValueRange<T> range, T[] point)
    {
        (RulePart<T> part, BigInteger least, BigInteger most) = range;
        if (!PlanBuilder<T>.IsPlan(part.Model, point))
        {
            return part.Split(point).Select(side => range with { Part = side });
        }

        BigInteger found = part.Offset + (part.Unit * Integer.ToBig(part.Model.ValueOf(point)));
        BigInteger middle = found + ((most - found) / 2);
        return least == most ? [] : [new(part, least, found - 1), new(part, found, found), new(part, found + 1, middle), new(part, middle + 1, most)];
    }

    /// <summary>The point at which the search of a range ended early, or null where it offered every plan there.</summary>
    private T[]? FindPoint(ValueRange<T> range)
    {
        (RulePart<T> part, T[]? last) = (range.Part, null);
        (BigInteger least, BigInteger most) = (Integer.CeilingDivide(range.Least - part.Offset, part.Unit), Integer.FloorDivide(range.Most - part.Offset, part.Unit));
        return least <= most && Visit(part, least, most, IsEnough) ? last : null;

        // Only at a single value must plans be listed, until there is no room for more. A range needs one, to be worth dividing.
        bool IsEnough(T[] point)
        {
            last = point;
            return !PlanBuilder<T>.IsPlan(part.Model, point) || (worker.Offer(part.Restore(point)) && (range.Least < range.Most || Integer.ToBig(worker.Target) > range.Most));
        }
    }

    private bool Visit(RulePart<T> part, BigInteger least, BigInteger most, Func<T[], bool> isEnough)
    {
        if (!ReferenceEquals(part, _part))
        {
            (_part, _exact) = (part, null);
            _quick = tuning.SliceInDoubles && part.Model is IntegerModel<long> narrow ? new QuickPointSearch(narrow, _effort) : null;
            _effort.Spend(PassesPerPart * part.Model.PassWork);
        }

        return _quick?.Visit(least, most, (Func<long[], bool>)(object)isEnough) ?? (_exact ??= new(part.Model, _effort)).Visit(least, most, isEnough);
    }
}
