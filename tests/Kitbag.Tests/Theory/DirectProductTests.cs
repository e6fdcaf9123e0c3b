using System.Numerics;
using Kitbag.Tests.Oracles;
using Kitbag.Theory;

namespace Kitbag.Tests.Theorems;

public class DirectProductTests
{
    [Fact]
    public void ReductionKeepsSingleTypesAndTheBoundHolds() => Assert.All(Enumerable.Range(0, 600), seed =>
    {
        Problem problem = SmallProblems.Packing(seed, withMax: seed % 2 == 0);
        Problem reduced = DirectProduct.Reduce(problem);
        Assert.All(reduced.Items, item => Assert.InRange(item.Use.Count(amount => !amount.IsZero), 0, 1));
        Assert.Equal(Enumeration.Values(problem.WithMaxTypes(1)), Enumeration.Values(reduced.WithMaxTypes(1)));
        Assert.InRange(Enumeration.Optimum(reduced)!.Value, Enumeration.Optimum(problem)!.Value, DirectProduct.Bound(problem)!.Value);
    });

    [Fact]
    public void BoundFollowsTheFormula()
    {
        var problem = new Problem(
            [new("a", 10), new("b", 10)],
            [new("x", 8, 3, 1), new("y", 5, 5, 2) { Max = 2 }, new("z", 7, 1, 4), new("capped", 9, 1, 1) { Max = 3 }, new("big", 99, 11, 0), new("loss", -1, 1, 1)]);
        Assert.Equal((24 * 3 / 2) + 14 + 27, DirectProduct.Bound(problem));
    }

    [Fact]
    public void OtherProblemsAreRefused()
    {
        var cover = new Problem([new("a", demand: 10)], [new("x", -1, 3)]);
        Assert.Null(DirectProduct.Bound(cover));
        Assert.Contains("demand", Assert.Throws<ArgumentException>("problem", () => DirectProduct.Reduce(cover)).Message);
        Assert.Null(DirectProduct.Bound(new Problem([new("a", 10)], [new("free", 1, 0)])));
    }

    [Fact]
    public void ASurveyInPartsEqualsTheWhole() => Assert.All(Enumerable.Range(0, 600), seed =>
    {
        Problem problem = seed % 3 == 0 ? SmallProblems.WithRules(seed) : SmallProblems.Packing(seed, withMax: seed % 2 == 0).WithMaxTypes(2);
        static object Facts(Survey survey) =>
            (survey.BestItem, survey.BestCount, survey.FewestFits, survey.TheoremObstacle, survey.Grid.Denominator, survey.ProductBound(), survey.BestFewTogether());
        Assert.Equal(Facts(Survey.Of(problem)), Facts(Survey.Of(problem, itemsInAPart: 2)));
    });

    [Fact]
    public void ValuesWithNoShortCommonUnitStillGetABound()
    {
        Problem worst = WorstCase.Create(1, 10);
        var problem = new Problem(worst.Resources, worst.Items.Select((item, index) => item with { Value = item.Value - new Rational(1, BigInteger.Pow(10, 800) + index) }));
        Rational oneOfEach = problem.Items.Aggregate(Rational.Zero, (sum, item) => sum + item.Value);
        Assert.InRange(DirectProduct.Bound(problem)!.Value, oneOfEach, oneOfEach * 1.000001m);
    }

    [Fact]
    public void MultiplesOfTheSeriesAreFlooredExactly()
    {
        BigInteger[] factors = [0, 1, 2, 41, 42, 1805, 1806, 3263442, long.MaxValue, BigInteger.Pow(10, 45) + 7, .. Guarantee.Table(10).Select(row => row.Delta)];
        Assert.All(Enumerable.Range(1, 11), t => Assert.All(factors, factor => Assert.Equal((factor * GuaranteeTests.H(t)).Floor(), SeriesTerm.FloorOfMultiple(factor, t))));
    }

    [Fact]
    public void EngineBoundHoldsAndEqualsThePublicOne() => Assert.All(Enumerable.Range(0, 500), seed =>
    {
        var random = new Random(seed);
        long valueUnit = seed % 2 == 0 ? 1 : 1L << 53;
        Resource[] resources = [.. Enumerable.Range(0, random.Next(1, 4)).Select(row => new Resource($"r{row}", random.Next(20)))];
        var problem = new Problem(resources, Enumerable.Range(0, 4).Select(index =>
            new Item($"i{index}", random.Next(-3, 20) * valueUnit, [.. resources.Select(_ => (Rational)random.Next(9))]) { Max = random.Next(6) }));
        long bound = ProductBound.Of(ToModel<long>(problem));
        Assert.True(bound >= Enumeration.Optimum(problem));
        Assert.Equal(bound, ProductBound.Of(ToModel<BigInteger>(problem)));

        // Where resources tie for an item, either is a valid choice, and the two bounds may choose differently.
        bool HasTie(Item item) => resources.Zip(item.Use).Where(pair => !pair.Second.IsZero)
            .Select(pair => (pair.First.Capacity!.Value / pair.Second).Floor()).Order().ToArray() is [var least, var next, ..] && least == next;
        Assert.True(problem.Items.Any(HasTie) || bound == DirectProduct.Bound(problem));
    });

    private static IntegerModel<T> ToModel<T>(Problem problem) where T : struct, IBinaryInteger<T> => new(
        Values: [.. problem.Items.Select(item => T.CreateChecked(item.Value.Numerator))],
        Use: new(
            [.. Enumerable.Range(0, problem.Items.Length + 1).Select(end => problem.Items.Take(end).Sum(item => item.NonZeroUse().Count()))],
            [.. problem.Items.SelectMany(item => item.NonZeroUse()).Select(use => use.Resource)],
            [.. problem.Items.SelectMany(item => item.NonZeroUse()).Select(use => T.CreateChecked(use.Amount.Numerator))]),
        Max: [.. problem.Items.Select(item => T.CreateChecked(item.Max!.Value))],
        Demand: new T[problem.Resources.Length],
        Capacity: [.. problem.Resources.Select(resource => T.CreateChecked(resource.Capacity!.Value.Numerator))]);
}
