namespace Kitbag.Engines.SingleResource;

/// <summary><see cref="Prices"/> rounded to whole numbers, in units of which <paramref name="Scale"/> make one of value.</summary>
/// <remarks>
/// Let a unit's surplus be Scale · value − Weight · weight − Toll. A plan that fits, and has at most Units under a positive toll or
/// at least as many under a negative one, is worth at most (its surplus + Weight · capacity + Toll · Units) ÷ Scale.
/// </remarks>
internal readonly record struct FixedPrices(long Scale, long Weight, long Toll, long Units)
{
    /// <summary>The sizes of all terms of a bound add up to about 2 to this power at most, so that a few such sums fit a long.</summary>
    private const int Bits = 59;

    /// <summary>Null where the prices are too high for the word.</summary>
    public static FixedPrices? Of(Prices prices, PackingTotals totals)
    {
        double size = totals.Value + (prices.Weight * totals.Weight) + (Math.Abs(prices.Toll) * (totals.Units + 1));
        int shift = Bits - 1 - Math.ILogB(size);
        if (shift < 0)
        {
            return null;
        }

        long scale = 1L << shift;
        return new(scale, (long)(prices.Weight * scale), (long)(prices.Toll * scale), prices.Units);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Surplus(in Entry<long> item) => (Scale * item.Value) - (Weight * item.Weight) - Toll;
}
