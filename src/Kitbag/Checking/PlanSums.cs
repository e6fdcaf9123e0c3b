namespace Kitbag.Checking;

/// <summary>The exact totals of a plan, added up item by item.</summary>
internal struct PlanSums(int resources)
{
    private readonly Sum[] _used = new Sum[resources];
    private Sum _value;

    public readonly Rational Value => _value.Total;

    public int Types { get; private set; }

    /// <summary>Null until an item of some group is taken.</summary>
    public Dictionary<string, int>? TypesByGroup { get; private set; }

    public readonly Rational[] Used() => Array.ConvertAll(_used, sum => sum.Total);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddOne(Item item)
    {
        _value.Add(item.Value);
        foreach ((int resource, Rational amount) in item.Amounts)
        {
            _used[resource].Add(amount);
        }

        CountType(item);
    }

    public void Add(Item item, BigInteger count)
    {
        Rational factor = count;
        _value.Add(item.Value * factor);
        foreach ((int resource, Rational amount) in item.Amounts)
        {
            _used[resource].Add(amount * factor);
        }

        if (count.Sign > 0)
        {
            CountType(item);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountType(Item item)
    {
        Types++;
        if (item.Group is { } group)
        {
            CountGroup(group);
        }
    }

    private void CountGroup(string group)
    {
        TypesByGroup ??= [];
        TypesByGroup[group] = TypesByGroup.GetValueOrDefault(group) + 1;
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
