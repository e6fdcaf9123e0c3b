using Kitbag.Bounds.Lp;

namespace Kitbag.Lattices;

/// <summary>
/// Makes a lattice's steps short and nearly orthogonal in a box's measure, and brings its origin near the centre. This is
/// Lenstra, Lenstra and Lovász's method in doubles, with Schnorr and Euchner's deep insertions. It only guides.
/// </summary>
internal sealed class StepReducer
{
    /// <summary>A step moves before another where that leaves less than this share of the other's squared height.</summary>
    private const double LovaszFactor = 0.99;

    /// <summary>A little over a half, so that rounding cannot send a step back and forth.</summary>
    private const double LargestShare = 0.51;

    /// <summary>A vector that shrinks by more than this factor has lost digits, and is shortened again.</summary>
    private const double TrustedShrinking = 1024;

    /// <summary>Rounding could make it cycle, so it ends after this many visits for each (steps)².</summary>
    private const int MostVisitsPerPair = 400;

    private readonly FormLattice _lattice;
    private readonly FormBox _box;
    private readonly Effort _effort;
    private readonly nuint _stride;

    /// <summary>For each step, its lengths along the axes before it, and then its height above them.</summary>
    private readonly double[][] _along;
    private readonly double[] _cuts;

    public StepReducer(FormLattice lattice, FormBox box, Effort effort)
    {
        (_lattice, _box, _effort, _stride) = (lattice, box, effort, (nuint)box.Stride);
        (Axes, _along) = (new double[lattice.Steps.Length + 1][], new double[lattice.Steps.Length + 1][]);
        _cuts = new double[lattice.Steps.Length];
        for (int step = 0; step < Axes.Length; step++)
        {
            (Axes[step], _along[step]) = (new double[_stride], new double[Lanes<double>.Stride(Axes.Length)]);
        }
    }

    /// <summary>For each step, about the unit vector in which it leaves the span of those before it. The last is scratch for the origin.</summary>
    public double[][] Axes { get; }

    /// <summary>Returns false where the effort is spent, or the numbers are too long for it.</summary>
    /// <param name="depth">How many places a step may move past steps that it does not beat itself.</param>
    public bool TryReduce(int depth = 0)
    {
        int steps = _lattice.Steps.Length;
        long visitsLeft = MostVisitsPerPair * (long)steps * steps;
        for (int step = 0; step < steps;)
        {
            if (visitsLeft-- == 0 || !TryShorten(step))
            {
                return false;
            }

            int place = BestPlace(step, depth);
            if (place < step)
            {
                _lattice.MoveStep(step, place);
                (Axes[step], Axes[place], _along[step], _along[place]) = (Axes[place], Axes[step], _along[place], _along[step]);
                _ = TryShorten(place);
            }

            Lanes<double>.Scale(ref Axes[place][0], ref Axes[place][0], 1 / _along[place][place], _stride);
            step = place + 1;
        }

        return TryShorten(steps) && !_effort.IsSpent;
    }

    private int BestPlace(int step, int depth)
    {
        double[] along = _along[step];
        (int best, double squared) = (step, along[step] * along[step]);
        for (int place = step - 1; place >= 0 && best - place <= depth + 1; place--)
        {
            squared += along[place] * along[place];
            best = squared < LovaszFactor * _along[place][place] * _along[place][place] ? place : best;
        }

        return best;
    }

    /// <summary>Takes the nearest whole multiples of the earlier steps off a step, or off the origin after the last, as Babai does.</summary>
    private bool TryShorten(int index)
    {
        long[] vector = index < _lattice.Steps.Length ? _lattice.Steps[index] : _lattice.Origin;
        for (double before = double.PositiveInfinity; ;)
        {
            double length = Project(vector, index);
            if (!(length < before / 2))
            {
                return true;
            }

            double largestCut = ChooseCuts(index);
            if (largestCut != 0 && !_lattice.TryAdd(vector, _cuts.AsSpan(0, index)))
            {
                return false;
            }

            if (largestCut == 0 || (largestCut < TrustedShrinking && length < TrustedShrinking * _along[index][index]))
            {
                return !_effort.IsSpent;
            }

            before = length;
        }
    }

    /// <summary>Returns the largest of the multiples, without its sign.</summary>
    private double ChooseCuts(int index)
    {
        (double[] along, double largest) = (_along[index], 0);
        for (int earlier = index - 1; earlier >= 0; earlier--)
        {
            double[] other = _along[earlier];
            _cuts[earlier] = 0;
            if (Math.Abs(along[earlier]) > LargestShare * other[earlier])
            {
                _cuts[earlier] = -Math.Round(along[earlier] / other[earlier]);
                Lanes<double>.AddScaled(ref along[0], ref other[0], _cuts[earlier], (nuint)Lanes<double>.Stride(earlier + 1));
                largest = Math.Max(largest, Math.Abs(_cuts[earlier]));
                _effort.Spend(20 + (2 * (int)_stride));
            }
        }

        return largest;
    }

    /// <summary>Splits a vector into its lengths along the earlier axes and the rest, by modified Gram–Schmidt. Returns its whole length.</summary>
    private double Project(long[] vector, int index)
    {
        (double[] rest, double[] along) = (Axes[index], _along[index]);
        Array.Clear(rest);
        if (index < _lattice.Steps.Length)
        {
            _box.MeasureStep(vector, rest);
        }
        else
        {
            _box.MeasurePoint(vector, rest);
        }

        Array.Clear(along);
        double length = Math.Sqrt(Lanes<double>.Dot(ref rest[0], ref rest[0], _stride));
        for (int earlier = 0; earlier < index; earlier++)
        {
            along[earlier] = Lanes<double>.Dot(ref rest[0], ref Axes[earlier][0], _stride);
            Lanes<double>.AddScaled(ref rest[0], ref Axes[earlier][0], -along[earlier], _stride);
        }

        along[index] = Math.Sqrt(Lanes<double>.Dot(ref rest[0], ref rest[0], _stride));
        _effort.Spend((index + 4) * (14 + (vector.Length / 3)));
        return length;
    }
}
