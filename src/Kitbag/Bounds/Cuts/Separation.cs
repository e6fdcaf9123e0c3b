using Kitbag.Bounds.Kernel;
using Kitbag.Linear;

namespace Kitbag.Bounds.Cuts;

/// <summary>One round of cuts: every kind is tried, and the deepest that are not nearly parallel are kept.</summary>
internal static class Separation
{
    private const double MostParallel = 0.95;
    private const int MostCuts = 200;

    /// <summary>A rounded sum may have this many terms, and one more for so many items.</summary>
    private const int FreeTerms = 100;
    private const int ItemsPerTerm = 10;

    /// <summary>A cut this much shallower than the deepest is not worth its row.</summary>
    private const double LeastShareOfDepth = 0.05;

    public static List<LinearRow> Find(FractionalPoint point, KernelSimplex simplex, CutKinds kinds)
    {
        int mostTerms = FreeTerms + (point.Program.ItemCount / ItemsPerTerm);
        FindInSingleRows(point, new RowRounding(point, int.MaxValue), kinds);
        if (kinds.HasFlag(CutKinds.Cliques))
        {
            new CliqueCuts(point).Find();
        }

        if (kinds.HasFlag(CutKinds.Parity))
        {
            new ParityCuts(point).Find(new RowRounding(point, mostTerms));
        }

        if (kinds.HasFlag(CutKinds.Gomory))
        {
            GomoryCuts.Find(point, simplex.Basis, simplex.Weights, new RowRounding(point, mostTerms));
        }

        return Select(point);
    }

    private static void FindInSingleRows(FractionalPoint point, RowRounding rounding, CutKinds kinds)
    {
        var covers = new CoverCuts(point, kinds);
        for (int index = 0; index < point.Program.FirstCut; index++)
        {
            LinearRow row = point.Program.Rows[index];
            (bool isHigh, double slack) = point.NearerLimit(index);
            if (row.Largest == 1 || slack >= row.Largest || Array.TrueForAll(row.Items, item => FractionalPoint.IsWhole(point.Levels[item])))
            {
                continue;
            }

            if (point.IsStopped)
            {
                return;
            }

            if ((kinds & (CutKinds.Covers | CutKinds.Facets)) != 0)
            {
                covers.Find(row, isHigh);
                if (row.HasLow && row.HasHigh)
                {
                    covers.Find(row, !isHigh);
                }
            }

            if (kinds.HasFlag(CutKinds.Divisors))
            {
                DivisorCuts.Find(point, index, rounding);
            }
        }

        point.Work += 2 * point.Program.PassWork;
    }

    private static List<LinearRow> Select(FractionalPoint point)
    {
        point.Cuts.Sort((left, right) => right.Depth.CompareTo(left.Depth));
        (List<LinearRow> chosen, List<double> lengths, var spread) = ([], [], new double[point.Program.ItemCount]);
        (long terms, long mostTerms) = (0, (MostCuts * FreeTerms) + point.Program.WithoutCuts.PassWork);
        foreach ((LinearRow cut, double depth) in point.Cuts)
        {
            if (chosen.Count == MostCuts || terms > mostTerms || point.IsStopped || depth < LeastShareOfDepth * point.Cuts[0].Depth)
            {
                break;
            }

            Doubles.Scatter(cut.Items, cut.Scaled, 1, spread);
            double length = Math.Sqrt(Doubles.Gather(cut.Items, cut.Scaled, spread));
            int other = 0;
            for (; other < chosen.Count && Doubles.Gather(chosen[other].Items, chosen[other].Scaled, spread) < MostParallel * length * lengths[other]; other++)
            {
                point.Work += 4 + chosen[other].Items.Length;
            }

            Doubles.Scatter(cut.Items, cut.Scaled, -1, spread);
            if (other == chosen.Count)
            {
                chosen.Add(cut);
                lengths.Add(length);
                terms += cut.Items.Length;
            }
        }

        return chosen;
    }
}
