namespace Kitbag.Formats;

/// <summary>
/// The sums of some rows' figures. A saved total is often the rounded sum of unrounded figures, so the comparison is
/// rough. It only sorts rows, and every row that it leaves out is reported.
/// </summary>
internal sealed class RunningSum(int columns)
{
    private const double Rounding = 0.005;

    private readonly double[] _sums = new double[columns];

    // The columns in which a skipped row has no figure, though a total may include one.
    private readonly bool[] _isOpen = new bool[columns];

    public int Rows { get; private set; }

    /// <summary>A row's figures in the form that this class takes: NaN where a cell holds no number.</summary>
    public static double[] Of(ReadOnlySpan<Reading> readings, double[] figures)
    {
        for (int column = 0; column < readings.Length; column++)
        {
            figures[column] = readings[column].IsNumber ? (double)readings[column].Value : double.NaN;
        }

        return figures;
    }

    public void Add(ReadOnlySpan<double> figures)
    {
        Rows++;
        for (int column = 0; column < figures.Length; column++)
        {
            _sums[column] += double.IsNaN(figures[column]) ? 0 : figures[column];
        }
    }

    /// <summary>Adds a row whose missing figures are unknown, rather than zero.</summary>
    public void AddSkipped(ReadOnlySpan<double> figures)
    {
        Add(figures);
        for (int column = 0; column < figures.Length; column++)
        {
            _isOpen[column] |= double.IsNaN(figures[column]);
        }
    }

    public RunningSum Copy()
    {
        var copy = new RunningSum(columns) { Rows = Rows };
        _sums.CopyTo(copy._sums, 0);
        return copy;
    }

    public void Clear()
    {
        Rows = 0;
        Array.Clear(_sums);
        Array.Clear(_isOpen);
    }

    public bool Matches(ReadOnlySpan<double> figures) => Agreements(figures) > 0;

    /// <summary>Whether no figure speaks against a match, though none may speak for it.</summary>
    public bool MayMatch(ReadOnlySpan<double> figures) => Agreements(figures) >= 0;

    /// <summary>Whether no further row can make the sums match. It holds only where no amount is negative.</summary>
    public bool HasPassed(ReadOnlySpan<double> figures)
    {
        for (int column = 1; column < figures.Length; column++)
        {
            if (_sums[column] * (1 - Rounding) > figures[column])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>How many figures other than zero are the sums, or -1 where one cannot be.</summary>
    private int Agreements(ReadOnlySpan<double> figures)
    {
        int agreements = 0;
        for (int column = 0; column < figures.Length; column++)
        {
            if (double.IsFinite(_sums[column]) && Math.Abs(figures[column] - _sums[column]) <= Rounding * Math.Abs(_sums[column]))
            {
                agreements += figures[column] != 0 ? 1 : 0;
            }
            else if (!double.IsNaN(figures[column]) && !(_isOpen[column] && figures[column] > _sums[column]))
            {
                return -1;
            }
        }

        return agreements;
    }
}
