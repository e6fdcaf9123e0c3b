using Kitbag.Linear;

namespace Kitbag.Bounds.Cuts;

/// <summary>
/// The point to cut off, and the cuts found so far. A cut must hold for every plan within the ranges, and is derived in whole
/// numbers. The point only chooses among such cuts.
/// </summary>
internal sealed class FractionalPoint(LinearProgram program, Domains domains, double[] levels, Budget budget)
{
    /// <summary>A level this near to a whole number counts as whole.</summary>
    public const double Whole = 1e-6;

    /// <summary>The least distance by which a cut must pass the point.</summary>
    private const double LeastDepth = 1e-3;

    public LinearProgram Program => program;

    public int[] Low => domains.Low;

    public int[] High => domains.High;

    /// <summary>The items' counts, and then the rows' scaled totals.</summary>
    public double[] Levels => levels;

    /// <summary>Each with its distance from the point.</summary>
    public List<(LinearRow Row, double Depth)> Cuts { get; } = [];

    public long Work { get; set; }

    public bool IsStopped => budget.IsSpent;

    public static bool IsWhole(double level) => Math.Abs(level - Math.Round(level)) < Whole;

    public bool IsBinary(int item) => High[item] - Low[item] == 1;

    public bool IsNearerHigh(int item) => High[item] - levels[item] < levels[item] - Low[item];

    /// <summary>How far the count is from its nearer end.</summary>
    public double DistanceOf(int item) => Math.Min(High[item] - levels[item], levels[item] - Low[item]);

    /// <summary>The row's nearer limit, and how far its total is from there.</summary>
    public (bool IsHigh, double Slack) NearerLimit(int index)
    {
        LinearRow row = program.Rows[index];
        double total = levels[program.ItemCount + index] / row.Scale;
        return !row.HasLow || (row.HasHigh && row.High - total <= total - row.Low) ? (true, row.High - total) : (false, total - row.Low);
    }

    /// <summary>Keeps Σ amount · count ≤ limit if it passes the point by enough.</summary>
    public void Offer(int[] items, long[] amounts, long limit)
    {
        Work += 100 + (12 * items.Length);
        var row = new LinearRow(items, amounts, long.MinValue, limit, program.Max) { Kind = RowKind.Cut };
        if (items.Length == 0 || row.Size >= LinearRow.LargestSize || row.Low > row.High || !row.HasHigh)
        {
            return;
        }

        row = row.Tightened(program.Max);
        double squares = 0;
        foreach (long amount in row.Amounts)
        {
            squares += (double)amount * amount;
        }

        if ((row.TotalAt(levels) - row.High) / Math.Sqrt(squares) is > LeastDepth and var depth)
        {
            Cuts.Add((row, depth));
        }
    }
}
