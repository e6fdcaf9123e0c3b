using Kitbag.Scheduling;

namespace Kitbag.Engines.Join;

/// <summary>What the join keeps from round to round.</summary>
internal sealed class JoinRecord(SolveContext context)
{
    private long _reservedBytes;

    public WorkTrend Trend { get; } = new() { FindsPlansEarly = true };

    /// <summary>How far its forecasts have fallen short on this problem.</summary>
    public double Doubt { get; set; } = 1;

    /// <summary>The table takes half of the memory that is free when the join is first priced, at most.</summary>
    public int MostEntries => field > 0 ? field : field = (int)Math.Clamp(context.Budget.FreeBytes / (2 * MoveTable.BytesPerEntry), 2, context.Tuning.MostJoinEntries);

    /// <summary>The table for a node, or null where it outgrows its room.</summary>
    public MoveTable? TryFill(JoinNode node, Fingerprints fingerprints)
    {
        bool fits = Table.TryFill(node.Congruences, fingerprints, node.Forecast.TableMovers);
        long growth = Math.Max(0, ((long)(fits ? Table.Count : MostEntries) * MoveTable.BytesPerEntry) - _reservedBytes);
        context.Budget.Reserve(growth);
        _reservedBytes += growth;
        return fits ? Table : null;
    }

    private MoveTable Table => field ??= new MoveTable(MostEntries);
}
