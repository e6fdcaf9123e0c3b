using Kitbag.Engines.Assigning;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Structured;

public class AssigningTests
{
    private static readonly Tuning Forced = new() { Assigning = true, WorkPerPoll = 1, WorkBeforeThreads = 0 };
    private static readonly SolveOptions Off = new() { Threads = 1, Tuning = new() { Assigning = false } };

    private static readonly SolveOptions[] Settings =
    [
        new() { Threads = 1, Tuning = Forced },
        new() { Threads = 1, Tuning = Forced with { Heuristics = false } },
        new() { Threads = 1, Tuning = Forced with { Heuristics = false, BinTableBits = 2 } },
        new() { Threads = 1, Tuning = Forced with { Heuristics = false, BinTableBits = 5 } },
    ];

    [Fact]
    public void TheOptimumMatchesEnumeration()
    {
        (int problems, int proved) = (0, 0);
        foreach (int seed in Seeds.From(0, 200))
        {
            Problem problem = Next(seed, jobs: 2 + (seed % 3), bins: 2 + (seed % 2));
            Rational? optimum = Enumeration.Optimum(problem);
            proved += Settings.Count(options => LoneEngine.Proves(AssigningEngine.For, problem, optimum, options, seed));
            problems += Settings.Length;
            Assert.Equal((seed, optimum), (seed, Solver.Solve(problem, Settings[seed % Settings.Length]).Value));
        }

        Assert.InRange(proved, problems * 2 / 3, problems);
    }

    [Fact]
    public void DeeperSearchesAgreeWithTheOtherEngines()
    {
        (int problems, int proved) = (0, 0);
        foreach (int seed in Seeds.From(1_000_000, 60))
        {
            Problem problem = Next(seed, jobs: 8 + (seed % 5), bins: 2 + (seed % 3));
            Rational? optimum = Solver.Solve(problem, Off).Value;
            SolveOptions[] settings = [.. Settings, Settings[seed % 2] with { Threads = 3 }];
            proved += settings.Count(options => LoneEngine.Proves(AssigningEngine.For, problem, optimum, options, seed));
            problems += settings.Length;
        }

        Assert.InRange(proved, problems * 4 / 5, problems);
    }

    /// <summary>The table's bound and each of its losses must hold for every set that fits.</summary>
    [Fact]
    public void ABinsBoundAndLossesHoldForEverySet()
    {
        foreach (int seed in Seeds.From(0, 400))
        {
            var random = new Random(seed);
            (int count, long room, long scale) = (random.Next(1, 10), random.NextInt64(1, seed % 5 == 0 ? 1L << 40 : 3000), seed % 4 == 0 ? 1L << 40 : 1);
            long[] weights = [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(1, room + 1) / random.Next(1, 4) is > 0 and long weight ? weight : 1)];
            long[] profits = [.. weights.Select(_ => random.NextInt64(-20 * scale, 100 * scale))];
            (int bits, List<int> taken) = (seed % 2 == 0 ? 12 : random.Next(1, 12), []);
            var table = new BinTable(count, room, bits);
            for (int slot = 0; slot < count; slot++)
            {
                table.Add(slot, weights[slot], profits[slot]);
            }

            long plainBound = table.Solve(room, [], margin: null);
            table.Clear();
            for (int slot = 0; slot < count; slot++)
            {
                table.Add(slot, weights[slot], profits[slot]);
            }

            long bound = table.Solve(room, taken, margin: random.Next(30) * scale);
            long[] losses = [.. weights.Zip(profits, table.LossOfAdding)];
            table.FindLosses([.. Enumerable.Range(0, count).Select(taken.Contains)], losses);
            long best = 0;
            for (int set = 0; set < 1 << count; set++)
            {
                int[] slots = [.. Enumerable.Range(0, count).Where(slot => (set & (1 << slot)) != 0)];
                if (slots.Sum(slot => weights[slot]) <= room)
                {
                    long loss = slots.Except(taken).Concat(taken.Except(slots)).Select(slot => losses[slot]).DefaultIfEmpty().Max();
                    best = Math.Max(best, slots.Sum(slot => profits[slot]));
                    Assert.True(slots.Sum(slot => profits[slot]) <= Math.Min(plainBound, bound - loss), $"seed {seed}");
                }
            }

            Assert.True(scale > 1 || room >> bits > 0 || (best, best) == (plainBound, bound), $"seed {seed}");
        }
    }

    [Fact]
    public void ByDefaultATightAssignmentIsProvedInLittleWork()
    {
        var random = new Random(1);
        (int bins, int jobs) = (8, 60);
        var problem = new Problem(
            [.. Enumerable.Range(0, bins).Select(bin => new Resource($"bin{bin}", 80)), .. Enumerable.Range(0, jobs).Select(job => new Resource($"job{job}", 1, 1))],
            Enumerable.Range(0, bins * jobs).Select(option =>
                Item.Sparse($"o{option}", -random.Next(10, 50), bins + jobs, [(option % bins, random.Next(5, 26)), (bins + (option / bins), 1)]) with { Max = 1 }));
        Assert.Equal(SolveStatus.Optimal, LimitedWork.Solve(problem, 3e7).Status);
    }

    /// <summary>Jobs as rows, groups and exclusions, with options outside the bins, two in one bin, and stocks that belong to no job.</summary>
    private static Problem Next(int seed, int jobs, int bins)
    {
        var random = new Random(seed);
        (long weightScale, long valueScale) = (random.Next(4) == 0 ? 1L << random.Next(40) : 1, random.Next(4) == 0 ? 1L << random.Next(36) : 1);
        (int spread, bool hasRules) = (random.Next(3) == 0 ? 3 : 40, random.Next(2) == 0);
        List<Resource> resources = [.. Enumerable.Range(0, bins).Select(bin => new Resource($"bin{bin}", weightScale * (10 + (random.Next(5, 12) * jobs / bins))))];
        (List<Item> items, List<GroupLimit> groups) = ([], []);
        for (int job = 0; job < jobs; job++)
        {
            int kind = random.Next(hasRules ? 6 : 3);
            resources.Add(new Resource($"job{job}", kind == 2 ? null : 1, kind is 1 or 2 ? 1 : null));
            (int first, int options) = (items.Count, random.Next(2, bins + 2));
            for (int option = 0; option < options; option++)
            {
                Item item = NextItem(random.Next(5) == 0 ? random.Next(-1, bins) : (job + option) % bins, kind < 3 ? bins + job : null, isCost: kind == 2);
                items.Add(kind < 3 ? item : kind < 5 ? item with { Group = $"group{job}" } : item with { Excludes = [.. items[first..].Select(other => other.Name)] });
            }

            groups.AddRange(kind is 3 or 4 ? [new GroupLimit($"group{job}", kind - 3, 1)] : []);
        }

        items.AddRange(random.Next(3) == 0 ? [NextItem(0, null, isCost: false) with { Max = random.Next(1, 5) }] : []);
        return new Problem(resources, items) { Groups = [.. groups] };

        Item NextItem(int bin, int? row, bool isCost)
        {
            var use = new Rational[bins + jobs];
            use[Math.Max(bin, 0)] = bin < 0 ? 0 : random.NextInt64(3 * weightScale, 20 * weightScale);
            if (row is { } tie)
            {
                use[tie] = 1;
            }

            long value = random.NextInt64(-spread * valueScale / 3, spread * valueScale);
            return new Item($"i{items.Count}", isCost ? -Math.Abs(value) : value, use) { Max = 1 };
        }
    }
}
