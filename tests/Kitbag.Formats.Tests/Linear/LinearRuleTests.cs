using System.Numerics;
using Kitbag.Tests.Oracles;
using static Kitbag.Formats.Tests.Samples;

namespace Kitbag.Formats.Tests;

/// <summary>Quotas, requires, excludes and negative amounts in LP and MPS.</summary>
public sealed class LinearRuleTests
{
    public static Problem Awkward { get; } = new(
        [new Resource("debt\nEnd", demand: -3)],
        AwkwardNames.Select((name, at) => new Item(name, at, -1) { Max = at < 5 ? 1 : 0, Requires = at > 0 ? [AwkwardNames[0]] : [], Excludes = at > 1 ? [AwkwardNames[1]] : [] }))
    {
        Quotas = [.. AwkwardNames.Select(name => new Quota(name, [name]) { Max = 1, MaxTypes = 1 })],
    };

    [Theory]
    [InlineData(FileFormat.Lp)]
    [InlineData(FileFormat.Mps)]
    public void OwnFilesReadBackAsTheSameProblem(FileFormat format) => Assert.All(
        Enumerable.Range(0, 1000).Select(RandomWithRules).Concat([EveryRule, Awkward]),
        problem => AssertSame(WithoutIdleLimits(problem), Parse(Written(problem, format))));

    [Fact]
    public void ItemsWithNoMaxReadBackSoOrAreRefusedByName()
    {
        int written = 0;
        foreach (Problem problem in Enumerable.Range(0, 1000).Select(WithFewMaxes))
        {
            if (Record.Exception(() => Written(problem, FileFormat.Lp)) is { } refusal)
            {
                Assert.Matches("need a largest count for 'i.*Give it a max", Assert.IsType<InputException>(refusal).Message);
                continue;
            }

            AssertSame(WithoutIdleLimits(problem), Parse(Written(problem, FileFormat.Lp)));
            written++;
        }

        Assert.InRange(written, 500, 999);
    }

    /// <summary>The proof of a ceiling only lowers counts, so it must also hold among the plans of any box.</summary>
    [Fact]
    public void CeilingsKeepTheOptimum()
    {
        const int Box = 7;
        foreach (Problem problem in Enumerable.Range(0, 1500).Select(WithFewMaxes).Where(problem => problem.Items.Length <= 4))
        {
            BigInteger?[] ceilings = CountCeilings.Of(problem);
            Problem boxed = With(problem, problem.Items.Select(item => item with { Max = item.Max ?? Box }));
            Problem cut = With(problem, boxed.Items.Select((item, at) => ceilings[at] < item.Max ? item with { Max = ceilings[at] } : item));
            Assert.Equal(Enumeration.Optimum(boxed), Enumeration.Optimum(cut));
        }
    }

    [Fact]
    public void CeilingCountsOnTheRoomThatNegativeAmountsMake()
    {
        Resource[] resources = [new("cash", 10), new("staff", demand: -6)];
        var problem = new Problem(resources, [new Item("buy", 1, 4, 0) { Lot = 2 }, new Item("loan", 1, -5, -2)]);
        Assert.Contains("_up.buy: + 1 buy - 6 _y.buy <= 0", Written(problem, FileFormat.Lp));
        Assert.Contains("largest count for 'buy'", Assert.Throws<InputException>(() => Written(With(problem, [problem.Items[0], new Item("loan", 1, -5, 0)]), FileFormat.Lp)).Message);
    }

    [Fact]
    public void ARequiredItemNeedsNoCeiling()
    {
        var problem = new Problem([], [new Item("a", 1) { Max = 1, Requires = ["b"] }, new Item("b", 1)]);
        AssertSame(problem, Parse(Written(problem, FileFormat.Mps)));
    }

    [Theory]
    [InlineData(FileFormat.Lp)]
    [InlineData(FileFormat.Mps)]
    public void NearestIsRefusedByName(FileFormat format) =>
        Assert.Contains("cannot hold a nearest total", Assert.Throws<InputException>(() => Written(new Problem([], []) { Nearest = 5 }, format)).Message);

    [Fact]
    public void WithoutItsCommentsAFileAllowsTheSamePlans() => Assert.All(Enumerable.Range(0, 300).Select(RandomWithRules), problem =>
    {
        string bare = string.Join('\n', Written(problem, FileFormat.Lp).Split('\n').Where(line => !line.StartsWith('\\')));
        Assert.Equal(Enumeration.Values(problem), Enumeration.Values(Parse(bare)));
    });

    [Theory]
    [InlineData("_count_max.q")]
    [InlineData("_types_max.q")]
    [InlineData("_excludes.a.1")]
    [InlineData("_requires.a.1")]
    public void AnotherWritersRowUnderSuchANameIsAResource(string row) => AssertSame(
        new Problem([new Resource(row, 1)], [new Item("a", 1, 1) { Max = 1 }, new Item("b", 1, 1) { Max = 1 }]),
        Parse($"max\n a + b\nst\n {row}: a + b <= 1\nbinary\n a b\nend"));

    [Theory]
    [InlineData("_y.halt - 1 line <= 0", "_y.halt - 2 line <= 0", "_requires.halt.1")]
    [InlineData("_y.halt - 1 line <= 0", "_y.halt - 1 halt <= 0", "_requires.halt.1")]
    [InlineData("_y.halt - 1 line <= 0", "_y.halt - 1 _y.line <= 0", "_requires.halt.1")]
    [InlineData("_y.halt + 1 _y.road <= 1", "_y.halt + 1 _y.road <= 2", "_excludes.halt.1")]
    [InlineData("_y.halt + 1 _y.road <= 1", "_y.halt + 1 _y.road = 1", "_excludes.halt.1")]
    [InlineData("_y.halt + 1 _y.road <= 1", "_y.halt + 1 road <= 1", "_excludes.halt.1")]
    [InlineData("_types_max.the_north: + 1 _y.line", "_types_max.the_north:", "_types_max.the_north")]
    [InlineData(" _lot.line: + 1 line - 1 _y.line >= 0\n", "", "_types_min.the_north")]
    [InlineData("_count_max.all: + 1 line", "_count_max.all: + 1 _y.line", "_count_max.all")]
    public void EditThatNoRuleStatesIsRefused(string good, string bad, string row) =>
        Assert.Contains($"the row '{row}'", Refusal(Written(EveryRule, FileFormat.Lp).Replace(good, bad)));

    [Theory]
    [InlineData("_count_max.all: + 2 line", 2)]
    [InlineData("_count_max.all:", 0)]
    public void EditedRowOnCountsIsAResource(string edited, int amount)
    {
        Problem problem = Parse(Written(EveryRule, FileFormat.Lp).Replace("_count_max.all: + 1 line", edited));
        Assert.Equal((new Resource("_count_max.all", 3), amount), (problem.Resources[^1], problem.Items[0].Use[^1]));
        Assert.Equal(new Quota("all") { Min = 2 }, problem.Quotas[0]);
    }

    [Fact]
    public void AnAddedVariableOrConstantIsInNoQuota() => Assert.All(["+ 7", "+ 7 spare"], added =>
    {
        string edited = Written(EveryRule, FileFormat.Lp).Replace("_value:", $"_value: {added}").Replace("Binaries", added.Length > 3 ? "Binaries\n spare" : "Binaries");
        Assert.Equal(2107, Enumeration.Optimum(Parse(edited)));
    });

    [Fact]
    public void ItemsOfQuotasCountAsAmounts()
    {
        string lp = Written(EveryRule, FileFormat.Lp);
        AssertSame(EveryRule, Parse(lp, options: new ReadOptions { SparseLimits = new(9, 9, Amounts: 10) }));
        Assert.Contains("past the limit of 9", Refusal(lp, options: new ReadOptions { SparseLimits = new(9, 9, Amounts: 9) }));
    }

    private static Problem WithFewMaxes(int seed)
    {
        (Problem problem, Random random) = (RandomWithRules(seed), new(seed + 1));
        return With(problem, problem.Items.Select(item => random.Next(2) == 0 ? item with { Max = null } : item));
    }

    private static Problem WithoutIdleLimits(Problem problem) => new(problem.Resources, problem.Items)
    {
        Goal = problem.Goal,
        MaxTypes = problem.MaxTypes,
        MaxGroups = problem.MaxGroups,
        Groups = [.. problem.Groups.Where(group => group is not { MinTypes: 0, MaxTypes: null })],
        Quotas = [.. problem.Quotas.Where(quota => quota is not { Min.IsZero: true, Max: null, MinTypes: 0, MaxTypes: null })],
    };

    private static Problem With(Problem problem, IEnumerable<Item> items) =>
        new(problem.Resources, items) { Goal = problem.Goal, MaxTypes = problem.MaxTypes, MaxGroups = problem.MaxGroups, Groups = problem.Groups, Quotas = problem.Quotas };
}
