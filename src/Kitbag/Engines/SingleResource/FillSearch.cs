namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Looks for a close fill from the unlimited items that tie for the best ratio, as when cutting stock with the least waste.
/// It pairs small sets of them by their weights modulo the first item's, which tops the pair up. It proves nothing.
/// </summary>
internal sealed class FillSearch<T>(PackingCore<T> packingCore, int tied) : CoreSearch<T>(packingCore) where T : struct, IBinaryInteger<T>
{
    private const int FewestTied = 4;
    private const int MostSets = 1 << 18;
    private const int WorkPerSet = 40;

    private readonly T filler = packingCore.Items[0].Weight;

    // In order of size: each set is an earlier one with one more unit, of an item no earlier than its last.
    private (T Weight, int Parent, int Position)[] sets = [(T.Zero, 0, 1)];
    private T[] residues = [];
    private int[] order = [];
    private int count = 1;
    private int parent;
    private int position = 1;

    public static FillSearch<T>? TryCreate(PackingCore<T> core)
    {
        ReadOnlySpan<Entry<T>> items = core.Items;
        int tied = 1;
        while (core.Unlimited && core.NumberBytes == 0 && tied < items.Length && Products.AtLeast(items[tied].Value, items[0].Weight, items[0].Value, items[tied].Weight))
        {
            tied++;
        }

        return tied >= FewestTied ? new(core, tied) : null;
    }

    protected override bool Advance(long work)
    {
        while (Meter.Work < work && !core.IsProved)
        {
            int wanted = Math.Max(3 * count, 16);
            if (parent == count || wanted > MostSets || !Meter.TryGrow(ref sets, wanted, keep: count) || !Meter.TryGrow(ref residues, wanted) || !Meter.TryGrow(ref order, wanted))
            {
                return false;
            }

            AddSets(wanted);
            Pair();
            Meter.Work += (long)WorkPerSet * count;
        }

        return true;
    }

    private void AddSets(int wanted)
    {
        ReadOnlySpan<Entry<T>> items = core.Items;
        for (int tries = 8 * wanted; count < wanted && parent < count && tries > 0; tries--)
        {
            if (items[position].Weight <= core.Capacity - sets[parent].Weight)
            {
                sets[count++] = (sets[parent].Weight + items[position].Weight, parent, position);
            }

            if (++position == tied && ++parent < count)
            {
                position = sets[parent].Position;
            }
        }
    }

    /// <summary>Gives each set the partner that leaves the least space, which moves down the residues as its own moves up.</summary>
    private void Pair()
    {
        for (int set = 0; set < count; set++)
        {
            (residues[set], order[set]) = (sets[set].Weight % filler, set);
        }

        Array.Sort(residues, order, 0, count);
        (T leastSpace, int first, int second) = (filler, 0, 0);
        foreach (T goal in (ReadOnlySpan<T>)[core.Capacity % filler, (core.Capacity % filler) + filler])
        {
            for (int low = 0, high = count - 1; low <= high;)
            {
                T space = goal - residues[low] - residues[high];
                if (!T.IsNegative(space) && space < leastSpace && sets[order[low]].Weight <= core.Capacity - sets[order[high]].Weight)
                {
                    (leastSpace, first, second) = (space, order[low], order[high]);
                }

                (low, high) = T.IsNegative(space) ? (low, high - 1) : (low + 1, high);
            }
        }

        Record(first, second);
    }

    private void Record(int first, int second)
    {
        ReadOnlySpan<Entry<T>> items = core.Items;
        T fillers = (core.Capacity - sets[first].Weight - sets[second].Weight) / filler;
        T value = (fillers * items[0].Value) + Products.FloorOver(sets[first].Weight + sets[second].Weight, items[0].Value, filler);
        if (value > core.Best)
        {
            Span<T> counts = core.Improve(value);
            counts.Clear();
            counts[0] = fillers;
            foreach (int last in (ReadOnlySpan<int>)[first, second])
            {
                for (int set = last; set > 0; set = sets[set].Parent)
                {
                    counts[sets[set].Position]++;
                }
            }
        }
    }
}
