using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Master;

/// <summary>
/// The linear program over the loads that are known (Gilmore and Gomory). A row may fall short of its low at a penalty, so
/// there always are prices. The program is scaled by powers of two, and this class alone knows how.
/// </summary>
internal sealed partial class LoadProgram<T, S> where T : struct, IBinaryInteger<T> where S : struct, IScalar<S>
{
    private const int SpareRows = 16;
    private const long FirstBytesPerRow = 2000;
    private const int FirstPenaltyBits = 2;
    private const int PenaltyStepBits = 4;

    /// <summary>Beyond this penalty, doubles no longer see the loads' own worth.</summary>
    private const int MostFloatingPenaltyBits = 22;

    private static readonly S One = S.Of(1L);

    private readonly Shipment<T> _shipment;
    private readonly GrowingSimplex<S> _simplex;
    private readonly int _fixedRows;
    private readonly int[] _rowBits;
    private readonly List<Unknown<S>> _shortfalls = [];
    private readonly List<Feature<T>?> _featureOfRow = [];
    private readonly Dictionary<Pattern<T>, Unknown<S>> _columns = [];
    private readonly Budget _memory;
    private RowLimits<T>? _limits;
    private long _reservedBytes;
    private long _columnBytes;
    private S? _objectiveAtDrop;
    private int _penaltyBits;

    /// <param name="shipment">The shipment.</param>
    /// <param name="memory">The caller has reserved <see cref="BytesFor(Shipment{T})"/> there. The program reserves what it needs beyond that.</param>
    public LoadProgram(Shipment<T> shipment, Budget memory)
    {
        (_shipment, _fixedRows, _memory, _reservedBytes) = (shipment, shipment.RowCount, memory, BytesFor(shipment));
        _simplex = new GrowingSimplex<S>(_fixedRows);
        _rowBits = Array.ConvertAll(shipment.LargestEntries(), entry => S.IsExact ? 0 : Math.Max(0, entry.GetShortestBitLength() - 4));
        WorthBits = S.IsExact ? 0 : (int)(shipment.Magnitude - 1).GetBitLength();
        while (_shortfalls.Count < _fixedRows)
        {
            AddShortfall();
        }
    }

    /// <summary>The objective is a worth ÷ 2^this.</summary>
    public int WorthBits { get; }

    /// <summary>The worth of the solution, less its penalties and without what is settled.</summary>
    public S Value => _simplex.Objective * S.Of(1L, WorthBits);

    public bool FallsShort => _shortfalls.Exists(shortfall => _simplex.ValueOf(shortfall) > S.Tolerance(1e-7));

    /// <summary>The feature of each row after the fixed ones; null for a row that is not in use.</summary>
    public IReadOnlyList<Feature<T>?> RowFeatures => _featureOfRow;

    /// <summary>Enough columns that few have to be found twice, and few enough to pivot quickly.</summary>
    private int MostColumns => (2 * _simplex.Totals.Count) + 200;

    /// <summary>About the memory that a program starts with.</summary>
    public static long BytesFor(Shipment<T> shipment) => InverseBytes(shipment.RowCount) + (FirstBytesPerRow * shipment.RowCount);

    /// <summary>A program beside the first leaves at least as much free, for the columns and the nodes of the proof.</summary>
    public static bool TryReserveAnother(Shipment<T> shipment, Budget memory) => 2 * BytesFor(shipment) <= memory.FreeBytes && memory.TryReserve(BytesFor(shipment));

    /// <summary>Each row's price, in the objective's scale, for a unit of the row's true total.</summary>
    public S[] ReadPrices()
    {
        S[] prices = _simplex.Prices[.._simplex.Totals.Count];
        for (int row = 0; row < _fixedRows; row++)
        {
            prices[row] = _rowBits[row] == 0 ? prices[row] : prices[row] * S.Of(1L, -_rowBits[row]);
        }

        return prices;
    }

    /// <summary>The loads of the solution, each with how many times it is used.</summary>
    public List<(Pattern<T> Pattern, S Times)> ReadSolution() =>
        [.. _columns.Where(column => column.Value.Place >= 0).Select(column => (column.Key, Times: _simplex.ValueOf(column.Value))).Where(used => used.Times > S.Tolerance(1e-9))];

    /// <summary>Returns false at a stop, and must then be called again before a solve.</summary>
    public bool TrySetLimits(RowLimits<T> limits, Budget budget)
    {
        (_limits, _objectiveAtDrop) = (limits, null);
        if (!TrySetFeatureRows(limits, budget))
        {
            return false;
        }

        for (int row = 0; row < _simplex.Totals.Count; row++)
        {
            (T low, T? high) = row < _fixedRows ? (limits.Low[row], limits.High[row]) : _featureOfRow[row - _fixedRows] is { } feature ? limits.Features[feature] : default;
            int bits = row < _rowBits.Length ? _rowBits[row] : 0;

            // A surplus of no value can be taken out again, and a row with one limit has steadier prices.
            bool isOpenEnded = row < _shipment.ItemCount && T.IsZero(_shipment.Values[row]);
            (_simplex.Totals[row].Low, _simplex.Totals[row].High) = (S.Of(T.Max(low, T.Zero), -bits), high is { } most && !isOpenEnded ? S.Of(most, -bits) : null);
            _shortfalls[row].High = low > T.Zero ? null : default(S);
        }

        foreach ((Pattern<T> pattern, Unknown<S> column) in _columns)
        {
            column.High = Allows(pattern, column) ? null : default(S);
        }

        SetPenalty(FirstPenaltyBits);
        budget.Spend(40L * (_columns.Count + _simplex.Totals.Count) * IntegerModel<T>.Slowness);
        return true;
    }

    /// <summary>Returns false where the penalty is as high as can be of use.</summary>
    public bool RaisePenalty()
    {
        bool mayRise = S.IsExact || _penaltyBits < MostFloatingPenaltyBits;
        SetPenalty(!mayRise ? _penaltyBits : S.IsExact ? 2 * _penaltyBits : _penaltyBits + PenaltyStepBits);
        return mayRise;
    }

    /// <summary>Adds the load if it is new and would improve the last solution. Returns whether it did.</summary>
    public bool AddIfUseful(Pattern<T> pattern)
    {
        Unknown<S> column = ColumnOf(pattern);
        return column.Gain - column.Dot(_simplex.Prices) > GrowingSimplex<S>.Negligible && Add(pattern, column);
    }

    /// <summary>Adds the loads, and starts from a basis with those that were in use.</summary>
    public void Start(Snapshot<T> snapshot, Budget budget)
    {
        foreach (Pattern<T> pattern in snapshot.Patterns.Take(snapshot.Used + MostColumns))
        {
            Add(pattern, ColumnOf(pattern));
        }

        _simplex.Restart(snapshot.Patterns.Take(snapshot.Used).Select(pattern => _columns[pattern]), row => row < _shipment.ItemCount, budget);
    }

    /// <summary>The loads of the solution, then the others from those nearest to entering it.</summary>
    public Snapshot<T> TakeSnapshot() => new(
        [.. _columns.OrderBy(column => column.Value.Place < 0).ThenBy(column => column.Value.IsFixed).ThenByDescending(column => column.Value.Reduced.Rough).Select(column => column.Key)],
        _columns.Values.Count(column => column.Place >= 0));

    /// <summary>Returns whether it reached the optimum. It fails at a stop, without memory, and where rounding defeats it.</summary>
    public bool Solve(Budget budget)
    {
        long growth = Math.Max(0, InverseBytes(_simplex.Totals.Count) + _columnBytes - _reservedBytes);
        if (!_memory.TryReserve(growth))
        {
            return false;
        }

        _reservedBytes += growth;
        bool isSolved = _simplex.Solve(budget);

        // Dropping columns twice at one objective could go round in circles.
        if (isSolved && _columns.Count > MostColumns && !_simplex.Objective.Equals(_objectiveAtDrop))
        {
            DropColumns();
        }

        return isSolved;
    }

    /// <summary>An exact entry is taken to have a few words.</summary>
    private static long InverseBytes(long rows) => (rows + SpareRows) * (rows + SpareRows) * (S.IsExact ? 64 : sizeof(double));

    /// <summary>A column holds its load's units again, beside a few fields.</summary>
    private static long BytesOf(Pattern<T> pattern) => (2 * pattern.Bytes) + 100;

    private void AddShortfall()
    {
        _shortfalls.Add(new Unknown<S>([(_shortfalls.Count, One)], default));
        _simplex.AddColumn(_shortfalls[^1]);
    }

    private void SetPenalty(int bits)
    {
        _penaltyBits = bits;
        S gain = -S.Of(S.IsExact ? _shipment.Magnitude : BigInteger.One, bits);
        _shortfalls.ForEach(shortfall => shortfall.Gain = gain);
    }
}
