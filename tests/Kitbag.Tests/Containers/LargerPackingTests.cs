using System.Numerics;
using Kitbag.Containers;
using Kitbag.Tests.Oracles;
using static Kitbag.Tests.Containers.PackingProblems;

namespace Kitbag.Tests.Containers;

/// <summary>Packings beyond enumeration, against optima that are known by construction or from another model.</summary>
public class LargerPackingTests
{
    private static readonly SolveOptions[] Settings =
    [
        new() { Threads = 1 },
        new() { Threads = 1, Tuning = new() { Heuristics = false, PackingAids = PackingAids.None } },
        new() { Threads = 3, Tuning = new() { PackingAids = PackingAids.Listing, WorkBeforeThreads = 0, TurnScale = 1e-3 } },
    ];

    [Theory]
    [InlineData(20, 3, 1)]
    [InlineData(4, 5, 1)]
    [InlineData(8, 3, 3)]
    public void PiecesOfFullContainersGoBackIntoAsMany(int containers, int piecesEach, int resources)
    {
        foreach (int seed in Seeds.From(0, 3))
        {
            PackingProblem problem = CutFromFull(new Random(seed), containers, piecesEach, resources);
            Assert.All(Settings, options => AssertOptimum(containers, Solver.Pack(problem, options)));
        }
    }

    /// <summary>The relaxation gives 259/132, yet two bars are too few.</summary>
    [Fact]
    public void TheRoundedRelaxationIsNotTakenForTheOptimum() => Assert.All(
        Settings, options => AssertOptimum(3, Solver.Pack(Order(Bar(132), Piece("a", 2, 44), Piece("b", 3, 33), Piece("c", 6, 12)), options)));

    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(12)]
    [InlineData(40)]
    public void AnyQuantityTakesAFewLoads(int digits)
    {
        BigInteger many = BigInteger.Pow(10, digits);
        PackingProblem full = CutFromFull(new Random(1), containers: 4, piecesEach: 3, resources: 1);
        PackingSolution solution = Solver.Pack(Order(full.Containers[0], full.Items.Select(item => item with { Min = many, Max = many }).Append(Piece("odd", 1, 1))));
        AssertOptimum((4 * many) + 1, solution);
        Assert.InRange(solution.Loads.Length, 1, 3 * full.Items.Length);
    }

    [Fact]
    public void ALoadMayHoldAnyNumberOfUnits()
    {
        // Full bars have 7 · x + 11 · y = 10^20, and the pieces fill exactly three.
        BigInteger length = BigInteger.Pow(10, 20);
        BigInteger elevens = Enumerable.Range(0, 7).Select(extra => (length / 22) + extra).First(count => (length - (11 * count)) % 7 == 0);
        AssertOptimum(3, Solver.Pack(Order(Bar(length), Piece("seven", 3 * (length - (11 * elevens)) / 7, 7), Piece("eleven", 3 * elevens, 11))));
    }

    /// <summary>Half a unit of sand is too little for doubles to see beside a load of it.</summary>
    [Fact]
    public void ASplitThatDoublesCannotSeeIsLeftToFractions()
    {
        var problem = new PackingProblem(
            ["weight"], [new ContainerType("skip", 10_000_000_001) { Max = 3, MaxTypes = 1 }], [new Item("sand", 1, 1), Piece("block", 3, 5_000_000_000)]);
        Assert.All(Settings, options => AssertOptimum(10_000_000_001, Solver.Pack(problem, options)));
    }

    [Fact]
    public void CostsMayBeBeyondTheRangeOfADouble()
    {
        Rational cost = BigInteger.Pow(10, 400);
        PackingProblem full = CutFromFull(new Random(2), containers: 8, piecesEach: 3, resources: 1);
        ContainerType[] containers = [full.Containers[0] with { Cost = cost + 1 }, full.Containers[0] with { Name = "cheap", Cost = cost, Max = 5 }];
        var problem = new PackingProblem(full.Resources, containers, full.Items) { Goal = Goal.Minimize };
        Assert.All(Settings, options => AssertOptimum((8 * cost) + 3, Solver.Pack(problem, options)));
    }

    [Fact]
    public void OneGainingLoadShowsAProblemUnbounded()
    {
        Problem hard = new RandomProblems(1).Correlated(300, 30, max: 1);
        var truck = new ContainerType("truck", [.. hard.Resources.Select(resource => resource.Capacity)]);
        var problem = new PackingProblem(hard.Resources.Select(resource => resource.Name), [truck], hard.Items.Select(item => item with { Max = null }));
        Assert.Equal(SolveStatus.Unbounded, Solver.Pack(problem).Status);
    }

    /// <summary>There is no memory for the relaxation over loads, so the bound is the pool's.</summary>
    [Fact]
    public void LargeItemsAreChargedForTheSpaceThatTheyStrand()
    {
        // Each large piece needs a bar to itself, and the others fill bars in pairs.
        IEnumerable<int> halves = Enumerable.Range(1, 100).SelectMany(offset => (int[])[5000 - offset, 5000 + offset]);
        IEnumerable<Item> pieces = Enumerable.Range(7001, 200).Concat(halves).Select(length => Piece($"p{length}", 1, length));
        AssertOptimum(300, Solver.Pack(Order(Bar(10_000), pieces), new SolveOptions { MemoryLimit = 1 << 20 }));
    }

    [Fact]
    public void RepackingPartsImprovesALargePacking()
    {
        PackingProblem order = CutFromFull(new Random(3), containers: 120, piecesEach: 3, resources: 2);
        IEnumerable<Item> parcels = order.Items.Select(item => item with { Min = 0, Value = item.Use[0], Excludes = item.Name == "p0.0" ? ["p1.1"] : [] });
        var vans = new PackingProblem(order.Resources, [order.Containers[0] with { Cost = 0, Max = 60 }], parcels);
        foreach (PackingProblem problem in (PackingProblem[])[order, vans])
        {
            Rational ValueAfter(double work)
            {
                var context = new SolveContext(new SolveOptions { Threads = 1, Tuning = new() { PackingAids = PackingAids.None } }, CancellationToken.None);
                return PackingProblemSolver.Solve(problem, context.Within(context.Budget.Part(work)), progress: null).Value!.Value;
            }

            Assert.True(problem.Rank(ValueAfter(200_000_000), ValueAfter(1)) < 0);
        }
    }

    [Fact]
    public void OneTypeInEachRoundsUpEveryItem()
    {
        var random = new Random(1);
        Item[] pieces = [.. Enumerable.Range(0, 30).Select(index => Piece($"p{index}", random.Next(1, 100_000), random.Next(50, 900)))];
        BigInteger bars = pieces.Aggregate(BigInteger.Zero, (sum, piece) => sum + ((Rational)piece.Min / (2400 / piece.Use[0]).Floor()).Ceiling());
        AssertOptimum(bars, Solver.Pack(Order(Bar(2400) with { MaxTypes = 1 }, pieces)));
    }

    [Fact]
    public void VansAgreeWithACountForEachItemAndVan()
    {
        foreach (int seed in Seeds.From(0, 12))
        {
            var random = new Random(seed);
            int[] vans = [.. Enumerable.Range(0, 3).Select(_ => random.Next(60, 140))];
            Item[] items = [.. Enumerable.Range(0, 11).Select(_ => random.Next(15, 70)).Select((weight, index) => new Item($"i{index}", weight + random.Next(12), weight) { Max = 1 })];
            var assignment = new Problem(
                [.. vans.Select((capacity, van) => new Resource($"van{van}", capacity)), .. items.Select(item => new Resource(item.Name, 1))],
                from entry in items.Index()
                from van in Enumerable.Range(0, vans.Length)
                select Item.Sparse($"{entry.Item.Name} in {van}", entry.Item.Value, vans.Length + items.Length, [(van, entry.Item.Use[0]), (vans.Length + entry.Index, 1)]));
            Rational best = Solver.Solve(assignment).Value!.Value;
            var problem = new PackingProblem(["weight"], vans.Select((capacity, van) => new ContainerType($"van{van}", capacity) { Max = 1 }), items);
            Assert.All(Settings, options => AssertOptimum(best, Solver.Pack(problem, options)));
        }
    }

    [Fact]
    public void OneThreadGivesTheSamePackingEveryTime()
    {
        PackingProblem problem = CutFromFull(new Random(5), containers: 25, piecesEach: 3, resources: 1);
        string Packing() => string.Concat(Solver.Pack(problem, Settings[0]).Loads.SelectMany(load => load.Items));
        Assert.Equal(Packing(), Packing());
    }

    private static void AssertOptimum(Rational expected, PackingSolution solution) =>
        Assert.Equal((SolveStatus.Optimal, expected, expected), (solution.Status, solution.Value, solution.Bound));
}
