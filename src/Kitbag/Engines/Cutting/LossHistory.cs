namespace Kitbag.Engines.Cutting;

/// <summary>
/// What the bound has lost for each unit that a split moved an item, down and up (pseudocosts). Items are those of the whole program.
/// Threads share it without a lock, since it only guides.
/// </summary>
internal sealed class LossHistory(int items)
{
    private const int MostCount = 1 << 20;

    private readonly RunningMean[] _means = new RunningMean[2 * items];
    private RunningMean _all;

    public int Trials(int item) => Math.Min(_means[2 * item].Count, _means[(2 * item) + 1].Count);

    public double Forecast(int item, bool isUp, double distance)
    {
        RunningMean known = _means[(2 * item) + (isUp ? 1 : 0)];
        return distance * (known.Count > 0 ? known.Mean : _all.Count > 0 ? _all.Mean : 1);
    }

    public void Record(int item, bool isUp, double distance, double loss)
    {
        if (Math.Max(loss, 0) / distance is var rate && double.IsFinite(rate))
        {
            _means[(2 * item) + (isUp ? 1 : 0)].Add(rate);
            _all.Add(rate);
        }
    }

    private struct RunningMean
    {
        public double Mean;
        public int Count;

        public void Add(double rate)
        {
            Count = Math.Min(Count + 1, MostCount);
            Mean += (rate - Mean) / Count;
        }
    }
}
