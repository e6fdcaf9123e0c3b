using Kitbag.Presolve;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Slicing;

/// <summary>
/// The search for a few items with large counts, where splitting one count at a time would walk along a face unit by unit.
/// It asks a <see cref="PointSearch{T}"/> for a plan in a range of values, then halves what lies above that plan, the upper half first.
/// </summary>
internal sealed class SlicingSearch<T>(Worker<T> worker) where T : struct, IBinaryInteger<T>
{
    private readonly Effort _effort = new(worker.Continue, worker.WorkPerPoll);

    /// <summary>Offers the worker the best plans that reach its target. Returns whether it ran to the end.</summary>
    /// <param name="model">A tight model.</param>
    /// <param name="ranges">The values still to search, the highest on top. It takes off those that it has dealt with.</param>
    public bool Run(IntegerModel<T> model, Stack<(BigInteger Least, BigInteger Most)> ranges)
    {
        var points = new PointSearch<T>(model, _effort);
        while (ranges.TryPeek(out (BigInteger Least, BigInteger Most) range))
        {
            // Only at a single value must plans be listed, until there is no room for more. A range needs one, to be worth dividing.
            (BigInteger least, BigInteger most, BigInteger found) = (BigInteger.Max(range.Least, Integer.ToBig(worker.Target)), range.Most, 0);
            bool hasPlan = VisitPlans(model, points, least, most, plan =>
            {
                found = Integer.ToBig(model.ValueOf(plan));
                return worker.Offer(plan) && (least < most || Integer.ToBig(worker.Target) > most);
            });
            if (_effort.IsSpent)
            {
                return false;
            }

            ranges.Pop();
            if (hasPlan && least < most)
            {
                BigInteger middle = found + ((most - found) / 2);
                ranges.Push((least, found - 1));
                ranges.Push((found, found));
                ranges.Push((found + 1, middle));
                ranges.Push((middle + 1, most));
            }
        }

        return true;
    }

    /// <summary>At a point that breaks a rule, it starts again with one of the items that the rules concern open, and then shut.</summary>
    private bool VisitPlans(IntegerModel<T> model, PointSearch<T> points, BigInteger least, BigInteger most, Func<T[], bool> isEnough)
    {
        T[]? broken = null;
        bool ended = points.Visit(least, most, point => (broken = PlanBuilder<T>.IsPlan(model, point) ? null : point) is not null || isEnough(point));
        if (broken is null)
        {
            return ended;
        }

        Rules<T> rules = model.Rules!;
        int item = Enumerable.Range(0, model.ItemCount).Where(item => rules.Lot[item] > T.One || rules.Competes(item))
            .MaxBy(item => (broken[item] > T.Zero, broken[item] < rules.Lot[item], broken[item]));
        return VisitWith(rules.Lot[item], model.Max[item]) || VisitWith(T.Zero, T.Zero);

        bool VisitWith(T fewest, T largest)
        {
            (T[] low, T[] high) = (new T[model.ItemCount], [.. model.Max]);
            (low[item], high[item]) = (fewest, largest);
            if (_effort.IsSpent || Restriction.Of(model, low, high) is not { } part)
            {
                return false;
            }

            (BigInteger offset, BigInteger unit) = (Integer.ToBig(part.Offset), Integer.ToBig(part.Unit));
            return VisitPlans(
                part.Model, new PointSearch<T>(part.Model, _effort), Integer.CeilingDivide(least - offset, unit), Integer.FloorDivide(most - offset, unit), plan => isEnough(part.Restore(plan)));
        }
    }
}
