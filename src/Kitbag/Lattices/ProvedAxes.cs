using Kitbag.Bounds.Lp;

namespace Kitbag.Lattices;

/// <summary>
/// Where the points of a lattice lie along some rough axes, with a proved limit on the error, and on how often a point
/// within the box takes each step. Nothing is assumed of the axes; that none is longer than 1 is checked.
/// </summary>
/// <remarks>
/// In the box's measure a point is u = o + Σ z_i·s_i, and within the box |u| ≤ ρ. Let c_j = Start[j] + Σ_{i≥j} Along[i][j]·z_i,
/// and let the path L be |o| + Σ |z_i|·|s_i|. Then c_j is within τ·L of axis_j·u, where τ covers the rounding of each product
/// and the terms with i &lt; j, which are measured. So Along[j][j]·|z_j| ≤ ρ + τ·L + |Start[j]| + Σ_{i>j} |Along[i][j]·z_i|.
/// Reach solves this with ρ in place of τ·L, and its own path P is checked to have τ·P ≤ ρ/2. If a point had τ·L = λ·ρ with
/// λ > 1, then |z| ≤ λ·Reach, so τ·L ≤ λ·τ·P ≤ λ·ρ/2, which is absurd. Hence |z| ≤ Reach, and the error is at most τ·P.
/// </remarks>
/// <param name="Start">The origin's place along each axis.</param>
/// <param name="Along">For each step, its lengths along the axes up to its own, padded with zeros.</param>
/// <param name="Reach">No point within the box takes a step more often than this, in either direction. It is whole.</param>
/// <param name="Drift">The most by which c_j differs from the true place of such a point, even where it is summed in doubles.</param>
internal sealed record ProvedAxes(double[] Start, double[][] Along, double[] Reach, double Drift)
{
    /// <summary>Twice the relative error of one operation.</summary>
    public const double Rounding = 1.0 / (1L << 52);

    /// <summary>Covers the rounding of the sums of positive terms here, of the box's weights and of the axes' lengths.</summary>
    private const double Safety = 1 + 1e-9;
    private const double LongestAxis = 1 + 1e-12;

    /// <summary>Up to here, doubles count steps exactly and with digits to spare.</summary>
    private const double LongestReach = 1L << 48;

    /// <summary>Any larger ρ is valid too. It grows by this share of the origin's distance, so that a lattice far from the box passes the check.</summary>
    private const double ShareOfDistance = 1e-6;

    /// <summary>Null where the axes are too rough to prove anything.</summary>
    public static ProvedAxes? Of(FormLattice lattice, FormBox box, double[][] axes, Effort effort)
    {
        (int steps, nuint stride) = (lattice.Steps.Length, (nuint)box.Stride);
        (var measured, var lengths, var along) = (new double[stride], new double[steps], new double[steps][]);
        double skew = 0;
        for (int step = 0; step < steps; step++)
        {
            if (!(ShortVector.Dot(axes[step], axes[step]) < LongestAxis))
            {
                return null;
            }

            box.MeasureStep(lattice.Steps[step], measured);
            (lengths[step], along[step]) = (Length(), Places());
            for (int later = step + 1; later < steps; later++)
            {
                skew = Math.Max(skew, Math.Abs(along[step][later]) / lengths[step]);
                along[step][later] = 0;
            }
        }

        box.MeasurePoint(lattice.Origin, measured);
        (double[] start, double path, var reach) = (Places(), Length(), new double[steps]);
        double radius = Math.Max(box.Radius, 1) + (ShareOfDistance * path);
        for (int step = steps - 1; step >= 0; step--)
        {
            double room = (2 * radius) + Math.Abs(start[step]);
            for (int later = step + 1; later < steps; later++)
            {
                room += Math.Abs(along[later][step]) * reach[later];
            }

            reach[step] = Safety * room / Math.Abs(along[step][step]);
            path += reach[step] * lengths[step];
        }

        // A product has a rounding for each form and a few for its measuring, and a sum c_j has two for each step.
        double drift = Safety * path * (skew + (Rounding * (box.Stride + steps + 8)));
        effort.Spend((steps + 1) * (steps + 8) * (4 + (box.Stride / 8)));
        bool isProved = drift <= radius / 2 && Array.TrueForAll(reach, most => most < LongestReach);
        return isProved ? new ProvedAxes(start, along, Array.ConvertAll(reach, Math.Floor), drift) : null;

        double Length() => Math.Sqrt(Lanes<double>.Dot(ref measured[0], ref measured[0], stride));

        double[] Places()
        {
            var places = new double[Lanes<double>.Stride(steps + 1)];
            for (int axis = 0; axis < steps; axis++)
            {
                places[axis] = Lanes<double>.Dot(ref measured[0], ref axes[axis][0], stride);
            }

            return places;
        }
    }
}
