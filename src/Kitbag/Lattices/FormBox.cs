using Kitbag.Bounds.Lp;

namespace Kitbag.Lattices;

/// <summary>Whole limits on each form of a <see cref="FormLattice"/>, and the measure in which they run from −1 to 1.</summary>
internal sealed class FormBox
{
    /// <summary>A form with one value is measured as if its limits were this far apart, so that short steps leave it alone.</summary>
    private const double FlatWidth = 1.0 / 1024;

    /// <summary>Every limit must be within <see cref="WordSize.Int64Room"/> of zero, and no low above its high.</summary>
    public FormBox(long[] low, long[] high)
    {
        (Low, High, Weights) = (low, high, new double[low.Length]);
        int open = 0;
        for (int form = 0; form < low.Length; form++)
        {
            Weights[form] = 2 / Math.Max(high[form] - low[form], FlatWidth);
            open += IsFlat(form) ? 0 : 1;
        }

        Radius = Math.Sqrt(open);
    }

    public long[] Low { get; }

    public long[] High { get; }

    /// <summary>What one unit of each form measures.</summary>
    public double[] Weights { get; }

    /// <summary>How far the corners are from the centre.</summary>
    public double Radius { get; }

    /// <summary>The length of a measured vector, which is padded with zeros.</summary>
    public int Stride => Lanes<double>.Stride(Low.Length);

    public bool IsFlat(int form) => Low[form] == High[form];

    public bool Holds(long[] point)
    {
        for (int form = 0; form < point.Length; form++)
        {
            if (point[form] < Low[form] || point[form] > High[form])
            {
                return false;
            }
        }

        return true;
    }

    public void MeasureStep(long[] step, double[] measured)
    {
        for (int form = 0; form < step.Length; form++)
        {
            measured[form] = step[form] * Weights[form];
        }
    }

    /// <summary>Measures from the centre. The distance is taken in whole numbers first, so no digits cancel.</summary>
    public void MeasurePoint(long[] point, double[] measured)
    {
        for (int form = 0; form < point.Length; form++)
        {
            long width = High[form] - Low[form];
            long pastWholeCentre = point[form] - (Low[form] + (width / 2));
            measured[form] = (pastWholeCentre - (width % 2 / 2.0)) * Weights[form];
        }
    }
}
