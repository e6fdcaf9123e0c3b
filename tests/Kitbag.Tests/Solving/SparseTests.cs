using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Solving;

/// <summary>Problems whose items × resources no memory would hold.</summary>
public class SparseTests
{
    private static readonly SolveOptions Lean = new() { MemoryLimit = 20 << 20 };

    /// <summary>Small problems side by side share no resource, so the optimum is the sum of theirs.</summary>
    [Fact]
    public void ThousandsOfSmallProblemsInOneAreProved()
    {
        Problem[] parts = [.. Enumerable.Range(0, 400).Select(seed => new RandomProblems(seed).Next(withRules: false).WithMaxTypes(null))
            .Where(part => part.Goal == Goal.Maximize && Enumeration.Optimum(part) is not null)];
        Problem[] copies = [.. Enumerable.Repeat(parts, 40).SelectMany(part => part)];
        (int rows, List<Resource> resources, List<Item> items) = (copies.Sum(part => part.Resources.Length), [], []);
        foreach (Problem part in copies)
        {
            int first = resources.Count;
            items.AddRange(part.Items.Select(item =>
                Item.Sparse($"i{first}-{items.Count}", item.Value, rows, item.NonZeroUse().Select(use => (first + use.Resource, use.Amount))) with { Min = item.Min, Max = item.Max }));
            resources.AddRange(part.Resources.Select((resource, index) => resource with { Name = $"r{first + index}" }));
        }

        Solution solution = Solver.Solve(new Problem(resources, items), Lean);
        Assert.InRange((long)rows * items.Count, Limits.Cells, long.MaxValue);
        Assert.Equal((SolveStatus.Optimal, 40 * parts.Aggregate(Rational.Zero, (sum, part) => sum + Enumeration.Optimum(part)!.Value)), (solution.Status, solution.Value));
    }

    [Fact]
    public void AMillionResourcesChangeNothingWhereTheyAreCopiesOrIdle()
    {
        Problem small = new RandomProblems(3).Correlated(8, rows: 3, max: 2);
        int copies = 50_000;
        IEnumerable<Resource> resources = Enumerable.Range(0, Limits.Resources).Select(row => new Resource($"r{row}", small.Resources[row % 3].Capacity * (1 + (row % 7))));
        IEnumerable<Item> items = small.Items.Select(item =>
            Item.Sparse(item.Name, item.Value, Limits.Resources, Enumerable.Range(0, copies).Select(row => (row, item.UseOf(row % 3) * (1 + (row % 7))))) with { Max = item.Max });
        Solution solution = Solver.Solve(new Problem(resources, items));
        Assert.Equal((SolveStatus.Optimal, Enumeration.Optimum(small)), (solution.Status, solution.Value));
    }

    /// <summary>Each step of presolve frees one link and splits off a block, which would nest a solve for every link.</summary>
    [Fact]
    public void AChainOfBlocksNestsOnlySoDeep()
    {
        const int Links = 3000, Rows = 4 * Links;
        IEnumerable<Resource> resources = Enumerable.Range(0, Rows).Select(row => new Resource($"r{row}", (row % 4) switch { 0 => 3, 1 => null, _ => 1 }, row % 4 == 1 ? 1 : null));
        IEnumerable<Item> items = Enumerable.Range(0, Links).Select(link => 4 * link).SelectMany(row => (Item[])
        [
            Item.Sparse($"p{row}", 1, Rows, [(row, 2), (row + 1, 1)]),
            Item.Sparse($"n{row}", -1, Rows, row == 0 ? [(row, 2)] : [(row, 2), (row - 3, 1)]),
            Item.Sparse($"a{row}", 2, Rows, [(row + 1, 1), (row + 2, 1)]),
            Item.Sparse($"b{row}", 3, Rows, [(row + 2, 1)]),
            Item.Sparse($"c{row}", 2, Rows, [(row, 1), (row + 3, 1)]),
            Item.Sparse($"d{row}", 3, Rows, [(row + 3, 1)]),
        ]);

        // The best plan takes p, b and d of every link.
        Solution solution = Solver.Solve(new Problem(resources, items.Select(item => item with { Max = 1 })), Lean);
        Assert.InRange(7 * Links, solution.Value!.Value, solution.Bound!.Value);
    }

    /// <summary>Neighbours on a ring of odd length exclude each other, so the best plan takes just under half of them.</summary>
    [Fact]
    public void WithNoRoomForATableauEveryAnswerHasAPlanAndATrueBound()
    {
        const int Length = 20_001;
        var ring = new Problem(
            Enumerable.Range(0, Length).Select(row => new Resource($"r{row}", 1)),
            Enumerable.Range(0, Length).Select(item => Item.Sparse($"i{item}", 1, Length, [(item, 1), ((item + 1) % Length, 1)])));
        Solution[] solutions =
        [
            Solver.Solve(ring, Lean),
            Solver.Solve(ring, Lean with { Top = 3 }),
            Solver.SolveFrontier(ring.WithMaxTypes(3), Lean).Unrestricted,
            Approximation.Find(ring).Solution,
        ];
        Assert.Equal(StopReason.MemoryLimit, solutions[0].StoppedBy);
        Assert.All(solutions, solution => Assert.InRange(solution.Value!.Value, Length / 3, Length / 2));
        Assert.All(solutions, solution => Assert.InRange(solution.Bound!.Value, Length / 2, Length));
    }
}
