namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Finds a greedy plan and, in linear time, the core: the counts that a better plan might set differently. Equal items
/// are merged there, and weights and values are divided by their gcds.
/// </summary>
internal struct CoreFinder<T> where T : struct, IBinaryInteger<T>
{
    // Once the core is built, each item's Max is the count that is fixed, and `members` hold the rest.
    private readonly ArraySegment<Entry<T>> items;
    private Member[] members = [];
    private int memberCount;

    public CoreFinder(in Packing<T> packing)
    {
        items = packing.Items[..KeepWhatFits(packing.Items, packing.Capacity, out T heaviest)];
        Span<Entry<T>> all = items;
        T room = packing.Capacity;
        int split = RatioOrder.FindBreak(all, ref room);
        var counts = new T[packing.PlanLength];
        T value = T.Zero;
        foreach (ref readonly Entry<T> item in all[..split])
        {
            counts[item.Index] = item.Max;
            value += item.Value * item.Max;
        }

        if (split == all.Length)
        {
            Greedy = new(counts, value, T.Max(value, packing.ToBeat), Proved: true);
            return;
        }

        Entry<T> pivot = all[split];
        T taken = counts[pivot.Index] = pivot.CountWithin(room);
        value += taken * pivot.Value;
        var line = new BreakLine<T>(room - (taken * pivot.Weight), pivot.Weight, pivot.Value);
        T greedy = value + FillUp(all, split, line.Room, counts);
        Best = T.Max(greedy, packing.ToBeat);
        T bound = T.Max(Best, value + line.MostGain);
        Greedy = new(counts, greedy, bound, Proved: bound == Best);
        if (!Greedy.Proved)
        {
            T capacity = FreeCounts(split, taken, line, Best - value + T.One, heaviest, packing.Capacity);
            BuildCore(capacity, packing.Unlimited);
        }
    }

    public Outcome<T> Greedy { get; }

    /// <summary>The value that a plan of the core has to beat, in the units of the whole problem.</summary>
    public T Best { get; }

    public Packing<T> Core { get; private set; }

    /// <summary>A plan of the core with value v is worth <see cref="FixedValue"/> + <see cref="ValueUnit"/>·v.</summary>
    public T FixedValue { get; private set; }

    public T ValueUnit { get; private set; }

    public T WeightUnit { get; private set; }

    /// <summary>Turns the outcome of the core into that of the whole problem.</summary>
    public readonly Outcome<T> Lift(Outcome<T> core)
    {
        T bound = T.Min(Greedy.Bound, T.Max(Best, FixedValue + (ValueUnit * core.Bound)));
        T value = FixedValue + (ValueUnit * core.Value);
        if (core.Counts is not { } left || value <= Greedy.Value)
        {
            return Greedy with { Bound = bound, Proved = bound == Best };
        }

        T[] counts = Greedy.Counts!;
        foreach (ref readonly Entry<T> item in items.AsSpan())
        {
            counts[item.Index] = item.Max;
        }

        foreach (ref readonly Member member in members.AsSpan(0, memberCount))
        {
            if (member.CoreIndex >= 0)
            {
                T share = Core.Unlimited ? left[member.CoreIndex] : T.Min(left[member.CoreIndex], member.Free);
                left[member.CoreIndex] -= share;
                counts[items[member.Position].Index] += share;
            }
        }

        return new(counts, value, bound, Proved: bound == T.Max(Best, value));
    }

    private static int KeepWhatFits(Span<Entry<T>> items, T capacity, out T heaviest)
    {
        int kept = 0;
        heaviest = T.Zero;
        for (int at = 0; at < items.Length; at++)
        {
            T max = items[at].CountWithin(capacity);
            if (!T.IsZero(max))
            {
                heaviest = T.Max(heaviest, items[at].Weight);
                items[kept] = items[at];
                items[kept++].Max = max;
            }
        }

        return kept;
    }

    /// <summary>Improves the base plan by the best single addition or swap, then by whatever still fits. Returns the gain.</summary>
    private static T FillUp(ReadOnlySpan<Entry<T>> items, int split, T room, T[] counts)
    {
        Entry<T> pivot = items[split];
        (T gain, int chosen, T excess) = (T.Zero, split, pivot.Weight - room);
        for (int at = 0; at < split; at++)
        {
            if (items[at].Weight >= excess & pivot.Value - items[at].Value > gain)
            {
                (gain, chosen) = (pivot.Value - items[at].Value, at);
            }
        }

        for (int at = split + 1; at < items.Length; at++)
        {
            if (items[at].Weight <= room & items[at].Value * items[at].Max > gain && items[at].Value * items[at].CountWithin(room) is var worth && worth > gain)
            {
                (gain, chosen) = (worth, at);
            }
        }

        if (chosen < split)
        {
            counts[items[chosen].Index]--;
            counts[pivot.Index]++;
            room = items[chosen].Weight - excess;
        }
        else if (chosen > split)
        {
            room -= items[chosen].Weight * (counts[items[chosen].Index] = items[chosen].CountWithin(room));
        }

        for (int at = split + 1; at < items.Length; at++)
        {
            if (items[at].Weight <= room && at != chosen)
            {
                T count = counts[items[at].Index] = items[at].CountWithin(room);
                room -= items[at].Weight * count;
                gain += items[at].Value * count;
            }
        }

        return gain;
    }

    /// <summary>Splits each count into a fixed and a free part, and returns the capacity that the fixed parts leave.</summary>
    /// <remarks>
    /// Some best plan differs from the base plan in under 2·heaviest units. The changes can be ordered so that their
    /// running weight stays within ±heaviest; if it repeats, those between weigh nothing and undoing them loses no value.
    /// </remarks>
    private T FreeCounts(int split, T taken, BreakLine<T> line, T need, T heaviest, T capacity)
    {
        Span<Entry<T>> all = items;
        members = GC.AllocateUninitializedArray<Member>(all.Length);
        (T reach, T fixedValue) = (heaviest + heaviest, T.Zero);
        for (int at = 0; at < all.Length; at++)
        {
            ref Entry<T> item = ref all[at];
            T free;
            if (at < split)
            {
                free = line.Repeats(-item.Weight, -item.Value, T.Min(item.Max, reach), need);
                item.Max -= free;
            }
            else if (at > split)
            {
                free = line.Repeats(item.Weight, item.Value, T.Min(item.Max, reach), need);
                item.Max = T.Zero;
            }
            else
            {
                free = T.Min(taken, reach) + T.Min(item.Max - taken, reach);
                item.Max = taken - T.Min(taken, reach);
            }

            capacity -= item.Weight * item.Max;
            fixedValue += item.Value * item.Max;
            members[memberCount] = new(free, at, CoreIndex: -1);
            memberCount += Products.Bit(!T.IsZero(free));
        }

        FixedValue = fixedValue;
        return capacity;
    }

    private void BuildCore(T capacity, bool unlimited)
    {
        Entry<T>[] core = GC.AllocateUninitializedArray<Entry<T>>(memberCount);
        int slotBits = BitOperations.Log2((uint)memberCount) + 2;
        Span<int> slots = slotBits <= 8 ? stackalloc int[1 << slotBits] : new int[1 << slotBits];
        (int count, T weightUnit, T valueUnit) = (0, T.Zero, T.Zero);
        foreach (ref Member member in members.AsSpan(0, memberCount))
        {
            (T weight, T value, _, _) = items[member.Position];
            if (weight > capacity)
            {
                continue;
            }

            int slot = Integer.Hash(Integer.Hash(0, weight), value) >>> (32 - slotBits);
            while (slots[slot] > 0 && (core[slots[slot] - 1].Weight != weight || core[slots[slot] - 1].Value != value))
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            if (slots[slot] == 0)
            {
                core[count] = new(weight, value, T.Zero, count);
                slots[slot] = ++count;
                weightUnit = weightUnit == T.One ? weightUnit : Integer.Gcd(weight, weightUnit);
                valueUnit = valueUnit == T.One ? valueUnit : Integer.Gcd(value, valueUnit);
            }

            member.CoreIndex = slots[slot] - 1;
            core[member.CoreIndex].Max += member.Free;
        }

        (WeightUnit, ValueUnit) = (T.Max(weightUnit, T.One), T.Max(valueUnit, T.One));
        bool divide = WeightUnit > T.One || ValueUnit > T.One;
        foreach (ref Entry<T> item in core.AsSpan(0, count))
        {
            item.Max = item.CountWithin(capacity);
            if (divide)
            {
                (item.Weight, item.Value) = (item.Weight / WeightUnit, item.Value / ValueUnit);
            }
        }

        Core = new(new(core, 0, count), count, capacity / WeightUnit, (Best - FixedValue) / ValueUnit, unlimited);
    }

    /// <summary>The free part of an item's count, and the core item that stands for it (-1 if it cannot fit).</summary>
    private record struct Member(T Free, int Position, int CoreIndex);
}
