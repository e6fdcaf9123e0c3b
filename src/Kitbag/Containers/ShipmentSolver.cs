using Kitbag.Containers.Filling;
using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;
using Kitbag.Containers.Search;
using Kitbag.Scheduling;

namespace Kitbag.Containers;

/// <summary>Lists the engines for a shipment. The search runs in doubles, and again in exact fractions where they could not decide.</summary>
internal static class ShipmentSolver
{
    /// <summary>With more loads than this, doubles no longer show whether a count is whole.</summary>
    private const long MostFloatingLoads = 1L << 32;

    public static PackingStanding Solve(Shipment<BigInteger> shipment, SolveContext context)
    {
        var board = new PackingBoard(-shipment.WholeCost, shipment.WholeValue, context);
        BigInteger loads = BigInteger.Min(
            shipment.Most.Zip(shipment.Room, BigInteger.Divide).Aggregate(BigInteger.Add), shipment.Holds.Select(hold => hold.Most).Aggregate(BigInteger.Add));
        Pattern<BigInteger>[]? doubtful =
            loads > MostFloatingLoads || !context.Tuning.SearchInDoubles ? []
            : NarrowShipment.Of(shipment) is { } narrow ? Search<long, Floating>(narrow, board, context, [])
            : Search<BigInteger, Floating>(shipment, board, context, []);
        if (doubtful is not null && !board.IsSettled() && (board.Now.Best is null || !context.ShouldStop))
        {
            Search<BigInteger, Precise>(shipment, board, context, doubtful);
        }

        return board.Now;
    }

    /// <summary>Returns the root's loads where doubles have left a doubt.</summary>
    private static Pattern<BigInteger>[]? Search<T, S>(Shipment<T> shipment, PackingBoard board, SolveContext context, Pattern<T>[] seeds)
        where T : struct, IBinaryInteger<T> where S : struct, IScalar<S>
    {
        context = context.Within(context.Budget.Part());
        List<Batch<T>> first = context.Tuning.Heuristics ? new FirstFit<T>(shipment).Pack(context.Budget) : [];
        board.Offer(shipment, first);
        if (Knob.Log) Console.Error.WriteLine($"{context.Elapsed.TotalSeconds:F3} first {board.Now.BestValue}");
        var scheduler = new Scheduler(context, board.IsSettled);
        var tree = new BranchAndPrice<T, S>(shipment, board, context, seeds.Concat(first.Select(batch => batch.Pattern)));
        PackingAids aids = context.Tuning.PackingAids & (PackingAids)Knob.I("AIDS", 255);
        if (aids.HasFlag(PackingAids.Pooling))
        {
            var pooling = new PoolingEngine<T>(shipment, board, context);
            scheduler.Add(pooling);
            scheduler.Add(context.Tuning.Heuristics ? new SequenceEngine<T>(shipment, board, context, pooling) : null);
        }

        scheduler.Add(tree);
        for (int seed = 0; aids.HasFlag(PackingAids.Diving) && seed < Math.Max(1, context.Threads / 2); seed++)
        {
            scheduler.Add(new DivingEngine<T, S>(shipment, board, context, tree, seed + Knob.I("SEED", 0)));
        }

        scheduler.Add(aids.HasFlag(PackingAids.Listing) ? new ListingEngine<T>(shipment, board, context, () => tree.Root?.Proof) : null);
        scheduler.Run();
        context.Budget.Release();
        return tree.IsInDoubt ? [.. tree.Root?.Patterns.Select(pattern => pattern.As<BigInteger>()) ?? []] : null;
    }
}
