namespace Kitbag.MicroBenchmarks;

/// <summary>
/// The classes of 0/1 problems in D. Pisinger's "Where are the hard knapsack problems?", under his numbers, through the public API.
/// Times are for one solve, averaged over a hundred problems whose capacities run from 1% to 99% of the total weight.
/// </summary>
public class PisingerClasses
{
    private const int Problems = 100;
    private const int Range = 1000;
    private const int SpannerItems = 2;
    private const int LargestMultiple = 10;

    private static readonly SolveOptions OneThread = new() { Threads = 1 };

    private Problem[] _problems = [];

    public enum Kind
    {
        Uncorrelated = 1,
        WeaklyCorrelated = 2,
        StronglyCorrelated = 3,
        InverseStronglyCorrelated = 4,
        AlmostStronglyCorrelated = 5,
        SubsetSum = 6,
        SimilarWeights = 9,
        UncorrelatedSpanner = 11,
        WeaklyCorrelatedSpanner = 12,
        StronglyCorrelatedSpanner = 13,
        MultipleStronglyCorrelated = 14,
        ProfitCeiling = 15,
        Circle = 16,
    }

    [ParamsAllValues]
    public Kind Class { get; set; }

    [Params(100, 1000)]
    public int Items { get; set; }

    [GlobalSetup]
    public void Setup() => _problems = [.. Enumerable.Range(1, Problems).Select(Build)];

    [Benchmark(OperationsPerInvoke = Problems)]
    public int Solve() => _problems.Count(problem => Solver.Solve(problem, OneThread).Status == SolveStatus.Optimal);

    private static (int Weight, int Value) Draw(Kind kind, Random random)
    {
        int size = random.Next(1, Range + 1);
        return kind switch
        {
            Kind.Uncorrelated or Kind.UncorrelatedSpanner => (size, random.Next(1, Range + 1)),
            Kind.WeaklyCorrelated or Kind.WeaklyCorrelatedSpanner => (size, Math.Max(1, size + Within(Range / 10))),
            Kind.StronglyCorrelated or Kind.StronglyCorrelatedSpanner => (size, size + (Range / 10)),
            Kind.InverseStronglyCorrelated => (size + (Range / 10), size),
            Kind.AlmostStronglyCorrelated => (size, size + (Range / 10) + Within(Range / 500)),
            Kind.SubsetSum => (size, size),
            Kind.SimilarWeights => (random.Next(100 * Range, (100 * Range) + 101), size),
            Kind.MultipleStronglyCorrelated => (size, size + ((size % 6 == 0 ? 3 : 2) * Range / 10)),
            Kind.ProfitCeiling => (size, 3 * ((size + 2) / 3)),
            _ => (size, (int)(2 * Math.Sqrt(size * ((4.0 * Range) - size)) / 3)),
        };

        int Within(int spread) => random.Next(-spread, spread + 1);
    }

    /// <summary>Every item is a multiple of one of a few small ones.</summary>
    private (int Weight, int Value)[] DrawMultiples(Random random)
    {
        static int Shrink(int number) => ((2 * number) + LargestMultiple - 1) / LargestMultiple;
        (int Weight, int Value)[] spanner = [.. Enumerable.Range(0, SpannerItems).Select(_ => Draw(Class, random))];
        return
        [
            .. from item in random.GetItems(spanner, Items)
               let multiple = random.Next(1, LargestMultiple + 1)
               select (multiple * Shrink(item.Weight), multiple * Shrink(item.Value)),
        ];
    }

    private Problem Build(int seed)
    {
        var random = new Random(seed);
        bool isSpanner = Class is Kind.UncorrelatedSpanner or Kind.WeaklyCorrelatedSpanner or Kind.StronglyCorrelatedSpanner;
        (int Weight, int Value)[] items = isSpanner ? DrawMultiples(random) : [.. Enumerable.Range(0, Items).Select(_ => Draw(Class, random))];
        long capacity = Math.Max(items.Sum(item => (long)item.Weight) * seed / (Problems + 1), items.Max(item => item.Weight));
        return new([new Resource("weight", capacity)], items.Select((item, index) => new Item($"i{index}", item.Value, item.Weight) { Max = 1 }));
    }
}
