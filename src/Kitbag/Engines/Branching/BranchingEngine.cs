using Kitbag.Bounds.Lp;
using Kitbag.Bounds.Nodes;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Branching;

/// <summary>Completes a round by depth-first branch and bound. Threads take over each other's subtrees. Each turn starts afresh.</summary>
/// <param name="round">The round.</param>
/// <param name="trend">Its record in the rounds before.</param>
internal sealed class BranchingEngine<T>(Round<T> round, WorkTrend trend) : IEngine where T : struct, IBinaryInteger<T>
{
    /// <summary>An engine that has beaten branching once mostly does so in the longer rounds too.</summary>
    private const double ShareAfterLosing = 0.1;

    /// <summary>Saved nodes take at most this part of the memory that is free.</summary>
    private const int PathsInMemory = 4;

    public double TurnWork { get; } = round.Tuning.AlwaysSlice ? double.PositiveInfinity : Math.Max(Forecast(round, trend), 1) * round.Tuning.JoinPreference;

    public double Share { get; } = (round.LastWinner ?? trend) == trend ? 1 : ShareAfterLosing;

    /// <summary>Returns whether it ran to the end.</summary>
    public static bool Search(Round<T> round, Budget turn, int mostThreads)
    {
        // Each thread holds at least two copies of the tableau, with its implied rows.
        long bytesEach = 2 * Tableau.Bytes(round.Core.Model, round.Space.Implied.Rows.Count);
        int threads = (int)Math.Clamp(turn.FreeBytes / Math.Max(bytesEach, 1), 1, mostThreads);
        long pathBytes = Math.Min(round.Tuning.PathBytes, turn.FreeBytes / (PathsInMemory * threads));
        turn.Reserve(threads * (bytesEach + pathBytes));
        var queue = new SubtreeQueue<T>();
        return new Crew(threads, SearchSubtrees, Abandon).Run();

        bool SearchSubtrees(Crew? crew)
        {
            using var worker = new Worker<T>(round, turn, crew);
            Func<Subtree<T>?, bool> search = round.Space.Fast is { } fast
                ? new DepthFirstSearch<T, double>(round.Space, fast, worker, queue, pathBytes).Run
                : new DepthFirstSearch<T, Rational>(round.Space, round.Space.Exact, worker, queue, pathBytes).Run;
            bool hasRoot = crew is not null;
            bool finished = !hasRoot || search(null);
            for (bool wasBusy = hasRoot; finished && queue.Next(wasBusy) is { } subtree; wasBusy = true)
            {
                finished = search(subtree);
            }

            return finished;
        }

        void Abandon()
        {
            turn.End();
            queue.End();
        }
    }

    public bool Run(Budget turn)
    {
        if (!Search(round, turn, round.Board.Context.Threads))
        {
            trend.RecordAtLeast(round.Gap, turn.Work);
            return true;
        }

        round.Complete(trend, turn.Work);
        return false;
    }

    /// <summary>After a round that counted no work, the gap leaps too far for an older trend to say anything.</summary>
    private static double Forecast(Round<T> round, WorkTrend trend) => round.LastWinner is { LastWork: 0 } ? 0 : trend.Forecast(round.Gap);
}
