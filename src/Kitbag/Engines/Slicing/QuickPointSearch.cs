using Kitbag.Lattices;

namespace Kitbag.Engines.Slicing;

/// <summary>
/// The method of <see cref="PointSearch{T}"/>, guided by doubles. A slice keeps the steps of the polytope that it was cut
/// from, until they prove so poor a fit that reducing them anew costs less than going on.
/// </summary>
/// <remarks>Every whole number of the last free step within a proved range gets a slice, so no point is missed. One may be visited twice.</remarks>
internal sealed class QuickPointSearch
{
    /// <summary>New steps can hardly do with fewer slices than this.</summary>
    private const int FewSlices = 4;

    /// <summary>A polytope that is this wide in its thinnest direction has a point near its middle, so rounding must have hidden that direction.</summary>
    private const int MostEmptySlices = 1000;

    /// <summary>A box that tightens by more than this factor was measured too roughly, and is tightened again in its new measure.</summary>
    private const double TrustedTightening = 1000;
    private const int MostTightenings = 8;

    /// <summary>Fitting new steps takes about this much for each (free steps)² × forms.</summary>
    private const double FittingWork = 40;

    private readonly IntegerModel<long> _model;
    private readonly Effort _effort;

    /// <summary>The counts, the rows' totals, then the value. It is kept between searches, since the next polytope is usually much like the last.</summary>
    private readonly FormLattice _lattice;
    private Func<long[], bool> _isEnough = _ => true;
    private long _points;

    public QuickPointSearch(IntegerModel<long> model, Effort effort)
    {
        var totals = new long[model.RowCount + 1][];
        for (int row = 0; row < model.RowCount; row++)
        {
            totals[row] = FormLattice.TotalOf(model, row);
        }

        totals[^1] = model.Values;
        (_model, _effort, _lattice) = (model, effort, FormLattice.Of(model.ItemCount, totals));
    }

    private enum Ending
    {
        Exhausted,
        Enough,
        TooRough,
    }

    /// <summary>As <see cref="PointSearch{T}.Visit(BigInteger, BigInteger, Func{T[], bool})"/>, but null where doubles or longs do not suffice.</summary>
    public bool? Visit(BigInteger least, BigInteger most, Func<long[], bool> isEnough)
    {
        (long lowest, long highest) = _model.ValueRange();
        (least, most, _isEnough) = (BigInteger.Max(least, lowest), BigInteger.Min(most, highest), isEnough);
        if (least > most)
        {
            return false;
        }

        var box = new FormBox([.. new long[_model.ItemCount], .. _model.Demand, (long)least], [.. _model.Max, .. _model.Capacity, (long)most]);
        Ending ending = FitAndVisit(_lattice, box, double.PositiveInfinity);
        return ending == Ending.TooRough && !_effort.IsSpent ? null : ending == Ending.Enough;
    }

    private static double Tightening(FormBox loose, FormBox tight)
    {
        double most = 1;
        for (int form = 0; form < loose.Weights.Length; form++)
        {
            most = Math.Max(most, tight.Weights[form] / loose.Weights[form]);
        }

        return most;
    }

    private Ending FitAndVisit(FormLattice lattice, FormBox box, double tightening)
    {
        for (int round = 0; ; round++)
        {
            var reducer = new StepReducer(lattice, box, _effort);
            if (!reducer.TryReduce() || ProvedAxes.Of(lattice, box, reducer.Axes, _effort) is not { } axes)
            {
                return Ending.TooRough;
            }

            var polytope = new RoughPolytope(lattice, box, axes, _effort);
            if (tightening <= TrustedTightening || round == MostTightenings)
            {
                return VisitSlices(polytope, lattice.Steps.Length, isFitted: true);
            }

            if (polytope.TightBox() is not { } tight)
            {
                return Ending.Exhausted;
            }

            (tightening, box) = (Tightening(box, tight), tight);
        }
    }

    private Ending Refit(RoughPolytope polytope, int free) =>
        polytope.TightBox() is not { } tight ? Ending.Exhausted
        : polytope.Lattice.Slice(polytope.Taken, free) is { } lattice ? FitAndVisit(lattice, tight, Tightening(polytope.Box, tight))
        : Ending.TooRough;

    private Ending VisitSlices(RoughPolytope polytope, int free, bool isFitted)
    {
        if (free == 0)
        {
            return VisitPoint(polytope);
        }

        if (polytope.RangeOf(free - 1) is not (long low, long high))
        {
            return Ending.Exhausted;
        }

        (long workBefore, long pointsBefore, long middle) = (_effort.Work, _points, low + ((high - low) / 2));
        (double fittingWork, long emptySlices) = (FittingWork * free * free * polytope.Box.Low.Length, -1);
        for (long tried = 0; tried <= high - low && !_effort.IsSpent; tried++)
        {
            double left = high - low + 1 - tried;
            if (!isFitted && left > FewSlices && left * (_effort.Work - workBefore) > fittingWork * tried)
            {
                polytope.ForgetSlices();
                return Refit(polytope, free);
            }

            (emptySlices, pointsBefore) = (_points == pointsBefore ? emptySlices + 1 : 0, _points);
            if (emptySlices > MostEmptySlices)
            {
                return Ending.TooRough;
            }

            long times = tried % 2 == 0 ? middle - (tried / 2) : middle + 1 + (tried / 2);
            if (VisitSlices(polytope.Slice(free - 1, times), free - 1, isFitted: false) is not Ending.Exhausted and var ending)
            {
                return ending;
            }
        }

        return Ending.Exhausted;
    }

    private Ending VisitPoint(RoughPolytope polytope)
    {
        _effort.Spend(3 * _model.PassWork);
        if (polytope.Lattice.PointAt(polytope.Taken) is not { } point)
        {
            return Ending.TooRough;
        }

        if (!polytope.Box.Holds(point))
        {
            return Ending.Exhausted;
        }

        _points++;
        return _isEnough(point[.._model.ItemCount]) ? Ending.Enough : Ending.Exhausted;
    }
}
