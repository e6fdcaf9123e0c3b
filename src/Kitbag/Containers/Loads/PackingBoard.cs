namespace Kitbag.Containers.Loads;

/// <summary>Where all engines on one shipment record their packings and bounds, and read each other's. Safe to share between threads.</summary>
internal sealed class PackingBoard
{
    private readonly Lock _gate = new();
    private readonly SolveContext _context;
    private volatile PackingStanding _now;

    /// <param name="lowest">No packing is worth less.</param>
    /// <param name="highest">No packing is worth more.</param>
    /// <param name="context">What the caller knows and wants, and where to report.</param>
    public PackingBoard(BigInteger lowest, BigInteger highest, SolveContext context) => (_context, _now) =
        (context, new(null, 0, BigInteger.Max(lowest, context.LeastWanted ?? lowest), BigInteger.Min(highest, context.KnownBound ?? highest)));

    /// <summary>A consistent view, which is a new object after each change.</summary>
    public PackingStanding Now => _now;

    public bool IsProved => _now is var now && now.Needed > now.Ceiling;

    /// <summary>Whether the standing is proved, or within the gap that was asked for. It is reported.</summary>
    public bool IsSettled() => _now is var now && (now.Needed > now.Ceiling || _context.Report(now.Best is null ? null : now.BestValue, now.Bound));

    /// <summary>Keeps loads that each fit their container if they make a better packing. Returns whether they make a packing.</summary>
    public bool Offer<T>(Shipment<T> shipment, IReadOnlyList<Batch<T>> batches) where T : struct, IBinaryInteger<T>
    {
        (var packed, var used) = (new BigInteger[shipment.ItemCount], new BigInteger[shipment.Holds.Length]);
        foreach ((Pattern<T> pattern, T times) in batches)
        {
            used[pattern.Hold] += pattern.Units.Length == 0 ? 0 : Integer.ToBig(times);
            foreach ((int item, T count) in pattern.Units)
            {
                packed[item] += Integer.ToBig(count) * Integer.ToBig(times);
            }
        }

        if (WorthOf(shipment, packed, used) is not { } value)
        {
            return false;
        }

        lock (_gate)
        {
            if (value >= _now.Needed)
            {
                Batch<BigInteger>[] best = [.. batches.Where(batch => batch.Pattern.Units.Length > 0 && batch.Times > T.Zero).Select(batch => batch.As<BigInteger>())];
                _now = new PackingStanding(best, value, value + 1, _now.Ceiling);
            }
        }

        return true;
    }

    /// <summary>Takes a proved <see cref="PackingStanding.Ceiling"/>, or null where no wanted packing is left to find.</summary>
    public void Limit(BigInteger? ceiling)
    {
        lock (_gate)
        {
            if (!(ceiling >= _now.Ceiling))
            {
                _now = _now with { Ceiling = BigInteger.Min(_now.Ceiling, ceiling ?? _now.Needed - 1) };
            }
        }
    }

    /// <summary>Units beyond an item's most are worth nothing, since they are taken out later.</summary>
    private static BigInteger? WorthOf<T>(Shipment<T> shipment, BigInteger[] packed, BigInteger[] used) where T : struct, IBinaryInteger<T>
    {
        BigInteger value = 0;
        for (int item = 0; item < packed.Length; item++)
        {
            if (packed[item] < Integer.ToBig(shipment.Least[item]))
            {
                return null;
            }

            value += Integer.ToBig(shipment.Values[item]) * BigInteger.Min(packed[item], Integer.ToBig(shipment.Most[item]));
        }

        for (int hold = 0; hold < used.Length; hold++)
        {
            if (used[hold] > Integer.ToBig(shipment.Holds[hold].Most))
            {
                return null;
            }

            value -= Integer.ToBig(shipment.Holds[hold].Cost) * used[hold];
        }

        return value;
    }
}
