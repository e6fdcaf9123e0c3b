using Kitbag.Containers.Filling;
using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;
using Kitbag.Containers.Search;
using Kitbag.Scheduling;

namespace Kitbag.Containers;

/// <summary>Lists the engines for a shipment. The search runs in doubles, and then in exact fractions on the nodes that they could not decide.</summary>
internal static class ShipmentSolver
{
    /// <summary>With more loads than this, or more units of an item in one, doubles no longer show whether a count is whole.</summary>
    private const long MostFloatingCount = 1L << 36;

    /// <summary>A longer worth would come near the end of their range.</summary>
    private const int MostFloatingBits = 400;

    public static PackingStanding Solve(Shipment<BigInteger> shipment, SolveContext context)
    {
        var board = new PackingBoard(-shipment.WholeCost, shipment.WholeValue, context);
        Bough<BigInteger>[] undecided =
            !SuitsDoubles(shipment) || !context.Tuning.SearchInDoubles ? SearchAll<BigInteger, Precise>(shipment, board, context)
            : NarrowShipment.Of(shipment) is { } narrow ? SearchAll<long, Floating>(narrow, board, context)
            : SearchAll<BigInteger, Floating>(shipment, board, context);
        if (undecided.Length > 0 && !context.ShouldStop && !board.IsSettled())
        {
            Search<BigInteger, Precise>(shipment, board, context, undecided);
        }

        return board.Now;
    }

    private static bool SuitsDoubles(Shipment<BigInteger> shipment)
    {
        BigInteger filled = shipment.Most.Zip(shipment.Room, BigInteger.Divide).Aggregate(BigInteger.Add);
        BigInteger loads = BigInteger.Min(filled, shipment.Holds.Select(hold => hold.Most).Aggregate(BigInteger.Add));
        return BigInteger.Max(loads, shipment.Room.Max()) <= MostFloatingCount && (shipment.WholeValue + shipment.WholeCost).GetBitLength() <= MostFloatingBits;
    }

    private static Bough<BigInteger>[] SearchAll<T, S>(Shipment<T> shipment, PackingBoard board, SolveContext context)
        where T : struct, IBinaryInteger<T> where S : struct, IScalar<S>
    {
        board.Offer(shipment, context.Tuning.Heuristics ? new FirstFit<T>(shipment).Pack(context.Budget) : []);
        return board.IsProved ? [] : Search<T, S>(shipment, board, context, [new Bough<T>(null, [], board.Now.Ceiling)]);
    }

    /// <summary>The best packing that is found of a part, if it is worth as much as is wanted.</summary>
    private static Batch<BigInteger>[]? Repack<T, S>(Shipment<T> part, SolveContext context, BigInteger wanted)
        where T : struct, IBinaryInteger<T> where S : struct, IScalar<S>
    {
        context = context.ForSubproblem() with { LeastWanted = wanted };
        var board = new PackingBoard(-part.WholeCost, part.WholeValue, context);
        SearchAll<T, S>(part, board, context);
        return board.Now.Best;
    }

    /// <summary>Returns the nodes that are left undecided by a search that ran to its end.</summary>
    private static Bough<BigInteger>[] Search<T, S>(Shipment<T> shipment, PackingBoard board, SolveContext context, Bough<T>[] starts)
        where T : struct, IBinaryInteger<T> where S : struct, IScalar<S>
    {
        context = context.Within(context.Budget.Part());
        var scheduler = new Scheduler(context, board.IsSettled);
        var tree = new BranchAndPrice<T, S>(shipment, board, context, starts, scheduler.TryLendThread);
        PackingAids aids = context.Tuning.PackingAids;
        if (aids.HasFlag(PackingAids.Pooling))
        {
            var pooling = new PoolingEngine<T>(shipment, board, context);
            scheduler.Add(pooling);
            scheduler.Add(context.Tuning.Heuristics ? new SequenceEngine<T>(shipment, board, context, pooling) : null);
        }

        for (int seed = 0; context.Tuning.Heuristics && RepackingEngine<T>.Suits(shipment) && seed < context.Threads; seed++)
        {
            scheduler.Add(new RepackingEngine<T>(shipment, board, seed, (part, budget, wanted) => Repack<T, S>(part, context.Within(budget), wanted)), RepackingEngine<T>.DelayFor(shipment));
        }

        scheduler.Add(tree);
        scheduler.Add(aids.HasFlag(PackingAids.Listing) ? new ListingEngine<T>(shipment, board, context, () => tree.Root?.Proof) : null);
        for (int seed = 0; aids.HasFlag(PackingAids.Diving) && seed < Math.Max(1, context.Threads / 2); seed++)
        {
            scheduler.Add(new DivingEngine<T, S>(shipment, board, context, tree, seed));
        }

        scheduler.Run();
        context.Budget.Release();
        return [.. tree.Undecided.Where(bough => bough.Bound >= board.Now.Needed).Select(bough => bough.Widened())];
    }
}
