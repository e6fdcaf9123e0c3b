namespace Kitbag.Bounds.Cuts;

/// <summary>Rounds one row, with the amounts of its items between their limits as divisors (Marchand and Wolsey).</summary>
internal static class DivisorCuts
{
    private const int MostDivisors = 8;
    private const int MostHalvings = 3;

    public static void Find(FractionalPoint point, int row, RowRounding rounding)
    {
        if (!rounding.TryAddUp([(row, point.NearerLimit(row).IsHigh ? 1 : -1)]))
        {
            return;
        }

        List<int> inside = [];
        for (int index = 0; index < rounding.Distances.Length && inside.Count < MostDivisors; index++)
        {
            if (rounding.Distances[index] is { Level: > FractionalPoint.Whole } distance && distance.Variable < point.Program.ItemCount)
            {
                inside.Add(index);
            }
        }

        (long Divisor, double Depth) best = (0, 0);
        inside.ForEach(index => Try(Math.Abs(rounding.Distances[index].Amount)));
        if (best.Divisor == 0)
        {
            return;
        }

        for ((long first, int halvings) = (best.Divisor, 1); halvings <= MostHalvings; halvings++)
        {
            Try(first >> halvings);
        }

        foreach (int index in inside)
        {
            rounding.Turn(ref rounding.Distances[index]);
            if (!Try(best.Divisor))
            {
                rounding.Turn(ref rounding.Distances[index]);
            }
        }

        rounding.Offer(best.Divisor);

        bool Try(long divisor)
        {
            double depth = divisor > 1 ? rounding.DepthWith(divisor) : 0;
            bool isDeeper = depth > best.Depth + FractionalPoint.Whole;
            best = isDeeper ? (divisor, depth) : best;
            return isDeeper;
        }
    }
}
