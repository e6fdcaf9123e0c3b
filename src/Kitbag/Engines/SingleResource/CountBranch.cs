namespace Kitbag.Engines.SingleResource;

/// <summary>
/// The plans with at most (sign 1) or at least (sign −1) a number of units. Charging a toll of that sign on each unit,
/// and refunding it on that number, bounds them. The bound is convex in the toll; floating point only chooses tolls to try.
/// </summary>
internal sealed class CountBranch<T>(PackingCore<T> core, T units, T sign) where T : struct, IBinaryInteger<T>
{
    private const int MostTolls = 24;

    private Trial? lowest;
    private Aspiration<T>? aspiration;

    public T Bound { get; private set; } = core.Bound;

    public bool IsOpen => T.Min(Bound, core.Bound) > core.Best;

    public void Limit(T bound) => Bound = T.Min(Bound, bound);

    /// <summary>Finds the best whole toll, once.</summary>
    public void Minimise(Span<Entry<T>> scratch)
    {
        if (!IsOpen || lowest is not null)
        {
            return;
        }

        (T allUnits, T dearest) = (T.One, T.Zero);
        foreach (ref readonly Entry<T> item in core.Items)
        {
            (allUnits, dearest) = (allUnits + item.Max, T.Max(dearest, item.Value));
        }

        // Tolls on all units together must stay within the word's spare bits.
        T largest = typeof(T) == typeof(BigInteger) ? dearest * core.Capacity : (T.One << ((8 * T.Zero.GetByteCount()) - 4)) / allUnits;
        Trial low = Try(T.Zero, scratch);
        Trial high = Try(T.Min(dearest, largest), scratch);
        for (int tried = 0; tried < MostTolls && low.Slope < 0 && IsOpen && !core.Context.ShouldStop; tried++)
        {
            if (high.Slope < 0)
            {
                if (high.Toll == largest)
                {
                    return;
                }

                (low, high) = (high, Try(high.Toll <= largest >> 3 ? high.Toll << 3 : largest, scratch));
                continue;
            }

            // Try where the tangents at the two ends cross, unless even that height would be no better.
            T width = high.Toll - low.Toll;
            double rise = double.CreateSaturating(high.Whole - low.Whole) + high.Fraction - low.Fraction;
            double step = ((high.Slope * double.CreateSaturating(width)) - rise) / (high.Slope - low.Slope);
            if (width <= T.One || !double.IsFinite(step) || low.Fraction + (low.Slope * step) > double.CreateSaturating(Bound - low.Whole) + 0.01)
            {
                return;
            }

            Trial middle = Try(low.Toll + T.Clamp(T.CreateSaturating(Math.Round(step)), T.One, width - T.One), scratch);
            (low, high) = middle.Slope < 0 ? (middle, high) : (low, middle);
        }
    }

    /// <summary>Looks for plans near the bound, and lowers it where there are none. No plan of the other case passes <paramref name="elsewhere"/>.</summary>
    public void Aspire(long work, T elsewhere)
    {
        if (IsOpen && lowest is { } trial)
        {
            aspiration ??= new(core, trial.Relaxed);
            Limit(aspiration.Run(T.Min(Bound, core.Bound), elsewhere, work));
        }
    }

    private Trial Try(T toll, Span<Entry<T>> scratch)
    {
        var relaxed = TolledBound<T>.Tolled(core, scratch, sign * toll, units);
        (BreakLine<T> line, T gain) = (relaxed.Line, relaxed.Line.MostGain);

        // The remainder of the division behind the gain fits the word even if its products wrap.
        double fraction = double.CreateSaturating((line.Room * line.Value) - (gain * line.Weight)) / double.CreateSaturating(line.Weight);
        double part = T.IsZero(line.Value) ? 0 : double.CreateSaturating(line.Room) / double.CreateSaturating(line.Weight);
        double slope = double.CreateSaturating(sign) * (double.CreateSaturating(units - relaxed.Units) - part);
        var trial = new Trial(toll, relaxed.BaseValue + gain, fraction, slope, relaxed);
        if (lowest is not { } known || trial.Whole < known.Whole || (trial.Whole == known.Whole && fraction < known.Fraction))
        {
            lowest = trial;
        }

        Limit(trial.Whole);
        return trial;
    }

    private readonly record struct Trial(T Toll, T Whole, double Fraction, double Slope, TolledBound<T> Relaxed);
}
