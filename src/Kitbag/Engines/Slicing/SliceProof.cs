using Kitbag.Bounds.Lp;
using Kitbag.Lattices;

namespace Kitbag.Engines.Slicing;

/// <summary>Turns any multipliers, however rough, into a proved limit on a variable of a <see cref="RoughPolytope"/>.</summary>
/// <remarks>
/// Each variable is v = Σ_j step_j[v]·z_j. So for any y, ±v = Σ_f y_f·f + Σ_j r_j·z_j, with r_j = ±step_j[v] − Σ_f y_f·step_j[f],
/// and each term is at most its value at one of its limits. Let a variable's size be its larger limit plus Σ_j |step_j[v]|·Reach_j.
/// The products that are summed here, those within r_j included, total at most size(v) + Σ_f |y_f|·size(f) without their signs.
/// None meets more than stride + 2·steps + 8 roundings, and the margin allows twice as much for each.
/// </remarks>
internal sealed class SliceProof
{
    private readonly double[] _steps;
    private readonly int _forms;
    private readonly double[] _errors;
    private readonly double[] _combination;

    /// <param name="steps">A column for each step, with the nearest double to what it adds to each variable.</param>
    /// <param name="forms">The number of variables before the numbers of steps.</param>
    /// <param name="low">The variables' lower limits, which later only rise.</param>
    /// <param name="high">Their upper limits, which later only fall.</param>
    public SliceProof(double[] steps, int forms, double[] low, double[] high)
    {
        (int stride, int count) = (low.Length, steps.Length / low.Length);
        (_steps, _forms, _errors, _combination) = (steps, forms, new double[stride], new double[stride]);
        for (int variable = 0; variable < stride; variable++)
        {
            // The 1 covers underflow.
            double size = 1 + Math.Max(Math.Abs(low[variable]), Math.Abs(high[variable]));
            for (int step = 0; step < count; step++)
            {
                size += Math.Abs(steps[(step * stride) + variable]) * high[forms + step];
            }

            _errors[variable] = size * ProvedAxes.Rounding * (stride + (2 * count) + 8);
        }
    }

    /// <summary>A number that <paramref name="sign"/> times the variable cannot pass, or infinity.</summary>
    public double Most(int variable, int sign, int[] multiplied, double[] multipliers, double[] low, double[] high)
    {
        Array.Clear(_combination);
        _combination[variable] = sign;
        (double most, double margin) = (0, _errors[variable]);
        for (int index = 0; index < multiplied.Length; index++)
        {
            (int form, double multiplier) = (multiplied[index], multipliers[index]);
            if (form < _forms)
            {
                _combination[form] -= multiplier;
                most += multiplier * (multiplier > 0 ? high[form] : low[form]);
                margin += Math.Abs(multiplier) * _errors[form];
            }
        }

        for (int step = 0; step < multiplied.Length; step++)
        {
            double rest = Lanes<double>.Dot(ref _combination[0], ref _steps[step * _combination.Length], (nuint)_combination.Length);
            most += rest * (rest > 0 ? high[_forms + step] : low[_forms + step]);
        }

        return double.IsFinite(most + margin) ? most + margin : double.PositiveInfinity;
    }
}
