using Kitbag.Engines.Assigning;
using Kitbag.Engines.Ball;
using Kitbag.Engines.Branching;
using Kitbag.Engines.Conflicts;
using Kitbag.Engines.Cutting;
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
    public static Outcome<T> Solve(IntegerModel<T> model, SolveContext context, SubSolve<T>? solve)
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

    /// <summary>These ask for little or no work to start, and one of them often settles the model at once.</summary>
    private static void Enlist(Scoreboard<T> board, Scheduler scheduler, SubSolve<T>? solve)
    {
        scheduler.Add(WantsOnePlan(board) && solve is not null ? BlocksEngine<T>.For(board, solve) : null);
        scheduler.Add(WantsSpecialEngines(board) ? OneTypeEngine<T>.For(board) : null);
        scheduler.Add(new GreedyEngine<T>(board));
        scheduler.Add(WantsSpecialEngines(board) ? SingleResourceEngine<T>.For(board) : null);
        scheduler.Add(WantsSpecialEngines(board) ? RulesAsideEngine<T>.For(board) : null);
        scheduler.Once(board.Model.PassWork, () => EnlistSearches(board, scheduler, solve));
    }

    /// <summary>None of these could start in less than a pass over the model, so until then they are not even made.</summary>
    private static void EnlistSearches(Scoreboard<T> board, Scheduler scheduler, SubSolve<T>? solve)
    {
        Tuning tuning = board.Context.Tuning;
        scheduler.Add(WantsSpecialEngines(board) ? SingleResourceEngine<T>.ForWideRange(board) : null);
        scheduler.Add(WantsSpecialEngines(board) ? PairScanEngine<T>.For(board) : null);
        scheduler.Add(WantsSpecialEngines(board) ? AssigningEngine.For(board) : null);
        scheduler.Add(WantsSpecialEngines(board) ? ConflictsEngine.For(board) : null);
        scheduler.Add(WantsSpecialEngines(board) ? FillSlicingEngine<T>.For(board) : null);
        scheduler.Add(BallEngine.For(board));
        EnlistRivals(board, scheduler);
        scheduler.Once(tuning.WorkBeforeImproving, () => EnlistImprovers(board, scheduler));
        scheduler.Once(tuning.WorkBeforePartitioning, () => scheduler.Add(WantsOnePlan(board) || solve is null ? null : PartitioningEngine<T>.For(board, solve)));
    }

    /// <summary>The two searches for any model: on a dense tableau, and on a sparse relaxation with cuts.</summary>
    private static void EnlistRivals(Scoreboard<T> board, Scheduler scheduler)
    {
        var rivalry = new Rivalry();
        if (board.Context.Tuning.Cutting != true || !TryEnlistCutting(board, scheduler, rivalry))
        {
            scheduler.Once(CuttingEngine.WorkBefore(board), () => TryEnlistCutting(board, scheduler, rivalry));
            scheduler.Add(new RoundsEngine<T>(board, rivalry, new RoundEngines(board.Context).Enlist));
        }
    }

    private static bool TryEnlistCutting(Scoreboard<T> board, Scheduler scheduler, Rivalry rivalry)
    {
        if (!WantsOnePlan(board) || CuttingEngine.For(board, rivalry) is not { } cutting)
        {
            return false;
        }

        scheduler.Add(cutting);
        scheduler.Add(new GradientEngine(cutting), delay: GradientEngine.PassesBeforeStart * board.Model.PassWork * board.Context.Tuning.TurnScale);
        for (int thread = 0; board.Context.Tuning.Heuristics && thread < board.Context.Threads; thread++)
        {
            scheduler.Add(new NeighbourhoodEngine(cutting, seed: thread));
        }

        return true;
    }

    private static void EnlistImprovers(Scoreboard<T> board, Scheduler scheduler)
    {
        for (int thread = 0; board.Context.Tuning.Heuristics && thread < board.Context.Threads; thread++)
        {
            scheduler.Add(new ImprovingEngine<T>(board, seed: thread, (round, turn) => BranchingEngine<T>.Search(round, turn, mostThreads: 1)));
        }
    }

    private static bool WantsOnePlan(Scoreboard<T> board) => board.Context.Options.Top == 1;

    /// <summary>They keep only one optimum, so they cannot make a list of plans.</summary>
    private static bool WantsSpecialEngines(Scoreboard<T> board) => WantsOnePlan(board) && board.Context.Tuning.SpecialEngines;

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
