namespace Kitbag.Engines.SingleResource;

/// <summary>Chooses <see cref="Prices"/> in floating point. Any prices give a true bound, so rounding can only weaken it.</summary>
/// <remarks>
/// Prices are a line among the points (weight, value). The best line through one point is a weighted median of the slopes to
/// the others, and passes through a second. Turning it about each new point in turn is the dual simplex method for two rows.
/// </remarks>
internal readonly ref struct PriceFinder
{
    public const int NumbersPerItem = 4;

    private const int MostTurns = 8;

    private readonly ReadOnlySpan<Entry<long>> items;
    private readonly long capacity;
    private readonly Span<double> slopes;
    private readonly Span<double> sizes;
    private readonly Span<double> spare;

    public PriceFinder(ReadOnlySpan<Entry<long>> items, long capacity, Span<double> scratch)
    {
        this.items = items;
        this.capacity = capacity;
        slopes = scratch[..items.Length];
        sizes = scratch.Slice(items.Length, items.Length);
        spare = scratch[(2 * items.Length)..];
    }

    /// <summary>Each item's value for a unit of weight, from <see cref="BreakRatio"/> until the next call.</summary>
    public ReadOnlySpan<double> Ratios => slopes;

    /// <summary>The ratio of the first item in ratio order that does not fit in full. There must be one.</summary>
    public double BreakRatio()
    {
        ReadOnlySpan<Entry<long>> all = items;
        Span<double> ratios = slopes[..all.Length];
        Span<double> weights = sizes[..all.Length];
        for (int at = 0; at < all.Length; at++)
        {
            ref readonly Entry<long> item = ref all[at];
            (ratios[at], weights[at]) = ((double)item.Value / item.Weight, item.Weight * item.Max);
        }

        return WeightedMedian.Find(ratios, weights, capacity, spare);
    }

    /// <summary>Prices for the plans with at most (sign 1) or at least (sign −1) so many units; null where it is proved that none fits.</summary>
    /// <param name="units">The number of units.</param>
    /// <param name="sign">The sign that the toll must have.</param>
    /// <param name="pivot">The position of the item to start from.</param>
    public Prices? ForUnits(long units, int sign, int pivot)
    {
        double slope = double.NaN;
        for (int turn = 0; turn < MostTurns; turn++)
        {
            // Each unit weighs as much as the pivot, less what a lighter one saves. So this many or more leave at most this room.
            Int128 room = capacity - Math.BigMul(units, items[pivot].Weight) + MeasureFrom(items[pivot]);
            if (room < 0 && sign < 0)
            {
                return null;
            }

            double next = Math.Max(0, WeightedMedian.Find(slopes, sizes, Math.Max(0, (double)room), spare));
            if (next == slope)
            {
                break;
            }

            slope = next;
            pivot = slope > 0 ? slopes.IndexOf(slope) : LastOfMostValuable(units);
        }

        double toll = items[pivot].Value - (slope * items[pivot].Weight);
        return new Prices(slope, toll * sign > 0 ? toll : 0, units);
    }

    /// <summary>Sets the slopes from one item to all, and their sizes. Returns what all lighter units weigh less than as many of that item.</summary>
    private Int128 MeasureFrom(Entry<long> pivot)
    {
        ReadOnlySpan<Entry<long>> all = items;
        (long lighterUnits, long lighterWeight) = (0, 0);
        for (int at = 0; at < all.Length; at++)
        {
            ref readonly Entry<long> item = ref all[at];
            long run = item.Weight - pivot.Weight;
            slopes[at] = run == 0 ? -1 : (double)(item.Value - pivot.Value) / run;
            sizes[at] = Math.Abs((double)run) * item.Max;
            long units = item.Max & (run >> 63);
            (lighterUnits, lighterWeight) = (lighterUnits + units, lighterWeight + (units * item.Weight));
        }

        return Math.BigMul(lighterUnits, pivot.Weight) - lighterWeight;
    }

    /// <summary>Where weight is free, the best line is level with the last of the most valuable units.</summary>
    private int LastOfMostValuable(long units)
    {
        for (int at = 0; at < items.Length; at++)
        {
            (slopes[at], sizes[at]) = (items[at].Value, items[at].Max);
        }

        return Math.Max(0, slopes.IndexOf(WeightedMedian.Find(slopes, sizes, Math.Max(0, units - 1), spare)));
    }
}

/// <summary>A price on weight, which is not negative, and a toll on each unit.</summary>
/// <param name="Weight">The price of a unit of weight.</param>
/// <param name="Toll">A positive toll is for plans of at most <paramref name="Units"/>, and a negative one for plans of at least as many.</param>
/// <param name="Units">The number of units on which the toll is refunded.</param>
internal readonly record struct Prices(double Weight, double Toll, long Units);
