using Kitbag.Lattices;

namespace Kitbag.Engines.Ball;

/// <summary>What the two tests of a <see cref="BallWalk"/> must allow, so that rounding never turns away a point of the box.</summary>
/// <remarks>
/// There are k axes and n forms. If the axes' products with each other are within η of those of orthonormal ones, a point's
/// true places have a length of at most radius·√(1 + k·η). Each computed place is within the drift of the true one, so they
/// have a length of at most R, which is that plus √k·drift, and Σ |c_j| ≤ √k·R. Then w·u is within drift·√k·R of Σ c_j².
/// The terms c_j·axis_j[f] of Σ |w_f| total at most √n·√k·R without their signs, and each meets fewer than 2·k + n + 4 roundings in floats.
/// </remarks>
/// <param name="SquaredRadius">The most that Σ c_j² can be.</param>
/// <param name="Holder">The most by which it can pass Σ |w_f|.</param>
internal readonly record struct BallMargins(double SquaredRadius, double Holder)
{
    /// <summary>Twice the relative error of one operation in floats, which leaves room for the rounding of Σ c_j² in doubles.</summary>
    private const double FloatRounding = 1.0 / (1 << 23);

    /// <summary>Covers the rounding of the sums of positive terms, and of the box's weights.</summary>
    private const double Safety = 1 + 1e-9;

    /// <summary>Beyond this, the tests would turn little away.</summary>
    private const double LargestDrift = 0.01;

    /// <summary>Null where the axes are too rough for a walk.</summary>
    public static BallMargins? Of(FormBox box, double[][] axes, ProvedAxes proved)
    {
        (int steps, int forms, double skew) = (proved.Reach.Length, box.Stride, 0);
        bool pointsForward = true;
        for (int axis = 0; axis < steps; axis++)
        {
            pointsForward &= proved.Along[axis][axis] > 0;
            for (int other = 0; other <= axis; other++)
            {
                skew = Math.Max(skew, Math.Abs(ShortVector.Dot(axes[axis], axes[other]) - (other == axis ? 1 : 0)));
            }
        }

        skew += ProvedAxes.Rounding * forms;
        double radius = Safety * ((box.Radius * Math.Sqrt(1 + (steps * skew))) + (Math.Sqrt(steps) * proved.Drift));
        double errorPerPlace = proved.Drift + (Math.Sqrt(forms) * FloatRounding * ((2 * steps) + forms + 4));
        return pointsForward && proved.Drift < LargestDrift ? new BallMargins(radius * radius, Safety * Math.Sqrt(steps) * radius * errorPerPlace) : null;
    }
}
