using System.Numerics;
using Kitbag.Bounds.Nodes;
using Kitbag.Presolve;

namespace Kitbag.Scheduling;

/// <summary>
/// One search for all wanted plans that reach a target, on the core that the target leaves of the model. Only the core is
/// ever held as a dense tableau. Any engine may complete the round; until one has, it proves nothing.
/// </summary>
/// <param name="board">Where the plans go.</param>
/// <param name="core">The counts that a plan which reaches the target may have.</param>
/// <param name="target">In the units of the board's model.</param>
/// <param name="space">The core's relaxations.</param>
internal sealed class Round<T>(Scoreboard<T> board, Reduction<T> core, T target, SearchSpace<T> space) where T : struct, IBinaryInteger<T>
{
    public Scoreboard<T> Board => board;

    public Tuning Tuning => board.Context.Tuning;

    public Reduction<T> Core => core;

    public SearchSpace<T> Space => space;

    /// <summary>What a plan of the core must be worth now. It never falls.</summary>
    public T Target => core.ReduceTarget(T.Max(target, board.Now.Needed));

    /// <summary>How far the target is below the root's bound, which is what the work grows with.</summary>
    public double Gap { get; init; }

    /// <summary>The record of the engine that completed the round before, if any.</summary>
    public WorkTrend? LastWinner { get; init; }

    /// <summary>The record of the engine that completed this round, once one has.</summary>
    public WorkTrend? Winner { get; private set; }

    /// <summary>Notes that every wanted plan which reaches the target has been offered.</summary>
    public void Complete(WorkTrend winner, double work)
    {
        winner.Record(Gap, work);
        Winner = winner;
    }
}
