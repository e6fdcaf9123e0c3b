using Kitbag.Bounds.Cuts;
using Kitbag.Bounds.Kernel;
using Kitbag.Linear;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Cutting;

public class CutTests
{
    /// <summary>Later rounds build on the cuts of earlier ones.</summary>
    [Theory]
    [InlineData(nameof(CutKinds.Covers))]
    [InlineData(nameof(CutKinds.Facets))]
    [InlineData(nameof(CutKinds.Divisors))]
    [InlineData(nameof(CutKinds.Cliques))]
    [InlineData(nameof(CutKinds.Parity))]
    [InlineData(nameof(CutKinds.Gomory))]
    [InlineData(nameof(CutKinds.All))]
    public void EveryPlanKeepsEveryCut(string kinds)
    {
        int found = 0;
        foreach (int seed in Seeds.From(0, 600))
        {
            var small = new SmallProgram(seed);
            (var domains, var simplex) = (new Domains(small.Program), new KernelSimplex(small.Program, SmallProgram.Unlimited));
            if (small.Narrow(domains, new Random(seed), out _) is not { } plans)
            {
                continue;
            }

            simplex.Follow(domains);
            for (int round = 0; round < 5 && simplex.Solve(long.MinValue, 1000) == Pivoting.Optimal; round++)
            {
                var point = new FractionalPoint(simplex.Program, domains, simplex.Levels, SmallProgram.Unlimited);
                List<LinearRow> chosen = Separation.Find(point, simplex, Enum.Parse<CutKinds>(kinds));
                Assert.True(point.Cuts.TrueForAll(cut => plans.TrueForAll(plan => SmallProgram.Keeps(plan, cut.Row))), $"seed {seed}, round {round}");
                found += chosen.Count;
                simplex = simplex.WithRows([.. Enumerable.Range(0, simplex.Program.Rows.Length)], chosen);
            }
        }

        Assert.InRange(found, 50, int.MaxValue);
    }

    /// <summary>Half of each of five items in a ring keeps every row, but no plan has more than two.</summary>
    [Fact]
    public void AnOddRingIsCut()
    {
        int[] max = [1, 1, 1, 1, 1];
        var ring = new LinearProgram([1, 1, 1, 1, 1], max, [.. Enumerable.Range(0, 5).Select(item => new LinearRow([item, (item + 1) % 5], [1, 1], 0, 1, max))]);
        var simplex = new KernelSimplex(ring, SmallProgram.Unlimited);
        simplex.Solve(0, 100);
        LinearRow cut = Assert.Single(Separation.Find(new FractionalPoint(ring, new Domains(ring), simplex.Levels, SmallProgram.Unlimited), simplex, CutKinds.Parity));
        Assert.Equal(("1 1 1 1 1", 2), (string.Join(' ', cut.Amounts), cut.High));
    }
}
