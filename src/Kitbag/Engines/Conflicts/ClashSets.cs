namespace Kitbag.Engines.Conflicts;

/// <summary>The model's own sets of clashing vertices, with the prices that a <see cref="SetBound"/> starts from.</summary>
internal sealed class ClashSets
{
    private const int Steps = 300;
    private const int WorkPerCell = 3;

    /// <summary>The first step is this share of the mean price, and the last one is this share of the first.</summary>
    private const double FirstStep = 0.1, LastStep = 0.01;

    /// <summary>Each direction keeps this much of the one before, which damps zigzags.</summary>
    private const double Momentum = 0.7;

    private readonly ulong[] _bits;
    private readonly int _words;
    private readonly List<int[]> _sets = [];

    private ClashSets(ClashGraph graph, int shift)
    {
        (_words, Count, Shift) = (graph.Words, graph.SetCount, shift);
        _bits = new ulong[Count * _words];
        var isInASet = new bool[graph.Count];
        graph.ForEachSet(members => _sets.Add([.. members]));
        for (int set = 0; set < Count; set++)
        {
            foreach (int vertex in _sets[set])
            {
                VertexSet.Add(_bits.AsSpan(set * _words), vertex);
                isInASet[vertex] = true;
            }
        }

        Depths = Math.Min(graph.Count, Count + isInASet.AsSpan().Count(false)) + 2;
        Bytes = (sizeof(ulong) * (long)_bits.Length) + (sizeof(int) * (long)graph.SetCells);
        BytesOfBound = (sizeof(long) * (long)Depths * Count) + (sizeof(int) * (long)graph.SetCells);
        RootPrices = new long[Count];
    }

    public int Count { get; }

    /// <summary>More than the levels of any search, since each vertex taken uses up a set or is in none.</summary>
    public int Depths { get; }

    /// <summary>What all threads share.</summary>
    public long Bytes { get; }

    public long BytesOfBound { get; }

    /// <summary>Values are multiplied by this power of two, so that prices are whole.</summary>
    public int Shift { get; }

    public long[] RootPrices { get; }

    /// <summary>About the bound that those prices give.</summary>
    public double Level { get; private set; } = double.MaxValue;

    public ReadOnlySpan<ulong> this[int set] => _bits.AsSpan(set * _words, _words);

    public static long WorkFor(ClashGraph graph) => (long)Steps * WorkPerCell * (graph.SetCells + graph.Count);

    /// <summary>Null where the values leave no room for prices, or the memory none for a search.</summary>
    public static ClashSets? Of(ClashGraph graph, Budget turn)
    {
        // No price passes the largest value, so all sums stay below 2^60.
        int shift = 58 - BitOperations.Log2((ulong)graph.Values.Max()) - BitOperations.Log2((ulong)(graph.SetCells + graph.Count));
        if (shift < 0 || new ClashSets(graph, shift) is not { } sets || sets.BytesOfBound > turn.FreeBytes / 2)
        {
            return null;
        }

        sets.FindPrices(graph, turn);
        return sets;
    }

    /// <summary>Subgradient steps, since one price at a time would stall well above the best bound. A stop leaves the prices rough.</summary>
    private void FindPrices(ClashGraph graph, Budget turn)
    {
        (List<int[]> sets, long highest) = (_sets, graph.Values.Max() << Shift);
        (double[] prices, double[] direction, double[] surplus) = (new double[Count], new double[Count], Array.ConvertAll(graph.Values, value => (double)value));
        double length = FirstStep * graph.Values.Sum() / (graph.SetCells + 1);
        var isTaken = new int[graph.Count];
        for (int step = 0; step < Steps && turn.CheckIn(WorkFor(graph) / Steps); step++, length *= Math.Pow(LastStep, 1.0 / Steps))
        {
            double level = prices.Sum();
            for (int vertex = 0; vertex < surplus.Length; vertex++)
            {
                isTaken[vertex] = Products.Bit(surplus[vertex] > 0);
                level += isTaken[vertex] * surplus[vertex];
            }

            for (int set = 0; level < Level && set < prices.Length; set++)
            {
                RootPrices[set] = Math.Clamp((long)Math.ScaleB(prices[set], Shift), 0, highest);
            }

            Level = Math.Min(Level, level);
            for (int set = 0; set < prices.Length; set++)
            {
                int excess = -1;
                foreach (int vertex in sets[set])
                {
                    excess += isTaken[vertex];
                }

                direction[set] = double.Lerp(excess, direction[set], Momentum);
                double change = Math.Max(-prices[set], length * direction[set]);
                prices[set] += change;
                foreach (int vertex in sets[set])
                {
                    surplus[vertex] -= change;
                }
            }
        }
    }
}
