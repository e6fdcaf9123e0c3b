namespace Kitbag.Containers.Master;

/// <summary>
/// A linear program whose columns, rows and limits change between solves. It maximises Σ gain · column, with each row's total
/// between its limits. The dual method mends changed limits, and the primal method then takes in new columns.
/// </summary>
internal sealed partial class GrowingSimplex<S> where S : struct, IScalar<S>
{
    /// <summary>An exact number takes about this many times the work of a double.</summary>
    private static readonly int Slowness = S.IsExact ? 400 : 1;

    private static readonly S One = S.Of(1L);

    private readonly BasisInverse<S> _inverse = new();
    private readonly List<Unknown<S>> _totals = [];
    private readonly List<Unknown<S>> _columns = [];
    private readonly List<Unknown<S>> _basis = [];

    /// <summary>The unknowns that are not fixed.</summary>
    private readonly List<Unknown<S>> _free = [];

    private S[] _values = [];
    private S[] _solved = [];
    private S[] _placeRow = [];
    private S _feasible;
    private bool _isFresh;
    private long _work;

    public GrowingSimplex(int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            AddRow(rows - row);
        }
    }

    /// <summary>A column that gains less than this for each unit is not worth a pivot.</summary>
    public static S Negligible { get; } = S.Tolerance(1e-10);

    /// <summary>Each row's total, on which its limits are set.</summary>
    public IReadOnlyList<Unknown<S>> Totals => _totals;

    /// <summary>Each row's price, after a solve: what a unit more of its total would gain.</summary>
    public S[] Prices { get; private set; } = [];

    public S Objective { get; private set; }

    public S ValueOf(Unknown<S> unknown) => unknown.Place < 0 ? unknown.Resting : _values[unknown.Place];

    /// <summary>Adds an empty row, with room for so many rows in all from here on. Returns its index.</summary>
    public int AddRow(int room)
    {
        int row = _totals.Count;
        _totals.Add(new Unknown<S>([(row, -One)], default) { Place = row });
        _basis.Add(_totals[row]);
        _inverse.Grow(row + room);
        if (_values.Length < _inverse.Capacity)
        {
            (_values, _solved, _placeRow, Prices) = (new S[_inverse.Capacity], new S[_inverse.Capacity], new S[_inverse.Capacity], new S[_inverse.Capacity]);
        }

        return row;
    }

    /// <summary>Lets <paramref name="change"/> alter the columns' entries in one row, and keeps the basis.</summary>
    public void RewriteRow(int row, Action change)
    {
        MakeBasic(_totals[row], mayLeave: _ => true);
        if (_totals[row].Place < 0)
        {
            ResetBasis();
        }

        change();

        // The row's total is Σ entry · basic column, so its row of the inverse is the same sum of theirs.
        Array.Clear(_solved);
        foreach (Unknown<S> basic in _basis.Where(basic => basic != _totals[row]))
        {
            _solved[basic.Place] = Array.Find(basic.Entries, entry => entry.Row == row).Amount;
        }

        _inverse.Combine(_solved, _placeRow);
        _placeRow[row] = -One;
        _inverse.SetRow(_totals[row].Place, _placeRow);
        _work += (long)_totals.Count * _totals.Count * Slowness / 3;
    }

    public void AddColumn(Unknown<S> column) => _columns.Add(column);

    /// <summary>Drops columns that are not basic.</summary>
    public void RemoveColumns(HashSet<Unknown<S>> columns) => _columns.RemoveAll(columns.Contains);

    /// <summary>Starts from a basis with as many of these columns as are independent, or as there is time for.</summary>
    public void Restart(IEnumerable<Unknown<S>> columns, Func<int, bool> isTight, Budget budget)
    {
        Unknown<S>[] wanted = [.. columns.OrderBy(column => column.Entries.Length)];
        HashSet<Unknown<S>> tight = [.. _totals.Where((_, row) => isTight(row))];
        ResetBasis();
        foreach (Unknown<S> column in wanted.TakeWhile(_ => Pay(budget)))
        {
            MakeBasic(column, tight.Contains);
        }

        _isFresh = true;
    }

    /// <summary>Returns whether it reached the optimum. It fails at a stop, and where rounding defeats it.</summary>
    public bool Solve(Budget budget)
    {
        _free.Clear();
        double largest = 0;
        foreach (Unknown<S> unknown in _totals.Concat(_columns))
        {
            unknown.IsAtHigh &= unknown.High is not null;
            unknown.Length = 1;
            largest = Math.Max(largest, unknown.Resting.Rough);
            if (!unknown.IsFixed)
            {
                _free.Add(unknown);
            }
        }

        _feasible = S.Tolerance(1e-9 + (1e-13 * largest));
        const int MostAttempts = 4;
        for (int attempt = 0; attempt < MostAttempts && !budget.IsSpent; attempt++)
        {
            if (attempt > 1 || !Refresh())
            {
                // The last attempt gives up a basis that may be nearly singular.
                Restart(attempt < MostAttempts - 1 ? _columns.Where(column => column.Place >= 0) : [], row => _totals[row].Place < 0, budget);
                Refresh();
            }

            if (MendLimits(budget) && Improve(budget) && Refresh() && ChooseLeaving(byRule: false, slack: 100) < 0 && ChooseEntering(byRule: false, slack: 4) is null)
            {
                Pay(budget, isDone: true);
                return true;
            }
        }

        Pay(budget, isDone: true);
        return false;
    }

    private void ResetBasis()
    {
        _basis.ForEach(basic => basic.Place = -1);
        _inverse.Reset();
        for (int row = 0; row < _totals.Count; row++)
        {
            (_basis[row], _totals[row].Place) = (_totals[row], row);
        }
    }

    private void MakeBasic(Unknown<S> unknown, Func<Unknown<S>, bool> mayLeave)
    {
        if (unknown.Place >= 0)
        {
            return;
        }

        _inverse.Solve(unknown.Entries, _solved);
        (int best, S largest) = (-1, SmallestPivot);
        for (int place = 0; place < _basis.Count; place++)
        {
            if (S.Abs(_solved[place]) > largest && mayLeave(_basis[place]))
            {
                (best, largest) = (place, S.Abs(_solved[place]));
            }
        }

        if (best >= 0)
        {
            _inverse.CopyRow(best, _placeRow);
            Exchange(best, unknown);
        }
    }

    private void Exchange(int place, Unknown<S> entering)
    {
        int changed = _inverse.Exchange(place, _solved, _placeRow);
        _basis[place].Place = -1;
        (_basis[place], entering.Place) = (entering, place);
        _work += (12L + (changed / 3)) * _basis.Count * Slowness;
        _isFresh = false;
    }

    /// <summary>Works out the values, prices and slopes afresh. Returns false where they show that the inverse has drifted.</summary>
    private bool Refresh()
    {
        Array.Clear(_values);
        for (int row = 0; row < _totals.Count; row++)
        {
            if (_totals[row] is { Place: < 0, Resting.IsZero: false } total)
            {
                _inverse.AddTo(_values, row, total.Resting);
            }
        }

        RefreshPrices();
        Objective = default;
        Array.Clear(_placeRow);
        S drift = default;
        foreach (Unknown<S> basic in _basis)
        {
            S value = _values[basic.Place];
            Objective += basic.Gain * value;
            drift += S.IsExact ? default : S.Abs(basic.Gain - basic.Dot(Prices));
            foreach ((int row, S amount) in S.IsExact ? [] : basic.Entries)
            {
                _placeRow[row] += amount * value;
            }
        }

        S residue = default;
        for (int row = 0; row < _totals.Count && !S.IsExact; row++)
        {
            residue += S.Abs(_placeRow[row] - (_totals[row].Place < 0 ? _totals[row].Resting : default));
        }

        // A fresh inverse is as good as it gets.
        return S.IsExact || _isFresh || (drift < Negligible * S.Of(10L) && residue < _feasible * S.Of(10L));
    }

    private void RefreshPrices()
    {
        Array.Clear(_solved);
        foreach (Unknown<S> basic in _basis)
        {
            _solved[basic.Place] = basic.Gain;
        }

        _inverse.Combine(_solved, Prices);
        foreach (Unknown<S> unknown in CollectionsMarshal.AsSpan(_free))
        {
            unknown.Reduced = unknown.Place < 0 ? unknown.Gain - unknown.Dot(Prices) : default;
        }

        _work += (((long)_totals.Count * _totals.Count / 2) + (WorkPerUnknown * _free.Count)) * Slowness;
    }

    /// <summary>Hands the work so far to the budget, once it is worth a check-in. Returns whether to go on.</summary>
    private bool Pay(Budget budget, bool isDone = false)
    {
        const long WorkPerCheckIn = 200_000;
        if (_work < WorkPerCheckIn && !isDone)
        {
            return true;
        }

        (long work, _work) = (_work, 0);
        return budget.CheckIn(work);
    }
}
