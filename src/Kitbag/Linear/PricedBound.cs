namespace Kitbag.Linear;

/// <summary>
/// Turns prices on the rows, however inaccurate, into a proved bound. Nothing else may close a node or narrow a range on the
/// strength of a program's relaxation.
/// </summary>
/// <remarks>
/// For any prices y and any plan x, its value is Σ y_i · total_i + Σ gain_j · x_j, where gain_j = value_j − Σ y_i · a_ij. Maximising
/// each term over its limits gives the bound. Doubles hold every number of the program exactly. Each product passes through
/// at most n + 2m + 16 roundings of 2^-53, and the absolute values of the products sum to at most 2·M, with
/// M = Σ |value_j| · max_j + Σ |y_i| · size_i. The margin (n + 2m + 32) · 2^-50 · M is over four times that error. So it covers the
/// bound's own error, the error in the gains that narrow ranges, and the rounding of gap ÷ loss. An overflow gives no bound.
/// </remarks>
internal sealed class PricedBound
{
    private const double UnderflowMargin = 1e-150;
    private const double FarFromOverflow = 1e250;

    private readonly double[] _values;
    private readonly double _valueSize;
    private double _rowTerms;
    private double _size;
    private int _rows;

    public PricedBound(LinearProgram program)
    {
        (_values, Gains) = (new double[Doubles.Padded(program.ItemCount)], new double[Doubles.Padded(program.ItemCount)]);
        for (int item = 0; item < program.ItemCount; item++)
        {
            _values[item] = program.Values[item];
            _valueSize += Math.Abs(_values[item]) * program.Max[item];
        }
    }

    /// <summary>Each item's value less the price of what it uses.</summary>
    public double[] Gains { get; }

    /// <summary>No plan within the ranges of the last <see cref="Finish"/> is worth more.</summary>
    public double Bound { get; private set; }

    /// <summary>Starts with no prices. Without the values every plan is worth 0, so a bound below 0 proves that there is none.</summary>
    public void Begin(bool withValues)
    {
        (_rowTerms, _size, _rows) = (0, withValues ? _valueSize : 0, 0);
        if (withValues)
        {
            _values.CopyTo(Gains, 0);
        }
        else
        {
            Array.Clear(Gains);
        }
    }

    /// <summary>Prices a unit of the scaled row.</summary>
    public void Price(LinearRow row, double price)
    {
        Doubles.Scatter(row.Items, row.Scaled, -price, Gains);
        _rowTerms += price * (row.Scale * (price > 0 ? row.High : row.Low));
        _size += Math.Abs(price) * (row.Scale * row.Size);
        _rows++;
    }

    /// <param name="low">Each item's least count. Whatever pads it must be finite.</param>
    /// <param name="high">Its largest.</param>
    public double Finish(Span<double> low, Span<double> high)
    {
        Span<Vector<double>> gains = Doubles.Vectors(Gains), lows = Doubles.Vectors(low), highs = Doubles.Vectors(high);
        Vector<double> sum = default;
        for (int index = 0; index < gains.Length; index++)
        {
            sum += gains[index] * Vector.ConditionalSelect(Vector.GreaterThan(gains[index], Vector<double>.Zero), highs[index], lows[index]);
        }

        double margin = (_size * (Gains.Length + (2.0 * _rows) + 32) / (1L << 50)) + UnderflowMargin;
        return Bound = _size < FarFromOverflow ? _rowTerms + Vector.Sum(sum) + margin : double.PositiveInfinity;
    }

    /// <summary>
    /// Each unit by which a count leaves its better end takes its loss off the bound, so a plan within <paramref name="gap"/> ≥ 0 of the bound
    /// can afford only so many. In a range that has been narrowed since the proof, a count is only further from that end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Low, int High) Affordable(int low, int high, double gain, double gap)
    {
        double loss = Math.Abs(gain);
        if (!(loss * (high - low) > gap))
        {
            return (low, high);
        }

        int reach = loss > gap ? 0 : Math.Min((int)(gap / loss), high - low);
        return gain > 0 ? (high - reach, high) : (low, low + reach);
    }

    /// <summary>Narrows the ranges of the proof to the plans that are worth <paramref name="needed"/> ≤ the bound.</summary>
    public void Narrow(Domains domains, long needed)
    {
        (double gap, int[] lows, int[] highs, double[] gains) = (Bound - needed, domains.Low, domains.High, Gains);
        for (int item = 0; item < lows.Length; item++)
        {
            if (Math.Abs(gains[item]) * (highs[item] - lows[item]) > gap)
            {
                (int low, int high) = Affordable(lows[item], highs[item], gains[item], gap);
                domains.Narrow(item, low, high);
            }
        }
    }
}
