using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Containers;

/// <summary>Every path through the packing engines must agree with enumeration.</summary>
public class PackingEnumerationTests
{
    private static readonly Tuning TreeAlone = new() { Heuristics = false, PackingAids = PackingAids.None };

    private static readonly Dictionary<string, SolveOptions> Settings = new()
    {
        ["default"] = new() { Threads = 1 },
        ["tree alone"] = new() { Threads = 1, Tuning = TreeAlone },
        ["exact tree"] = new() { Threads = 1, Tuning = TreeAlone with { SearchInDoubles = false } },
        ["priced by engines"] = new() { Threads = 1, Tuning = TreeAlone with { PriceByEngines = true } },
        ["eager aids"] = new() { Threads = 1, Tuning = new() { Heuristics = false, PackingAids = PackingAids.All & ~PackingAids.Pooling, TurnScale = 1e-6 } },
        ["threads"] = new() { Threads = 3, Tuning = TreeAlone with { PackingAids = PackingAids.Diving, WorkBeforeThreads = 0 } },
    };

    [Fact]
    public void EveryMixOfFieldsAgrees()
    {
        foreach (int seed in Seeds.From(0, 300))
        {
            AssertAgrees(RandomPackings.Make(new Random(seed)), seed);
        }
    }

    [Fact]
    public void LongNumbersAgree()
    {
        foreach (int seed in Seeds.From(1_000_000, 100))
        {
            var random = new Random(seed);
            AssertAgrees(RandomPackings.WithLongNumbers(RandomPackings.Make(random), random), seed);
        }
    }

    [Fact]
    public void AnItemWithNoMaxIsBoundedOrNotAsEnumerationShows()
    {
        HashSet<SolveStatus> seen = [];
        foreach (int seed in Seeds.From(2_000_000, 150))
        {
            PackingProblem small = RandomPackings.Make(new Random(seed));
            Item[] items = [small.Items[0] with { Max = null, Use = [.. small.Items[0].Use.Select(amount => amount * 2)] }, .. small.Items[1..2]];
            var problem = new PackingProblem(small.Resources, small.Containers, items) { Goal = small.Goal };
            PackingSolution solution = Solver.Pack(problem);

            // Enumeration must reach past the count that is claimed to be best.
            int many = Math.Max(90, (int)solution.Counts.FirstOrDefault());
            (Rational? near, Rational? far) = (PackingEnumeration.Best(problem, unlimited: many), PackingEnumeration.Best(problem, unlimited: many + 30));
            SolveStatus expected = far is null ? SolveStatus.Infeasible : near == far ? SolveStatus.Optimal : SolveStatus.Unbounded;
            Assert.Equal((seed, expected, near == far ? far : null), (seed, solution.Status, solution.Value));
            Assert.Equal(expected == SolveStatus.Optimal, solution.Reason is null);
            seen.Add(expected);
        }

        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public void FrontiersAgree()
    {
        foreach (int seed in Seeds.From(3_000_000, 80))
        {
            PackingProblem problem = RandomPackings.Make(new Random(seed));
            Rational? BestWith(Func<int?, int?> limit) => PackingEnumeration.Best(
                new PackingProblem(problem.Resources, problem.Containers.Select(container => container with { MaxTypes = limit(container.MaxTypes) }), problem.Items) { Goal = problem.Goal });
            PackingFrontier frontier = Solver.PackFrontier(problem);
            Assert.Equal((seed, BestWith(_ => null)), (seed, frontier.Unrestricted.Value));
            foreach ((int index, PackingSolution point) in frontier.Points.Index())
            {
                Assert.Equal((seed, index, BestWith(own => Math.Min(own ?? int.MaxValue, index + 1)), false), (seed, index, point.Value, point.IsOpen));
                Assert.True(point.Value is null || Verifier.VerifyPacking(point.Problem, point.Loads).IsFeasible);
                Assert.True(index == frontier.Points.Length - 1 || point.Value != frontier.Unrestricted.Value);
            }

            if (frontier.Points is [.., PackingSolution last])
            {
                Assert.Equal((seed, BestWith(own => own)), (seed, last.Value));
            }
        }
    }

    private static void AssertAgrees(PackingProblem problem, int seed)
    {
        Rational? best = PackingEnumeration.Best(problem);
        foreach ((string name, SolveOptions options) in Settings)
        {
            PackingSolution solution = Solver.Pack(problem, options);
            Assert.Equal((seed, name, best is null ? SolveStatus.Infeasible : SolveStatus.Optimal, best, best), (seed, name, solution.Status, solution.Value, solution.Bound));
            Assert.Equal(solution.Loads.Length, solution.Loads.DistinctBy(load => (load.Container, string.Concat(load.Items))).Count());
            Assert.DoesNotContain(solution.Loads, load => load.Items.IsEmpty || load.Count.IsZero);
        }
    }
}
