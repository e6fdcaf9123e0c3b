namespace Kitbag.Tests.Model;

public class SparseItemTests
{
    [Fact]
    public void AnItemReadsTheSameHoweverItWasGiven() => Assert.All(Enumerable.Range(0, 300), seed =>
    {
        var random = new Random(seed);
        double density = random.NextDouble() * random.NextDouble();
        Rational[] use = [.. Enumerable.Range(0, random.Next(60)).Select(_ => random.NextDouble() < density ? new Rational(random.Next(1, 9), random.Next(1, 4)) : 0)];
        (int, Rational)[] nonZeros = [.. use.Index().Where(entry => !entry.Item.IsZero)];
        (int, Rational)[] shuffled = [.. use.Index().Where(entry => !entry.Item.IsZero || random.Next(9) == 0).OrderBy(_ => random.Next())];
        Item plain = new Item("x", 1) with { Use = [.. use] };
        Assert.All((Item[])[plain, new Item("x", 1, use), Item.Sparse("x", 1, use.Length, shuffled)], item =>
        {
            Assert.Equal(nonZeros, item.NonZeroUse());
            Assert.Equal(use, use.Select((_, resource) => item.UseOf(resource)));
            Assert.Equal((plain, plain.GetHashCode()), (item, item.GetHashCode()));
            Assert.Equal(use, item.Use);
        });
    });

    [Fact]
    public void ACopyWithOtherAmountsForgetsTheFirst()
    {
        Item item = Item.Sparse("x", 1, 100, [(7, 2)]);
        Assert.Equal([(0, 5)], (item with { Use = [5] }).NonZeroUse());
        Assert.Equal([(7, 2)], (item with { Max = 1 }).NonZeroUse());
        Assert.NotEqual(item, Item.Sparse("x", 1, 101, [(7, 2)]));
    }

    [Fact]
    public void ABadAmountIsRefusedByName()
    {
        Resource[] resources = [.. Enumerable.Range(0, 50).Select(index => new Resource($"r{index}", 1))];
        Assert.All(
            (Func<object>[])
            [
                () => Item.Sparse("foam", 1, 50, [(50, 1)]),
                () => Item.Sparse("foam", 1, 50, [(-1, 1)]),
                () => Item.Sparse("foam", 1, 50, [(3, 1), (3, 0)]),
                () => new Problem(resources, [Item.Sparse("foam", 1, 49, [(3, 1)])]),
            ],
            make => Assert.Contains("'foam'", Assert.Throws<ArgumentException>(make).Message));
        Assert.Throws<ArgumentOutOfRangeException>(() => Item.Sparse("foam", 1, 50, []).UseOf(50));
    }
}
