using Kitbag.Linear;

namespace Kitbag.Bounds.Kernel;

/// <summary>The squared length of each basic variable's row of the inverse, by which the dual simplex finds its steepest edge (Forrest and Goldfarb).</summary>
internal sealed class EdgeWeights
{
    private const double LeastOfItem = 1e-4;

    /// <summary>The exact update may take this many passes' work over the program. Past that, the weights are only estimated.</summary>
    private const int MostPasses = 3;

    private readonly KernelBasis _basis;
    private readonly Response _overlaps;

    public EdgeWeights(KernelBasis basis)
    {
        (_basis, _overlaps, Values) = (basis, basis.NewResponse(), new double[basis.SlotOf.Length + (2 * Doubles.Width)]);
        Array.Fill(Values, 1);
    }

    /// <summary>By variable.</summary>
    public double[] Values { get; }

    /// <summary>The weight of the variable whose row the basis has loaded.</summary>
    public double Measure(int basic)
    {
        ReadOnlySpan<double> row = _basis.Row.Values.AsSpan(0, Doubles.Padded(_basis.Size));
        return Values[basic] = Math.Max(Doubles.Dot(row, row) + (basic < _basis.Program.ItemCount ? 0 : 1), LeastOfItem);
    }

    /// <summary>Call it just before the exchange.</summary>
    public void Update(int leaving, int entering, Response column)
    {
        (double weight, double inverse) = (Measure(leaving), 1 / _basis.MoveOf(leaving, column));
        bool isExact = _basis.Inverse.WorkToMultiply(_basis.Row) <= MostPasses * _basis.Program.PassWork;
        if (isExact)
        {
            Array.Clear(_overlaps.Totals);
            _basis.Follow(_basis.Row, _overlaps);
        }

        foreach (int slot in column.Items.Slots)
        {
            double ratio = column.Items.Values[slot] * inverse;
            ref double known = ref Values[_basis.BasicItems[slot]];
            known = isExact
                ? double.MaxNative(known + (ratio * ((ratio * weight) - (2 * _overlaps.Items.Values[slot]))), LeastOfItem)
                : double.MaxNative(known, ratio * ratio * weight);
        }

        Span<Vector<double>> moves = Doubles.Vectors(column.Totals), overlaps = Doubles.Vectors(_overlaps.Totals);
        Span<Vector<double>> weights = Doubles.Vectors(Values.AsSpan(_basis.Program.ItemCount));
        for (int index = 0; index < moves.Length; index++)
        {
            Vector<double> ratios = moves[index] * inverse;
            weights[index] = isExact
                ? Vector.MaxNative(weights[index] + (ratios * ((ratios * weight) - (2 * overlaps[index]))), Vector<double>.One)
                : Vector.MaxNative(weights[index], ratios * ratios * weight);
        }

        Values[entering] = Math.Max(weight * inverse * inverse, LeastOfItem);
    }
}
