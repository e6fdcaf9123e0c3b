using Kitbag.Bounds.Lp;
using Kitbag.Bounds.Nodes;
using Kitbag.Heuristics;
using Kitbag.Presolve;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Improving;

/// <summary>
/// Improves plans beside the search by solving small cores exactly: most counts stay as the best plan has them, and a
/// random few, mostly those that the relaxation is least sure of, go free. Each thread may run one.
/// </summary>
/// <param name="board">The model and its standing.</param>
/// <param name="seed">Differs between the threads.</param>
/// <param name="search">Searches a core on the calling thread, and returns whether it ran to the end.</param>
internal sealed class ImprovingEngine<T>(Scoreboard<T> board, int seed, Func<Round<T>, Budget, bool> search) : IEngine where T : struct, IBinaryInteger<T>
{
    private const double UsualShare = 0.12;

    /// <summary>A core gets this part of the work so far, within these limits, so that cores grow as the easy gains run out.</summary>
    private const double CoresInAllWork = 30;
    private const double LeastCoreWork = 200_000, MostCoreWork = 5_000_000;

    /// <summary>Choosing a core sorts the items.</summary>
    private const long ChoiceWork = 5000;
    private const long ChoiceWorkPerItem = 100;

    /// <summary>The first core has this many items, and one more for each row up to <see cref="MostBasicItems"/>.</summary>
    private const int FirstSize = 12;
    private const int MostBasicItems = 30;
    private const int LeastSize = 4;

    /// <summary>The size settles where about a third of the cores are too hard.</summary>
    private const double Shrinking = 0.96;
    private const double Growing = 1.02;

    /// <summary>Every item's doubt gets this share of a typical loss added, so that those of no loss are not always chosen.</summary>
    private const double Blur = 0.3;

    /// <summary>The typical loss is that of the item this far behind the basic ones.</summary>
    private const int TypicalRank = 20;

    private readonly Random _random = new(seed);
    private (Guide<T>? Of, double Loss) _typical = (null, 1);
    private double _size = FirstSize + Math.Min(board.Model.RowCount, MostBasicItems);
    private long _spent;

    public double TurnWork => Start is null ? double.PositiveInfinity : CoreWork + (ChoiceWorkPerItem * board.Model.ItemCount);

    /// <summary>While there is no plan, finding one is worth as much as the proof.</summary>
    public double Share => (board.Now.Best is null ? 1 : board.ImprovingShare ?? UsualShare) / board.Context.Threads;

    public Role Role => Role.Assistant;

    private T[]? Start => board.Now.Best ?? board.Guide?.Counts;

    private double CoreWork => Math.Clamp(_spent / CoresInAllWork, LeastCoreWork, MostCoreWork);

    public bool Run(Budget turn)
    {
        (T[] low, T[] high) = ChooseBox(Start!);
        Budget attempt = turn.Part(CoreWork);
        bool isTooHard = Restriction.Of(board.Model, low, high) is { } core && !TrySolve(core, attempt);
        double change = isTooHard ? Shrinking : attempt.Work < CoreWork / 2 ? Growing : 1;
        _size = Math.Clamp(_size * change, LeastSize, board.Model.ItemCount + LeastSize);
        turn.Spend(ChoiceWork + (ChoiceWorkPerItem * board.Model.ItemCount));
        _spent += turn.Work;
        return true;
    }

    private bool TrySolve(Reduction<T> core, Budget attempt)
    {
        T target = board.Now is { Best: not null } now ? now.BestValue + T.One : board.Least;
        return Tableau.Fits(core.Model, attempt) && search(new Round<T>(board, core, target, new SearchSpace<T>(core.Model, board.Context.Within(attempt))), attempt);
    }

    private (T[] Low, T[] High) ChooseBox(T[] plan)
    {
        Guide<T>? guide = board.Guide;
        double blur = Blur * TypicalLoss(guide);
        var keys = new double[plan.Length];
        for (int item = 0; item < keys.Length; item++)
        {
            // An item on which the plan and the relaxation disagree is as doubtful as a basic one.
            double loss = plan[item] == guide?.Counts[item] ? Math.Abs(guide.Gains[item]) : 0;
            keys[item] = (loss + blur) * _random.NextDouble();
        }

        (T[] low, T[] high) = ([.. plan], [.. plan]);
        foreach (int item in Efficiency.Ascending(keys).AsSpan(0, Math.Min(keys.Length, (int)_size)))
        {
            (low[item], high[item]) = (T.Zero, board.Model.Max[item]);
        }

        return (low, high);
    }

    private double TypicalLoss(Guide<T>? guide)
    {
        if (guide is not null && !ReferenceEquals(guide, _typical.Of))
        {
            double[] losses = Array.ConvertAll(guide.Gains, Math.Abs);
            Array.Sort(losses);
            _typical = (guide, losses[Math.Min(losses.Length - 1, board.Model.RowCount + TypicalRank)] + 1e-9);
        }

        return _typical.Loss;
    }
}
