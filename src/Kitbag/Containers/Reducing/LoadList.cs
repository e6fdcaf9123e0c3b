using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Reducing;

/// <summary>Deals a shipment's packing out to the members of each <see cref="Sort"/>. The work does not grow with the quantities.</summary>
internal sealed class LoadList
{
    private readonly Supply[] _items;
    private readonly Supply[] _containers;
    private readonly Batch<BigInteger>[] _batches;

    public LoadList(Sort[] items, Sort[] containers, Batch<BigInteger>[] batches)
    {
        (var packed, var used) = (new BigInteger[items.Length], new BigInteger[containers.Length]);
        foreach ((Pattern<BigInteger> pattern, BigInteger times) in batches)
        {
            used[pattern.Hold] += times;
            Array.ForEach(pattern.Units, unit => packed[unit.Item] += unit.Count * times);
        }

        _items = [.. items.Zip(packed, (sort, total) => new Supply(sort.ShareOut(total)))];
        _containers = [.. containers.Zip(used, (sort, total) => new Supply(sort.ShareOut(total)))];
        _batches = batches;
    }

    /// <summary>Equal loads come once: by container, then the most often used first.</summary>
    public ImmutableArray<Load> ToLoads() =>
    [
        .. _batches.SelectMany(Deal).Where(batch => batch.Pattern.Units.Length > 0)
            .AggregateBy(batch => batch.Pattern, BigInteger.Zero, (times, batch) => times + batch.Times)
            .OrderBy(entry => entry.Key.Hold).ThenByDescending(entry => entry.Value).ThenBy(entry => entry.Key.Units[0].Item)
            .Select(entry => new Load(entry.Key.Hold, entry.Value, entry.Key.Units)),
    ];

    /// <summary>The patterns that it gives have the problem's indices.</summary>
    private IEnumerable<Batch<BigInteger>> Deal(Batch<BigInteger> batch)
    {
        Supply containers = _containers[batch.Pattern.Hold];
        for (BigInteger left = batch.Times, times; left > 0; left -= times)
        {
            times = batch.Pattern.Units.Aggregate(BigInteger.Min(left, containers.Repeats(1)), (most, unit) => BigInteger.Min(most, _items[unit.Item].Repeats(unit.Count)));
            List<(int Index, BigInteger Count)> units = [];
            foreach ((int item, BigInteger count) in batch.Pattern.Units)
            {
                _items[item].Take(count, times, units);
            }

            int container = containers.Next;
            containers.Take(1, times, []);
            units.RemoveAll(unit => unit.Index < 0);
            yield return new Batch<BigInteger>(new Pattern<BigInteger>(container, [.. units]), times);
        }
    }

    private sealed class Supply(Queue<(int Index, BigInteger Count)> shares)
    {
        private (int Index, BigInteger Count) _head = shares.Dequeue();

        public int Next => _head.Index;

        /// <summary>For how many loads in a row this many units come from the same members.</summary>
        public BigInteger Repeats(BigInteger count) => BigInteger.Max(1, _head.Count / count);

        /// <summary>Takes the units for that many loads at most, and adds those of one load to the list.</summary>
        public void Take(BigInteger count, BigInteger times, List<(int, BigInteger)> taken)
        {
            while (count > 0)
            {
                BigInteger part = BigInteger.Min(count, _head.Count);
                taken.Add((_head.Index, part));
                (count, _head.Count) = (count - part, _head.Count - (part * times));
                _head = _head.Count.IsZero && shares.Count > 0 ? shares.Dequeue() : _head;
            }
        }
    }
}
