using Kitbag.Bounds.Lp;

namespace Kitbag.Bounds.Roots;

/// <summary>
/// A root for models with many groups, which would each need a row of the tableau. Doubles look for good prices for a
/// <see cref="PricedChoice{T, TReal}"/>, and whole numbers then give the bound and the losses. A target leaves few groups free.
/// </summary>
internal sealed class PricedRoot<T> : RootBound<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>Radii this much too large cost only a few more steps. The search ends within a fiftieth of a unit of value, or at the limit of doubles.</summary>
    private const double RadiusMargin = 1e4, Tolerance = 0.02, RelativeTolerance = 1e-13;

    /// <summary>The ellipsoid's steps grow with the square of the prices, to about a hundred thousand for this many.</summary>
    private const int MostRows = 30;

    private readonly IntegerModel<T> _model;
    private readonly Rational _valueWeight;
    private readonly Rational _bound;
    private readonly Rational[] _margins;
    private readonly (Rational Open, Rational Shut)[] _losses;

    public PricedRoot(IntegerModel<T> model, Budget budget)
    {
        // Fine enough that rounding a price moves the bound by less than a thousandth.
        double valueWeight = Math.ScaleB(1, 12 + Math.ILogB(model.Capacity.Zip(model.Demand, (most, least) => T.Max(most, -least)).Sum(double.CreateSaturating) + model.ItemCount));
        Rational[] prices = Array.ConvertAll(FindPrices(model, budget), price => double.IsFinite(price * valueWeight) ? (Rational)new BigInteger(price * valueWeight) : 0);
        var choice = new PricedChoice<T, Rational>(model, model.Rules!);
        (_model, _valueWeight, _margins, _losses) = (model, new BigInteger(valueWeight), choice.Margins, new (Rational, Rational)[model.ItemCount]);
        _bound = choice.Evaluate(_valueWeight, prices, new Rational[prices.Length], _losses);

        (T lowest, T highest) = model.ValueRange();
        Bound = Integer.FromBig<T>(BigInteger.Clamp((_bound / _valueWeight).Floor(), Integer.ToBig(lowest) - 1, Integer.ToBig(highest)));
        Gains = Array.ConvertAll(_losses, loss => (double)(loss.Shut - loss.Open) / valueWeight);
        Prices = Array.ConvertAll(prices[..model.RowCount], price => (double)price / valueWeight);
        Margins = prices[^1].Sign > 0 ? Array.ConvertAll(_margins, margin => (double)margin / valueWeight) : null;
        Counts = [.. _losses.Select((loss, item) => !loss.Open.IsZero ? T.Zero : _margins[item].Sign > 0 ? model.Max[item] : model.Rules!.Lot[item])];
    }

    public static bool Applies(IntegerModel<T> model) => model is { Rules: not null, RowCount: <= MostRows } && Relaxation<double>.FitsDoubles(model);

    /// <summary>Whether the search for prices, about cubic in the rows, costs less than a simplex, about quadratic in the groups.</summary>
    public static bool IsCheaperThanSimplex(IntegerModel<T> model, long freeBytes)
    {
        (long groups, long rows) = (model.Rules!.Groups.Count(group => group.MinTypes > 0 || group.MaxTypes < int.MaxValue), model.RowCount);
        return groups > 0 && (groups * groups > Ellipsoid.StepsPerSquare * (rows + 1) * (rows + 1) * (rows + 2) || !ImpliedRows<T>.HasRoomForGroups(model, freeBytes));
    }

    /// <summary>Whether the counts draw on too many groups even without the basic items, so that the simplex, which has no row for that limit, bounds poorly.</summary>
    public static bool FarExceedsGroupLimit(IntegerModel<T> model, T[] counts) => model.Rules!.MaxGroups < int.MaxValue
        && model.Rules.GroupOf.Where((group, item) => group >= 0 && counts[item] == model.Max[item]).Distinct().Count() > model.Rules.MaxGroups;

    public override (T[] Low, T[] High) Box(T target)
    {
        (T[] low, T[] high) = (new T[_model.ItemCount], new T[_model.ItemCount]);
        Rational gap = _bound - (_valueWeight * Integer.ToBig(target));
        for (int item = 0; item < low.Length; item++)
        {
            if (_losses[item].Open > gap)
            {
                continue;
            }

            // An open item loses its margin for each unit between its count and its best one.
            (T lot, T max, Rational margin) = (_model.Rules!.Lot[item], _model.Max[item], _margins[item]);
            T reach = max == lot || margin.IsZero ? max - lot
                : Integer.FromBig<T>(BigInteger.Min(((gap - _losses[item].Open) / Rational.Abs(margin)).Floor(), Integer.ToBig(max - lot)));
            high[item] = margin.Sign < 0 ? lot + reach : max;
            low[item] = _losses[item].Shut <= gap ? T.Zero : margin.Sign > 0 ? max - reach : lot;
        }

        return (low, high);
    }

    private static double[] FindPrices(IntegerModel<T> model, Budget budget)
    {
        (Rules<T> rules, int rows) = (model.Rules!, model.RowCount);
        var choice = new PricedChoice<T, double>(model, rules);
        (double[] prices, double[] spare) = (new double[rows + 2], new double[rows + 2]);

        // A rule that sets no limit keeps a price of 0.
        int[] priced = [.. Enumerable.Range(0, rows + 2).Where(limit => limit < rows || (limit == rows ? rules.MaxTypes : rules.MaxGroups) < int.MaxValue)];
        (T lowest, T highest) = model.ValueRange();
        double span = 1 + double.CreateSaturating(highest - lowest);
        T[] totals = [.. model.HighestTotals().Zip(model.LowestTotals(), (most, least) => most - least)];
        double[] radii = Array.ConvertAll(priced, limit => limit < rows ? RadiusMargin * span / (1 + double.CreateSaturating(totals[limit])) : 2 * span);
        Spread(Ellipsoid.Minimize(Evaluate, radii, Math.Max(Tolerance, span * RelativeTolerance), () => budget.CheckIn(model.PassWork)));
        return prices;

        void Spread(double[] point)
        {
            for (int index = 0; index < priced.Length; index++)
            {
                prices[priced[index]] = point[index];
            }
        }

        double Evaluate(double[] point, double[] slope)
        {
            Spread(point);
            double bound = choice.Evaluate(1, prices, spare);
            for (int index = 0; index < priced.Length; index++)
            {
                slope[index] = spare[priced[index]];
            }

            return bound;
        }
    }
}
