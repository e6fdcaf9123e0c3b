namespace Kitbag.Engines.SingleResource;

/// <summary>An item of a <see cref="Packing{T}"/>. Its count goes at <paramref name="Index"/> in a plan.</summary>
internal record struct Entry<T>(T Weight, T Value, T Max, int Index) where T : struct, IBinaryInteger<T>
{
    /// <summary>How many units fit in <paramref name="room"/>, which is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T CountWithin(T room) => Weight > room ? T.Zero : Weight * Max <= room ? Max : room / Weight;
}

/// <summary>
/// The one form that every one-resource problem is brought to: the most value within a capacity, from items whose
/// weights, values and limits are all positive. Total weight and total value leave two bits of the word spare.
/// </summary>
/// <param name="Items">The items, which a solver may reorder and overwrite.</param>
/// <param name="PlanLength">The length of a plan, above every item's index.</param>
/// <param name="Capacity">Zero or more.</param>
/// <param name="ToBeat">Only plans worth more than this are wanted, and no bound need be lower.</param>
/// <param name="Unlimited">Whether a plan may pass the items' limits, which then only narrow the search.</param>
internal readonly record struct Packing<T>(ArraySegment<Entry<T>> Items, int PlanLength, T Capacity, T ToBeat, bool Unlimited)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The bits of the largest total.</summary>
    public long Bits()
    {
        (T weight, T value) = (T.Zero, T.Zero);
        foreach (ref readonly Entry<T> item in Items.AsSpan())
        {
            weight += item.Weight * item.Max;
            value += item.Value * item.Max;
        }

        return Integer.ToBig(T.Max(T.Max(weight, Capacity), T.Max(value, T.Abs(ToBeat)))).GetBitLength();
    }

    public Packing<TWord> As<TWord>() where TWord : struct, IBinaryInteger<TWord>
    {
        var items = new Entry<TWord>[Items.Count];
        for (int at = 0; at < items.Length; at++)
        {
            (T weight, T value, T max, int index) = Items[at];
            items[at] = new(TWord.CreateChecked(weight), TWord.CreateChecked(value), TWord.CreateChecked(max), index);
        }

        return new(items, PlanLength, TWord.CreateChecked(Capacity), TWord.CreateChecked(ToBeat), Unlimited);
    }
}
