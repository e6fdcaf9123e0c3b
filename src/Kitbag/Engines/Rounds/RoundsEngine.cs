using Kitbag.Bounds.Lp;
using Kitbag.Bounds.Nodes;
using Kitbag.Bounds.Roots;
using Kitbag.Heuristics;
using Kitbag.Presolve;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Rounds;

/// <summary>
/// The engine for any model. It asks for a value just under the root's bound, which fixes most counts, and lowers that
/// target round by round until plans reach it. Each round that finds none proves a better bound.
/// </summary>
/// <param name="board">The model and its standing.</param>
/// <param name="rivalry">What it must share the work with. It is the holder there.</param>
/// <param name="enlist">Adds the engines that may complete a round.</param>
internal sealed class RoundsEngine<T>(Scoreboard<T> board, Rivalry rivalry, Action<Round<T>, Scheduler> enlist) : IEngine where T : struct, IBinaryInteger<T>
{
    /// <summary>A proof that is forecast to take a quarter of an hour leaves most of the work to better plans.</summary>
    private const double HopelessWork = 1e12;
    private const double HopelessShare = 4;

    /// <summary>Shorter rounds give too rough a forecast to give up on.</summary>
    private const double TrustedWork = 5e7;

    /// <summary>The share for better plans beside an engine that finds them early by itself.</summary>
    private const double SlightShare = 0.03;

    private (RootBound<T> Root, GapSchedule<T> Schedule)? _start;
    private WorkTrend? _winner;

    /// <summary>No stop cuts short the building of a tableau. Where time may not allow that, the other engines get as long as a whole relaxation takes.</summary>
    public double TurnWork =>
        !Tableau.Fits(board.Model, board.Context.Budget) ? double.PositiveInfinity
        : Tableau.HasTime(board.Model, board.Context.Budget) ? Tableau.WorkToBuild(board.Model)
        : Tableau.WorkToSolve(board.Model);

    public double Share => rivalry.HolderShare;

    private WorkTrend Trend => _winner ?? (field ??= new WorkTrend());

    public bool Run(Budget turn) => rivalry.Holder.Run(turn, TakeTurn);

    private bool TakeTurn(Budget turn)
    {
        SolveContext context = board.Context.Within(turn);
        if ((_start ??= Start(context)) is not var (root, schedule))
        {
            return turn.IsSpent;
        }

        while (!board.IsProved && turn.CheckIn())
        {
            T target = schedule.NextTarget(Trend);
            board.ImprovingShare = ImprovingShare(schedule.FinalGap);
            if (!TryComplete(root, target, schedule.GapTo(target), context))
            {
                break;
            }

            board.Limit(target - T.One);
            rivalry.Holder.Record(double.CreateSaturating(target - T.One));
            schedule.Widen(target, Trend);
        }

        return turn.IsSpent;
    }

    /// <summary>Null where the root settles the model, or was cut short. Rounds on a root that is not solved would fix few counts.</summary>
    private (RootBound<T>, GapSchedule<T>)? Start(SolveContext context)
    {
        RootBound<T>? root = RootBound<T>.Solve(board.Model, context, board.Least);
        board.Limit(root?.Bound);
        if (root is null)
        {
            return null;
        }

        rivalry.Holder.Record(double.CreateSaturating(root.Bound));
        board.Guide = new Guide<T>(root.Counts, root.Gains);
        if (context.Tuning.Heuristics)
        {
            board.Offer(GreedyPlan.Build(board.Model, root.BestFirst(), root.Counts));
            board.Offer(board.Now.Best is null || context.ShouldStop ? GreedyPlan.Build(board.Model) : null);
        }

        return context.ShouldStop ? null : (root, new GapSchedule<T>(board, root));
    }

    private bool TryComplete(RootBound<T> root, T target, double gap, SolveContext context)
    {
        (T[] low, T[] high) = root.Box(target);
        context.Budget.Spend(board.Model.PassWork);
        if (Restriction.Of(board.Model, low, high) is not { } core)
        {
            Trend.Record(gap, 0);
            return true;
        }

        double[]? margins = root.Margins is { } all ? Array.ConvertAll(core.Kept, item => all[item]) : null;
        var round = new Round<T>(board, core, target, new SearchSpace<T>(core.Model, context, margins)) { Gap = gap, LastWinner = _winner };
        var scheduler = new Scheduler(context, () => round.Winner is not null || board.IsProved);
        enlist(round, scheduler);
        scheduler.Run();
        _winner = round.Winner ?? _winner;
        return round.Winner is not null;
    }

    private double? ImprovingShare(double finalGap) =>
        rivalry.Edge > 1 ? null
        : Trend.LastWork > TrustedWork && Trend.Forecast(finalGap) > HopelessWork ? HopelessShare
        : Trend.FindsPlansEarly ? SlightShare
        : null;
}
