using System.Numerics;

namespace Kitbag.Tests.SingleResource;

public sealed class MultiplesTests
{
    /// <summary>Some goods come in every small size, and others leave gaps that must keep their packs apart.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void PacksOfAFewGoodsAgreeWithAPlainTable(bool merge)
    {
        var random = new Random(1);
        for (int made = 0; made < 600; made++)
        {
            (int Weight, int Value)[] goods = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(2, 20)).Select(weight => (weight, weight + random.Next(3)))];
            int largest = random.Next(2, 12);
            IEnumerable<(BigInteger, BigInteger, BigInteger?)> items =
                from good in random.GetItems(goods, random.Next(2, 30))
                let size = random.Next(1, largest + 1)
                select ((BigInteger)(size * good.Weight), (BigInteger)(size * good.Value), (BigInteger?)random.Next(1, 3));
            RowProblem problem = RowProblems.Build(random.Next(4) == 0 ? RowShape.ExactFill : RowShape.Capacity, items, random.Next(1, 900));
            Outcome<BigInteger> outcome = problem.Solve(RowProblem.Context(new Tuning { MergeMultiples = merge, QuickWork = made % 2 * Tuning.Default.QuickWork }));
            Assert.True(outcome.Proved);
            AgreementTests.AssertTruthful(problem, problem.OptimumByTable(), outcome);
        }
    }
}
