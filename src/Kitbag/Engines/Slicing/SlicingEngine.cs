using Kitbag.Scheduling;

namespace Kitbag.Engines.Slicing;

/// <summary>
/// Completes a round by slicing, on one thread. A further turn goes on with the range of values at which the last gave up.
/// No forecast tells when slicing beats branching, so its share follows how likely that is.
/// </summary>
/// <param name="round">The round.</param>
/// <param name="trend">Its record in the rounds before.</param>
internal sealed class SlicingEngine<T>(Round<T> round, WorkTrend trend) : IEngine where T : struct, IBinaryInteger<T>
{
    private const double ShortestTurn = 2e5;

    /// <summary>One lattice reduction takes about this much for each (items)³ × (items + rows).</summary>
    private const double ReductionWork = 5;

    /// <summary>Counts of this many bits earn a full share. Branching's work grows as a high power of them, and slicing's hardly at all.</summary>
    private const double BitsForAFullShare = 10;
    private const double FallOfShare = 4;

    /// <summary>Its own work grows as a high power of the items, so the share falls in the same way past this many.</summary>
    private const double ItemsForAFullShare = 20;

    /// <summary>So few items earn a full share whatever their counts, since a round on them is long only where the relaxation prunes little.</summary>
    private const double FewItems = 15;
    private const double FallPastFewItems = 12;

    private const double LeastShare = 1.0 / 64;

    /// <summary>This little is allowed under any memory limit.</summary>
    private const int FreeBytes = 1 << 18;

    /// <summary>Each depth may also hold new steps, with their axes and their proof.</summary>
    private const int TablesPerDepth = 3;

    private Stack<ValueRange<T>>? _ranges;

    public double TurnWork { get; } = TurnWorkFor(round.Core.Model);

    /// <summary>Until it has won, it takes no longer on its one thread than the lead does on all.</summary>
    public double Share { get; } = round.LastWinner == trend ? 1 : ShareFor(round.Core.Model.Max) / round.Board.Context.Threads;

    public Role Role => Role.Guest;

    public static double TurnWorkFor(IntegerModel<T> model) => Math.Max(ShortestTurn * IntegerModel<T>.Slowness, ReductionWorkOf(model.ItemCount, model.RowCount));

    public bool Run(Budget turn)
    {
        IntegerModel<T> core = round.Core.Model;
        if (TableauBytes(core.ItemCount, core.RowCount) is > FreeBytes and long bytes && !turn.TryReserve(bytes))
        {
            return false;
        }

        using var worker = new Worker<T>(round, turn);
        _ranges ??= new([new(RulePart<T>.Whole(core), Integer.ToBig(worker.Target), Integer.ToBig(round.Core.ReduceTarget(round.Board.Now.Ceiling)))]);
        if (!new SlicingSearch<T>(worker, round.Tuning).Run(_ranges))
        {
            return true;
        }

        // Its work hardly grows with the gap, which may therefore widen as fast as after an empty round.
        round.Complete(trend, work: 0);
        return false;
    }

    private static double ReductionWorkOf(double items, double rows) => ReductionWork * items * items * items * (items + rows);

    /// <summary>A tableau for each depth, with a column for each item, and a row for each count, step and total.</summary>
    private static long TableauBytes(double items, double rows) => long.CreateSaturating(TablesPerDepth * sizeof(double) * items * items * ((2 * items) + rows));

    private static double ShareFor(T[] max)
    {
        double bits = max.Length == 0 ? 0 : Math.Log2(1 + double.CreateSaturating(max.Max()));
        double promise = Math.Min(1, bits / BitsForAFullShare) * Math.Min(1, ItemsForAFullShare / max.Length);
        double shareOfFew = Math.Pow(Math.Min(1, FewItems / max.Length), FallPastFewItems);
        return Math.Max(Math.Max(Math.Pow(promise, FallOfShare), shareOfFew), LeastShare);
    }
}
