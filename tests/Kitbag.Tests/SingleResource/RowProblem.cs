using System.Numerics;
using Kitbag.Engines.SingleResource;

namespace Kitbag.Tests.SingleResource;

internal readonly record struct RowItem(BigInteger Weight, BigInteger Value, BigInteger Max);

/// <summary>A one-row problem, with oracles that share nothing with the engines.</summary>
internal sealed record RowProblem(RowItem[] Items, BigInteger Demand, BigInteger Capacity)
{
    public static SolveContext Context(Tuning? tuning = null, long memory = 1L << 30, double work = double.PositiveInfinity) =>
        new(new SolveOptions { Tuning = tuning ?? Tuning.Default }, new Budget(timeLimit: null, memory, CancellationToken.None).Part(work));

    /// <summary>Solves in the word that presolve would choose, and checks the plan against the limits and its stated value.</summary>
    public Outcome<BigInteger> Solve(SolveContext context)
    {
        bool fitsLong = new[] { Capacity, Sum(item => item.Weight * item.Max), Sum(item => BigInteger.Abs(item.Value) * item.Max) }.Max() < 1L << 62;
        Outcome<BigInteger> outcome = fitsLong ? SolveAs<long>(context) : SolveAs<BigInteger>(context);
        if (outcome.Counts is { } counts)
        {
            Assert.Equal(Items.Length, counts.Length);
            (BigInteger weight, BigInteger value) = (0, 0);
            foreach ((RowItem item, BigInteger count) in Items.Zip(counts))
            {
                Assert.True(count >= 0 && count <= item.Max, "A count is outside its limits.");
                (weight, value) = (weight + (item.Weight * count), value + (item.Value * count));
            }

            Assert.InRange(weight, Demand, Capacity);
            Assert.Equal(value, outcome.Value);
        }

        return outcome;
    }

    /// <summary>The optimum from the best value of every reachable weight; null if no plan is feasible.</summary>
    public BigInteger? OptimumByEnumeration()
    {
        Dictionary<BigInteger, BigInteger> best = new() { [0] = 0 };
        foreach (RowItem item in Items)
        {
            foreach ((BigInteger weight, BigInteger value) in best.ToArray())
            {
                for (BigInteger count = 1; count <= item.Max && weight + (count * item.Weight) <= Capacity; count++)
                {
                    (BigInteger heavier, BigInteger worth) = (weight + (count * item.Weight), value + (count * item.Value));
                    best[heavier] = BigInteger.Max(worth, best.GetValueOrDefault(heavier, worth));
                }
            }
        }

        return best.Where(pair => pair.Key >= Demand).Max(pair => (BigInteger?)pair.Value);
    }

    /// <summary>The optimum from a table over all weights up to the capacity; null if no plan is feasible.</summary>
    public BigInteger? OptimumByTable()
    {
        const long Unreached = long.MinValue / 2;
        long[] best = new long[(int)Capacity + 1];
        best.AsSpan(1).Fill(Unreached);
        foreach (RowItem item in Items)
        {
            for (long left = (long)item.Max, size = 1; left > 0; left -= size, size = Math.Min(2 * size, left))
            {
                (long weight, long value) = ((long)item.Weight * size, (long)item.Value * size);
                for (long total = best.Length - 1; total >= weight; total--)
                {
                    if (best[total - weight] + value > best[total])
                    {
                        best[total] = best[total - weight] + value;
                    }
                }
            }
        }

        long optimum = best.Skip((int)Demand).Max();
        return optimum < Unreached / 2 ? null : optimum;
    }

    public override string ToString() => $"{Demand}..{Capacity}: {string.Join(' ', Items.Select(item => $"({item.Weight},{item.Value},{item.Max})"))}";

    private BigInteger Sum(Func<RowItem, BigInteger> term) => Items.Aggregate(BigInteger.Zero, (total, item) => total + term(item));

    private Outcome<BigInteger> SolveAs<T>(SolveContext context) where T : struct, IBinaryInteger<T>
    {
        var model = new IntegerModel<T>(
            Values: [.. Items.Select(item => T.CreateChecked(item.Value))],
            Use: new([.. Enumerable.Range(0, Items.Length + 1)], new int[Items.Length], [.. Items.Select(item => T.CreateChecked(item.Weight))]),
            Max: [.. Items.Select(item => T.CreateChecked(item.Max))],
            Demand: [T.CreateChecked(Demand)],
            Capacity: [T.CreateChecked(Capacity)]);
        (T[]? counts, T value, T bound, bool proved) = SingleResourceSolver.Solve(model, context);
        return new(counts?.Select(BigInteger.CreateChecked).ToArray(), BigInteger.CreateChecked(value), BigInteger.CreateChecked(bound), proved);
    }
}
