using Kitbag.Linear;

namespace Kitbag.Bounds.Cuts;

/// <summary>Makes a cut from a sum of whole multiples of rows and a divisor, by mixed-integer rounding (Nemhauser and Wolsey).</summary>
/// <remarks>
/// Each count and each row's total is measured from one of its limits, so the sum reads Σ a·z = b over whole z ≥ 0.
/// With r = b mod d, the function F(a) = ⌊a ÷ d⌋ · (d − r) + max(0, a mod d − r) is superadditive, and F(0) = 0.
/// So Σ F(a)·z ≤ F(b) for every plan. Since |F(a)| ≤ |a|, no number here passes eight times Σ |multiple| · size.
/// </remarks>
internal sealed class RowRounding(FractionalPoint point, int mostTerms)
{
    /// <summary>The most that the divisor, or Σ |multiple| · size over the rows, may be.</summary>
    public const double LargestSum = 1L << 58;

    /// <summary>Larger amounts would make the relaxation unsteady, and pass the limit on sums in later rounds.</summary>
    private const long LargestAmount = 1 << 14;

    /// <summary>An amount is dropped where that costs less than this share of a unit.</summary>
    private const double Negligible = 0.02;

    /// <summary>By how many the sums that give no cut may outnumber those that do.</summary>
    private const int FirstPatience = 4;

    private readonly TermSum _sum = new(point.Program.ItemCount);
    private readonly List<Distance> _distances = [];
    private long _limit;
    private int _patience = FirstPatience;

    /// <summary>Whether it is worth going on: sums of one kind that keep failing are mostly all too long.</summary>
    public bool HasPatience => _patience > 0 && !point.IsStopped;

    /// <summary>Each z of the sum.</summary>
    public Span<Distance> Distances => CollectionsMarshal.AsSpan(_distances);

    /// <summary>Returns false where the numbers would be too large.</summary>
    public bool TryAddUp(ReadOnlySpan<(int Row, long Multiple)> multiples)
    {
        (_limit, double size) = (0, 0);
        _distances.Clear();
        _sum.Clear();
        foreach ((int index, long multiple) in multiples)
        {
            LinearRow row = point.Program.Rows[index];
            if ((size += Math.Abs((double)multiple) * row.Size) > LargestSum)
            {
                return false;
            }

            (bool isHigh, double slack) = point.NearerLimit(index);
            _sum.Add(row, multiple);
            _limit += multiple * (isHigh ? row.High : row.Low);
            point.Work += 10 + (3 * row.Items.Length);
            if (row.Low < row.High)
            {
                _distances.Add(new Distance(point.Program.ItemCount + index, isHigh, isHigh ? multiple : -multiple, slack));
            }
        }

        foreach (int item in _sum.Items)
        {
            (long amount, bool isHigh) = (_sum[item], point.IsNearerHigh(item));
            _limit -= amount * (isHigh ? point.High[item] : point.Low[item]);
            if (amount != 0 && point.Low[item] < point.High[item])
            {
                _distances.Add(new Distance(item, isHigh, isHigh ? -amount : amount, point.DistanceOf(item)));
            }
        }

        point.Work += 8 * _sum.Items.Length;
        return true;
    }

    /// <summary>Measures an item's count from its other end.</summary>
    public void Turn(ref Distance distance)
    {
        long range = point.High[distance.Variable] - point.Low[distance.Variable];
        _limit -= distance.Amount * range;
        distance = new Distance(distance.Variable, !distance.IsFromHigh, -distance.Amount, range - distance.Level);
    }

    /// <summary>About how far the cut would pass the point.</summary>
    public double DepthWith(long divisor)
    {
        long remainder = _limit - (Integer.FloorDivide(_limit, divisor) * divisor);
        (double excess, double squares) = (-Rounded(_limit, divisor, remainder), 0);
        foreach (Distance distance in Distances)
        {
            double amount = Rounded(distance.Amount, divisor, remainder);
            (excess, squares) = (excess + (amount * distance.Level), squares + (amount * amount));
        }

        point.Work += 20 + (6 * _distances.Count);
        return remainder == 0 || squares == 0 ? 0 : excess / Math.Sqrt(squares);
    }

    public void Offer(long divisor)
    {
        long remainder = _limit - (Integer.FloorDivide(_limit, divisor) * divisor);
        long limit = Rounded(_limit, divisor, remainder);
        _sum.Clear();
        foreach (Distance distance in remainder == 0 ? [] : Distances)
        {
            long amount = Rounded(distance.Amount, divisor, remainder) * (distance.IsFromHigh ? -1 : 1);
            if (amount != 0 && distance.Variable < point.Program.ItemCount)
            {
                _sum.Add(distance.Variable, amount);
                limit += amount * (distance.IsFromHigh ? point.High : point.Low)[distance.Variable];
            }
            else if (amount != 0)
            {
                LinearRow row = point.Program.Rows[distance.Variable - point.Program.ItemCount];
                _sum.Add(row, amount);
                limit += amount * (distance.IsFromHigh ? row.High : row.Low);
                point.Work += 3 * row.Items.Length;
            }
        }

        point.Work += (10 * _distances.Count) + (15 * _sum.Items.Length);
        int before = point.Cuts.Count;
        _sum.OfferTo(point, Shrink(limit), mostTerms);
        _patience += point.Cuts.Count > before ? 1 : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Rounded(long amount, long divisor, long remainder)
    {
        long quotient = Integer.FloorDivide(amount, divisor);
        return (quotient * (divisor - remainder)) + Math.Max(0, amount - (quotient * divisor) - remainder);
    }

    /// <summary>
    /// Divides the cut, and returns its new limit. Over whole z ≥ 0 each amount and the limit may be rounded down (Chvátal),
    /// and a negative amount may be dropped once the limit is raised by the most that it could take off.
    /// </summary>
    private long Shrink(long limit)
    {
        long largest = 1;
        foreach (int item in _sum.Items)
        {
            largest = Math.Max(largest, point.Low[item] < point.High[item] ? Math.Abs(_sum[item]) : 0);
        }

        (long divisor, long atEnds) = (Integer.CeilingDivide(largest, LargestAmount), 0);
        foreach (int item in _sum.Items)
        {
            (long sign, long end) = point.IsNearerHigh(item) ? (-1, point.High[item]) : (1, point.Low[item]);
            (long amount, long range) = (sign * _sum[item], point.High[item] - point.Low[item]);
            limit -= _sum[item] * end;
            if (range == 0 || (amount < 0 && -amount * range < Negligible * divisor))
            {
                (limit, amount) = (limit - (amount * range), 0);
            }

            _sum[item] = sign * Integer.FloorDivide(amount, divisor);
            atEnds += _sum[item] * end;
        }

        return Integer.FloorDivide(limit, divisor) + atEnds;
    }

    /// <summary>How far an item's count, or a row's total, is from one of its limits.</summary>
    internal record struct Distance(int Variable, bool IsFromHigh, long Amount, double Level);
}
