namespace Kitbag.Engines.Conflicts;

/// <summary>
/// A tabu search for plans. A move drops a vertex, or takes one and drops those that clash with it. Capacities may be
/// passed: the price of weight rises while they are, and falls while they are not. Floats only choose the moves.
/// </summary>
internal sealed class ClashWalk
{
    /// <summary>The price changes by up to this share with each move, and stays within these multiples of the mean value of weight.</summary>
    private const double PriceChange = 0.01;
    private const double LowestPrice = 0.02, HighestPrice = 1e4;

    /// <summary>Weight on either side of the capacity costs this share of the price more, which keeps the walk near full plans.</summary>
    private const double FineForMissing = 0.04;

    /// <summary>For how many moves a vertex stays out once dropped, and in once taken.</summary>
    private const int LeastStayOut = 3, MostStayOut = 13;
    private const int LeastStayIn = 2, MostStayIn = 8;

    /// <summary>One move in so many is random.</summary>
    private const int MovesPerKick = 50;

    /// <summary>Rounding errors gather in the floats, so they are set afresh this often.</summary>
    private const int MovesPerRefresh = 4096;

    private const int WorkPerMove = 80;
    private const int WorkPerFlip = 20;

    private readonly Scoreboard<long> _board;
    private readonly ClashGraph _graph;
    private readonly Random _random;
    private readonly ulong[] _plan;
    private readonly long[] _rooms;

    /// <summary>What the move on each vertex adds to the value and to the weight.</summary>
    private readonly float[] _gains;
    private readonly float[] _loads;

    /// <summary>The move from which each vertex may be moved again.</summary>
    private readonly int[] _freeAt;
    private readonly double _meanPrice;
    private long _value;
    private double _price;
    private int _moves;
    private long _work;

    /// <param name="board">Takes the plans.</param>
    /// <param name="graph">The graph, which has a vertex.</param>
    /// <param name="price">The value of a unit of weight to start from.</param>
    /// <param name="seed">Differs between the threads.</param>
    public ClashWalk(Scoreboard<long> board, ClashGraph graph, double price, int seed)
    {
        int cells = Integer.CeilingDivide(graph.Count, Vector<float>.Count) * Vector<float>.Count;
        (_board, _graph, _random, _plan, _rooms) = (board, graph, new Random(seed), new ulong[graph.Words], [.. graph.Capacities]);
        (_gains, _loads, _freeAt) = (new float[cells], new float[cells], new int[cells]);
        _meanPrice = graph.Values.Sum() / (graph.Weights[0].Sum() + 1.0);
        _price = price;
        Refresh();
    }

    /// <summary>Walks for about this much work, and returns how much it took.</summary>
    public long Advance(long work)
    {
        (_work, long best, ulong[]? bestPlan) = (0, _board.Now.Needed - 1, null);
        while (_work < work)
        {
            Move(++_moves % MovesPerKick == 0 ? _random.Next(_graph.Count) : ChooseMove(best));
            bool fits = !_rooms.AsSpan().ContainsAnyInRange(long.MinValue, -1);
            double change = (fits ? -PriceChange : PriceChange) * _random.NextDouble();
            _price = Math.Clamp(_price * (1 + change), LowestPrice * _meanPrice, HighestPrice * _meanPrice);
            if (fits && _value > best)
            {
                (best, bestPlan) = (_value, [.. _plan]);
            }

            if (_moves == MovesPerRefresh)
            {
                Refresh();
            }
        }

        if (bestPlan is not null)
        {
            _board.Offer(_graph.ToCounts(Enumerable.Range(0, _graph.Count).Where(vertex => VertexSet.Has(bestPlan, vertex))));
            _work += _board.Model.PassWork;
        }

        return _work;
    }

    /// <summary>The best move that is not tabu, unless some move gives the best plan so far.</summary>
    private int ChooseMove(long best)
    {
        ReadOnlySpan<Vector<float>> gains = MemoryMarshal.Cast<float, Vector<float>>(_gains), loads = MemoryMarshal.Cast<float, Vector<float>>(_loads);
        ReadOnlySpan<Vector<int>> freeAt = MemoryMarshal.Cast<int, Vector<int>>(_freeAt);
        (Vector<float> price, Vector<float> room, Vector<float> lack) = (new((float)_price), new(_rooms[0]), new(best - _value));
        (Vector<float> top, Vector<float> barred, Vector<int> now) = (new(float.MinValue), new(float.MinValue), new(_moves));
        (Vector<int> chosen, Vector<int> vertices) = (Vector<int>.Zero, Vector<int>.Indices);
        var fine = new Vector<float>((float)(FineForMissing * _price));
        for (int block = 0; block < gains.Length; block++)
        {
            Vector<float> over = loads[block] - room;
            Vector<float> score = gains[block] - (price * loads[block]) - (fine * Vector.Abs(over));
            score = Vector.ConditionalSelect(Vector.GreaterThan(freeAt[block], now), barred, score);
            score = Vector.ConditionalSelect(Vector.GreaterThan(gains[block], lack) & Vector.LessThanOrEqual(loads[block], room), -barred, score);
            Vector<int> isBetter = Vector.GreaterThan(score, top);
            (top, chosen) = (Vector.MaxNative(score, top), Vector.ConditionalSelect(isBetter, vertices, chosen));
            vertices += new Vector<int>(Vector<int>.Count);
        }

        int winner = 0;
        for (int lane = 1; lane < Vector<float>.Count; lane++)
        {
            winner = top[lane] > top[winner] ? lane : winner;
        }

        _work += WorkPerMove + (_graph.Count / 4);
        return Math.Min(chosen[winner], _graph.Count - 1);
    }

    private void Move(int vertex)
    {
        if (VertexSet.Has(_plan, vertex))
        {
            Drop(vertex);
            return;
        }

        ReadOnlySpan<ulong> neighbours = _graph.Neighbours(vertex);
        for (int word = 0; word < neighbours.Length; word++)
        {
            for (ulong bits = neighbours[word] & _plan[word]; bits != 0; bits &= bits - 1)
            {
                Drop(VertexSet.First(word, bits));
            }
        }

        Flip(vertex, 1);
        _freeAt[vertex] = _moves + _random.Next(LeastStayIn, MostStayIn);
    }

    private void Drop(int vertex)
    {
        Flip(vertex, -1);
        _freeAt[vertex] = _moves + _random.Next(LeastStayOut, MostStayOut);
    }

    private void Flip(int vertex, int sign)
    {
        _plan[vertex >> 6] ^= 1UL << vertex;
        _value += sign * _graph.Values[vertex];
        for (int row = 0; row < _rooms.Length; row++)
        {
            _rooms[row] -= sign * _graph.Weights[row][vertex];
        }

        (float value, float weight) = (sign * _graph.Values[vertex], sign * _graph.Weights[0][vertex]);
        (_gains[vertex], _loads[vertex]) = (-value, -weight);
        ReadOnlySpan<ulong> neighbours = _graph.Neighbours(vertex);
        (float[] gains, float[] loads, int degree) = (_gains, _loads, 0);
        for (int word = 0; word < neighbours.Length; word++)
        {
            for (ulong bits = neighbours[word]; bits != 0; bits &= bits - 1)
            {
                int other = VertexSet.First(word, bits);
                gains[other] -= value;
                loads[other] -= weight;
                degree++;
            }
        }

        _work += WorkPerFlip + (4 * neighbours.Length) + (2 * degree);
    }

    private void Refresh()
    {
        int[] taken = [.. Enumerable.Range(0, _graph.Count).Where(vertex => VertexSet.Has(_plan, vertex))];
        Array.ForEach(taken, vertex => Flip(vertex, -1));
        for (int vertex = 0; vertex < _gains.Length; vertex++)
        {
            (_gains[vertex], _loads[vertex]) = vertex < _graph.Count ? (_graph.Values[vertex], _graph.Weights[0][vertex]) : (float.MinValue, 0f);
        }

        Array.Clear(_freeAt);
        Array.ForEach(taken, vertex => Flip(vertex, 1));
        _moves = 0;
    }
}
