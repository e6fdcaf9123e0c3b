namespace Kitbag.Engines.Conflicts;

/// <summary>Bounds what a set of vertices can add to a plan, in whole numbers.</summary>
/// <remarks>
/// Weight gets a price, and a vertex's profit is its value less its priced weight. A plan is then worth at most the priced
/// room plus its profits. Cliques are given charges until each vertex's cliques together pay for its profit. A plan has
/// one vertex of a clique at most, so its profits are at most the sum of all charges.
/// </remarks>
internal sealed class CliqueCover
{
    /// <summary>Values are multiplied by a power of two that takes their sum to this many bits, so that the price can be whole.</summary>
    private const int ValueBits = 56;

    private const int WorkPerCover = 40, WorkPerVertex = 4, WorkPerClique = 18, WorkPerMember = 7;

    /// <summary>
    /// A clique that pays off only its cheapest member may be grown again for each of the others, which is cubic. After
    /// this much work on members, each clique pays off all of its own.
    /// </summary>
    private const int MostWorkOnMembers = 2_000_000;

    private readonly ClashGraph _graph;
    private readonly int _shift;
    private readonly int _workPerCell;

    /// <summary>Each vertex's profit less its cliques' charges. Where that is negative, a plan with the vertex falls so far short of the bound.</summary>
    private readonly long[] _unpaid;

    /// <summary>How fast each vertex's unpaid profit falls as the price rises.</summary>
    private readonly double[] _unpaidWeight;
    private readonly ulong[] _open;
    private readonly int[] _members;

    /// <summary>Every value is <see cref="_rate"/> × its weight plus a multiple of <see cref="_step"/>.</summary>
    private readonly long _rate;
    private readonly long _step;

    /// <summary>The last bound, multiplied by the unit.</summary>
    private long _total;

    public CliqueCover(ClashGraph graph)
    {
        (long[] values, long[] weights) = (graph.Values, graph.Weights[0]);
        (_graph, _shift) = (graph, Math.Max(0, ValueBits - 1 - BitOperations.Log2((ulong)values.Sum())));
        (_unpaid, _unpaidWeight, _members) = (new long[graph.Count], new double[graph.Count], new int[graph.Count]);
        _open = new ulong[graph.Words];
        _workPerCell = WorkPerMember + (graph.Words / 2);
        HighestPrice = (1L << 60) / (weights.Sum() + graph.Capacities[0] + 1);
        if (Array.FindIndex(weights, weight => weight != weights[0]) is >= 0 and int other)
        {
            _rate = Math.Clamp((values[other] - values[0]) / (weights[other] - weights[0]), 0, HighestPrice >> _shift);
            for (int vertex = 0; vertex < values.Length && _step != 1; vertex++)
            {
                _step = Integer.Gcd(Math.Abs(values[vertex] - (_rate * weights[vertex])), _step);
            }
        }
    }

    /// <summary>The price that stands for one unit of value for each unit of weight.</summary>
    public double Unit => 1L << _shift;

    /// <summary>Up to here, priced weights add up to less than 2^60.</summary>
    public long HighestPrice { get; }

    /// <summary>The last bound before its rounding, in units of value.</summary>
    public double Level { get; private set; }

    /// <summary>How fast it rises with the price: the room less the weight that the cover stands for.</summary>
    public double Slope { get; private set; }

    /// <summary>The vertex that was paid for last; where none had a profit, any candidate; −1 where there is none.</summary>
    public int Last { get; private set; }

    /// <summary>A bound on the candidates without <see cref="Last"/>.</summary>
    public long BoundWithoutLast { get; private set; }

    public long Work { get; set; }

    /// <summary>Returns the bound, and removes the candidates that are heavier than the room.</summary>
    public long Evaluate(Span<ulong> candidates, long room, long price)
    {
        SetProfits(candidates, room, price);
        (long total, long withoutLast, double weight, int cliques, int cells) = (price * room, price * room, 0, 0, 0);
        (ulong[] open, long[] unpaid, double[] unpaidWeight) = (_open, _unpaid, _unpaidWeight);
        for (int first = 0; first < open.Length; first++)
        {
            while (open[first] != 0)
            {
                int size = GrowClique(first, out int least);
                int paidOff = cells * _workPerCell < MostWorkOnMembers ? least : MostUnpaid(size);
                (long charge, double chargeWeight) = (unpaid[paidOff], unpaidWeight[paidOff]);
                foreach (int member in _members.AsSpan(0, size))
                {
                    unpaidWeight[member] -= chargeWeight;
                    open[member >> 6] ^= (ulong)Products.Bit((unpaid[member] -= charge) <= 0) << member;
                }

                withoutLast = size > 1 ? total + charge : total;
                (total, weight, Last) = (total + charge, weight + chargeWeight, paidOff);
                (cliques, cells) = (cliques + 1, cells + size);
            }
        }

        (_total, Level, Slope) = (total, total / Unit, room - weight);
        BoundWithoutLast = Round(withoutLast, room, price);
        Work += (cliques * (WorkPerClique + open.Length)) + (cells * _workPerCell);
        return Last < 0 ? 0 : Round(total, room, price);
    }

    /// <summary>Removes the candidates whose loss alone takes the last bound below what is needed, which it must have reached.</summary>
    public void Narrow(Span<ulong> candidates, long needed)
    {
        long spare = _total - (needed << _shift);
        for (int word = 0; word < candidates.Length; word++)
        {
            ulong dropped = 0;
            for (ulong bits = candidates[word]; bits != 0; bits &= bits - 1)
            {
                int vertex = VertexSet.First(word, bits);
                dropped |= (ulong)Products.Bit(-_unpaid[vertex] > spare) << vertex;
                Work++;
            }

            candidates[word] &= ~dropped;
        }
    }

    /// <summary>
    /// With a price of at least the rate, the bound also holds for a plan's value plus rate × its unused room. That sum
    /// is rate × room plus a multiple of the step, so the bound can be rounded down to the same.
    /// </summary>
    private long Round(long total, long room, long price)
    {
        long bound = total >> _shift;
        return _step > 1 && price >= _rate << _shift ? bound - ((bound - (_rate * room)) % _step) : bound;
    }

    /// <summary>Gathers unpaid vertices that all clash, from this word on. Returns how many, and the one with the least unpaid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int GrowClique(int firstWord, out int least)
    {
        (ulong[] open, ulong[] neighbours, int[] members, long[] unpaid) = (_open, _graph.AllNeighbours, _members, _unpaid);
        (int size, int cheapest, long charge) = (0, 0, long.MaxValue);
        for (int word = firstWord; word < open.Length; word++)
        {
            ulong bits = open[word];
            for (int index = 0; index < size && bits != 0; index++)
            {
                bits &= neighbours[(members[index] * open.Length) + word];
            }

            while (bits != 0)
            {
                int member = members[size++] = VertexSet.First(word, bits);
                bits &= neighbours[(member * open.Length) + word];
                long saving = unpaid[member] - charge;
                cheapest ^= (cheapest ^ member) & (int)(saving >> 63);
                charge += saving & (saving >> 63);
            }
        }

        least = cheapest;
        return size;
    }

    private int MostUnpaid(int size)
    {
        int most = _members[0];
        foreach (int member in _members.AsSpan(0, size))
        {
            most = _unpaid[member] > _unpaid[most] ? member : most;
        }

        return most;
    }

    private void SetProfits(Span<ulong> candidates, long room, long price)
    {
        (long[] values, long[] weights, long[] unpaid, double[] unpaidWeight) = (_graph.Values, _graph.Weights[0], _unpaid, _unpaidWeight);
        (int seen, int shift) = (0, _shift);
        Last = -1;
        for (int word = 0; word < candidates.Length; word++)
        {
            (ulong fitting, ulong profitable) = (0, 0);
            for (ulong bits = candidates[word]; bits != 0; bits &= bits - 1)
            {
                int vertex = VertexSet.First(word, bits);
                long weight = weights[vertex];
                long profit = unpaid[vertex] = (values[vertex] << shift) - (price * weight);
                unpaidWeight[vertex] = weight;
                fitting |= (ulong)Products.Bit(weight <= room) << vertex;
                profitable |= (ulong)Products.Bit(profit > 0) << vertex;
                seen++;
            }

            (candidates[word], _open[word]) = (fitting, fitting & profitable);
            Last = fitting == 0 ? Last : (64 * word) + BitOperations.Log2(fitting);
        }

        Work += WorkPerCover + (WorkPerVertex * seen);
    }
}
