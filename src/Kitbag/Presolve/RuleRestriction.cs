namespace Kitbag.Presolve;

/// <summary>What is left of the rules once some items are known to be open.</summary>
internal sealed class RuleRestriction<T> where T : struct, IBinaryInteger<T>
{
    private readonly Rules<T> _rules;
    private readonly T[] _start;
    private readonly GroupRule[] _groups;
    private readonly int _types;
    private readonly int _groupSlots;

    public RuleRestriction(Rules<T> rules, T[] start)
    {
        (_rules, _start, _groups, _types, _groupSlots) = (rules, start, [.. rules.Groups], rules.MaxTypes, rules.MaxGroups);
        for (int item = 0; item < start.Length; item++)
        {
            if (start[item] > T.Zero && rules.TakesSlot[item])
            {
                _types = Spend(_types);
                if (rules.GroupOf[item] is >= 0 and int index)
                {
                    GroupRule group = _groups[index];
                    _groupSlots = group.TakesSlot ? Spend(_groupSlots) : _groupSlots;
                    _groups[index] = new GroupRule(Math.Max(group.MinTypes - 1, 0), Spend(group.MaxTypes), TakesSlot: false);
                }
            }
        }

        long typesOwed = 0;
        foreach (ref GroupRule group in _groups.AsSpan())
        {
            IsBroken |= group.MinTypes > group.MaxTypes;
            typesOwed += group.MinTypes;
            if (group is { MinTypes: > 0, TakesSlot: true })
            {
                (_groupSlots, group) = (Spend(_groupSlots), group with { TakesSlot = false });
            }
        }

        IsBroken |= typesOwed > _types || _groupSlots < 0;
    }

    /// <summary>Whether the rules certainly cannot be kept. <see cref="For"/> may set it too.</summary>
    public bool IsBroken { get; private set; }

    /// <summary>Whether the item can have up to <paramref name="room"/> further units at all.</summary>
    public bool Allows(int item, T room)
    {
        int group = _rules.GroupOf[item];
        return _start[item] > T.Zero || (room >= _rules.Lot[item] && (!_rules.TakesSlot[item] || _types > 0)
            && (group < 0 || (_groups[group].MaxTypes > 0 && (!_groups[group].TakesSlot || _groupSlots > 0))));
    }

    /// <summary>The rules for the items that remain, without those that cannot bind; null where none is left.</summary>
    public Rules<T>? For(int[] kept)
    {
        (T[] lot, bool[] takesSlot, int[] groupOf) = (new T[kept.Length], new bool[kept.Length], new int[kept.Length]);
        var sizes = new int[_groups.Length];
        (int candidates, bool hasLots) = (0, false);
        for (int item = 0; item < kept.Length; item++)
        {
            int source = kept[item];
            (lot[item], takesSlot[item], groupOf[item]) = _start[source] > T.Zero
                ? (T.One, false, -1)
                : (_rules.Lot[source], _rules.TakesSlot[source], _rules.GroupOf[source]);
            candidates += takesSlot[item] ? 1 : 0;
            hasLots |= lot[item] > T.One;
            if (groupOf[item] >= 0)
            {
                sizes[groupOf[item]]++;
            }
        }

        int maxGroups = _groups.Where((group, index) => group.TakesSlot && sizes[index] > 0).Count() > _groupSlots ? _groupSlots : int.MaxValue;
        List<GroupRule> groups = [];
        var newIndex = new int[_groups.Length];
        for (int index = 0; index < _groups.Length; index++)
        {
            GroupRule group = _groups[index];
            IsBroken |= sizes[index] < group.MinTypes;
            bool binds = group.MinTypes > 0 || group.MaxTypes < sizes[index] || (group.TakesSlot && sizes[index] > 0 && maxGroups != int.MaxValue);
            newIndex[index] = binds ? groups.Count : -1;
            if (binds)
            {
                groups.Add(group with { MaxTypes = group.MaxTypes < sizes[index] ? group.MaxTypes : int.MaxValue });
            }
        }

        foreach (ref int group in groupOf.AsSpan())
        {
            group = group < 0 ? -1 : newIndex[group];
        }

        int maxTypes = candidates > _types ? _types : int.MaxValue;
        bool breaksTypeRow = false;
        TypeRows? typeRows = _rules.TypeRows is { } rows ? TypeRowRestriction.For(rows, _start, kept, out breaksTypeRow) : null;
        IsBroken |= breaksTypeRow;
        return hasLots || groups.Count > 0 || maxTypes != int.MaxValue || typeRows is not null
            ? new Rules<T>(lot, takesSlot, groupOf, [.. groups], maxTypes, maxGroups, typeRows)
            : null;
    }

    private static int Spend(int slots) => slots == int.MaxValue ? slots : slots - 1;
}
