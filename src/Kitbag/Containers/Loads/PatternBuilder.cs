namespace Kitbag.Containers.Loads;

/// <summary>Loads one container, and keeps every rule on what it may hold. Units come out in the reverse order.</summary>
internal sealed class PatternBuilder<T>(Shipment<T> shipment) where T : struct, IBinaryInteger<T>
{
    private readonly T[] _free = new T[shipment.ResourceCount];
    private readonly T[] _counts = new T[shipment.ItemCount];
    private readonly int[] _rivalsInside = new int[shipment.ItemCount];
    private readonly int[] _typesInGroup = new int[shipment.GroupOf.Max() + 1];
    private readonly List<(int Item, T Count)> _steps = [];
    private Hold<T> _hold = shipment.Holds[0];
    private int _holdIndex;
    private int _groups;

    public int Types { get; private set; }

    /// <summary>How many more different items it may take.</summary>
    public int FreeSlots => _hold.MaxTypes - Types;

    public ReadOnlySpan<T> Free => _free;

    /// <summary>What was added, in that order.</summary>
    public ReadOnlySpan<(int Item, T Count)> Steps => CollectionsMarshal.AsSpan(_steps);

    public void Start(int hold)
    {
        while (_steps.Count > 0)
        {
            Undo();
        }

        (_holdIndex, _hold) = (hold, shipment.Holds[hold]);
        _hold.Capacity.CopyTo(_free, 0);
    }

    public T CountOf(int item) => _counts[item];

    /// <summary>How many more units of the item it can take, up to the limit.</summary>
    public T RoomFor(int item, T limit)
    {
        ReadOnlySpan<T> weights = _hold.WeightsOf(item);
        T[] free = _free;
        for (int resource = 0; resource < weights.Length; resource++)
        {
            if (weights[resource] > free[resource])
            {
                return T.Zero;
            }
        }

        if (T.IsZero(_counts[item]) && !MayOpen(item))
        {
            return T.Zero;
        }

        // The hold's room fits its capacity, so no product overflows.
        T room = T.Min(limit, _hold.Room[item] - _counts[item]);
        for (int resource = 0; resource < weights.Length && room > T.One; resource++)
        {
            room = weights[resource] * room > free[resource] ? free[resource] / weights[resource] : room;
        }

        return room;
    }

    /// <summary>Adds units for which there is room.</summary>
    public void Add(int item, T count)
    {
        if (T.IsZero(_counts[item]))
        {
            CountType(item, 1);
        }

        Shift(item, count);
        _steps.Add((item, count));
    }

    public void Undo()
    {
        (int item, T count) = _steps[^1];
        _steps.RemoveAt(_steps.Count - 1);
        Shift(item, -count);
        if (T.IsZero(_counts[item]))
        {
            CountType(item, -1);
        }
    }

    public Pattern<T> ToPattern() =>
        new(_holdIndex, _steps.Count == Types ? [.. _steps] : [.. _steps.DistinctBy(step => step.Item).Select(step => (step.Item, _counts[step.Item]))]);

    private bool MayOpen(int item) => Types < _hold.MaxTypes && _rivalsInside[item] == 0
        && (_groups < _hold.MaxGroups || shipment.GroupOf[item] < 0 || _typesInGroup[shipment.GroupOf[item]] > 0);

    private void Shift(int item, T count)
    {
        _counts[item] += count;
        ReadOnlySpan<T> weights = _hold.WeightsOf(item);
        for (int resource = 0; resource < weights.Length; resource++)
        {
            _free[resource] -= weights[resource] * count;
        }
    }

    private void CountType(int item, int change)
    {
        Types += change;
        foreach (int rival in shipment.Rivals[item])
        {
            _rivalsInside[rival] += change;
        }

        if (shipment.GroupOf[item] is >= 0 and int group)
        {
            int before = _typesInGroup[group];
            _typesInGroup[group] += change;
            _groups += Math.Sign(_typesInGroup[group]) - Math.Sign(before);
        }
    }
}
