namespace Kitbag.Lattices;

/// <summary>
/// The values that some whole-number forms take at whole counts: an origin, plus a whole number of each step. The first
/// forms are the counts themselves.
/// </summary>
/// <remarks>
/// It changes only by reordering the steps, and by adding whole multiples of steps to another or to the origin. Each
/// can be undone in the same way and is done in whole numbers, so the set of points stays the same whatever chose the change.
/// </remarks>
internal sealed class FormLattice
{
    /// <summary>Just under <see cref="WordSize.Int64Room"/>, by far more than the rounding of the test against it.</summary>
    private const double LargestEntry = 0.999 * WordSize.Int64Room;

    private readonly double[] _sums;

    private FormLattice(long[] origin, long[][] steps) => (Origin, Steps, _sums) = (origin, steps, new double[origin.Length]);

    public long[] Origin { get; }

    public long[][] Steps { get; }

    /// <summary>The lattice of all whole counts.</summary>
    /// <param name="items">The number of counts.</param>
    /// <param name="totals">The forms after the counts, each with an amount for every item.</param>
    public static FormLattice Of(int items, long[][] totals)
    {
        var steps = new long[items][];
        for (int item = 0; item < items; item++)
        {
            steps[item] = new long[items + totals.Length];
            steps[item][item] = 1;
            for (int total = 0; total < totals.Length; total++)
            {
                steps[item][items + total] = totals[total][item];
            }
        }

        return new FormLattice(new long[items + totals.Length], steps);
    }

    /// <summary>A row of a model as a form.</summary>
    public static long[] TotalOf(IntegerModel<long> model, int row)
    {
        var amounts = new long[model.ItemCount];
        for (int item = 0; item < amounts.Length; item++)
        {
            amounts[item] = model.Use[item][row];
        }

        return amounts;
    }

    /// <summary>Adds whole multiples of the steps from <paramref name="first"/> on. Where an entry would grow too long, it changes nothing and returns false.</summary>
    /// <remarks>
    /// Long terms often cancel, so the sums may wrap on the way. A wrapped sum is right modulo 2^64, and is therefore the
    /// true one where that fits. A sum in doubles shows that it does.
    /// </remarks>
    public bool TryAdd(long[] vector, ReadOnlySpan<double> times, int first = 0)
    {
        if (!Fits(vector, times, first))
        {
            return false;
        }

        for (int index = 0; index < times.Length; index++)
        {
            (long whole, long[] step) = ((long)times[index], Steps[first + index]);
            for (int form = 0; whole != 0 && form < vector.Length; form++)
            {
                vector[form] = unchecked(vector[form] + (whole * step[form]));
            }
        }

        return true;
    }

    /// <summary>The point at which the first <paramref name="free"/> steps are not taken, and the others as often as given. Null where it is too far out.</summary>
    public long[]? PointAt(ReadOnlySpan<double> taken, int free = 0)
    {
        long[] point = [.. Origin];
        return TryAdd(point, taken[free..], free) ? point : null;
    }

    /// <summary>The points at which only the first <paramref name="free"/> steps are left to choose, or null as for <see cref="PointAt"/>.</summary>
    public FormLattice? Slice(ReadOnlySpan<double> taken, int free) =>
        PointAt(taken, free) is { } origin ? new FormLattice(origin, Array.ConvertAll(Steps[..free], step => (long[])[.. step])) : null;

    public void MoveStep(int from, int to)
    {
        long[] moved = Steps[from];
        Array.Copy(Steps, to, Steps, to + 1, from - to);
        Steps[to] = moved;
    }

    private bool Fits(long[] vector, ReadOnlySpan<double> times, int first)
    {
        for (int form = 0; form < vector.Length; form++)
        {
            _sums[form] = vector[form];
        }

        double longestTerm = 0;
        for (int index = 0; index < times.Length; index++)
        {
            (double whole, long[] step) = (times[index], Steps[first + index]);
            if (!(Math.Abs(whole) < LargestEntry))
            {
                return false;
            }

            for (int form = 0; whole != 0 && form < vector.Length; form++)
            {
                double term = whole * step[form];
                _sums[form] += term;
                longestTerm = double.MaxNative(longestTerm, Math.Abs(term));
            }
        }

        // No partial sum is above (terms + 1) times the longest number, and each term brings three roundings.
        double error = 2 * ProvedAxes.Rounding * (times.Length + 1) * (times.Length + 1) * (longestTerm + WordSize.Int64Room);
        foreach (double sum in _sums)
        {
            if (Math.Abs(sum) + error >= LargestEntry)
            {
                return false;
            }
        }

        return true;
    }
}
