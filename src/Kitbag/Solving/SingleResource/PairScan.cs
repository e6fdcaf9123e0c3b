using System.Numerics;
using System.Runtime.InteropServices;
using Kitbag.Solving.Heuristics;

namespace Kitbag.Solving.SingleResource;

/// <summary>
/// The best plan of at most two types under one capacity or one demand. For each pair of counts, one pass over the items in
/// order of weight gives every item its best partner. So the work is known in advance, however many items tie.
/// </summary>
internal sealed class PairScan<T> where T : struct, IBinaryInteger<T>
{
    private const double MostWork = 1e11;

    // A demand is a capacity on the negated weights. The items are in rising order of these.
    private readonly Entry<T>[] items;
    private readonly T limit;
    private T[]? best;
    private T bestValue;
    private (int First, int Second) chosen;

    private PairScan(IntegerModel<T> model)
    {
        T sign = T.IsZero(model.Demand[0]) ? T.One : -T.One;
        (limit, best) = (sign > T.Zero ? model.Capacity[0] : -model.Demand[0], SingleType.FindBest(model));
        items = [.. model.Use.Select((weight, item) => new Entry<T>(sign * weight, model.Values[item], model.Max[item], item))];
        Array.Sort(Array.ConvertAll(items, item => item.Weight), items);
        bestValue = best is null ? model.ValueRange().Lowest - T.One : model.ValueOf(best);
        chosen = (Math.Max(best.AsSpan().IndexOfAnyExcept(T.Zero), 0), 0);
    }

    /// <summary>About how many nanoseconds the scan of a tight model with one row takes; null where it does not apply or would take too long.</summary>
    public static long? Work(IntegerModel<T> model)
    {
        if (model.Rules is not { MaxTypes: 2, Groups: [] } rules || rules.TakesSlot.Contains(false) || rules.Lot.AsSpan().ContainsAnyExcept(T.One)
            || (model.Demand[0] > T.Zero && model.Capacity[0] < model.TotalUse(0)))
        {
            return null;
        }

        double most = double.CreateSaturating(model.Max.Max());
        double work = model.ItemCount * (50 + (most * most)) * (typeof(T) == typeof(long) ? 1 : 30);
        return work < MostWork ? (long)work : null;
    }

    /// <summary>Finishes what an earlier attempt left unproved. After a stop, the bound is still that attempt's.</summary>
    public static Outcome<T> Solve(IntegerModel<T> model, SolveContext context, Outcome<T> earlier)
    {
        var scan = new PairScan<T>(model);
        (var seconds, var firsts) = (new List<Entry<T>>(scan.items), new List<Entry<T>>());
        for (T smaller = T.One; KeepAllowing(seconds, smaller) && scan.MayFit(seconds[0], smaller, seconds[0], smaller); smaller++)
        {
            firsts.Clear();
            firsts.AddRange(seconds);
            for (T larger = smaller; KeepAllowing(firsts, larger) && scan.MayFit(firsts[0], larger, seconds[0], smaller); larger++)
            {
                Outcome<T> now = earlier.ImprovedBy(new(scan.best, scan.bestValue, earlier.Bound, Proved: false));
                if (now.Proved || context.ShouldStop || context.Report(now.Counts is null ? null : now.Value, now.Bound))
                {
                    return now;
                }

                context.Ledger.Spend(firsts.Count + seconds.Count);
                scan.Pair(CollectionsMarshal.AsSpan(firsts), larger, CollectionsMarshal.AsSpan(seconds), smaller);
            }
        }

        return scan.best is null ? Outcome<T>.Infeasible : Outcome<T>.Optimal(scan.best, scan.bestValue);
    }

    /// <summary>Removes the items whose max is below the count, and returns whether any is left.</summary>
    private static bool KeepAllowing(List<Entry<T>> list, T count)
    {
        Span<Entry<T>> all = CollectionsMarshal.AsSpan(list);
        int kept = 0;
        while (kept < all.Length && all[kept].Max >= count)
        {
            kept++;
        }

        for (int at = kept; at < all.Length; at++)
        {
            all[kept] = all[at];
            kept += Products.Bit(all[at].Max >= count);
        }

        CollectionsMarshal.SetCount(list, kept);
        return kept > 0;
    }

    /// <summary>Once the lightest two pass a capacity, so do all larger counts. A demand may always be met later.</summary>
    private bool MayFit(in Entry<T> first, T larger, in Entry<T> second, T smaller) => T.IsNegative(limit) || (first.Weight * larger) + (second.Weight * smaller) <= limit;

    /// <summary>As the first item gets lighter, ever more second ones fit. The runner-up among them serves where the best is the first itself.</summary>
    private void Pair(ReadOnlySpan<Entry<T>> firsts, T larger, ReadOnlySpan<Entry<T>> seconds, T smaller)
    {
        (int fitting, int top, int runnerUp) = (0, -1, -1);
        for (int at = firsts.Length - 1; at >= 0; at--)
        {
            ref readonly Entry<T> first = ref firsts[at];
            for (T room = limit - (first.Weight * larger); fitting < seconds.Length && seconds[fitting].Weight * smaller <= room; fitting++)
            {
                if (top < 0 || seconds[fitting].Value > seconds[top].Value)
                {
                    (top, runnerUp) = (fitting, top);
                }
                else if (runnerUp < 0 || seconds[fitting].Value > seconds[runnerUp].Value)
                {
                    runnerUp = fitting;
                }
            }

            int partner = top >= 0 && seconds[top].Index == first.Index ? runnerUp : top;
            if (partner >= 0 && (first.Value * larger) + (seconds[partner].Value * smaller) is var value && value > bestValue)
            {
                best ??= new T[items.Length];
                best[chosen.First] = best[chosen.Second] = T.Zero;
                (best[first.Index], best[seconds[partner].Index], bestValue, chosen) = (larger, smaller, value, (first.Index, seconds[partner].Index));
            }
        }
    }
}
