using Kitbag.Linear;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Cutting;

/// <summary>The search for a better plan within a part of the model's program. Counts and values are the part's.</summary>
/// <param name="Board">Where plans and bounds go.</param>
/// <param name="Statement">The model as a program.</param>
/// <param name="Part">The part.</param>
/// <param name="Record">The search's bounds so far, where the part holds a best plan if any is still wanted. Null for a part whose bounds say nothing of the model.</param>
internal sealed record Quest(Scoreboard<long> Board, Linearization Statement, Subprogram Part, Contender? Record)
{
    /// <summary>What a plan must be worth now. It never falls.</summary>
    public long Needed => Board.Now.Needed - Part.Offset;

    /// <summary>In the model's units; null without a plan.</summary>
    public long? BestValue => Board.Now is { Best: not null } now ? now.BestValue : null;

    /// <summary>The best plan's counts, which may lie outside the part's ranges; null without one.</summary>
    public int[]? BestCounts()
    {
        int[]? whole = Board.Now.Best is { } best ? Statement.Extend(best) : null;
        return whole is null ? null : Array.ConvertAll(Part.Kept, item => whole[item] - Part.Start[item]);
    }

    public long[] ToModel(ReadOnlySpan<int> counts) => Part.Restore(counts)[..Board.Model.ItemCount];

    /// <summary>Checks the counts exactly, and keeps them if they are a better plan.</summary>
    public void Offer(ReadOnlySpan<int> counts) => Board.Offer(ToModel(counts));

    /// <summary>Takes a proved bound on the plans of the part that are still wanted.</summary>
    public void Limit(double bound)
    {
        if (Record is not null && bound < LinearRow.LargestSize)
        {
            Board.Limit(Math.Max((long)Math.Floor(Math.Max(bound, -LinearRow.LargestSize)), Needed - 1) + Part.Offset);
            Record.Record(Math.Floor(bound) + Part.Offset);
        }
    }
}
