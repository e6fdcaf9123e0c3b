namespace Kitbag.Bounds.Roots;

/// <summary>The ellipsoid method, for a convex function of a few variables. It only guides.</summary>
internal static class Ellipsoid
{
    /// <summary>Each digit of accuracy takes about five steps for each variable squared, so this allows for all that a double has.</summary>
    public const int StepsPerSquare = 100;

    /// <summary>Takes a point, fills in a subgradient there, and returns the function's value.</summary>
    public delegate double Function(double[] point, double[] slope);

    /// <summary>The best point found within <paramref name="radii"/> of the origin, stopping once it is within the tolerance.</summary>
    public static double[] Minimize(Function function, double[] radii, double tolerance, Func<bool> mayStep)
    {
        int size = radii.Length;
        (double[] point, double[] best, double[] slope, double[] cut) = (new double[size], new double[size], new double[size], new double[size]);

        // The ellipsoid is the image of the unit ball under these rows, a form that rounding cannot make indefinite.
        double[][] shape = [.. radii.Select((radius, row) => radii.Select((_, column) => row == column ? radius : 0).ToArray())];
        (double lowest, double across, double along) = (double.PositiveInfinity, size > 1 ? size / Math.Sqrt((size * size) - 1.0) : 0, size / (size + 1.0));
        for (int steps = StepsPerSquare * size * (size + 1); steps > 0 && mayStep(); steps--)
        {
            if (function(point, slope) is var value && value < lowest)
            {
                lowest = value;
                point.CopyTo(best, 0);
            }

            for (int column = 0; column < size; column++)
            {
                cut[column] = 0;
                for (int row = 0; row < size; row++)
                {
                    cut[column] += shape[row][column] * slope[row];
                }
            }

            // No point of the ellipsoid is lower than its centre by more than this.
            double reach = Math.Sqrt(ShortVector.Dot(cut, cut));
            if (!(reach > tolerance))
            {
                break;
            }

            for (int row = 0; row < size; row++)
            {
                double axis = ShortVector.Dot(shape[row], cut) / reach;
                point[row] -= axis / (size + 1);
                for (int column = 0; column < size; column++)
                {
                    shape[row][column] = (across * shape[row][column]) + ((along - across) * axis * cut[column] / reach);
                }
            }
        }

        return best;
    }
}
