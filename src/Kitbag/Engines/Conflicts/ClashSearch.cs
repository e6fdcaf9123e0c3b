namespace Kitbag.Engines.Conflicts;

/// <summary>
/// Depth-first search. A level takes the vertex that its bound names, and afterwards goes on without it. The vertices of
/// each level are offered as it is made, so a level only has to add to them. Each thread has its own.
/// </summary>
internal sealed class ClashSearch(Scoreboard<long> board, ClashGraph graph, BranchPool pool, IClashBound bounder)
{
    private const int WorkPerNode = 40;
    private const int WorkPerTaken = 2;

    /// <summary>What the search, its branches in the pool and the walk keep for each vertex, beside the sets of candidates.</summary>
    private const int BytesPerVertex = 224;

    private readonly ulong[] _candidates = new ulong[(graph.Count + 2) * graph.Words];
    private readonly ClashLevel[] _levels = new ClashLevel[graph.Count + 2];
    private readonly long[] _rooms = new long[(graph.Count + 2) * graph.Capacities.Length];
    private readonly int[] _taken = new int[graph.Count + 1];

    /// <summary>The levels from the first to the deepest are still to be searched. Each has as many vertices taken as its number.</summary>
    private int _first;
    private int _deepest = -1;

    /// <summary>Each level has a set of candidates here, and may have one in the pool.</summary>
    public static long Bytes(ClashGraph graph) => (2 * ClashGraph.Bytes(graph.Count)) + (BytesPerVertex * (graph.Count + 2L));

    /// <summary>Searches for about this much work, and returns how much it took; 0 where there is no branch to be had.</summary>
    public long Advance(long work)
    {
        bounder.Work = 0;
        if (_deepest < _first && !TryLoad())
        {
            return 0;
        }

        long end = bounder.Work + work;
        while (_deepest >= _first && bounder.Work < end)
        {
            Visit();
        }

        if (pool.IsWanted && _first < _deepest)
        {
            bounder.Work += HandOverThrough(_first);
        }

        long bound = -1;
        for (int level = _first; level <= _deepest; level++)
        {
            bound = Math.Max(bound, _levels[level].Bound);
        }

        pool.Report(this, bound);
        return bounder.Work;
    }

    /// <summary>Leaves all that it holds to whichever threads run next, and returns the work of that.</summary>
    public long HandOverAll()
    {
        long work = _first <= _deepest ? HandOverThrough(_deepest) : 0;
        pool.Report(this, -1);
        return work;
    }

    private Span<ulong> Candidates(int level) => _candidates.AsSpan(level * graph.Words, graph.Words);

    private Span<long> Rooms(int level) => _rooms.AsSpan(level * graph.Capacities.Length, graph.Capacities.Length);

    /// <summary>Gives the pool the levels from the first to this one, and returns the work of that.</summary>
    private long HandOverThrough(int last)
    {
        int[] taken = _taken[..last];
        long work = last + ((last + 1L - _first) * (WorkPerNode + graph.Words));
        for (; _first <= last; _first++)
        {
            pool.Add(new ClashBranch(taken.AsMemory(0, _first), [.. Candidates(_first)], _levels[_first].Bound));
        }

        return work;
    }

    private long SumOfTaken(long[] amounts)
    {
        long sum = 0;
        foreach (int vertex in _taken.AsSpan(0, _deepest))
        {
            sum += amounts[vertex];
        }

        bounder.Work += WorkPerTaken * _deepest;
        return sum;
    }

    private bool TryLoad()
    {
        if (pool.Take(this) is not { } branch)
        {
            return false;
        }

        _first = _deepest = branch.Taken.Length;
        branch.Taken.CopyTo(_taken);
        branch.Candidates.CopyTo(Candidates(_first));
        _levels[_first] = new ClashLevel(SumOfTaken(graph.Values), branch.Bound);
        bounder.Reset(_first);
        for (int row = 0; row < graph.Capacities.Length; row++)
        {
            Rooms(_first)[row] = graph.Capacities[row] - SumOfTaken(graph.Weights[row]);
        }

        return true;
    }

    private void Visit()
    {
        bounder.Work += WorkPerNode;
        ref ClashLevel level = ref _levels[_deepest];
        long needed = board.Now.Needed;
        long lack = Math.Max(1, needed - level.Value);
        if (level.Bound < needed || bounder.Split(_deepest, Candidates(_deepest), Rooms(_deepest)[0], lack) is not var (vertex, bound, boundWithout))
        {
            _deepest--;
            return;
        }

        Span<ulong> candidates = Candidates(_deepest), next = Candidates(_deepest + 1);
        VertexSet.Remove(candidates, vertex);
        ReadOnlySpan<ulong> neighbours = graph.Neighbours(vertex);
        for (int word = 0; word < next.Length; word++)
        {
            next[word] = candidates[word] & ~neighbours[word];
        }

        _levels[_deepest + 1] = new ClashLevel(level.Value + graph.Values[vertex], Math.Min(level.Bound, level.Value + bound));
        level.Bound = Math.Min(level.Bound, level.Value + boundWithout);
        _taken[_deepest++] = vertex;
        TakeRoom(vertex);
        if (_levels[_deepest].Value >= needed)
        {
            board.Offer(graph.ToCounts(_taken[.._deepest]));
            bounder.Work += board.Model.PassWork;
        }
    }

    /// <summary>The bound drops what is too heavy for the first capacity, so only the others are checked here.</summary>
    private void TakeRoom(int vertex)
    {
        Span<long> before = Rooms(_deepest - 1), rooms = Rooms(_deepest);
        rooms[0] = before[0] - graph.Weights[0][vertex];
        for (int row = 1; row < rooms.Length; row++)
        {
            long[] weights = graph.Weights[row];
            rooms[row] = before[row] - weights[vertex];
            Span<ulong> candidates = Candidates(_deepest);
            for (int word = 0; word < candidates.Length; word++)
            {
                for (ulong bits = candidates[word]; bits != 0; bits &= bits - 1)
                {
                    int other = VertexSet.First(word, bits);
                    candidates[word] ^= (ulong)Products.Bit(weights[other] > rooms[row]) << other;
                    bounder.Work += 2;
                }
            }
        }
    }

    private record struct ClashLevel(long Value, long Bound);
}
