using Kitbag.Linear;

namespace Kitbag.Bounds.Kernel;

/// <summary>How a run of pivots ended.</summary>
internal enum Pivoting
{
    Optimal,

    /// <summary>It is proved that no plan within the ranges is worth what is needed.</summary>
    Closed,

    /// <summary>More pivots would help.</summary>
    Unfinished,

    /// <summary>Rounding errors, or the memory limit, allow no more.</summary>
    Stuck,
}

/// <summary>
/// A revised dual simplex for a sparse program. Every variable has two limits, so any basis is a start once each other variable
/// is at the end that its gain favours. It only guides: a bound counts once <see cref="PricedBound"/> has proved it.
/// </summary>
internal sealed partial class KernelSimplex
{
    /// <summary>A variable may pass its limit by this much.</summary>
    public const double Tolerance = 1e-7;

    /// <summary>The values are shifted, to break ties, by no more than this in any plan.</summary>
    private const double MostShift = 0.02;
    private const double MostShareShifted = 1e-5;

    private const double GainToleranceOfLargestValue = 1e-11;

    /// <summary>With a larger error in a column, or a larger share of error in the pivot, the inverse is built afresh.</summary>
    private const double LargestError = 1e-8, LargestPivotError = 1e-5;

    private const int WorkPerPivot = 150;

    private readonly Budget _budget;
    private readonly int _items;
    private readonly double[] _values;
    private readonly double[] _rates;
    private readonly Vertex _vertex;
    private readonly EdgeWeights _weights;
    private readonly LongStep _step;
    private readonly Response _column;
    private readonly Response _shift;
    private readonly double _gainTolerance;
    private PricedBound? _emptiness;
    private int _pivotsSinceRebuild;
    private long _work;

    /// <summary>Starts with no tight row. The budget is for its memory and its stop: the caller takes the work and spends it.</summary>
    public KernelSimplex(LinearProgram program, Budget budget) : this(program, budget, new KernelInverse(budget), new PricedBound(program), ShiftedValues(program)) => Refresh();

    private KernelSimplex(LinearProgram program, Budget budget, KernelInverse inverse, PricedBound proof, double[] values)
    {
        int variables = program.ItemCount + program.Rows.Length;
        (_budget, _items, _values, Proof) = (budget, program.ItemCount, values, proof);
        (Basis, _vertex, _rates) = (new KernelBasis(program, inverse), new Vertex(variables), Vertex.NewArray(variables));
        (_weights, _column, _shift) = (new EdgeWeights(Basis), Basis.NewResponse(), Basis.NewResponse());
        _gainTolerance = GainToleranceOfLargestValue;
        for (int item = 0; item < _items; item++)
        {
            _vertex.High[item] = program.Max[item];
            _gainTolerance = Math.Max(_gainTolerance, GainToleranceOfLargestValue * Math.Abs(values[item]));
        }

        foreach ((int index, LinearRow row) in program.Rows.Index())
        {
            (_vertex.Low[_items + index], _vertex.High[_items + index]) = (row.Low * row.Scale, row.High * row.Scale);
        }

        _step = new LongStep(_vertex, _gainTolerance);
        _work = 40L * variables;
    }

    public KernelBasis Basis { get; }

    public LinearProgram Program => Basis.Program;

    /// <summary>The last bound that was proved.</summary>
    public PricedBound Proof { get; }

    /// <summary>By variable: the items' counts, and then the rows' scaled totals.</summary>
    public double[] Levels => _vertex.Level;

    /// <summary>By basic variable, the squared length of its row of the inverse.</summary>
    public double[] Weights => _weights.Values;

    /// <summary>About the bound that the present prices would prove.</summary>
    public double Value => _vertex.Value;

    public long Pivots { get; private set; }

    public long TakeWork()
    {
        long work = _work + _step.Work + Basis.TakeWork();
        (_work, _step.Work) = (0, 0);
        return work;
    }

    /// <summary>Takes over the ranges.</summary>
    public void Follow(Domains domains)
    {
        (int[] lows, int[] highs, double[] low, double[] high) = (domains.Low, domains.High, _vertex.Low, _vertex.High);
        bool hasMoved = false;
        for (int item = 0; item < lows.Length; item++)
        {
            if (low[item] != lows[item] || high[item] != highs[item])
            {
                (low[item], high[item]) = (lows[item], highs[item]);
                hasMoved |= !Basis.IsBasic(item) && Move(item, FavoursHigh(item));
            }
        }

        _work += lows.Length;
        if (hasMoved)
        {
            ApplyMoves();
        }
    }

    /// <summary>Pivots on from where it stands.</summary>
    public Pivoting Solve(long needed, int mostPivots)
    {
        double cutoff = needed;
        for (int pivots = 0; ; pivots++)
        {
            if (Value < cutoff)
            {
                if (Prove() < needed)
                {
                    return Pivoting.Closed;
                }

                cutoff = Value - (Proof.Bound - needed);
            }

            int leaving = MostViolated();
            if (leaving < 0 || pivots == mostPivots)
            {
                return leaving < 0 ? Pivoting.Optimal : Pivoting.Unfinished;
            }

            if (Pivot(leaving) is var end and not Pivoting.Unfinished)
            {
                return end;
            }
        }
    }

    /// <summary>A bound on every plan within the ranges, wherever the pivots stopped.</summary>
    public double Prove()
    {
        Proof.Begin(withValues: true);
        foreach (int row in Basis.TightRows.AsSpan(0, Basis.Size))
        {
            Price(Proof, row, _vertex.Gain[_items + row]);
        }

        _work += _items / 2;
        return Proof.Finish(_vertex.Low, _vertex.High);
    }

    private static double[] ShiftedValues(LinearProgram program)
    {
        var values = new double[program.ItemCount];
        for (int item = 0; item < values.Length; item++)
        {
            long value = program.Values[item];
            double most = Math.Min(MostShift / values.Length / program.Max[item], MostShareShifted * (1 + Math.Abs(value)));
            double share = 0.5 + ((uint)Integer.Hash(0, item + 1L) / (2.0 * uint.MaxValue));
            values[item] = value + (value > 0 ? most * share : -most * share);
        }

        return values;
    }

    private bool FavoursHigh(int variable) =>
        Math.Abs(_vertex.Gain[variable]) > _gainTolerance ? _vertex.Gain[variable] > 0 : _vertex.Level[variable] >= _vertex.High[variable];

    /// <summary>Places a variable that is not basic. If it moved, the basic ones follow at <see cref="ApplyMoves"/>.</summary>
    private bool Move(int variable, bool toHigh)
    {
        double move = _vertex.Place(variable, toHigh);
        if (move != 0)
        {
            Basis.Push(variable, move, _shift);
        }

        return move != 0;
    }

    private void ApplyMoves()
    {
        Basis.Settle(_shift);
        Advance(_shift, 1);
        Array.Clear(_shift.Totals);
    }

    private void Advance(Response response, double step)
    {
        foreach (int slot in response.Items.Slots)
        {
            _vertex.Level[Basis.BasicItems[slot]] += step * response.Items.Values[slot];
        }

        Doubles.AddMultiple(_vertex.Level.AsSpan(_items, response.Totals.Length), step, response.Totals);
    }

    private int MostViolated()
    {
        (double[] levels, double[] lows, double[] highs, double[] weights) = (_vertex.Level, _vertex.Low, _vertex.High, _weights.Values);
        (int best, double steepest) = (-1, 0);
        foreach (int item in Basis.BasicItems.AsSpan(0, Basis.Size))
        {
            Consider(item);
        }

        for (int first = _items; first < Basis.SlotOf.Length; first += Doubles.Width)
        {
            var level = new Vector<double>(levels, first);
            if (Vector.GreaterThanAny(Vector.MaxNative(new Vector<double>(lows, first) - level, level - new Vector<double>(highs, first)), new Vector<double>(Tolerance)))
            {
                for (int total = first; total < first + Doubles.Width; total++)
                {
                    Consider(total);
                }
            }
        }

        _work += (2 * Basis.Size) + Program.Rows.Length;
        return best;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Consider(int variable)
        {
            double violation = double.MaxNative(lows[variable] - levels[variable], levels[variable] - highs[variable]);
            if (violation > Tolerance && violation * violation > steepest * weights[variable])
            {
                (best, steepest) = (variable, violation * violation / weights[variable]);
            }
        }
    }

    private Pivoting Pivot(int leaving)
    {
        bool isTooHigh = _vertex.Level[leaving] > _vertex.High[leaving];
        double limit = isTooHigh ? _vertex.High[leaving] : _vertex.Low[leaving];
        Basis.LoadRow(leaving);
        FindRates(leaving);
        int entering = _step.Choose(_rates, limit - _vertex.Level[leaving]);
        if (entering < 0)
        {
            return ProvesEmpty(leaving, isTooHigh ? 1 : -1) ? Pivoting.Closed : Recover();
        }

        double error = LoadColumn(entering);
        double pivot = Basis.MoveOf(leaving, _column);
        if (!(Math.Abs(pivot - _rates[entering]) < LargestPivotError * Math.Abs(pivot)) || (error > LargestError && _pivotsSinceRebuild > Basis.Size))
        {
            return Recover();
        }

        if (!Basis.Inverse.TryMakeRoom(Basis.Size + 1))
        {
            return Pivoting.Stuck;
        }

        Flip(_step.Flips);
        double step = (limit - _vertex.Level[leaving]) / pivot;
        Advance(_column, step);
        _vertex.Level[entering] += step;
        _vertex.Value += step * _vertex.Gain[entering];

        // A gain a little on the wrong side counts as 0, so that the prices never step back.
        double gain = _vertex.Gain[entering] * _vertex.Direction[entering] > 0 ? 0 : _vertex.Gain[entering];
        Doubles.AddMultiple(_vertex.Gain, -gain / _rates[entering], _rates);
        (_vertex.Gain[entering], _vertex.Direction[entering]) = (0, 0);
        _vertex.Place(leaving, isTooHigh);
        Exchange(leaving, entering);
        Pivots++;
        return Pivoting.Unfinished;
    }

    /// <summary>How the leaving variable moves with each one that is not basic.</summary>
    private void FindRates(int leaving)
    {
        Array.Clear(_rates);
        if (leaving >= _items)
        {
            AddRates(leaving - _items, -1);
        }

        foreach (int slot in Basis.Row.Slots)
        {
            AddRates(Basis.TightRows[slot], Basis.Row.Values[slot]);
        }

        _work += WorkPerPivot + (_rates.Length / 3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRates(int index, double rate)
    {
        LinearRow row = Program.Rows[index];
        Doubles.Scatter(row.Items, row.Scaled, -rate, _rates);
        _rates[_items + index] = rate;
        _work += 5 + row.Items.Length;
    }

    private double LoadColumn(int entering)
    {
        Array.Clear(_column.Totals);
        Basis.Push(entering, 1, _column);
        return Basis.Settle(_column);
    }

    private void Flip(ReadOnlySpan<int> variables)
    {
        foreach (int variable in variables)
        {
            Move(variable, toHigh: _vertex.Direction[variable] > 0);
        }

        if (!variables.IsEmpty)
        {
            ApplyMoves();
        }
    }

    private void Exchange(int leaving, int entering)
    {
        _weights.Update(leaving, entering, _column);
        Basis.Exchange(leaving, entering, _column);
        _pivotsSinceRebuild++;
    }

    /// <summary>Prices along the leaving variable's row lower the bound for ever.</summary>
    private bool ProvesEmpty(int leaving, int sign)
    {
        PricedBound proof = _emptiness ??= new PricedBound(Program);
        proof.Begin(withValues: false);
        if (leaving >= _items)
        {
            Price(proof, leaving - _items, sign);
        }

        foreach (int slot in Basis.Row.Slots)
        {
            Price(proof, Basis.TightRows[slot], -sign * Basis.Row.Values[slot]);
        }

        return proof.Finish(_vertex.Low, _vertex.High) < 0;
    }

    private void Price(PricedBound proof, int row, double price)
    {
        proof.Price(Program.Rows[row], price);
        _work += 8 + Program.Rows[row].Items.Length;
    }
}
