using Kitbag.Core;
using Kitbag.Engines.Assigning;
using Kitbag.Engines.Conflicts;
using Kitbag.Scheduling;

namespace Kitbag.Tests.Structured;

/// <summary>Shapes on which one step of an engine could take too much work or memory.</summary>
public class LargeShapeTests
{
    private static readonly SolveOptions Forced = new() { Threads = 1, Tuning = new() { Assigning = true, Conflicts = true, Heuristics = false } };

    [Fact]
    public void ACoverOfLargeCliquesIsQuickAndKeepsEveryBestPlan()
    {
        ClashGraph graph = ClashGraph.Of(ZeroOneModel.Of(TwoCliques(1500))!, mostCapacities: 1)!;
        Assert.True(graph.Connect().Sum() > 0);
        var cover = new CliqueCover(graph);
        (long[] values, long[] weights, long room) = (graph.Values, graph.Weights[0], graph.Capacities[0]);
        long[] bestWith = [.. values.Select((value, vertex) => value + Enumerable.Range(0, graph.Count)
            .Max(other => other != vertex && !VertexSet.Has(graph.Neighbours(vertex), other) && weights[vertex] + weights[other] <= room ? values[other] : 0))];
        foreach (long price in new[] { 0, (long)(cover.Unit / 4) })
        {
            ulong[] candidates = VertexSet.All(graph);
            cover.Work = 0;
            Assert.True(cover.Evaluate(candidates, room, price) >= bestWith.Max());
            Assert.InRange(cover.Work, 0, 3_000_000);

            long needed = bestWith.Max() * 9 / 10;
            cover.Narrow(candidates, needed);
            Assert.All(Enumerable.Range(0, graph.Count), vertex => Assert.True(bestWith[vertex] < needed || VertexSet.Has(candidates, vertex)));
        }
    }

    [Fact]
    public void TheRootOfALargeGraphEndsWithItsTurn()
    {
        Scoreboard<long> board = Board(TwoCliques(4000));
        Budget turn = board.Context.Budget.Part(1e6);
        Assert.True(ConflictsEngine.For(board)!.Run(turn));
        Assert.InRange(turn.Work, 0, 6_000_000);
    }

    [Fact]
    public void BothEnginesHoldTheirMemoryUntilTheyEnd()
    {
        AssertHoldsMemory(ConflictsEngine.For, TwoCliques(200));
        AssertHoldsMemory(AssigningEngine.For, Chain(200));

        static void AssertHoldsMemory(Func<Scoreboard<long>, IEngine?> make, IntegerModel<long> model)
        {
            Scoreboard<long> board = Board(model);
            (IEngine engine, Budget budget) = (make(board)!, board.Context.Budget);
            (long free, Budget turn) = (budget.FreeBytes, budget.Part(1));
            Assert.True(engine.Run(turn));
            turn.Release();
            Assert.True(budget.FreeBytes < free);

            // Others may take all that is left, but for a graph's levels, which are reserved once its root is ready.
            Budget others = budget.Part();
            Assert.True(others.TryReserve(budget.FreeBytes - (engine is ConflictsEngine ? 1 << 20 : 0)));
            while (engine.Run(budget.Part(1e6)))
            {
                Assert.True(others.TryReserve(budget.FreeBytes));
            }

            others.Release();
            Assert.Equal((true, free), (board.IsProved, budget.FreeBytes));
        }
    }

    [Fact]
    public void AForcingChainEndsWithItsTurnAndIsTakenUpAgain()
    {
        const int Jobs = 2000;
        Scoreboard<long> board = Board(Chain(Jobs));
        IEngine engine = AssigningEngine.For(board)!;
        for (bool goesOn = true; goesOn;)
        {
            Budget turn = board.Context.Budget.Part(1e6);
            goesOn = engine.Run(turn);
            Assert.InRange(turn.Work, 0, 3_000_000);
        }

        Assert.Equal((true, Jobs), (board.IsProved, board.ToOutcome().Value));
    }

    [Theory]
    [InlineData(20_000, 64)]
    [InlineData(600_000, 1)]
    public void AModelThatCannotFitIsRefusedUnbuilt(int items, long max)
    {
        IEngine engine = AssigningEngine.For(Board(Stocks(items, max)))!;
        Budget turn = new SolveContext(Forced, CancellationToken.None).Budget;
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.False(engine.Run(turn));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);
    }

    [Fact]
    public void BytesGrowWithThePieces() => Assert.InRange(ZeroOneModel.Bytes(Stocks(1000, 64)) / (double)ZeroOneModel.Bytes(Stocks(1000, 1)), 6.9, 7);

    [Fact]
    public void TablesTooLongForOnePassAreRefused() =>
        Assert.False(AssignmentSearch.HasShortPasses(Assignment.Of(ZeroOneModel.Of(Stocks(20_000, 64))!)!, Forced.Tuning));

    private static Scoreboard<long> Board(IntegerModel<long> model) => new(model, new SolveContext(Forced, CancellationToken.None));

    /// <summary>One capacity, and two sets that share their middle third.</summary>
    private static IntegerModel<long> TwoCliques(int count)
    {
        var random = new Random(count);
        return Model([0, 0, 0], [1000, 1, 1], max: 1, Enumerable.Range(0, count).Select(item =>
        {
            (int, long)[] sets = item < count / 3 ? [(1, 1)] : item < 2 * count / 3 ? [(1, 1), (2, 1)] : [(2, 1)];
            int weight = random.Next(1, 1000);
            return ((long)weight + random.Next(1000), sets.Prepend((0, weight)).ToArray());
        }));
    }

    /// <summary>Each job fills its own bin or the next. The last has only its own, which forces the one before, and so on.</summary>
    private static IntegerModel<long> Chain(int jobs) => Model(
        [.. Enumerable.Repeat(0L, jobs), .. Enumerable.Repeat(1L, jobs)],
        [.. Enumerable.Repeat(3L, jobs), .. Enumerable.Repeat(1L, jobs)],
        max: 1,
        Enumerable.Range(0, (2 * jobs) - 1).Select(option => (1L + (option % 2), new (int, long)[] { ((option + 1) / 2, 2), (jobs + (option / 2), 1) })));

    private static IntegerModel<long> Stocks(int count, long max) =>
        Model([0, 0], [100_000, 100_000], max, Enumerable.Range(0, count).Select(item => (1L + item, new (int, long)[] { (item % 2, 1 + (item % 1000)) })));

    private static IntegerModel<long> Model(long[] demand, long[] capacity, long max, IEnumerable<(long Value, (int Row, long Amount)[] Use)> items)
    {
        (List<long> values, List<int> starts, List<(int Row, long Amount)> cells) = ([], [0], []);
        foreach ((long value, (int, long)[] use) in items)
        {
            values.Add(value);
            cells.AddRange(use);
            starts.Add(cells.Count);
        }

        var columns = new Columns<long>([.. starts], [.. cells.Select(cell => cell.Row)], [.. cells.Select(cell => cell.Amount)]);
        return new IntegerModel<long>([.. values], columns, [.. values.Select(_ => max)], demand, capacity);
    }
}
