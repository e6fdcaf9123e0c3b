namespace Kitbag.Checking;

/// <summary>The exact totals of a plan, added up item by item.</summary>
internal struct PlanSums(int resources)
{
    public const int BatchLength = 128;

    /// <summary>A whole batch of such terms adds up within a long.</summary>
    private const ulong LargestInBatch = long.MaxValue / BatchLength;

    private readonly Sum[] _used = new Sum[resources];
    private Sum _value;

    public readonly Rational Value => _value.Total;

    public int Types { get; private set; }

    /// <summary>Null until an item of some group is taken.</summary>
    public Dictionary<string, int>? TypesByGroup { get; private set; }

    public readonly Rational[] Used() => Array.ConvertAll(_used, sum => sum.Total);

    /// <summary>
    /// Adds the leading items of a batch for as long as each is a single unit that its limits allow, of one resource, in no group,
    /// and in short whole numbers. Returns how many those are. The loop has no calls, which makes it several times as fast.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int AddAllowedUnits<T>(ReadOnlySpan<Item> items, ReadOnlySpan<T> counts, scoped ReadOnlySpan<int> batch) where T : struct, IBinaryInteger<T>
    {
        (int added, long values, long amounts) = (0, 0, 0);
        foreach (int index in batch)
        {
            Item item = items[index];
            if (counts[index] != T.One || item is not { Min.IsZero: true, Lot.IsOne: true, Max: not { IsZero: true }, Group: null }
                || !item.Value.TryGetInt64(out long value) || !item.TryGetOnlyAmount(out long amount) || (ulong)(value | amount) > LargestInBatch)
            {
                break;
            }

            (added, values, amounts) = (added + 1, values + value, amounts + amount);
        }

        if (added > 0)
        {
            Types += added;
            _value.Add(values);
            _used[0].Add(amounts);
        }

        return added;
    }

    public void Add(Item item, BigInteger count)
    {
        Rational factor = count;
        _value.Add(item.Value * factor);
        foreach ((int resource, Rational amount) in item.Amounts)
        {
            _used[resource].Add(amount * factor);
        }

        Types += count.Sign > 0 ? 1 : 0;
        if (count.Sign > 0 && item.Group is { } group)
        {
            TypesByGroup ??= [];
            TypesByGroup[group] = TypesByGroup.GetValueOrDefault(group) + 1;
        }
    }

    /// <summary>Whole terms go into a long for as long as it holds them, and all others into a fraction.</summary>
    private struct Sum
    {
        private long _whole;
        private Rational _rest;

        public readonly Rational Total => _rest + _whole;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Rational term)
        {
            bool isWhole = term.TryGetInt64(out long whole);
            long sum = unchecked(_whole + whole);
            if (isWhole && ((_whole ^ sum) & (whole ^ sum)) >= 0)
            {
                _whole = sum;
            }
            else
            {
                AddToRest(term);
            }
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private void AddToRest(Rational term) => _rest += term;
    }
}
