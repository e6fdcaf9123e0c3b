using Kitbag.Bounds.Lp;
using Kitbag.Lattices;

namespace Kitbag.Engines.Slicing;

/// <summary>
/// The real numbers of steps that keep a lattice within a box, with a dual simplex in doubles. The simplex only proposes
/// multipliers, and the <see cref="SliceProof"/> says what follows from them.
/// </summary>
/// <remarks>Its variables are the forms, counted from the origin, and then the numbers of steps. All have whole limits.</remarks>
internal sealed class RoughPolytope
{
    /// <summary>Violations and pivots below this share of a variable's usual range are taken for rounding.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>Ties can make it cycle. Its multipliers prove something wherever it stops.</summary>
    private const int MostPivotsPerStep = 12;

    private readonly SliceProof _proof;
    private readonly Effort _effort;
    private readonly int _stride;

    /// <summary>For each resting variable, a column that says how every variable changes with it.</summary>
    private readonly double[] _tableau;
    private readonly int[] _resting;
    private readonly bool[] _atHigh;
    private readonly double[] _low;
    private readonly double[] _high;

    // Slices share these. A weight is one over a variable's usual range, and the others are scratch.
    private readonly double[] _weights;
    private readonly double[] _watched;
    private readonly double[] _levels;
    private readonly double[] _multipliers;

    private RoughPolytope? _slice;

    public RoughPolytope(FormLattice lattice, FormBox box, ProvedAxes axes, Effort effort)
    {
        (Lattice, Box, _effort, _stride) = (lattice, box, effort, Lanes<double>.Stride(box.Low.Length + lattice.Steps.Length));
        (_tableau, _resting, _atHigh) = (new double[Steps * _stride], new int[Steps], new bool[Steps]);
        (_low, _high, _weights) = (new double[_stride], new double[_stride], new double[_stride]);
        (_watched, _levels, _multipliers) = (new double[_stride], new double[_stride], new double[Steps]);
        for (int form = 0; form < Forms; form++)
        {
            (_low[form], _high[form]) = (-RoundUp(lattice.Origin[form] - box.Low[form]), RoundUp(box.High[form] - lattice.Origin[form]));
            _weights[form] = box.Weights[form];
        }

        for (int step = 0; step < Steps; step++)
        {
            int variable = _resting[step] = Forms + step;
            (_low[variable], _high[variable], _weights[variable]) = (-axes.Reach[step], axes.Reach[step], Math.Abs(axes.Along[step][step]));
            _tableau[(step * _stride) + variable] = 1;
            for (int form = 0; form < Forms; form++)
            {
                _tableau[(step * _stride) + form] = lattice.Steps[step][form];
            }
        }

        _proof = new SliceProof([.. _tableau], Forms, _low, _high);
    }

    private RoughPolytope(RoughPolytope whole)
    {
        (Lattice, Box, _proof, _effort, _stride) = (whole.Lattice, whole.Box, whole._proof, whole._effort, whole._stride);
        (_weights, _watched, _levels, _multipliers) = (whole._weights, whole._watched, whole._levels, whole._multipliers);
        (_tableau, _resting, _atHigh) = (new double[Steps * _stride], new int[Steps], new bool[Steps]);
        (_low, _high) = (new double[_stride], new double[_stride]);
    }

    public FormLattice Lattice { get; }

    public FormBox Box { get; }

    /// <summary>How often each step is taken, for those that slices have fixed.</summary>
    public ReadOnlySpan<double> Taken => _low.AsSpan(Forms, Steps);

    private int Forms => Box.Low.Length;

    private int Steps => Lattice.Steps.Length;

    /// <summary>The part in which a step is taken so often. The next call overwrites it.</summary>
    public RoughPolytope Slice(int step, long times)
    {
        RoughPolytope slice = _slice ??= new RoughPolytope(this);
        _tableau.CopyTo(slice._tableau, 0);
        _resting.CopyTo(slice._resting, 0);
        _atHigh.CopyTo(slice._atHigh, 0);
        _low.CopyTo(slice._low, 0);
        _high.CopyTo(slice._high, 0);
        slice._low[Forms + step] = slice._high[Forms + step] = times;
        _effort.Spend(50 + (_tableau.Length / 8));
        return slice;
    }

    /// <summary>Lets go of the tableaus of all deeper slices.</summary>
    public void ForgetSlices() => _slice = null;

    /// <summary>How often a point can take a step. Null where there is no point, or the effort is spent.</summary>
    public (long Least, long Most)? RangeOf(int step) => Tighten(Forms + step) ? ((long)_low[Forms + step], (long)_high[Forms + step]) : null;

    /// <summary>A box that holds every point, and little else. Null where there is no point, or the effort is spent.</summary>
    public FormBox? TightBox()
    {
        (long[] low, long[] high) = ([.. Box.Low], [.. Box.High]);

        // The totals go first, since rounding them cuts off most.
        for (int form = Forms - 1; form >= 0; form--)
        {
            if (!Tighten(form))
            {
                return null;
            }

            long origin = Lattice.Origin[form];
            (low[form], high[form]) = (origin + Math.Max(low[form] - origin, (long)_low[form]), origin + Math.Min(high[form] - origin, (long)_high[form]));
            if (low[form] > high[form])
            {
                return null;
            }
        }

        return new FormBox(low, high);
    }

    private static double RoundUp(long number) => Math.Abs(number) < 1L << 53 ? number : Math.BitIncrement((double)number);

    private bool Tighten(int variable) => _low[variable] == _high[variable] || (Press(variable, 1) && Press(variable, -1));

    /// <summary>Moves to a vertex at which <paramref name="sign"/> times the goal is highest, and narrows that limit.</summary>
    private bool Press(int goal, int sign)
    {
        Array.Clear(_levels);
        _weights.CopyTo(_watched, 0);
        for (int column = 0; column < _resting.Length; column++)
        {
            double gain = sign * Entry(column, goal);
            _atHigh[column] = gain == 0 ? _atHigh[column] : gain > 0;
            Move(column, _atHigh[column] ? _high[_resting[column]] : _low[_resting[column]]);
        }

        for (int pivots = MostPivotsPerStep * Steps; _effort.Spend(60 + (_tableau.Length / 3)) && pivots > 0 && MostViolated() is >= 0 and int violated; pivots--)
        {
            int direction = _levels[violated] < _low[violated] ? 1 : -1;
            if (CheapestMend(goal, violated, direction) is >= 0 and int entering)
            {
                Pivot(violated, entering, atHigh: direction < 0);
            }
            else if (Narrow(violated, direction))
            {
                // The violation is too slight to prove.
                _watched[violated] = 0;
            }
            else
            {
                return false;
            }
        }

        return !_effort.IsSpent && Narrow(goal, sign);
    }

    /// <summary>Takes the limit that a variable's row of the tableau proves. Returns whether any value is left.</summary>
    private bool Narrow(int variable, int sign)
    {
        for (int column = 0; column < _resting.Length; column++)
        {
            _multipliers[column] = sign * Entry(column, variable);
        }

        double most = Math.Floor(_proof.Most(variable, sign, _resting, _multipliers, _low, _high));
        _high[variable] = sign > 0 && most < _high[variable] ? most : _high[variable];
        _low[variable] = sign < 0 && -most > _low[variable] ? -most : _low[variable];
        _effort.Spend(60 + (_tableau.Length / 3));
        return _low[variable] <= _high[variable];
    }

    private int MostViolated()
    {
        (int worst, double furthest) = (-1, Tolerance);
        (double[] levels, double[] low, double[] high, double[] watched) = (_levels, _low, _high, _watched);
        for (int variable = 0; variable < levels.Length; variable++)
        {
            double violation = double.MaxNative(low[variable] - levels[variable], levels[variable] - high[variable]) * watched[variable];
            if (violation > furthest)
            {
                (worst, furthest) = (variable, violation);
            }
        }

        return worst;
    }

    /// <summary>The column that moves the violated variable in the direction at the least loss to the goal, or −1. Ties go to the larger pivot.</summary>
    private int CheapestMend(int goal, int violated, int direction)
    {
        (int best, double leastLoss) = (-1, double.PositiveInfinity);
        (double leastPivot, double leastCost) = (Tolerance / _weights[violated], Tolerance / _weights[goal]);
        for (int column = 0; column < _resting.Length; column++)
        {
            int resting = _resting[column];
            double pivot = Entry(column, violated) * (_atHigh[column] ? -direction : direction);
            if (pivot > leastPivot * _weights[resting] && _low[resting] < _high[resting])
            {
                double loss = (Math.Abs(Entry(column, goal)) + (leastCost * _weights[resting])) / pivot;
                (best, leastLoss) = loss < leastLoss ? (column, loss) : (best, leastLoss);
            }
        }

        return best;
    }

    private void Pivot(int variable, int entering, bool atHigh)
    {
        ref double pivotColumn = ref _tableau[entering * _stride];
        Lanes<double>.Scale(ref pivotColumn, ref pivotColumn, 1 / Entry(entering, variable), (nuint)_stride);
        for (int column = 0; column < _resting.Length; column++)
        {
            if (column != entering)
            {
                Lanes<double>.AddScaled(ref _tableau[column * _stride], ref pivotColumn, -Entry(column, variable), (nuint)_stride);
            }

            _tableau[(column * _stride) + variable] = column == entering ? 1 : 0;
        }

        double limit = atHigh ? _high[variable] : _low[variable];
        Move(entering, limit - _levels[variable]);
        (_resting[entering], _atHigh[entering], _levels[variable]) = (variable, atHigh, limit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int column, double change) => Lanes<double>.AddScaled(ref _levels[0], ref _tableau[column * _stride], change, (nuint)_stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Entry(int column, int variable) => _tableau[(column * _stride) + variable];
}
