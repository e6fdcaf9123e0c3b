namespace Kitbag.Engines.Join;

/// <summary>
/// Whole combinations of some vectors that are short, by the method of Lenstra, Lenstra and Lovász. Rounding affects
/// only how short they are: <see cref="Forward"/> and <see cref="Inverse"/> are exact inverses of each other.
/// </summary>
internal sealed class LatticeBasis
{
    private const double LargestEntry = 1 << 20;
    private const double LovaszFactor = 0.99;
    private const int MostSteps = 2000;

    private readonly double[][] _vectors;

    private LatticeBasis(double[][] vectors)
    {
        _vectors = vectors;
        (Forward, Inverse) = (Identity(vectors.Length), Identity(vectors.Length));
    }

    /// <summary>Short vector d is Σ Forward[d][b] · given vector b.</summary>
    public double[][] Forward { get; }

    /// <summary>Given vector b is Σ Inverse[d][b] · short vector d.</summary>
    public double[][] Inverse { get; }

    /// <summary>Reduces independent vectors in place. Returns null where the combinations grow too large to stay exact.</summary>
    public static LatticeBasis? Reduce(double[][] vectors)
    {
        var basis = new LatticeBasis(vectors);
        double[][] orthogonal = Array.ConvertAll(vectors, vector => new double[vector.Length]);
        var norms = new double[vectors.Length];
        for (int index = 0, steps = 0; index < vectors.Length && steps < MostSteps; steps++)
        {
            for (int earlier = index - 1; earlier >= 0; earlier--)
            {
                double times = Math.Round(ShortVector.Dot(vectors[index], orthogonal[earlier]) / norms[earlier]);
                if (times != 0 && !basis.TrySubtract(index, earlier, times))
                {
                    return null;
                }
            }

            vectors[index].CopyTo(orthogonal[index], 0);
            double along = 0;
            for (int earlier = 0; earlier < index; earlier++)
            {
                along = ShortVector.Dot(orthogonal[index], orthogonal[earlier]) / norms[earlier];
                AddScaled(orthogonal[index], orthogonal[earlier], -along);
            }

            norms[index] = ShortVector.Dot(orthogonal[index], orthogonal[index]);
            if (index > 0 && norms[index] < (LovaszFactor - (along * along)) * norms[index - 1])
            {
                basis.Swap(index, --index);
            }
            else
            {
                index++;
            }
        }

        return basis;
    }

    private static double[][] Identity(int size)
    {
        var rows = new double[size][];
        for (int row = 0; row < size; row++)
        {
            (rows[row] = new double[size])[row] = 1;
        }

        return rows;
    }

    /// <summary>Returns whether every entry stays small.</summary>
    private static bool AddScaled(double[] target, double[] source, double factor)
    {
        bool small = true;
        for (int index = 0; index < target.Length; index++)
        {
            small &= Math.Abs(target[index] += source[index] * factor) < LargestEntry;
        }

        return small;
    }

    private bool TrySubtract(int from, int other, double times)
    {
        _ = AddScaled(_vectors[from], _vectors[other], -times);
        return Math.Abs(times) < LargestEntry && AddScaled(Forward[from], Forward[other], -times) && AddScaled(Inverse[other], Inverse[from], times);
    }

    private void Swap(int first, int second)
    {
        (_vectors[first], _vectors[second]) = (_vectors[second], _vectors[first]);
        (Forward[first], Forward[second]) = (Forward[second], Forward[first]);
        (Inverse[first], Inverse[second]) = (Inverse[second], Inverse[first]);
    }
}
