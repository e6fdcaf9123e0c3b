namespace Kitbag.Engines.Conflicts;

/// <summary>
/// A model read as vertices of positive value, of which some pairs clash, under a few capacities. The first capacity is the
/// tightest, and is the one that bounds put a price on. Where the model has none, it is 0 and every weight is 0.
/// Its clashes are there only once <see cref="Connect"/> has been gone through.
/// </summary>
internal sealed class ClashGraph
{
    private const int WorkPerConnectingStep = 100_000;

    private readonly ZeroOneModel _model;
    private readonly int[] _pieces;

    /// <summary>Each piece's vertex, or −1.</summary>
    private readonly int[] _vertexOf;
    private readonly int[] _capacityRows;
    private readonly ulong[] _neighbours;

    private ClashGraph(ZeroOneModel model, int[] pieces, int[] capacityRows)
    {
        (_model, _pieces, _capacityRows) = (model, pieces, capacityRows);
        Words = Math.Max(1, Integer.CeilingDivide(pieces.Length, 64));
        Values = Array.ConvertAll(pieces, piece => model.Values[piece]);
        Capacities = capacityRows.Length == 0 ? [0] : Array.ConvertAll(capacityRows, row => model.High[row]);
        Weights = capacityRows.Length == 0 ? [new long[Count]] : Array.ConvertAll(capacityRows, row => Array.ConvertAll(pieces, piece => model.Use[piece][row]));
        _neighbours = new ulong[Count * Words];
        _vertexOf = new int[model.Values.Length];
        Array.Fill(_vertexOf, -1);
        for (int vertex = 0; vertex < Count; vertex++)
        {
            _vertexOf[pieces[vertex]] = vertex;
        }
    }

    public int Count => _pieces.Length;

    /// <summary>The length of a set of vertices.</summary>
    public int Words { get; }

    public long[] Values { get; }

    public long[] Capacities { get; }

    /// <summary>For each capacity, the weight of each vertex. A vertex alone always fits.</summary>
    public long[][] Weights { get; }

    /// <summary>How many sets <see cref="ForEachSet"/> gives.</summary>
    public int SetCount { get; private set; }

    /// <summary>The sum of their sizes.</summary>
    public int SetCells { get; private set; }

    /// <summary>The sets of <see cref="Neighbours"/>, one after another.</summary>
    public ulong[] AllNeighbours => _neighbours;

    /// <summary>The graph with the best value for each unit of weight last; null where a row has a demand, or there are too many capacities.</summary>
    public static ClashGraph? Of(ZeroOneModel model, int mostCapacities)
    {
        if (Array.Exists(model.Low, low => low > 0))
        {
            return null;
        }

        List<int> pieces = [];
        var totals = new long[model.High.Length];
        for (int piece = 0; piece < model.Values.Length; piece++)
        {
            // With no demands, a plan can do without a piece that gains nothing.
            bool isUseful = model.Values[piece] > 0;
            foreach ((int row, long amount) in model.Use[piece])
            {
                isUseful &= amount <= model.High[row];
                totals[row] += amount;
            }

            if (isUseful)
            {
                pieces.Add(piece);
            }
        }

        List<int> rows = [];
        for (int row = 0; row < totals.Length; row++)
        {
            if (!IsClash(model, row) && totals[row] > model.High[row])
            {
                rows.Add(row);
            }
        }

        if (rows.Count > mostCapacities)
        {
            return null;
        }

        rows.Sort((one, other) => ((double)model.High[one] / totals[one]).CompareTo((double)model.High[other] / totals[other]));
        int[] order = [.. pieces];
        Array.Sort(Array.ConvertAll(order, piece => model.Values[piece] / (rows.Count == 0 ? 1.0 : model.Use[piece][rows[0]])), order);
        return new ClashGraph(model, order, [.. rows]);
    }

    /// <summary>Whether some piece is in two rows that allow one piece at most.</summary>
    public static bool HasOverlappingSets(ZeroOneModel model)
    {
        for (int piece = 0; piece < model.Values.Length; piece++)
        {
            int sets = 0;
            foreach (int row in model.Use[piece].Rows)
            {
                sets += Products.Bit(IsClash(model, row));
            }

            if (sets > 1)
            {
                return true;
            }
        }

        return false;
    }

    public static long Bytes(int vertices) => vertices * ((vertices / 8L) + sizeof(ulong));

    public ReadOnlySpan<ulong> Neighbours(int vertex) => _neighbours.AsSpan(vertex * Words, Words);

    /// <summary>The same graph, yet to be connected, with its vertices in rising order of these keys.</summary>
    public ClashGraph SortedBy(double[] keys)
    {
        int[] pieces = [.. _pieces];
        Array.Sort(keys, pieces);
        return new ClashGraph(_model, pieces, _capacityRows);
    }

    /// <summary>Enters the clashes in steps, and yields the work of each.</summary>
    public IEnumerable<long> Connect()
    {
        (int[] members, ulong[] set, long work) = (new int[Count + 1], new ulong[Words], 0);
        for (int row = 0; row < _model.High.Length; row++)
        {
            int size = ListClashing(row, members);
            if (size > 1)
            {
                (SetCount, SetCells) = (SetCount + 1, SetCells + size);
                ConnectSet(members.AsSpan(0, size), set);
                work += size * Math.Min(size, Words);
            }

            if (work >= WorkPerConnectingStep)
            {
                yield return work;
                work = 0;
            }
        }

        for (int vertex = 0; vertex < Count; vertex++)
        {
            VertexSet.Remove(_neighbours.AsSpan(vertex * Words), vertex);
        }

        yield return work + ((long)Count * Words);
    }

    /// <summary>Passes on each of the model's sets of two or more vertices that all clash.</summary>
    public void ForEachSet(Action<ReadOnlySpan<int>> take)
    {
        var members = new int[Count + 1];
        for (int row = 0; row < _model.High.Length; row++)
        {
            if (ListClashing(row, members) is > 1 and int size)
            {
                take(members.AsSpan(0, size));
            }
        }
    }

    public long[] ToCounts(IEnumerable<int> vertices) => _model.ToCounts(vertices.Select(vertex => _pieces[vertex]));

    /// <summary>Whether the row allows one of its pieces at most. Amounts are positive and whole.</summary>
    private static bool IsClash(ZeroOneModel model, int row) => model.High[row] <= 1;

    /// <summary>Writes the vertices that the row makes clash, and returns how many.</summary>
    private int ListClashing(int row, int[] members)
    {
        int size = 0;
        foreach (int piece in IsClash(_model, row) ? _model.Members[row].Rows : [])
        {
            members[size] = _vertexOf[piece];
            size += Products.Bit(_vertexOf[piece] >= 0);
        }

        return size;
    }

    private void ConnectSet(ReadOnlySpan<int> members, Span<ulong> set)
    {
        if (members.Length <= Words)
        {
            foreach (int member in members)
            {
                foreach (int other in members)
                {
                    VertexSet.Add(_neighbours.AsSpan(member * Words), other);
                }
            }

            return;
        }

        set.Clear();
        foreach (int member in members)
        {
            VertexSet.Add(set, member);
        }

        foreach (int member in members)
        {
            for (int word = 0; word < set.Length; word++)
            {
                _neighbours[(member * Words) + word] |= set[word];
            }
        }
    }
}
