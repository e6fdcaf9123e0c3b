namespace Kitbag.Theory;

/// <summary>How often an item fits in the capacities of a problem as it was given.</summary>
internal sealed class Capacities
{
    // Room for more rows than Limits.Resources, at a relative error of 2^-32 in a load: well inside the margin below.
    private const long RowMask = (1 << 20) - 1;
    private const double ClearlyLess = 1 - 1e-8;

    // A quotient of two small fractions lies within 2^±126. With NoEstimate as a factor, a load is zero or above LargestLoad.
    private const double LargestLoad = 1e100;
    private const double NoEstimate = 1e150;

    private readonly Rational?[] _left;

    // 1 ÷ left: 0 without a capacity, and NoEstimate where nothing is left or the number is too long.
    private readonly double[] _inverse;

    public Capacities(Problem problem)
    {
        _left = [.. problem.Resources.Select(resource => resource.Capacity)];
        _inverse = [.. _left.Select(Inverse)];
    }

    /// <summary>How many units of the item fit alone, within its max too.</summary>
    public Fit Fit(Item item)
    {
        Fit fit = FitInRows(item);
        return item.Max is { } max && (fit.IsEndless || max < fit.Count) ? new Fit(max, -1) : fit;
    }

    /// <summary>Exact. Estimates only spare the division in rows that are clearly not the tightest.</summary>
    private Fit FitInRows(Item item)
    {
        double[] inverse = _inverse;
        (double highest, double second) = (0, 0);
        foreach ((int row, Rational use) in item.Amounts)
        {
            // Each load carries its row in its lowest bits, which keeps unpredictable branches out of this loop.
            double amount = use.TryGetInt64(out long whole) ? whole : Estimate(use);
            double load = BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(amount * inverse[row]) & ~RowMask) | (uint)row);
            second = double.MaxNative(second, double.MinNative(load, highest));
            highest = double.MaxNative(highest, load);
        }

        int tightest = (int)(BitConverter.DoubleToInt64Bits(highest) & RowMask);
        return highest is > 1 / LargestLoad and < LargestLoad && second < highest * ClearlyLess
            ? new Fit(Times(_left[tightest].GetValueOrDefault(), item.UseOf(tightest)), tightest)
            : FitInEveryRow(item);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Estimate(Rational amount) =>
        amount.TryGetSmall(out long numerator, out long denominator) ? (double)numerator / denominator : NoEstimate;

    private static double Inverse(Rational? left) => left is not { } amount ? 0
        : amount.TryGetSmall(out long numerator, out long denominator) && numerator > 0 ? (double)denominator / numerator
        : NoEstimate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Rational Times(Rational left, Rational amount)
    {
        if (left.Sign <= 0)
        {
            return Rational.Zero;
        }

        return left.TryGetSmall(out long a, out long b) && amount.TryGetSmall(out long c, out long d) && (a | c) >> 42 == 0 && (b | d) >> 20 == 0
            ? a * d / (b * c)
            : LongTimes(left, amount);
    }

    private static Rational LongTimes(Rational left, Rational amount) => left.Numerator * amount.Denominator / (left.Denominator * amount.Numerator);

    private Fit FitInEveryRow(Item item)
    {
        Fit fit = Theory.Fit.Endless;
        foreach ((int row, Rational use) in item.Amounts)
        {
            if (_left[row] is { } left && Times(left, use) is var count && (fit.IsEndless || count < fit.Count))
            {
                fit = new Fit(count, row);
            }
        }

        return fit;
    }
}
