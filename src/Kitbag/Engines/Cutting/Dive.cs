using Kitbag.Bounds.Kernel;

namespace Kitbag.Engines.Cutting;

/// <summary>Looks for a plan by rounding one count after another, and solving the relaxation again each time.</summary>
internal static class Dive
{
    /// <summary>A dive may take this much, and as much again as the root has.</summary>
    private const long LeastWork = 1_000_000;

    /// <summary>Leaves the ranges and the relaxation as they were.</summary>
    public static void Run(Workbench bench, Pace pace)
    {
        (int mark, long end, List<int> fractional) = (bench.Domains.Mark, (2 * bench.Work) + LeastWork, []);
        bench.Simplex.Save();
        while (bench.Work < end)
        {
            bench.ListFractional(fractional);
            if (fractional.Count == 0)
            {
                bench.OfferRounded();
                break;
            }

            int item = fractional.MaxBy(other => bench.Quest.Part.Kept[other] == bench.Quest.Statement.Tally ? 0 : bench.Simplex.Levels[other] % 1);
            int last = (int)bench.Simplex.Levels[item];
            if (!TryGo(bench, pace, item, last + 1, int.MaxValue) && !TryGo(bench, pace, item, 0, last))
            {
                break;
            }
        }

        bench.Domains.Undo(mark);
        bench.Simplex.Restore();
    }

    private static bool TryGo(Workbench bench, Pace pace, int item, int low, int high)
    {
        int mark = bench.Domains.Mark;
        bool isOpen = bench.Domains.TryNarrow(item, low, high) && bench.Solve(pace) == Pivoting.Optimal && pace.MayGoOn;
        if (!isOpen)
        {
            bench.Domains.Undo(mark);
        }

        return isOpen;
    }
}
