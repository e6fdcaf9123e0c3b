using Kitbag.Lattices;

namespace Kitbag.Engines.Slicing;

/// <summary>
/// The real counts at which some whole-number forms lie within whole limits, with a dual simplex in whole numbers.
/// The first forms are the counts themselves.
/// </summary>
/// <remarks>
/// The tableau gives each form, times a common denominator, in terms of the forms that rest at a limit. Its entries are
/// minors of the original matrix, so the divisions of a pivot are exact (Bareiss). Bland's rule prevents cycling.
/// </remarks>
internal sealed class Polytope
{
    private readonly Effort _effort;

    // Rows are replaced and never changed, so copies share them.
    private readonly List<BigInteger[]> _tableau;
    private readonly List<(BigInteger Low, BigInteger High)> _limits;
    private readonly (int Form, bool AtHigh)[] _resting;

    /// <summary>The limits that some vertex has reached, which therefore need no tightening.</summary>
    private readonly HashSet<(int Form, bool AtHigh)> _touched = [];
    private BigInteger _denominator = 1;

    public Polytope(BigInteger[][] forms, IEnumerable<(BigInteger Low, BigInteger High)> limits, Effort effort) =>
        (_tableau, _limits, _effort, _resting) = ([.. forms], [.. limits], effort, [.. forms[0].Select((_, form) => (form, false))]);

    private Polytope(Polytope other) =>
        (_tableau, _limits, _effort, _resting, _denominator) = ([.. other._tableau], [.. other._limits], other._effort, [.. other._resting], other._denominator);

    public (BigInteger Low, BigInteger High) LimitsOf(int form) => _limits[form];

    /// <summary>Adds a form, with the limits that those of the counts imply, and returns its index.</summary>
    public int Add(BigInteger[] form)
    {
        (var row, BigInteger low, BigInteger high) = (new BigInteger[_resting.Length], 0, 0);
        for (int item = 0; item < form.Length; item++)
        {
            (BigInteger one, BigInteger other) = (form[item] * _limits[item].Low, form[item] * _limits[item].High);
            (low, high) = (low + BigInteger.Min(one, other), high + BigInteger.Max(one, other));
            for (int column = 0; column < row.Length; column++)
            {
                row[column] += form[item] * _tableau[item][column];
            }
        }

        _tableau.Add(row);
        _limits.Add((low, high));
        return _limits.Count - 1;
    }

    /// <summary>The part in which a form has one value.</summary>
    public Polytope Slice(int form, BigInteger value)
    {
        var slice = new Polytope(this);
        slice._limits[form] = (value, value);
        return slice;
    }

    /// <summary>Narrows a form's limits towards the whole values that it can take. False where it finds no point, or the effort is spent.</summary>
    public bool Tighten(int form)
    {
        if (_limits[form].Low < _limits[form].High && !_touched.Contains((form, true)))
        {
            if (!Press(form, 1))
            {
                return false;
            }

            _limits[form] = (_limits[form].Low, Integer.FloorDivide(Level(form), _denominator));
        }

        if (_limits[form].Low < _limits[form].High && !_touched.Contains((form, false)))
        {
            if (!Press(form, -1))
            {
                return false;
            }

            _limits[form] = (Integer.CeilingDivide(Level(form), _denominator), _limits[form].High);
        }

        return true;
    }

    /// <summary>Whether any real counts keep every limit. It is false too once the effort is spent.</summary>
    public bool HasPoint() => Press(0, 1);

    /// <summary>Moves to a vertex at which <paramref name="sign"/> times the form is highest.</summary>
    private bool Press(int form, int sign)
    {
        for (int column = 0; column < _resting.Length; column++)
        {
            _resting[column].AtHigh = _tableau[form][column].IsZero ? _resting[column].AtHigh : _tableau[form][column].Sign == sign;
        }

        while (_effort.Spend(2 * _tableau.Count * _resting.Length, _denominator))
        {
            if (FirstViolated() is not (int violated, int direction))
            {
                _touched.UnionWith(_resting);
                return true;
            }

            int entering = CheapestMend(_tableau[form], _tableau[violated], direction);
            if (entering < 0)
            {
                return false;
            }

            Pivot(violated, entering);
            _resting[entering] = (violated, direction < 0);
        }

        return false;
    }

    private (int Form, int Direction)? FirstViolated()
    {
        for (int form = 0; form < _tableau.Count; form++)
        {
            BigInteger level = Level(form);
            if (level < _limits[form].Low * _denominator)
            {
                return (form, 1);
            }

            if (level > _limits[form].High * _denominator)
            {
                return (form, -1);
            }
        }

        return null;
    }

    /// <summary>The column that moves the violated form in the direction at the least loss to the goal, or −1.</summary>
    private int CheapestMend(BigInteger[] goal, BigInteger[] violated, int direction)
    {
        int best = -1;
        for (int column = 0; column < _resting.Length; column++)
        {
            (int form, bool atHigh) = _resting[column];
            if (violated[column].Sign == (atHigh ? -direction : direction) && _limits[form].Low < _limits[form].High)
            {
                int order = best < 0 ? -1 : BigInteger.Abs(goal[column] * violated[best]).CompareTo(BigInteger.Abs(goal[best] * violated[column]));
                best = order < 0 || (order == 0 && form < _resting[best].Form) ? column : best;
            }
        }

        return best;
    }

    private void Pivot(int form, int entering)
    {
        BigInteger[] pivotRow = _tableau[form];
        (BigInteger pivot, BigInteger divisor) = (pivotRow[entering], _denominator * pivotRow[entering].Sign);
        for (int index = 0; index < _tableau.Count; index++)
        {
            (BigInteger[] old, var row) = (_tableau[index], new BigInteger[pivotRow.Length]);
            for (int column = 0; column < row.Length; column++)
            {
                row[column] = column == entering ? old[column] * pivot.Sign : ((old[column] * pivot) - (old[entering] * pivotRow[column])) / divisor;
            }

            _tableau[index] = row;
        }

        _denominator = BigInteger.Abs(pivot);
        _effort.Spend(3 * _tableau.Count * pivotRow.Length, _denominator);
    }

    /// <summary>A form's value at the current vertex, times the denominator.</summary>
    private BigInteger Level(int form)
    {
        (BigInteger[] row, BigInteger level) = (_tableau[form], 0);
        for (int column = 0; column < row.Length; column++)
        {
            if (!row[column].IsZero)
            {
                (BigInteger low, BigInteger high) = _limits[_resting[column].Form];
                level += row[column] * (_resting[column].AtHigh ? high : low);
            }
        }

        return level;
    }
}
