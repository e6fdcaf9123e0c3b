using Kitbag.Lattices;

namespace Kitbag.Engines.Ball;

/// <summary>
/// Takes turns at reducing the steps and walking them, each for about as long, with a deeper reduction every time.
/// A walk first makes some narrow passes, which find most plans early and prove nothing, and then the whole one.
/// </summary>
internal sealed class BallSearch
{
    /// <summary>Measured nanoseconds.</summary>
    private const int WorkPerTest = 20;
    private const int TestsPerCheckIn = 10_000;

    private const int FirstDeepDepth = 4;
    private const int DepthGrowth = 4;

    /// <summary>
    /// A plan mostly spreads its squared length evenly over the axes, while most branches use theirs up early.
    /// So a pass allows only this share of the squared radius beyond an even spread. The last allows all.
    /// </summary>
    private static readonly double[] Allowances = [0.1, 0.15, 0.2, 0.25, 1];

    private readonly Scoreboard<long> _board;
    private readonly FormLattice _lattice;
    private readonly FormBox _box;
    private BallWalk? _walk;
    private int _depth;
    private int _passes;
    private double _workBeforeReducing;

    public BallSearch(Scoreboard<long> board, int[] rows)
    {
        IntegerModel<long> model = board.Model;
        (_board, _lattice) = (board, FormLattice.Of(model.ItemCount, Array.ConvertAll(rows, row => FormLattice.TotalOf(model, row))));
        _box = new FormBox([.. new long[model.ItemCount], .. rows.Select(row => model.Demand[row])], [.. model.Max, .. rows.Select(row => model.Capacity[row])]);
    }

    /// <summary>Whether every plan has been offered.</summary>
    public bool IsComplete => _passes == Allowances.Length && _walk is { IsFinished: true };

    /// <summary>Goes on for a short while, unless it must reduce. Returns false where it is complete, or its numbers do not suffice.</summary>
    public bool Advance(Budget turn)
    {
        if (_walk is null || _workBeforeReducing < 0)
        {
            return TryReduce(turn) || turn.IsSpent;
        }

        if (_walk.IsFinished)
        {
            StartPass(_walk);
        }

        int tests = TestsPerCheckIn;
        while (_walk.Advance(ref tests) is { } taken)
        {
            if (_lattice.PointAt(taken) is not { } point)
            {
                _walk = null;
                return false;
            }

            _ = _box.Holds(point) && _board.Offer(point[.._board.Model.ItemCount]);
            tests -= 2 * taken.Length * point.Length / WorkPerTest;
        }

        long work = (TestsPerCheckIn - tests) * WorkPerTest;
        turn.Spend(work);
        _workBeforeReducing -= work;
        return !IsComplete;
    }

    private void StartPass(BallWalk walk)
    {
        // The steps that change an exact fill come last, and a plan has no length along their axes.
        int open = Math.Max(1, _lattice.Steps.Length - Enumerable.Range(0, _box.Low.Length).Count(_box.IsFlat));
        double allowance = Allowances[_passes++];
        walk.Start(step => allowance + (Math.Max(0, open - step) / (double)open));
    }

    private bool TryReduce(Budget turn)
    {
        (_walk, _passes) = (null, 0);
        var effort = new Effort(turn.CheckIn, TestsPerCheckIn * WorkPerTest);
        var reducer = new StepReducer(_lattice, _box, effort);

        // A deep reduction may not come to an end. A plain one then puts in order what it has achieved.
        if (!(reducer.TryReduce(_depth) || reducer.TryReduce())
            || ProvedAxes.Of(_lattice, _box, reducer.Axes, effort) is not { } proved
            || BallMargins.Of(_box, reducer.Axes, proved) is not { } margins)
        {
            return false;
        }

        _walk = new BallWalk(_box, reducer.Axes, proved, margins);
        _workBeforeReducing = _depth < _lattice.Steps.Length ? effort.Work : double.PositiveInfinity;
        _depth = Math.Max(FirstDeepDepth, DepthGrowth * _depth);
        return true;
    }
}
