namespace Kitbag.Engines.Conflicts;

/// <summary>The graph in the order that suits its covers, with the price of weight that bounds it best.</summary>
internal sealed class ClashRoot
{
    private const int Halvings = 10;

    /// <summary>Vertices are ordered by their neighbours' profits × their own to this power. Searches split on the last ones.</summary>
    private const double OwnProfitPower = 0.2;

    /// <param name="graph">A graph with a vertex.</param>
    /// <param name="turn">Pays for the work.</param>
    /// <param name="context">Only the end of the whole solve cuts the search for the price short, since it is made once.</param>
    public ClashRoot(ClashGraph graph, Budget turn, SolveContext context)
    {
        var cover = new CliqueCover(graph);
        (Price, Bound) = FindPrice(graph, cover, context);
        ValueOfWeight = Price / cover.Unit;
        double[] profits = [.. graph.Values.Select((value, vertex) => value - (ValueOfWeight * graph.Weights[0][vertex]))];
        var profitable = new ulong[graph.Words];
        (int count, double sum, long degrees) = (0, 0, 0);
        for (int vertex = 0; vertex < graph.Count; vertex++)
        {
            if (profits[vertex] > 0)
            {
                VertexSet.Add(profitable, vertex);
                (count, sum) = (count + 1, sum + profits[vertex]);
            }
        }

        double[] keys = [.. profits];
        for (int vertex = 0; vertex < graph.Count; vertex++)
        {
            double around = sum / count;
            ReadOnlySpan<ulong> neighbours = profits[vertex] > 0 ? graph.Neighbours(vertex) : [];
            for (int word = 0; word < neighbours.Length; word++)
            {
                for (ulong bits = neighbours[word] & profitable[word]; bits != 0; bits &= bits - 1)
                {
                    around += profits[VertexSet.First(word, bits)];
                    degrees++;
                }
            }

            keys[vertex] = profits[vertex] > 0 ? around * Math.Pow(profits[vertex], OwnProfitPower) : profits[vertex];
        }

        (Graph, MeanDegree) = (graph.SortedBy(keys), (double)degrees / Math.Max(count, 1));
        turn.Spend(cover.Work + (2 * degrees) + (2L * graph.Count * graph.Words));
    }

    public ClashGraph Graph { get; }

    /// <summary>The price of weight, as a <see cref="CliqueCover"/> takes it.</summary>
    public long Price { get; }

    /// <summary>The same in units of value.</summary>
    public double ValueOfWeight { get; }

    public long Bound { get; }

    /// <summary>How many neighbours the vertices with a profit have among themselves.</summary>
    public double MeanDegree { get; }

    /// <summary>Halves the range of prices by the slope, since the bound is nearly convex.</summary>
    private static (long Price, long Bound) FindPrice(ClashGraph graph, CliqueCover cover, SolveContext context)
    {
        (ulong[] all, long room) = (VertexSet.All(graph), graph.Capacities[0]);
        (long price, long bound) = (0, cover.Evaluate(all, room, 0));
        (double lowest, double low, double high) = (cover.Level, 0, cover.Slope < 0 ? double.MaxValue : 0);
        for (int halving = 0; halving < Halvings && low < high && !context.ShouldStop; halving++)
        {
            // Beyond this, the priced room alone would pass the lowest bound.
            high = Math.Min(high, lowest * cover.Unit / room);
            long middle = Math.Min((long)((low + high) / 2), cover.HighestPrice);
            bound = Math.Min(bound, cover.Evaluate(all, room, middle));
            (price, lowest) = cover.Level < lowest ? (middle, cover.Level) : (price, lowest);
            (low, high) = cover.Slope < 0 ? (middle, high) : (low, (double)middle);
        }

        return (price, bound);
    }
}
