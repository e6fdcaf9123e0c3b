namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Fills a capacity exactly, by charging a penalty for each unit left empty. That is a plain packing with values
/// v + penalty·w, and a relaxation: if its best plan leaves nothing empty, that plan is the best exact fill. A range is
/// an exact fill with one more item, of weight 1 and no value, for the slack.
/// </summary>
internal static class ExactFill
{
    public static Outcome<T> Solve<T>(IntegerModel<T> model, SolveContext context) where T : struct, IBinaryInteger<T>
    {
        (T lowest, T highest) = model.ValueRange();
        T largest = model.Values.Aggregate(T.Zero, (most, value) => T.Max(most, T.Abs(value)));

        // A mild penalty keeps the numbers short and nearly always suffices. One above the whole span of values always does.
        BigInteger decisive = Integer.ToBig(highest - lowest) + 1;
        BigInteger penalty = BigInteger.Min((4 * Integer.ToBig(largest)) + 1, decisive);
        BigInteger capacity = Integer.ToBig(model.Capacity[0]);
        T bound = highest;
        while (true)
        {
            BigInteger bonus = penalty * capacity;
            Packing<BigInteger> packing = Penalised(model, penalty, toBeat: bonus + Integer.ToBig(lowest) - 1);
            Outcome<BigInteger> relaxed = PackingSolver.Solve(packing, context.BoundsOnly(-bonus));
            if (relaxed.Bound <= packing.ToBeat)
            {
                return Outcome<T>.Infeasible;
            }

            bound = Integer.FromBig<T>(BigInteger.Min(Integer.ToBig(bound), relaxed.Bound - bonus));
            if (relaxed.Counts is { } found && InRange(model, found) is { } counts)
            {
                T value = model.ValueOf(counts);
                return new(counts, value, bound, Proved: value == bound);
            }

            if (!relaxed.Proved)
            {
                return new(null, T.Zero, bound, Proved: false);
            }

            penalty = decisive;
        }
    }

    private static Packing<BigInteger> Penalised<T>(IntegerModel<T> model, BigInteger penalty, BigInteger toBeat) where T : struct, IBinaryInteger<T>
    {
        T capacity = model.Capacity[0];
        T slack = capacity - model.Demand[0];
        var items = new Entry<BigInteger>[model.ItemCount + (T.IsZero(slack) ? 0 : 1)];
        bool unlimited = T.IsZero(slack);
        for (int item = 0; item < model.ItemCount; item++)
        {
            BigInteger weight = Integer.ToBig(model.Use.Amounts[item]);
            items[item] = new(weight, Integer.ToBig(model.Values[item]) + (penalty * weight), Integer.ToBig(model.Max[item]), item);
            unlimited &= model.Use.Amounts[item] * model.Max[item] > capacity - model.Use.Amounts[item];
        }

        if (!T.IsZero(slack))
        {
            items[^1] = new(BigInteger.One, penalty, Integer.ToBig(slack), model.ItemCount);
        }

        return new(items, items.Length, Integer.ToBig(capacity), toBeat, unlimited);
    }

    private static T[]? InRange<T>(IntegerModel<T> model, BigInteger[] found) where T : struct, IBinaryInteger<T>
    {
        var counts = new T[model.ItemCount];
        T weight = T.Zero;
        for (int item = 0; item < counts.Length; item++)
        {
            counts[item] = Integer.FromBig<T>(found[item]);
            weight += model.Use.Amounts[item] * counts[item];
        }

        return weight >= model.Demand[0] ? counts : null;
    }
}
