using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Tests.Model;

public class ProblemTests
{
    private static readonly Resource Weight = new("weight", capacity: 10);
    private static readonly Item Foam = new("foam", 1, 2);

    [Fact]
    public void ABadItemIsRefusedByName() => Assert.All(
        (Item[][])[[Foam, Foam], [Foam with { Requires = ["tiles"] }], [Foam with { Excludes = ["tiles"] }], [Foam with { Excludes = ["foam"] }],
            [new("foam", 1, 2, 3)], [Foam with { Min = -1 }], [Foam with { Max = -1 }], [Foam with { Lot = 0 }], [Foam with { Group = "" }]],
        items => Assert.Contains("'foam'", Assert.Throws<ArgumentException>(() => new Problem([Weight], items)).Message));

    [Fact]
    public void ABadResourceIsRefusedByName() => Assert.All(
        (Resource[][])[[Weight, Weight], [new("weight")]],
        resources => Assert.Contains("'weight'", Assert.Throws<ArgumentException>(() => new Problem(resources, [])).Message));

    [Fact]
    public void ALimitOnAGroupWithNoItemIsRefusedByName() =>
        Assert.Contains("'soft'", Assert.Throws<ArgumentException>(() => new Problem([Weight], [Foam]) { Groups = [new GroupLimit("soft", 0, 1)] }).Message);

    [Fact]
    public void ABadQuotaIsRefusedByName() => Assert.All(
        (Quota[][])[[new("soft"), new("soft")], [new("soft", ["tiles"])], [new("soft") { Min = -1 }], [new("soft") { Max = -1 }], [new("soft") { MinTypes = -1 }], [new("soft") { MaxTypes = -1 }]],
        quotas => Assert.Contains("'soft'", Assert.Throws<ArgumentException>(() => new Problem([Weight], [Foam]) { Quotas = [.. quotas] }).Message));

    [Fact]
    public void ItemsAndQuotasCompareTheirListsByContent()
    {
        Assert.Equal(Foam with { Requires = ["a"], Excludes = ["b"] }, Foam with { Excludes = ["b"], Requires = ["a"] });
        Assert.NotEqual(Foam with { Requires = ["a"] }, Foam with { Excludes = ["a"] });
        Assert.Equal(Foam, Foam with { Requires = default });
        Assert.Equal(new Quota("soft", ["foam"]) { Max = 2 }, new Quota("soft") { Items = ["foam"], Max = 2 });
        Assert.NotEqual(new Quota("soft", []), new Quota("soft"));
    }

    [Fact]
    public void LimitsOutOfRangeAreRefused() => Assert.All(
        (Func<object>[])
        [
            () => new Problem([Weight], [Foam]) { MaxTypes = -1 },
            () => new Problem([Weight], [Foam]) { MaxGroups = -1 },
            () => new SolveOptions { Threads = 0 },
            () => new SolveOptions { Top = 0 },
            () => new SolveOptions { Differ = -1 },
            () => new SolveOptions { Gap = -1 },
            () => new SolveOptions { MemoryLimit = 0 },
            () => new SolveOptions { TimeLimit = TimeSpan.FromSeconds(-1) },
        ],
        make => Assert.Throws<ArgumentOutOfRangeException>(make));

    [Fact]
    public void ADefaultArrayIsRefusedLikeNull()
    {
        Assert.Throws<ArgumentNullException>("resources", () => new Problem(default(ImmutableArray<Resource>), []));
        Assert.Throws<ArgumentNullException>("items", () => new Problem([Weight], default(ImmutableArray<Item>)));
        Assert.Throws<ArgumentNullException>("counts", () => Verifier.Verify(new Problem([Weight], [Foam]), default(ImmutableArray<BigInteger>)));
    }

    [Fact]
    public void ChangingTheCallersArrayLeavesTheProblemAsItWas()
    {
        Item[] items = [Foam];
        var problem = new Problem([Weight], items);
        items[0] = new Item("tiles", 9, 1);
        Assert.Equal(Foam, Assert.Single(problem.Items));
    }
}
