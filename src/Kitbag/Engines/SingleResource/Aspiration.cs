namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Asks for a plan just under a tolled relaxation's bound, which leaves only the few items nearest its line free, and
/// solves that small problem. Each failure lowers the bound, and the next try frees twice as many items.
/// </summary>
internal sealed class Aspiration<T>(PackingCore<T> core, TolledBound<T> relaxed) where T : struct, IBinaryInteger<T>
{
    // A try with more free items than this would be hardly easier than the core.
    private readonly int mostFree = core.Items.Length - (core.Items.Length / 4) - 1;
    private int wanted = core.Context.Tuning.FirstAspirationItems;
    private double[]? losses;

    /// <summary>Returns a new bound on the plans that the relaxation covers. It stops at the first try that needs more than <paramref name="work"/>.</summary>
    public T Run(T bound, T elsewhere, long work)
    {
        if (wanted > mostFree || (losses is null && Restrict(bound) is null))
        {
            return bound;
        }

        losses ??= SortedLosses();
        T top = relaxed.BaseValue + relaxed.Line.MostGain;
        for (; bound > core.Best && wanted <= mostFree && !core.Context.ShouldStop; wanted = wanted == mostFree ? wanted + 1 : Math.Min(2 * wanted, mostFree))
        {
            T loss = double.IsFinite(losses[wanted]) ? T.CreateSaturating(losses[wanted]) : top;
            T target = T.Clamp(top - T.Min(loss, top), core.Best + T.One, bound);
            if (Restrict(target) is not { } restricted)
            {
                break;
            }

            Outcome<T> outcome = Solve(restricted, leftOut: T.Min(core.Bound, T.Max(target - T.One, elsewhere)), work);
            bound = T.Min(bound, T.Max(target - T.One, restricted.Value + outcome.Bound));
            if (!outcome.Proved)
            {
                break;
            }
        }

        return bound;
    }

    private double[] SortedLosses()
    {
        double ratio = double.CreateSaturating(relaxed.Line.Value) / double.CreateSaturating(relaxed.Line.Weight);
        double[] sorted = new double[core.Items.Length];
        for (int position = 0; position < sorted.Length; position++)
        {
            ref readonly Entry<T> item = ref core.Items[position];
            sorted[position] = Math.Abs(double.CreateSaturating(item.Value - relaxed.Toll) - (ratio * double.CreateSaturating(item.Weight)));
        }

        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>The limits on counts in any plan worth <paramref name="target"/> or more; null if too many items stay free, or at a stop.</summary>
    private Restricted? Restrict(T target)
    {
        (BreakLine<T> line, T need, T weight, T value) = (relaxed.Line, target - relaxed.BaseValue, T.Zero, T.Zero);
        var least = new T[core.Items.Length];
        List<Entry<T>> free = [];
        for (int position = 0; position < least.Length; position++)
        {
            Entry<T> item = core.Items[position];
            T tolled = item.Value - relaxed.Toll;
            bool gainful = Products.AtLeast(tolled, line.Weight, line.Value, item.Weight);
            T range = gainful ? line.Repeats(-item.Weight, -tolled, item.Max, need) : line.Repeats(item.Weight, tolled, item.Max, need);
            least[position] = gainful ? item.Max - range : T.Zero;
            (weight, value) = (weight + (item.Weight * least[position]), value + (item.Value * least[position]));
            if (!T.IsZero(range))
            {
                free.Add(item with { Max = range, Index = position });
                if (free.Count > mostFree || core.StopsOnLongNumbers)
                {
                    return null;
                }
            }
        }

        // Only items strictly above the line have a least count, and the relaxation fits them all.
        return new(least, value, new(free.ToArray(), least.Length, core.Capacity - weight, core.Best - value, Unlimited: false));
    }

    private Outcome<T> Solve(Restricted restricted, T leftOut, long work)
    {
        SolveContext context = core.Context.Knowing(core.Best, leftOut, core.Bound).Rescaled(restricted.Value, T.One) with
        {
            // Aspiration within the small problem would only repeat the tries before it.
            Options = core.Context.Options with { Tuning = core.Context.Tuning with { FirstAspirationItems = int.MaxValue } },
            Budget = core.Context.Budget.Part(work),
        };
        Outcome<T> outcome = PackingSolver.Solve(restricted.Free, context);
        if (restricted.Value + outcome.Value > core.Best)
        {
            Span<T> counts = core.Improve(restricted.Value + outcome.Value);
            for (int position = 0; position < counts.Length; position++)
            {
                counts[position] = restricted.Least[position] + outcome.Counts![position];
            }
        }

        return outcome;
    }

    private sealed record Restricted(T[] Least, T Value, Packing<T> Free);
}
