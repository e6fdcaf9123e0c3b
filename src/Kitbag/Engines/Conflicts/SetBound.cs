namespace Kitbag.Engines.Conflicts;

/// <summary>Bounds each level by prices on the model's own sets of clashing vertices, in whole numbers. It suits few, long sets.</summary>
/// <remarks>
/// A vertex's surplus is its value less the prices of its sets. A plan has one vertex of each set at most, so under prices
/// that are not negative it is worth at most all prices plus all positive surpluses. Capacities are left out.
/// </remarks>
internal sealed class SetBound : IClashBound
{
    private const int MostSweeps = 4;

    /// <summary>The sweeps end once one gains less than this share of the way to what is needed.</summary>
    private const double LeastGain = 0.2;

    private readonly ClashGraph _graph;
    private readonly ClashSets _sets;
    private readonly long[] _prices;
    private readonly long[] _surplus;

    /// <summary>The sets that still have two candidates, and where those end in <see cref="_members"/>.</summary>
    private readonly (int Set, int End)[] _live;
    private readonly int[] _members;
    private readonly int[] _vertices;
    private int _liveCount;
    private int _vertexCount;

    public SetBound(ClashGraph graph, ClashSets sets)
    {
        (_graph, _sets) = (graph, sets);
        (_prices, _surplus) = (new long[sets.Depths * sets.Count], new long[graph.Count]);
        (_live, _members, _vertices) = (new (int, int)[sets.Count], new int[graph.SetCells], new int[graph.Count]);
    }

    public long Work { get; set; }

    public void Reset(int depth) => _sets.RootPrices.CopyTo(Prices(depth));

    public ClashSplit? Split(int depth, Span<ulong> candidates, long room, long needed)
    {
        Span<long> prices = Prices(depth);
        Gather(candidates, room, prices);
        (long target, long total) = (needed << _sets.Shift, Total(prices));
        for (int sweep = 0; sweep < MostSweeps && total >= target; sweep++)
        {
            long before = total;
            Sweep(prices);
            total = Total(prices);
            if (before - total <= LeastGain * (total - target))
            {
                break;
            }
        }

        if (total < target)
        {
            return null;
        }

        // Taking a vertex adds its surplus to the bound where that is negative, and leaving it out takes off a positive one.
        foreach (int other in _vertices.AsSpan(0, _vertexCount))
        {
            candidates[other >> 6] ^= (ulong)Products.Bit(total + _surplus[other] < target) << other;
        }

        int vertex = ChooseVertex(prices, total - target);
        prices.CopyTo(Prices(depth + 1));
        return new ClashSplit(vertex, total >> _sets.Shift, (total - Math.Max(_surplus[vertex], 0)) >> _sets.Shift);
    }

    private static long Positive(long value) => value & ~(value >> 63);

    private Span<long> Prices(int depth) => _prices.AsSpan(depth * _sets.Count, _sets.Count);

    /// <summary>Lists the candidates that fit, with their surpluses. A set with fewer than two of them needs no price.</summary>
    private void Gather(Span<ulong> candidates, long room, Span<long> prices)
    {
        (long[] surplus, int[] members, int cells) = (_surplus, _members, 0);
        (_vertexCount, _liveCount) = (0, 0);
        for (int word = 0; word < candidates.Length; word++)
        {
            for (ulong bits = candidates[word]; bits != 0; bits &= bits - 1)
            {
                int vertex = VertexSet.First(word, bits);
                (_vertices[_vertexCount], surplus[vertex]) = (vertex, _graph.Values[vertex] << _sets.Shift);
                int fits = Products.Bit(_graph.Weights[0][vertex] <= room);
                candidates[word] ^= (ulong)(1 - fits) << vertex;
                _vertexCount += fits;
            }
        }

        for (int set = 0; set < prices.Length; set++)
        {
            int start = cells;
            ReadOnlySpan<ulong> all = _sets[set];
            long price = prices[set];
            for (int word = 0; word < candidates.Length; word++)
            {
                for (ulong bits = all[word] & candidates[word]; bits != 0; bits &= bits - 1)
                {
                    surplus[members[cells++] = VertexSet.First(word, bits)] -= price;
                }
            }

            if (cells - start > 1)
            {
                _live[_liveCount++] = (set, cells);
                continue;
            }

            if (cells > start)
            {
                surplus[members[--cells]] += price;
            }

            prices[set] = 0;
        }

        Work += (6 * _vertexCount) + (prices.Length * (4 + (3 * candidates.Length))) + (4 * cells);
    }

    private long Total(ReadOnlySpan<long> prices)
    {
        long total = 0;
        foreach (long price in prices)
        {
            total += price;
        }

        foreach (int vertex in _vertices.AsSpan(0, _vertexCount))
        {
            total += Positive(_surplus[vertex]);
        }

        return total;
    }

    /// <summary>Sets each price midway between its two best surpluses. Any price between them is best, and the middle leaves the others most room.</summary>
    /// <remarks>Both start at minus the price, which keeps it from going negative. Nor can it pass its best vertex's value.</remarks>
    private void Sweep(Span<long> prices)
    {
        (long[] surplus, int start) = (_surplus, 0);
        foreach ((int set, int end) in _live.AsSpan(0, _liveCount))
        {
            ReadOnlySpan<int> members = _members.AsSpan(start, end - start);
            long first = -prices[set], second = first;
            foreach (int member in members)
            {
                long above = Positive(surplus[member] - first);
                second += Positive(surplus[member] - above - second);
                first += above;
            }

            long change = (first + second) >> 1;
            prices[set] += change;
            foreach (int member in members)
            {
                surplus[member] -= change;
            }

            start = end;
        }

        Work += (12 * _liveCount) + (3 * start) + _vertexCount;
    }

    /// <summary>A vertex that must be taken, or else the best one of the set whose choices leave the least to spare for its price.</summary>
    private int ChooseVertex(ReadOnlySpan<long> prices, long spare)
    {
        (int chosen, double least, int start) = (_vertices[0], double.MaxValue, 0);
        foreach (int vertex in _vertices.AsSpan(0, _vertexCount))
        {
            chosen = _surplus[vertex] > _surplus[chosen] ? vertex : chosen;
        }

        if (_surplus[chosen] > spare)
        {
            return chosen;
        }

        foreach ((int set, int end) in _live.AsSpan(0, _liveCount))
        {
            (double left, int best) = (0, _members[start]);
            foreach (int member in _members.AsSpan(start, end - start))
            {
                left += Positive(spare + _surplus[member]);
                best = _surplus[member] > _surplus[best] ? member : best;
            }

            left /= prices[set] + 1;
            (chosen, least, start) = left < least && spare + _surplus[best] >= 0 ? (best, left, end) : (chosen, least, end);
        }

        Work += 3 * start;
        return chosen;
    }
}
