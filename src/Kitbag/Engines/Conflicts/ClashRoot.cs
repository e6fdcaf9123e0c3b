namespace Kitbag.Engines.Conflicts;

/// <summary>The graph in the order that suits its covers, with the price of weight that bounds it best.</summary>
/// <remarks>It is prepared in steps, so that other engines get their turns beside a large one.</remarks>
internal sealed class ClashRoot
{
    private const int Halvings = 10;

    /// <summary>Vertices are ordered by their neighbours' profits × their own to this power. Searches split on the last ones.</summary>
    private const double OwnProfitPower = 0.2;

    private const int WorkPerNeighbour = 2;

    private readonly IEnumerator<long> _steps;

    /// <param name="graph">A graph with a vertex, yet to be connected.</param>
    public ClashRoot(ClashGraph graph)
    {
        Graph = graph;
        _steps = graph.Connect().Concat(FindPrice()).Concat(Sort()).GetEnumerator();
    }

    /// <summary>Until then, the other properties are not final.</summary>
    public bool IsReady { get; private set; }

    public ClashGraph Graph { get; private set; }

    /// <summary>The price of weight, as a <see cref="CliqueCover"/> takes it.</summary>
    public long Price { get; private set; }

    /// <summary>The same in units of value.</summary>
    public double ValueOfWeight { get; private set; }

    public long Bound { get; private set; }

    /// <summary>How many neighbours the vertices with a profit have among themselves.</summary>
    public double MeanDegree { get; private set; }

    /// <summary>Prepares for about this much work, and returns how much it took.</summary>
    public long Advance(long work)
    {
        long done = 0;
        while (done < work && !IsReady)
        {
            IsReady = !_steps.MoveNext();
            done += IsReady ? 0 : _steps.Current;
        }

        return done;
    }

    /// <summary>Halves the range of prices by the slope, since the bound is nearly convex. Yields the work of each cover.</summary>
    private IEnumerable<long> FindPrice()
    {
        var cover = new CliqueCover(Graph);
        (ulong[] all, long room) = (VertexSet.All(Graph), Graph.Capacities[0]);
        Bound = cover.Evaluate(all, room, 0);
        yield return cover.Work;

        (double lowest, double low, double high) = (cover.Level, 0, cover.Slope < 0 ? double.MaxValue : 0);
        for (int halving = 0; halving < Halvings && low < high; halving++)
        {
            // Beyond this, the priced room alone would pass the lowest bound.
            high = Math.Min(high, lowest * cover.Unit / room);
            long middle = Math.Min((long)((low + high) / 2), cover.HighestPrice);
            cover.Work = 0;
            Bound = Math.Min(Bound, cover.Evaluate(all, room, middle));
            (Price, lowest) = cover.Level < lowest ? (middle, cover.Level) : (Price, lowest);
            (low, high) = cover.Slope < 0 ? (middle, high) : (low, (double)middle);
            yield return cover.Work;
        }

        ValueOfWeight = Price / cover.Unit;
    }

    /// <summary>Yields the work of each vertex's key, and then that of connecting the sorted graph.</summary>
    private IEnumerable<long> Sort()
    {
        double[] profits = [.. Graph.Values.Select((value, vertex) => value - (ValueOfWeight * Graph.Weights[0][vertex]))];
        var profitable = new ulong[Graph.Words];
        (int count, double sum, long degrees) = (0, 0, 0);
        for (int vertex = 0; vertex < Graph.Count; vertex++)
        {
            if (profits[vertex] > 0)
            {
                VertexSet.Add(profitable, vertex);
                (count, sum) = (count + 1, sum + profits[vertex]);
            }
        }

        double[] keys = [.. profits];
        for (int vertex = 0; vertex < Graph.Count; vertex++)
        {
            if (profits[vertex] > 0)
            {
                (double around, int degree) = AddNeighbours(sum / count, vertex, profitable, profits);
                keys[vertex] = around * Math.Pow(profits[vertex], OwnProfitPower);
                degrees += degree;
                yield return WorkPerNeighbour * degree;
            }
        }

        (Graph, MeanDegree) = (Graph.SortedBy(keys), (double)degrees / Math.Max(count, 1));
        foreach (long work in Graph.Connect())
        {
            yield return work;
        }
    }

    /// <summary>Adds the profits of the vertex's profitable neighbours to the sum, and counts them.</summary>
    private (double Sum, int Degree) AddNeighbours(double sum, int vertex, ulong[] profitable, double[] profits)
    {
        int degree = 0;
        ReadOnlySpan<ulong> neighbours = Graph.Neighbours(vertex);
        for (int word = 0; word < neighbours.Length; word++)
        {
            for (ulong bits = neighbours[word] & profitable[word]; bits != 0; bits &= bits - 1)
            {
                sum += profits[VertexSet.First(word, bits)];
                degree++;
            }
        }

        return (sum, degree);
    }
}
