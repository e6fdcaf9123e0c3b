using Kitbag.Bounds.Roots;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Rounds;

/// <summary>
/// Chooses each round's target. Its gap to the root's bound widens so that the work grows by a steady factor, which keeps
/// the rounds that find nothing a small share of the whole.
/// </summary>
internal sealed class GapSchedule<T> where T : struct, IBinaryInteger<T>
{
    private const double WorkGrowth = 5;

    /// <summary>After a round too short to fit a trend to, the gap widens by this factor.</summary>
    private const double ShortRoundWidening = 1.5;

    /// <summary>After a round that took next to nothing the gap doubles, and after so many in a row that factor doubles too.</summary>
    private const int EmptyRoundsToSpeedUp = 6;

    /// <summary>The round that would end the search comes early where it costs at most this multiple of the next.</summary>
    private const double FinalRoundPremium = 3;

    /// <summary>A bound from elsewhere skips no round while they are cheaper than this, since the forecasts rest on them.</summary>
    private const double CheapWork = 1e6;

    /// <summary>The first gap is at most this share of the distance to the best plan.</summary>
    private const double FirstShareOfGap = 1.0 / 16;

    /// <summary>Keeps every gap finite.</summary>
    private const double WidestGap = 1e300;

    /// <summary>A round that holds next to nothing takes less than this. Long numbers mostly need exact fractions, which are 300 times slower.</summary>
    private static readonly double EmptyWork = typeof(T) == typeof(long) ? 2000 : 600_000;

    private readonly Scoreboard<T> _board;
    private readonly T _top;
    private T _highestUnsearched;
    private double _gap;
    private int _emptyRounds;

    public GapSchedule(Scoreboard<T> board, RootBound<T> root)
    {
        (_board, _top, _highestUnsearched) = (board, root.Bound + T.One, root.Bound);

        // The first gap leaves about twice as many items free as are basic.
        double[] losses = Array.ConvertAll(root.Gains, Math.Abs);
        Array.Sort(losses);
        int free = 2 * (board.Model.RowCount + 2);
        _gap = Math.Max(1, Math.Min(free < losses.Length ? losses[free] : WidestGap, FinalGap * FirstShareOfGap));
    }

    /// <summary>The gap of the round that would end the search.</summary>
    public double FinalGap => GapTo(_board.Now.Needed);

    public double GapTo(T value) => Math.Min(double.CreateSaturating(_top - value), WidestGap);

    public T NextTarget(WorkTrend trend)
    {
        Scoreboard<T>.Standing now = _board.Now;
        T highest = trend.LastWork < CheapWork ? _highestUnsearched : now.Ceiling;
        bool isFinal = FinalGap <= _gap || IsWorthEndingEarly(trend);
        return T.Min(highest, isFinal ? now.Needed : T.Max(now.Needed, _top - T.CreateSaturating(_gap)));
    }

    /// <summary>Call it once the round for this target is complete.</summary>
    public void Widen(T target, WorkTrend trend)
    {
        _highestUnsearched = target - T.One;
        _emptyRounds = trend.LastWork < EmptyWork ? _emptyRounds + 1 : 0;
        _gap = Math.Max(GapTo(target) + 1, GapTo(target) * Widening(trend));
    }

    private double Widening(WorkTrend trend) =>
        _emptyRounds > 0 ? Math.Pow(2, 1 + (_emptyRounds / EmptyRoundsToSpeedUp))
        : trend.LastWork < WorkTrend.TrivialWork ? ShortRoundWidening
        : Math.Pow(WorkGrowth, 1 / trend.Exponent);

    /// <summary>It pays only for a plan found here, which may well be the best; one that the caller wants beaten is usually far below.</summary>
    private bool IsWorthEndingEarly(WorkTrend trend) => _board.Now.Needed > _board.Least
        && (trend.LastWork < WorkTrend.TrivialWork ? FinalGap <= ShortRoundWidening * _gap : trend.Forecast(FinalGap) <= FinalRoundPremium * trend.Forecast(_gap));
}
