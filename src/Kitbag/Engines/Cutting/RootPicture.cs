using Kitbag.Bounds.Cuts;
using Kitbag.Heuristics;
using Kitbag.Linear;

namespace Kitbag.Engines.Cutting;

/// <summary>A relaxation of a whole part, just after its bound was proved. It never changes, so the search may go on while others read it.</summary>
/// <param name="quest">The search. Its program is the one that was relaxed, cuts included.</param>
/// <param name="domains">The ranges of the proof, or narrower ones.</param>
/// <param name="proof">The proof.</param>
/// <param name="levels">The relaxation's counts.</param>
/// <param name="basis">The members of its basis, if it has one.</param>
internal sealed class RootPicture(Quest quest, Domains domains, PricedBound proof, double[] levels, int[] basis)
{
    private const int PassesToPlan = 4;

    private readonly int[] _low = [.. domains.Low];
    private readonly int[] _high = [.. domains.High];

    public RootPicture(Workbench root)
        : this(root.Quest with { Part = root.Quest.Part with { Program = root.Simplex.Program } }, root.Domains, root.Simplex.Proof, root.Simplex.Levels, root.Simplex.Basis.Members())
    {
    }

    public Quest Quest => quest;

    public double Bound { get; } = proof.Bound;

    public double[] Gains { get; } = proof.Gains[..domains.Low.Length];

    public double[] Levels { get; } = levels[..domains.Low.Length];

    /// <summary>The ranges that a plan worth <paramref name="needed"/> must keep.</summary>
    public (int[] Low, int[] High) RangesFor(long needed)
    {
        (int[] low, int[] high, double gap) = ([.. _low], [.. _high], Math.Max(Bound - needed, 0));
        for (int item = 0; item < low.Length; item++)
        {
            (low[item], high[item]) = PricedBound.Affordable(low[item], high[item], Gains[item], gap);
        }

        return (low, high);
    }

    public double ShareFixed(long needed)
    {
        (int count, double gap) = (0, Math.Max(Bound - needed, 0));
        for (int item = 0; item < _low.Length; item++)
        {
            count += Products.Bit(_low[item] == _high[item] || Math.Abs(Gains[item]) > gap);
        }

        return count / (_low.Length + 1.0);
    }

    /// <summary>What is left of the basis in a part that was made from this program.</summary>
    public int[] BasisIn(Subprogram part)
    {
        int items = Levels.Length;
        IEnumerable<int> basic = basis.Where(member => member < items).Select(item => Array.BinarySearch(part.Kept, quest.Part.Kept[item]));
        IEnumerable<int> tight = basis.Where(member => member >= items).Select(total => Array.BinarySearch(part.RowOrigins, total - items));
        return [.. basic.Where(item => item >= 0), .. tight.Where(row => row >= 0).Select(row => part.Kept.Length + row)];
    }

    /// <summary>Rounds the levels down and fills up greedily, and leaves a guide for other engines. Returns the work.</summary>
    public long OfferGreedyPlan()
    {
        Scoreboard<long> board = quest.Board;
        long[] counts = quest.ToModel(Array.ConvertAll(Levels, level => (int)(level + FractionalPoint.Whole)));
        double lossOfFixed = Gains.Select(Math.Abs).DefaultIfEmpty().Max() + 1;
        double[] gains = Array.ConvertAll(counts, count => count > 0 ? lossOfFixed : -lossOfFixed);
        double[] ranks = Array.ConvertAll(gains, gain => -gain);
        for (int item = 0; item < Levels.Length && quest.Part.Kept[item] < gains.Length; item++)
        {
            // Among the basic items, those nearest to a further unit go first.
            bool isWhole = FractionalPoint.IsWhole(Levels[item]);
            gains[quest.Part.Kept[item]] = Gains[item];
            ranks[quest.Part.Kept[item]] = isWhole ? -Gains[item] : -FractionalPoint.Whole * (Levels[item] % 1);
        }

        board.Guide ??= new Guide<long>(counts, gains);
        board.Offer(board.Context.Tuning.Heuristics ? GreedyPlan.Build(board.Model, Efficiency.Ascending(ranks), counts) : null);
        return PassesToPlan * board.Model.PassWork;
    }
}
