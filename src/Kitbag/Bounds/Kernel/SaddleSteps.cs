using Kitbag.Linear;

namespace Kitbag.Bounds.Kernel;

/// <summary>
/// Nears a program's relaxation by gradient steps on the counts and the prices in turn (Chambolle and Pock). A step takes two passes
/// and no table, so it gives a bound where pivots are out of reach. It only guides: any prices will do for <see cref="PricedBound"/>.
/// </summary>
internal sealed class SaddleSteps
{
    /// <summary>The steps are averaged in runs of this many, and each run starts from the average of the last.</summary>
    public const int StepsPerRun = 40;

    /// <summary>The balance follows how far each side moves, which can feed on itself, so it stays within this factor of its start.</summary>
    private const double MostDrift = 10;

    private readonly LinearProgram _program;
    private readonly double[] _prices;
    private readonly double[] _columnSizes;
    private readonly double[] _rowSizes;
    private readonly double[] _high;
    private readonly double _firstBalance;

    /// <summary>The size of the prices' steps against that of the counts'.</summary>
    private double _balance;

    public SaddleSteps(LinearProgram program)
    {
        (_program, Proof, _prices) = (program, new PricedBound(program), new double[program.Rows.Length]);
        (Levels, _high, _columnSizes) = (Vertex.NewArray(program.ItemCount), Vertex.NewArray(program.ItemCount), new double[program.ItemCount]);
        _rowSizes = Array.ConvertAll(program.Rows, row => row.Size * row.Scale);
        for (int item = 0; item < program.ItemCount; item++)
        {
            _high[item] = program.Max[item];
            _columnSizes[item] = (1e-9 + program.ScaledOf[program.Starts[item]..program.Starts[item + 1]].Sum(Math.Abs)) / program.Max[item];
        }

        _balance = _firstBalance = (1 + program.Values.Sum(value => Math.Abs((double)value))) / (1 + program.ScaledOf.Sum(Math.Abs));
    }

    public double[] Levels { get; }

    public PricedBound Proof { get; }

    /// <summary>Takes one run of steps, and proves the bound of its prices. Each step asks whether to go on, and tells its work.</summary>
    public void Run(Func<long, bool> mayGoOn)
    {
        (double[] levels, double[] prices, var ahead) = ([.. Levels], [.. _prices], new double[Levels.Length]);
        (var meanLevels, var meanPrices, int steps) = (new double[Levels.Length], new double[_prices.Length], 0);
        do
        {
            StepCounts(levels, prices, ahead);
            StepPrices(prices, ahead);
            steps++;
            MoveTowards(meanLevels, levels, 1.0 / steps);
            MoveTowards(meanPrices, prices, 1.0 / steps);
        }
        while (mayGoOn(5 * _program.PassWork) && steps < StepsPerRun);

        double ratio = Distance(meanPrices, _prices, _rowSizes) / Distance(meanLevels, Levels, _columnSizes);
        _balance = ratio is > 0 and < double.PositiveInfinity ? Math.Clamp(Math.Sqrt(_balance * ratio), _firstBalance / MostDrift, _firstBalance * MostDrift) : _balance;
        meanLevels.CopyTo(Levels, 0);
        meanPrices.CopyTo(_prices, 0);
        PriceAll(_prices);
        Proof.Finish(Vertex.NewArray(_program.ItemCount), _high);
    }

    private static void MoveTowards(double[] mean, double[] numbers, double share)
    {
        for (int index = 0; index < mean.Length; index++)
        {
            mean[index] += share * (numbers[index] - mean[index]);
        }
    }

    private static double Distance(double[] left, double[] right, double[] weights) =>
        Math.Sqrt(Enumerable.Range(0, weights.Length).Sum(index => weights[index] * (left[index] - right[index]) * (left[index] - right[index])));

    private void PriceAll(double[] prices)
    {
        Proof.Begin(withValues: true);
        for (int row = 0; row < prices.Length; row++)
        {
            if (prices[row] != 0)
            {
                Proof.Price(_program.Rows[row], prices[row]);
            }
        }
    }

    /// <summary>Also gives each count one step further on, which is where the prices look.</summary>
    private void StepCounts(double[] levels, double[] prices, double[] ahead)
    {
        PriceAll(prices);
        for (int item = 0; item < _columnSizes.Length; item++)
        {
            double level = double.ClampNative(levels[item] + (Proof.Gains[item] / (_balance * _columnSizes[item])), 0, _high[item]);
            (ahead[item], levels[item]) = ((2 * level) - levels[item], level);
        }
    }

    /// <summary>A tally adds nothing to the relaxation, and would only slow the steps.</summary>
    private void StepPrices(double[] prices, double[] levels)
    {
        for (int index = 0; index < prices.Length && _program.Rows[index].Kind == RowKind.Rule; index++)
        {
            LinearRow row = _program.Rows[index];
            double step = _balance / _rowSizes[index];
            double total = Doubles.Gather(row.Items, row.Scaled, levels) + (prices[index] / step);
            prices[index] = step * (total - double.ClampNative(total, row.Low * row.Scale, row.High * row.Scale));
        }
    }
}
