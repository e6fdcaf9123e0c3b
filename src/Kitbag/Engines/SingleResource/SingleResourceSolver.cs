namespace Kitbag.Engines.SingleResource;

/// <summary>Solves models with one row and no rules, by turning each shape of row into a <see cref="Packing{T}"/>.</summary>
internal static class SingleResourceSolver
{
    /// <summary>Up to this width, an exact fill with a slack item mostly beats the general search.</summary>
    private const int WidestQuickSlack = 1 << 16;

    public static bool HasWideRange<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T> =>
        model.Demand[0] > T.Zero && model.Capacity[0] - model.Demand[0] > T.CreateChecked(WidestQuickSlack);

    /// <summary>
    /// Every weight must be positive. The outcome is unproved after a stop, at the memory limit, and for a wide range
    /// in which both ends bind; its bound is true all the same.
    /// </summary>
    public static Outcome<T> Solve<T>(IntegerModel<T> model, SolveContext context) where T : struct, IBinaryInteger<T>
    {
        (T demand, T capacity) = (model.Demand[0], model.Capacity[0]);
        if (T.IsZero(demand))
        {
            return Pack(model, context);
        }

        (T total, T gainful) = (T.Zero, T.Zero);
        for (int item = 0; item < model.ItemCount; item++)
        {
            T weight = model.Use.Amounts[item] * model.Max[item];
            total += weight;
            gainful += model.Values[item] > T.Zero ? weight : T.Zero;
        }

        if (demand > T.Min(total, capacity))
        {
            return Outcome<T>.Infeasible;
        }

        if (capacity >= total)
        {
            return Cover(model, total, context);
        }

        return demand == capacity ? ExactFill.Solve(model, context) : SolveRange(model, total, gainful, context);
    }

    private static Outcome<T> Pack<T>(IntegerModel<T> model, SolveContext context) where T : struct, IBinaryInteger<T>
    {
        (T[] values, T[] weights, T[] max, T capacity) = (model.Values, model.Use.Amounts, model.Max, model.Capacity[0]);
        Entry<T>[] items = GC.AllocateUninitializedArray<Entry<T>>(values.Length);
        (int count, bool unlimited) = (0, true);
        for (int item = 0; item < values.Length; item++)
        {
            bool gainful = values[item] > T.Zero;
            items[count] = new(weights[item], values[item], max[item], item);
            unlimited &= !gainful | (weights[item] * max[item] > capacity - weights[item]);
            count += Products.Bit(gainful);
        }

        return PackingSolver.Solve(new Packing<T>(new(items, 0, count), values.Length, capacity, -T.One, unlimited), context);
    }

    // Take everything, then pack the costly units to leave out into the surplus over the demand.
    private static Outcome<T> Cover<T>(IntegerModel<T> model, T total, SolveContext context) where T : struct, IBinaryInteger<T>
    {
        var items = new Entry<T>[model.ItemCount];
        int count = 0;
        for (int item = 0; item < items.Length; item++)
        {
            if (T.IsNegative(model.Values[item]))
            {
                items[count++] = new(model.Use.Amounts[item], -model.Values[item], model.Max[item], item);
            }
        }

        T everything = model.ValueOf(model.Max);
        var packing = new Packing<T>(new(items, 0, count), items.Length, total - model.Demand[0], -T.One, Unlimited: false);
        Outcome<T> leftOut = PackingSolver.Solve(packing, context.Rescaled(everything, T.One));
        T[] counts = leftOut.Counts!;
        for (int item = 0; item < counts.Length; item++)
        {
            counts[item] = model.Max[item] - counts[item];
        }

        return new(counts, everything + leftOut.Value, everything + leftOut.Bound, leftOut.Proved);
    }

    // The values press against one end of the range. The best plan for that end alone nearly always meets the other.
    private static Outcome<T> SolveRange<T>(IntegerModel<T> model, T total, T gainful, SolveContext context) where T : struct, IBinaryInteger<T>
    {
        // The relaxation's reports carry no value, so the gap limit needs a real plan first: the greedy one, if it is in range.
        Outcome<T>? known = null;
        if (context.Listener is not null && Relax(context with { Listener = (_, _) => true }) is var greedy && IsInRange(greedy))
        {
            known = greedy;
            if (greedy.Proved || context.Report<T>(greedy.Value, greedy.Bound))
            {
                return greedy;
            }
        }

        Outcome<T> outcome = Relax(context.BoundsOnly(BigInteger.Zero));
        if (!IsInRange(outcome))
        {
            bool mayFill = outcome.Proved && !HasWideRange(model);
            outcome = new(null, T.Zero, outcome.Bound, Proved: false);
            outcome = mayFill ? outcome.ImprovedBy(ExactFill.Solve(model, context)) : outcome;
        }

        return known?.ImprovedBy(outcome) ?? outcome;

        Outcome<T> Relax(SolveContext inner) => gainful >= model.Demand[0] ? Pack(model, inner) : Cover(model, total, inner);

        bool IsInRange(Outcome<T> relaxed) => PlanBuilder<T>.IsPlan(model, relaxed.Counts!);
    }
}
