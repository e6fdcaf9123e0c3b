namespace Kitbag.Engines.Conflicts;

/// <summary>Bounds each level by a fresh <see cref="CliqueCover"/>, and lets the price of weight follow that bound's slope.</summary>
internal sealed class CoverBound(ClashGraph graph, long rootPrice) : IClashBound
{
    /// <summary>After each level the price moves by this share × the share of the room that the cover misses, up to a limit.</summary>
    private const double Drift = 0.15;
    private const double MostDrift = 0.2;

    /// <summary>A price moves as if it were at least this share of the mean value of the room, so that it can leave 0.</summary>
    private const double LeastPrice = 0.2;

    /// <summary>A second price is tried up to this share higher, or any way lower, and this much beyond where the slope would close the level.</summary>
    private const double MostRise = 0.05;
    private const double Overshoot = 1.5;

    private readonly CliqueCover _cover = new(graph);
    private readonly long[] _prices = new long[graph.Count + 2];

    public long Work { get => _cover.Work; set => _cover.Work = value; }

    public void Reset(int depth) => _prices[depth] = rootPrice;

    public ClashSplit? Split(int depth, Span<ulong> candidates, long room, long needed)
    {
        long price = _prices[depth];
        if (SplitAt(price, candidates, room, needed) is not { } split)
        {
            return null;
        }

        (double level, double slope) = (_cover.Level, _cover.Slope);
        double change = (level - needed + 1) * _cover.Unit / Math.Abs(slope);
        if (change < (slope > 0 ? 1 : MostRise) * price)
        {
            long second = Moved(price, -Math.Sign(slope) * Overshoot * change);
            if (SplitAt(second, candidates, room, needed) is not { } other)
            {
                return null;
            }

            (price, split, level, slope) = _cover.Level < level ? (second, other, _cover.Level, _cover.Slope) : (price, split, level, slope);
        }

        double scale = Math.Max(price, LeastPrice * level * _cover.Unit / (room + 1));
        _prices[depth] = _prices[depth + 1] = Moved(price, -scale * Math.Clamp(Drift * slope / (room + 1), -MostDrift, MostDrift));
        return split;
    }

    private ClashSplit? SplitAt(long price, Span<ulong> candidates, long room, long needed)
    {
        long bound = _cover.Evaluate(candidates, room, price);
        if (bound < needed || _cover.Last < 0)
        {
            return null;
        }

        if (price > 0)
        {
            _cover.Narrow(candidates, needed);
        }

        return new ClashSplit(_cover.Last, bound, _cover.BoundWithoutLast);
    }

    private long Moved(long price, double change) => Math.Clamp((long)(price + change), 0, _cover.HighestPrice);
}
