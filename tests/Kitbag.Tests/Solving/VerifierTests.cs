using System.Numerics;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Solving;

public class VerifierTests
{
    /// <summary>The oracle judges the same counts, as a problem in which they are fixed.</summary>
    [Fact]
    public void ItAcceptsExactlyThePlansThatEnumerationDoes()
    {
        int accepted = 0;
        foreach (int seed in Seeds.From(0, 4000))
        {
            (Problem problem, var random) = (new RandomProblems(seed).Next(withRules: seed % 2 == 0), new Random(seed));
            BigInteger[] counts = [.. problem.Items.Select(_ => (BigInteger)Math.Max(0, random.Next(-3, 4)))];
            IEnumerable<Item> pinned = problem.Items.Zip(counts, (item, count) =>
                item with { Min = BigInteger.Max(item.Min, count), Max = BigInteger.Min(item.Max ?? count, count) });
            Rational? value = Enumeration.Optimum(
                new Problem(problem.Resources, pinned) { MaxTypes = problem.MaxTypes, Groups = problem.Groups, MaxGroups = problem.MaxGroups });

            Verification verification = Verifier.Verify(problem, counts);
            Assert.Equal((seed, value), (seed, verification.IsFeasible ? verification.Plan.Value : (Rational?)null));
            accepted += verification.IsFeasible ? 1 : 0;
        }

        Assert.True(accepted > 100);
    }

    [Fact]
    public void ItTotalsLongPlansExactlyPastTheRangeOfALong()
    {
        var random = new Random(1);
        Rational Draw() => random.Next(10) == 0 ? new Rational(random.Next(100), 7) : random.NextInt64(-(1L << 60), long.MaxValue) >> random.Next(16);
        Item[] items = [.. Enumerable.Range(0, 1000).Select(index => new Item($"item{index}", Draw(), Draw()) { Max = random.Next(1, 3) })];
        BigInteger[] counts = [.. items.Select(item => (BigInteger)random.Next((int)item.Max!.Value + 1))];
        Rational Total(Func<Item, Rational> term) => items.Zip(counts).Aggregate(Rational.Zero, (sum, pair) => sum + (term(pair.First) * pair.Second));

        Plan plan = Verifier.Verify(new Problem([new Resource("weight", capacity: 0)], items), counts).Plan;
        Assert.Equal((Total(item => item.Value), Total(item => item.Use[0]), counts.Count(count => count > 0)), (plan.Value, plan.Used[0], plan.Types));
    }

    [Fact]
    public void ItNamesEveryBrokenLimit()
    {
        var problem = new Problem([new Resource("weight", capacity: 0.3m)], [new Item("foam", 1, 0.1m) { Max = 3 }]) { MaxTypes = 0 };
        Assert.Equal<string>(
            ["'foam' has a count of 4, above its max of 3.", "'weight' totals 0.4, above its capacity of 0.3.", "The plan takes 1 types, above the limit of 0."],
            Verifier.Verify(problem, [4]).Violations);
        Assert.Throws<ArgumentException>(() => Verifier.Verify(problem, [1, 1]));
    }
}
