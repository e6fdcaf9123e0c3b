using System.Numerics;

namespace Kitbag.Tests.SingleResource;

/// <summary>Problems too large for a plain table, whose optima are known by construction. Each must be proved within a fixed amount of work.</summary>
public sealed class HardProblemTests
{
    private const long MostWork = 20_000_000;

    [Theory]
    [InlineData(1000, 10_000_000, 1_000_000)]
    [InlineData(1000, 10_000_000, 0)]
    [InlineData(100, 10_000_000, 0)]
    [InlineData(50_000, 1_000_000, 100_000)]
    public void StronglyCorrelatedItemsFillTheCapacityWithTheMostUnits(int count, int range, int bonus)
    {
        // The capacity is that of the lightest half with one swap, so a plan of that many units fills it.
        var random = new Random(count);
        long[] weights = [.. Enumerable.Range(0, count).Select(_ => (long)random.Next(1, range))];
        long[] sorted = [.. weights.Order()];
        long capacity = sorted.Take(count / 2).Sum() - sorted[count / 3] + sorted[2 * count / 3];
        Assert.True(capacity < sorted.Take((count / 2) + 1).Sum());
        var problem = new RowProblem([.. weights.Select(weight => new RowItem(weight, weight + bonus, 1))], 0, capacity);
        Assert.Equal(capacity + ((long)bonus * (count / 2)), Prove(problem));
    }

    [Theory]
    [InlineData((int)RowShape.Capacity, 18)]
    [InlineData((int)RowShape.Cover, 18)]
    [InlineData((int)RowShape.ExactFill, 18)]
    [InlineData((int)RowShape.Capacity, 45)]
    [InlineData((int)RowShape.ExactFill, 45)]
    public void AHugeCapacityOnlyAddsMoreOfTheBestItem(int shapeNumber, int digits)
    {
        var shape = (RowShape)shapeNumber;
        var random = new Random(digits + shapeNumber);
        for (int made = 0; made < 40; made++)
        {
            (BigInteger Weight, BigInteger Value, BigInteger? Max)[] items =
            [
                .. Enumerable.Range(0, random.Next(2, 9)).Select(_ => random.Next(20, 90))
                    .Select(weight => ((BigInteger)weight, (BigInteger)(shape == RowShape.Cover ? -1 : 1) * ((20 * weight) + random.Next(3)), (BigInteger?)null)),
            ];
            (BigInteger weight, BigInteger value, _) = items.MaxBy(item => (double)item.Value / (double)item.Weight);

            // Past the square of the heaviest weight, every further weight of the best item adds exactly its value.
            (int size, BigInteger more) = (random.Next(8200, 8400), BigInteger.Pow(10, digits) / weight);
            BigInteger? expected = RowProblems.Build(shape, items, size).OptimumByTable() + (more * value);
            Assert.Equal(expected, Prove(RowProblems.Build(shape, items, size + (more * weight))));
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(7)]
    [InlineData(8)]
    public void TheWorstCaseOfTheSingleTypePlanTakesOneOfEach(int size)
    {
        List<BigInteger> delta = [1];
        while (delta.Count <= size)
        {
            delta.Add(delta[^1] * (delta[^1] + 1));
        }

        BigInteger capacity = size * delta[size];
        RowItem[] whole = [.. delta.Take(size).Select(fits => new RowItem((capacity / (fits + 1)) + 1, delta[size - 1] / fits, fits))];
        BigInteger oneOfEach = whole.Aggregate(BigInteger.Zero, (total, item) => total + item.Value);
        Assert.Equal(oneOfEach, Prove(new(whole, 0, capacity)));

        // Weights 1 / (δ + μ) with μ = 1 − 1 / fine, over a common denominator.
        BigInteger fine = 10 * delta[size];
        BigInteger common = whole.Aggregate(BigInteger.One, (product, item) => product * (((item.Max + 1) * fine) - 1));
        Assert.Equal(oneOfEach, Prove(new([.. whole.Select(item => item with { Weight = common * fine / (((item.Max + 1) * fine) - 1) })], 0, common)));
    }

    [Theory]
    [InlineData(1_000_003, 1_234_577)]
    [InlineData(1_000_000_007, 1_618_033_999)]
    public void TwoLargeCoprimeWeightsFillOnlyWhatNumberTheoryAllows(long a, long b)
    {
        // Below a·b a total has at most one plan, and a·b − a − b has none.
        (BigInteger, BigInteger, BigInteger?)[] items = [(a, 7, null), (b, 5, null)];
        (long first, long second) = (b / 3, a / 5);
        Assert.Equal((7 * first) + (5 * second), Prove(RowProblems.Build(RowShape.ExactFill, items, (a * first) + (b * second))));
        Assert.Null(Prove(RowProblems.Build(RowShape.ExactFill, items, (a * b) - a - b)));
    }

    [Fact]
    public void EvenWeightsNeverFillAnOddCapacity()
    {
        // The odd item is too heavy to help, but it keeps the row's gcd at 1.
        BigInteger capacity = 1_000_000_001;
        (BigInteger, BigInteger, BigInteger?)[] items = [(2018, 1009, null), (4006, 2004, null), (6002, 3003, null), (capacity - 2, 1, null)];
        Assert.Null(Prove(RowProblems.Build(RowShape.ExactFill, items, capacity)));
    }

    [Fact]
    public void AWideRangeWithBothEndsBindingIsLeftToTheGeneralSearch()
    {
        var problem = new RowProblem([new(3_000_001, 10, 1), new(5_000_000, 7, 1)], 4_000_000, 6_000_000);
        Outcome<BigInteger> outcome = problem.Solve(RowProblem.Context());
        Assert.Equal((false, 10), (outcome.Proved, (int)outcome.Bound));
    }

    [Theory]
    [InlineData((int)Searches.Residues)]
    [InlineData((int)Searches.StepOff)]
    public void TheSearchesForUnlimitedCountsProveLargeCapacitiesAlone(int search)
    {
        var random = new Random(search);
        for (int made = 0; made < 30; made++)
        {
            IEnumerable<(BigInteger, BigInteger, BigInteger?)> items = Enumerable.Range(0, 12)
                .Select(_ => random.Next(50, 150)).Select(weight => ((BigInteger)weight, (BigInteger)((100 * weight) + (weight * weight / 200)), (BigInteger?)null));
            RowProblem problem = RowProblems.Build(RowShape.Capacity, items, random.Next(23_000, 24_000));
            Assert.Equal(problem.OptimumByTable(), Prove(problem, new Tuning { QuickWork = 0, SingleResourceSearches = (Searches)search }));
        }
    }

    [Theory]
    [InlineData(1000, 1_000_000)]
    [InlineData(60, 1_000_000)]
    [InlineData(300, 100_000_000)]
    public void LengthsThatCanFillTheStockLeaveNoWaste(int count, int longest)
    {
        var random = new Random(count);
        for (int made = 0; made < 10; made++)
        {
            BigInteger[] lengths = [.. Enumerable.Range(0, count).Select(_ => (BigInteger)random.Next(longest / 2, longest))];
            BigInteger stock = random.GetItems(lengths, 12).Aggregate(BigInteger.Add);
            RowProblem problem = RowProblems.Build(RowShape.Capacity, lengths.Select(length => (length, 3 * length, (BigInteger?)null)), stock);
            Assert.Equal(3 * stock, Prove(problem, new Tuning { QuickWork = 0, SingleResourceSearches = Searches.Fill }));
        }
    }

    private static BigInteger? Prove(RowProblem problem, Tuning? tuning = null)
    {
        Outcome<BigInteger> outcome = problem.Solve(RowProblem.Context(tuning, work: MostWork));
        Assert.True(outcome.Proved);
        return outcome.Counts is null ? null : outcome.Value;
    }
}
