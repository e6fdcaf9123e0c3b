using Kitbag.Bounds.Nodes;
using Kitbag.Presolve;

namespace Kitbag.Scheduling;

/// <summary>
/// One search for all wanted plans that reach a target, on the core that the target leaves of the model. Only the core is
/// ever held as a dense tableau. Any engine may complete the round; until one has, it proves nothing.
/// </summary>
/// <param name="Board">Where the plans go.</param>
/// <param name="Core">The counts that a plan which reaches the target may have.</param>
/// <param name="WholeTarget">The target, in the units of the board's model.</param>
/// <param name="Space">The core's relaxations.</param>
internal sealed record Round<T>(Scoreboard<T> Board, Reduction<T> Core, T WholeTarget, SearchSpace<T> Space) where T : struct, IBinaryInteger<T>
{
    public Tuning Tuning => Board.Context.Tuning;

    /// <summary>What a plan of the core must be worth now. It never falls.</summary>
    public T Target => Core.ReduceTarget(T.Max(WholeTarget, Board.Now.Needed));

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
