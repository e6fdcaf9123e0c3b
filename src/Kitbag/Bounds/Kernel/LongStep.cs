using Kitbag.Linear;

namespace Kitbag.Bounds.Kernel;

/// <summary>
/// Chooses the entering variable of a dual pivot. It passes the variables that cannot make up the violation even across their whole
/// range, which then flip to their other end, and of near ties it takes the largest pivot (Harris).
/// </summary>
internal sealed class LongStep(Vertex vertex, double gainTolerance)
{
    private const double LeastPivot = 1e-7;

    /// <summary>A pivot this much smaller than one that was passed is not worth the longer step.</summary>
    private const double LeastShareOfPassedPivot = 1e-4;

    /// <summary>Candidates are put in order only batch by batch, each up to this multiple of its least ratio.</summary>
    private const double BatchWidth = 2;

    private readonly int[] _variables = new int[vertex.Level.Length];
    private readonly double[] _ratios = new double[vertex.Level.Length];
    private int _count;
    private int _flips;

    public ReadOnlySpan<int> Flips => _variables.AsSpan(0, _flips);

    public long Work { get; set; }

    /// <summary>The entering variable, or −1 where all together cannot make up the violation.</summary>
    /// <param name="rates">How the leaving variable moves with each other one.</param>
    /// <param name="violation">How far it must move: up where positive.</param>
    public int Choose(double[] rates, double violation)
    {
        double least = Collect(rates, Math.Sign(violation));
        double left = Math.Abs(violation) - KernelSimplex.Tolerance;
        for (_flips = 0; _flips < _count;)
        {
            int end = SortBatch((BatchWidth * least) + gainTolerance, ref least);
            for (; _flips < end; _flips++)
            {
                int variable = _variables[_flips];
                left -= Math.Abs(rates[variable]) * (vertex.High[variable] - vertex.Low[variable]);
                if (left <= 0)
                {
                    return SteadiestPivot(rates, end);
                }
            }
        }

        return -1;
    }

    /// <summary>Lists the variables that move the leaving one the right way, and returns their least ratio of loss to rate.</summary>
    private double Collect(double[] rates, double sign)
    {
        (double[] directions, double[] gains, int[] variables, double[] ratios) = (vertex.Direction, vertex.Gain, _variables, _ratios);
        Span<Vector<double>> rateVectors = Doubles.Vectors(rates), directionVectors = Doubles.Vectors(directions);
        int count = 0;
        for (int index = 0; index < rateVectors.Length; index++)
        {
            if (Vector.GreaterThanAny(rateVectors[index] * directionVectors[index] * sign, new Vector<double>(LeastPivot)))
            {
                for (int variable = index * Doubles.Width; variable < (index + 1) * Doubles.Width; variable++)
                {
                    variables[count] = variable;
                    count += Products.Bit(rates[variable] * directions[variable] * sign > LeastPivot);
                }
            }
        }

        double least = double.PositiveInfinity;
        for (int index = 0; index < count; index++)
        {
            ratios[index] = double.MaxNative(-sign * gains[variables[index]] / rates[variables[index]], 0);
            least = double.MinNative(ratios[index], least);
        }

        Work += rateVectors.Length + (6 * count);
        _count = count;
        return least;
    }

    /// <summary>Brings the candidates up to the limit to the front of those left, in order, and returns where they end.</summary>
    private int SortBatch(double limit, ref double leastBehind)
    {
        (int[] variables, double[] ratios, int end, double least) = (_variables, _ratios, _flips, double.PositiveInfinity);
        for (int index = _flips; index < _count; index++)
        {
            if (ratios[index] > limit)
            {
                least = double.MinNative(ratios[index], least);
                continue;
            }

            (variables[end], variables[index]) = (variables[index], variables[end]);
            (ratios[end], ratios[index]) = (ratios[index], ratios[end]);
            end++;
        }

        ratios.AsSpan(_flips..end).Sort(variables.AsSpan(_flips..end));
        Work += _count + (20 * (end - _flips));
        leastBehind = least;
        return end;
    }

    private int SteadiestPivot(double[] rates, int end)
    {
        (int best, double reach) = (_variables[_flips], double.PositiveInfinity);
        for (int index = _flips; index < end && _ratios[index] <= reach; index++)
        {
            double rate = Math.Abs(rates[_variables[index]]);
            reach = Math.Min(reach, _ratios[index] + (gainTolerance / rate));
            best = rate > Math.Abs(rates[best]) ? _variables[index] : best;
        }

        for (int index = _flips - 1; index >= 0; index--)
        {
            if (Math.Abs(rates[best]) < LeastShareOfPassedPivot * Math.Abs(rates[_variables[index]]))
            {
                (best, _flips) = (_variables[index], index);
            }
        }

        return best;
    }
}
