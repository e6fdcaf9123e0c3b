using Kitbag.Lattices;

namespace Kitbag.Engines.Ball;

/// <summary>
/// Walks the points of a lattice in the ball around a box, choosing the last step first. It leaves a branch that cannot
/// reach the box itself, by A. Wassermann's test from Hölder's inequality. It can pause anywhere.
/// </summary>
/// <remarks>
/// The steps chosen so far fix a point's places c_j along their axes. Let w = Σ c_j·axis_j. A point u of the box with those
/// places has Σ c_j² ≤ |u|² ≤ radius², and Σ c_j² = w·u ≤ Σ |w_f| over the forms that are not flat. Further out on the same
/// side, both Σ c_j² and the product with this same w only grow, so a failure ends that side. <see cref="BallMargins"/> allows for rounding.
/// </remarks>
internal sealed class BallWalk
{
    private readonly ProvedAxes _axes;
    private readonly BallMargins _margins;
    private readonly int _steps;
    private readonly int _placeStride;
    private readonly int _formStride;
    private readonly float[] _openAxes;
    private readonly Level[] _levels;
    private readonly double[] _taken;

    // Row i + 1 of each holds what the steps after i add up to: the places along the earlier axes, and w.
    private readonly double[] _places;
    private readonly float[] _directions;

    private int _step;

    public BallWalk(FormBox box, double[][] axes, ProvedAxes proved, BallMargins margins)
    {
        (_axes, _margins, _steps, _placeStride) = (proved, margins, proved.Reach.Length, proved.Start.Length);
        int[] open = [.. Enumerable.Range(0, box.Low.Length).Where(form => !box.IsFlat(form))];
        _formStride = Integer.CeilingDivide(open.Length, Vector<float>.Count) * Vector<float>.Count;
        (_openAxes, _directions) = (new float[_steps * _formStride], new float[(_steps + 1) * _formStride]);
        (_levels, _taken, _places) = (new Level[_steps + 1], new double[_steps], new double[(_steps + 1) * _placeStride]);
        proved.Start.CopyTo(_places, _steps * _placeStride);
        for (int step = 0; step < _steps; step++)
        {
            _levels[step].Height = proved.Along[step][step];
            for (int index = 0; index < open.Length; index++)
            {
                _openAxes[(step * _formStride) + index] = (float)axes[step][open[index]];
            }
        }

        _step = _steps;
    }

    public bool IsFinished => _step == _steps;

    /// <summary>Starts again from the top.</summary>
    /// <param name="shareAt">For each step, the share of the squared radius that it and those after it may use. Only 1 throughout misses no point.</param>
    public void Start(Func<int, double> shareAt)
    {
        for (int step = 0; step < _steps; step++)
        {
            _levels[step].MostSquared = _margins.SquaredRadius * Math.Min(1, shareAt(step));
        }

        Enter(_step = _steps - 1);
    }

    /// <summary>Goes on for about so many tests, or to the next point. Returns how often that point takes each step, until the next call.</summary>
    public double[]? Advance(ref int tests)
    {
        (Level[] levels, int step, int left, double margin) = (_levels, _step, tests, _margins.Holder);
        double[]? found = null;
        for (; left > 0 && step < _steps && found is null; left--)
        {
            ref Level level = ref levels[step];
            double place = level.Offset + (level.Times * level.Height);
            double squared = levels[step + 1].Squared + (place * place);
            if (squared > level.MostSquared || squared > Extend(step, (float)place) + margin)
            {
                step += level.TryTurn() ? 0 : 1;
                continue;
            }

            (level.Squared, _taken[step]) = (squared, level.Times);
            level.Times += level.Direction;
            if (step == 0)
            {
                found = _taken;
                continue;
            }

            AddPlaces(step);
            Enter(--step);
        }

        (_step, tests) = (step, left);
        return found;
    }

    /// <summary>Starts at the number of steps that is nearest the centre, and heads away from it. The other side is then wholly past the centre too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(int step)
    {
        ref Level level = ref _levels[step];
        level.Offset = _places[((step + 1) * _placeStride) + step];
        level.Times = Math.Round(-level.Offset / level.Height);
        level.Direction = Math.CopySign(1, level.Offset + (level.Times * level.Height));
        (level.OtherSide, level.HasTurned) = (level.Times - level.Direction, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPlaces(int step)
    {
        ref double places = ref _places[step * _placeStride];
        ref double along = ref _axes.Along[step][0];
        var times = new Vector<double>(_taken[step]);
        for (nuint axis = 0; axis < (nuint)step; axis += (nuint)Vector<double>.Count)
        {
            Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref along, axis), times, Vector.LoadUnsafe(ref places, axis + (nuint)_placeStride)).StoreUnsafe(ref places, axis);
        }
    }

    /// <summary>Adds a step's axis to w, and returns Σ |w_f|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Extend(int step, float place)
    {
        ref float direction = ref _directions[step * _formStride];
        ref float axis = ref _openAxes[step * _formStride];
        (Vector<float> scale, Vector<float> sum, nuint stride) = (new(place), Vector<float>.Zero, (nuint)_formStride);
        for (nuint form = 0; form < stride; form += (nuint)Vector<float>.Count)
        {
            Vector<float> entries = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref axis, form), scale, Vector.LoadUnsafe(ref direction, form + stride));
            entries.StoreUnsafe(ref direction, form);
            sum += Vector.Abs(entries);
        }

        return Vector.Sum(sum);
    }

    /// <summary>The choice of one step.</summary>
    private struct Level
    {
        /// <summary>What one step adds to the place along its own axis.</summary>
        public double Height;

        /// <summary>That place where the step is not taken.</summary>
        public double Offset;

        /// <summary>The next number of steps to try.</summary>
        public double Times;
        public double Direction;
        public double OtherSide;
        public bool HasTurned;

        /// <summary>Σ c_j² over this step and those after it.</summary>
        public double Squared;
        public double MostSquared;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryTurn()
        {
            bool hadTurned = HasTurned;
            (Times, Direction, HasTurned) = (OtherSide, -Direction, true);
            return !hadTurned;
        }
    }
}
