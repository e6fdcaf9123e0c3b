namespace Kitbag.Scheduling;

/// <summary>How one engine's work grows with the gap, as a power law fitted to the latest rounds that it completed.</summary>
internal sealed class WorkTrend
{
    /// <summary>Below this, a round's work is mostly set-up and says little.</summary>
    public const double TrivialWork = 20_000;

    private const double FirstExponent = 4;
    private const double SteepestExponent = 40;

    /// <summary>The newest fit counts twice as much as all before it.</summary>
    private const double WeightOfNewestFit = 2.0 / 3;

    /// <summary>A round that is given up says nothing new where it was forecast to take this many times as long.</summary>
    private const double ExpectedShortfall = 10;

    private double _lastGap;

    public double LastWork { get; private set; }

    public double Exponent { get; private set; } = FirstExponent;

    /// <summary>Whether the engine meets good plans early by itself, so that a heuristic adds little.</summary>
    public bool FindsPlansEarly { get; init; }

    public double Forecast(double gap) => _lastGap == 0 || LastWork == 0 ? 0 : Math.Min(LastWork * Math.Pow(gap / _lastGap, Exponent), long.MaxValue);

    /// <summary>Notes a round that was given up after <paramref name="work"/>, which suggests a steeper growth.</summary>
    public void RecordAtLeast(double gap, double work) => Exponent += Forecast(gap) < ExpectedShortfall * work ? 1 : 0;

    public void Record(double gap, double work)
    {
        if (LastWork > TrivialWork / 4 && gap > _lastGap)
        {
            double fitted = Math.Log(Math.Max(work / LastWork, 1)) / Math.Log(gap / _lastGap);
            Exponent = Math.Clamp(double.Lerp(Exponent, fitted, WeightOfNewestFit), 1, SteepestExponent);
        }

        (_lastGap, LastWork) = (gap, work);
    }
}
