namespace Kitbag.Engines.SingleResource;

/// <summary>The linear relaxation of a core in which each unit pays a toll. No better plan is worth more than its base value and its line's gain.</summary>
/// <param name="Toll">What is taken off each unit's value.</param>
/// <param name="BaseValue">The value of the whole units that it takes, after tolls and refund.</param>
/// <param name="Units">The number of those units.</param>
/// <param name="Line">The price of weight after tolls; zero if every gainful unit fits.</param>
internal readonly record struct TolledBound<T>(T Toll, T BaseValue, T Units, BreakLine<T> Line) where T : struct, IBinaryInteger<T>
{
    /// <summary>The relaxation of items as they are. It reorders them.</summary>
    public static TolledBound<T> Of(Span<Entry<T>> items, T room)
    {
        int split = RatioOrder.FindBreak(items, ref room);
        Entry<T> pivot = split < items.Length ? items[split] : new(T.One, T.Zero, T.Zero, 0);
        T taken = pivot.CountWithin(room);
        (T value, T units) = (taken * pivot.Value, taken);
        foreach (ref readonly Entry<T> item in items[..split])
        {
            (value, units) = (value + (item.Value * item.Max), units + item.Max);
        }

        return new(T.Zero, value, units, new(room - (taken * pivot.Weight), pivot.Weight, pivot.Value));
    }

    /// <summary>The relaxation with a toll on each unit, and a refund of the tolls on <paramref name="refunded"/> units.</summary>
    public static TolledBound<T> Tolled(PackingCore<T> core, Span<Entry<T>> scratch, T toll, T refunded)
    {
        int count = 0;
        foreach (ref readonly Entry<T> item in core.Items)
        {
            scratch[count] = item;
            scratch[count].Value = item.Value - toll;
            count += Products.Bit(item.Value > toll);
        }

        TolledBound<T> relaxed = Of(scratch[..count], core.Capacity);
        return relaxed with { Toll = toll, BaseValue = relaxed.BaseValue + (toll * refunded) };
    }
}
