using Kitbag.Bounds.Cuts;
using Kitbag.Bounds.Kernel;
using Kitbag.Linear;

namespace Kitbag.Engines.Cutting;

/// <summary>One thread's ranges with their relaxation.</summary>
internal sealed class Workbench(Quest quest, Domains domains, KernelSimplex simplex)
{
    private const int PivotsPerPoll = 8;

    /// <summary>A relaxation that takes more pivots than this for each variable is going round in circles.</summary>
    private const int MostPivotsPerVariable = 20;

    public Quest Quest => quest;

    public Domains Domains => domains;

    public KernelSimplex Simplex { get; set; } = simplex;

    /// <summary>The work of all that was done on it.</summary>
    public long Work { get; private set; }

    /// <summary>Spends the work done since the last call, and this much more. Returns whether to go on.</summary>
    public bool Continue(Pace pace, long work = 0)
    {
        work += Simplex.TakeWork() + domains.Work;
        (Work, domains.Work) = (Work + work, 0);
        return pace.Continue(work);
    }

    /// <summary>Solves the relaxation within the present ranges. It is unfinished at the limit on pivots, or at a stop.</summary>
    public Pivoting Solve(Pace pace, int mostPivots = int.MaxValue)
    {
        Simplex.Follow(domains);
        for (long pivots = 0; pivots <= (long)MostPivotsPerVariable * Simplex.Basis.SlotOf.Length; pivots += PivotsPerPoll)
        {
            Pivoting end = Simplex.Solve(quest.Needed, (int)Math.Min(mostPivots - pivots, PivotsPerPoll));
            if (!Continue(pace) || end != Pivoting.Unfinished || pivots + PivotsPerPoll >= mostPivots)
            {
                return end;
            }
        }

        return Pivoting.Stuck;
    }

    /// <summary>Proves the relaxation's bound, and narrows the ranges by it. Returns false where no wanted plan is left.</summary>
    public bool TryNarrowByBound()
    {
        long needed = quest.Needed;
        if (Simplex.Prove() < needed)
        {
            return false;
        }

        Simplex.Proof.Narrow(domains, needed);
        domains.Work += domains.Low.Length;
        return domains.Propagate();
    }

    /// <summary>Drops the cuts that do not bind, and adds these.</summary>
    public void ReplaceSlackCuts(List<LinearRow> added)
    {
        LinearProgram program = Simplex.Program;
        List<int> kept = [.. Enumerable.Range(0, program.Rows.Length).Where(row => row < program.FirstCut || !Simplex.Basis.IsBasic(program.ItemCount + row))];
        Simplex = kept.Count < program.Rows.Length || added.Count > 0 ? Simplex.WithRows(kept, added) : Simplex;
    }

    /// <summary>The items whose levels are not whole, and lie within their ranges.</summary>
    public void ListFractional(List<int> items)
    {
        items.Clear();
        foreach (int item in Simplex.Basis.BasicItems.AsSpan(0, Simplex.Basis.Size))
        {
            if (Simplex.Levels[item] is var level && !FractionalPoint.IsWhole(level) && level > domains.Low[item] && level < domains.High[item])
            {
                items.Add(item);
            }
        }

        domains.Work += 3 * Simplex.Basis.Size;
    }

    /// <summary>Offers the whole counts nearest to the levels.</summary>
    public void OfferRounded()
    {
        var counts = new int[domains.Low.Length];
        for (int item = 0; item < counts.Length; item++)
        {
            counts[item] = Math.Clamp((int)Math.Round(Simplex.Levels[item]), domains.Low[item], domains.High[item]);
        }

        quest.Offer(counts);
        domains.Work += quest.Board.Model.PassWork / 3;
    }
}
