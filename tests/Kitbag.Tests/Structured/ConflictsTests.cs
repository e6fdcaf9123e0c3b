using Kitbag.Engines.Conflicts;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Structured;

public class ConflictsTests
{
    private static readonly Tuning Forced = new() { Conflicts = true, WorkPerPoll = 20, WorkBeforeThreads = 0 };
    private static readonly SolveOptions Off = new() { Threads = 1, Tuning = new() { Conflicts = false } };

    private static readonly SolveOptions[] Settings =
    [
        new() { Threads = 1, Tuning = Forced with { Heuristics = false } },
        new() { Threads = 1, Tuning = Forced with { Heuristics = false, AlwaysPriceSets = true } },
        new() { Threads = 1, Tuning = Forced },
    ];

    [Fact]
    public void TheOptimumMatchesEnumeration()
    {
        (int problems, int proved) = (0, 0);
        foreach (int seed in Seeds.From(0, 300))
        {
            Problem problem = Next(seed, count: 3 + (seed % 8));
            Rational? optimum = Enumeration.Optimum(problem);
            proved += Settings.Count(options => LoneEngine.Proves(ConflictsEngine.For, problem, optimum, options, seed));
            problems += Settings.Length;
            Assert.Equal((seed, optimum), (seed, Solver.Solve(problem, Settings[seed % Settings.Length]).Value));
        }

        Assert.InRange(proved, problems * 9 / 10, problems);
    }

    [Fact]
    public void DeeperSearchesAgreeWithTheOtherEngines()
    {
        foreach (int seed in Seeds.From(1_000_000, 60))
        {
            Problem problem = Next(seed, count: 20 + (seed % 11));
            Rational? optimum = Solver.Solve(problem, Off).Value;
            SolveOptions[] settings = [.. Settings, Settings[seed % 2] with { Threads = 3 }];
            Assert.All(settings, options => Assert.True(LoneEngine.Proves(ConflictsEngine.For, problem, optimum, options, seed), $"seed {seed}"));
        }
    }

    /// <summary>Sets of several words, in graphs dense enough to list every plan.</summary>
    [Fact]
    public void LargeDenseGraphsMatchEnumeration()
    {
        foreach (int seed in Seeds.From(0, 8))
        {
            (Problem problem, long optimum) = DenseGraph(seed, count: 60 + (seed % 8 * 12), density: 0.7);
            Assert.All(Settings, options => Assert.True(LoneEngine.Proves(ConflictsEngine.For, problem, optimum, options, seed), $"seed {seed}"));
        }
    }

    [Fact]
    public void ByDefaultADenseGraphIsProvedInLittleWork()
    {
        (Problem problem, long optimum) = DenseGraph(1, count: 100, density: 0.6);
        Solution solution = LimitedWork.Solve(problem, 1e7);
        Assert.Equal((SolveStatus.Optimal, (Rational?)optimum), (solution.Status, solution.Value));
    }

    private static (Problem Problem, long Optimum) DenseGraph(int seed, int count, double density)
    {
        const int Capacity = 300;
        var random = new Random(seed);
        int[] weights = [.. Enumerable.Range(0, count).Select(_ => random.Next(20, 100))];
        int[] values = [.. weights.Select(weight => seed % 2 == 0 ? weight + 10 : random.Next(1, 100))];
        HashSet<int>[] earlier = [.. Enumerable.Range(0, count).Select(item => Enumerable.Range(0, item).Where(_ => random.NextDouble() < density).ToHashSet())];
        IEnumerable<Item> items = weights.Select((weight, item) =>
            new Item($"i{item}", values[item], weight) { Max = 1, Excludes = [.. earlier[item].Select(other => $"i{other}")] });
        return (new Problem([new Resource("room", Capacity)], items), Best([.. Enumerable.Range(0, count)], Capacity));

        long Best(int[] candidates, int room) => candidates.Where(item => weights[item] <= room)
            .Select(item => values[item] + Best([.. candidates.Where(other => other < item && !earlier[item].Contains(other))], room - weights[item]))
            .DefaultIfEmpty().Max();
    }

    /// <summary>Clashes as exclusions, rows and a group, under up to two capacities and a limit on types, with a stock and some losses.</summary>
    private static Problem Next(int seed, int count)
    {
        var random = new Random(seed);
        (long weightScale, long valueScale) = (random.Next(4) == 0 ? 1L << random.Next(50) : 1, random.Next(4) == 0 ? 1L << random.Next(50) : 1);
        (int capacities, int sets, double density) = (random.Next(3), 1 + random.Next(count), random.Next(3) * random.NextDouble() / 4);
        (int rate, int step, bool isCorrelated, bool hasGroup) = (random.Next(3), random.Next(2, 12), random.Next(2) == 0, random.Next(4) == 0);

        // Many long weights with values that follow them would be a hard subset sum.
        isCorrelated &= count <= 12 || weightScale < 100;
        List<Item> items = [];
        for (int item = 0; item < count; item++)
        {
            long[] weights = [.. Enumerable.Range(0, capacities).Select(_ => random.NextInt64(random.Next(8) == 0 ? 0 : weightScale, 20 * weightScale))];
            long value = isCorrelated ? (rate * weights.FirstOrDefault()) + (step * random.Next(1, 3)) : random.NextInt64(-3 * valueScale, 30 * valueScale);
            Rational[] use = [.. weights.Select(weight => (Rational)weight), .. Enumerable.Range(0, sets).Select(_ => (Rational)(random.Next(count) < 3 ? 1 : 0))];
            items.Add(new Item($"i{item}", value, use)
            {
                Max = 1,
                Group = hasGroup && item % 3 == 0 ? "group" : null,
                Excludes = [.. items.Where(_ => random.NextDouble() < density).Select(other => other.Name)],
            });
        }

        int? maxTypes = random.Next(5) == 0 ? 2 + (count / 6) : null;
        if (maxTypes is null && capacities > 0 && random.Next(3) == 0)
        {
            items.Add(Item.Sparse("stock", 7 * valueScale, capacities + sets, [(0, 5 * weightScale)]) with { Max = 4 });
        }

        IEnumerable<Resource> resources = Enumerable.Range(0, capacities + sets)
            .Select(row => new Resource($"r{row}", row < capacities ? weightScale * (20 + random.Next(2 * count)) : 1));
        return new Problem(resources, items) { MaxTypes = maxTypes, Groups = hasGroup ? [new GroupLimit("group", maxTypes: 1 + (seed % 2))] : [] };
    }
}
