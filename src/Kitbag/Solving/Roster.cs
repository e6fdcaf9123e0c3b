using System.Numerics;
using Kitbag.Engines.Branching;
using Kitbag.Engines.Decomposing;
using Kitbag.Engines.Greedy;
using Kitbag.Engines.Improving;
using Kitbag.Engines.Join;
using Kitbag.Engines.OneType;
using Kitbag.Engines.Pairs;
using Kitbag.Engines.Partitioning;
using Kitbag.Engines.Rounds;
using Kitbag.Engines.SingleResource;
using Kitbag.Engines.Slicing;
using Kitbag.Scheduling;

namespace Kitbag.Solving;

/// <summary>Every engine, one to a line. Each says whether it applies, and the <see cref="Scheduler"/> decides which runs when.</summary>
internal static class Roster<T> where T : struct, IBinaryInteger<T>
{
    public static Outcome<T> Solve(IntegerModel<T> model, SolveContext context, SubSolve<T> solve)
    {
        var board = new Scoreboard<T>(model, context);
        var scheduler = new Scheduler(context, board.IsSettled);
        Enlist(board, scheduler, solve);
        scheduler.Run();

        // A stop may have come before the greedy engine's turn.
        if (board.Now.Best is null && !board.IsProved)
        {
            new GreedyEngine<T>(board).Run(context.Budget);
        }

        return board.ToOutcome();
    }

    private static void Enlist(Scoreboard<T> board, Scheduler scheduler, SubSolve<T> solve)
    {
        // These keep only one optimum, so they cannot make a list of plans.
        bool wantsOnePlan = board.Context.Options.Top == 1;
        bool special = wantsOnePlan && board.Context.Tuning.SpecialEngines;
        scheduler.Add(wantsOnePlan ? BlocksEngine<T>.For(board, solve) : null);
        scheduler.Add(special ? OneTypeEngine<T>.For(board) : null);
        scheduler.Add(new GreedyEngine<T>(board));
        scheduler.Add(special ? SingleResourceEngine<T>.For(board) : null);
        scheduler.Add(special ? SingleResourceEngine<T>.ForWideRange(board) : null);
        scheduler.Add(special ? RulesAsideEngine<T>.For(board) : null);
        scheduler.Add(special ? PairScanEngine<T>.For(board) : null);
        scheduler.Add(new RoundsEngine<T>(board, new RoundEngines(board.Context).Enlist));
        scheduler.At(board.Context.Tuning.WorkBeforeImproving, _ => EnlistImprovers(board, scheduler));
        scheduler.At(board.Context.Tuning.WorkBeforePartitioning, _ => EnlistPartitioning(board, scheduler, solve));
    }

    private static double? EnlistImprovers(Scoreboard<T> board, Scheduler scheduler)
    {
        for (int thread = 0; board.Context.Tuning.Heuristics && thread < board.Context.Threads; thread++)
        {
            scheduler.Add(new ImprovingEngine<T>(board, seed: thread, (round, turn) => BranchingEngine<T>.Search(round, turn, mostThreads: 1)));
        }

        return null;
    }

    private static double? EnlistPartitioning(Scoreboard<T> board, Scheduler scheduler, SubSolve<T> solve)
    {
        scheduler.Add(PartitioningEngine<T>.For(board, solve));
        return null;
    }

    /// <summary>The engines that can complete a round, with what each keeps from round to round.</summary>
    private sealed class RoundEngines(SolveContext context)
    {
        private WorkTrend? _branching;
        private JoinRecord? _join;
        private WorkTrend? _slicing;

        public void Enlist(Round<T> round, Scheduler scheduler)
        {
            scheduler.Add(new BranchingEngine<T>(round, _branching ??= new()));
            scheduler.Add(new JoinEngine<T>(round, _join ??= new(context)));
            scheduler.Add(new SlicingEngine<T>(round, _slicing ??= new()));
        }
    }
}
