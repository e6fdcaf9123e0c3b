using static Kitbag.Formats.Tests.Samples;

namespace Kitbag.Formats.Tests;

public sealed class SizeLimitTests
{
    private const string Nonsense = " ? ? ?";

    private static readonly ReadOptions Small = new() { SparseLimits = new SparseLimits(Items: 4, Resources: 3, Amounts: 9) };

    [Fact]
    public void FilesHaveTheLimitsOfAProblem() =>
        Assert.Equal(new SparseLimits(Items: 10_000_000, Resources: 1_000_000, Amounts: 100_000_000), new ReadOptions().SparseLimits);

    [Theory]
    [InlineData(FileFormat.Json)]
    [InlineData(FileFormat.JsonLines)]
    [InlineData(FileFormat.Lp)]
    [InlineData(FileFormat.Mps)]
    public void EachLimitMayBeReachedAndNotPassed(FileFormat format)
    {
        ReadOptions options = Small with { Format = format };
        Problem largest = Sized(items: 4, resources: 3, amounts: 9);
        AssertSame(largest, Parse(Written(largest, format), options: options));
        Assert.Matches(@"line \d+.*more items than the limit of 4\. Remove", Refused(Sized(items: 5, resources: 3, amounts: 9)));
        Assert.Matches(@"line \d+.*more (resources|rows) than the limit of 3\. Remove", Refused(Sized(items: 4, resources: 4, amounts: 9)));
        Assert.Matches(@"line \d+.*past the limit of 9 that are not zero\. Remove", Refused(Sized(items: 4, resources: 3, amounts: 10)));

        string Refused(Problem problem) => Refusal(Written(problem, format), options: options);
    }

    [Fact]
    public void ZerosThatAreSpeltOutDoNotCount()
    {
        ReadOptions options = new() { SparseLimits = SparseLimits.Default with { Amounts = 1 } };
        string json = """{"resources": [{"name": "a", "capacity": 1}, {"name": "b", "capacity": 1}], "items": [{"name": "x", "value": 1, "use": {"b": 2, "a": 0}}]}""";
        string lp = $"max\n x\nst\n a: {Each(50, at => $" + 0 y{at}")} <= 1\n b: 2 x <= 1\nbinary\n x {Each(50, at => $" y{at}")}\nend\n";
        Assert.All([json, lp], file => Assert.Equal([(1, 2)], Parse(file, options: options).Items[0].NonZeroUse()));
    }

    [Fact]
    public void RowsPastTheLimitAreRefusedBeforeTheRestIsRead() => AssertEachRefused(
        "more rows than the limit",
        Small,
        $"max\n x\nst\n{Each(20, row => $" r{row}: x <= 1\n")}",
        $"max: x;\n{Each(20, row => $"r{row}: x <= 1;\n")}",
        $"ROWS\n N cost\n{Each(20, row => $" L r{row}\n")}");

    [Fact]
    public void VariablesPastTheLimitAreRefusedBeforeTheRestIsRead() => AssertEachRefused(
        "more items than the limit",
        Small,
        $"max\n{Each(20, column => $" + x{column}")}\nst\n",
        $"max: {Each(20, column => $" + x{column}")};\n x0 <= 1;\n",
        $"ROWS\n N cost\nCOLUMNS\n{Each(20, column => $" x{column} cost 1\n")}");

    [Fact]
    public void AmountsPastTheLimitAreRefusedBeforeTheRestIsRead() => AssertEachRefused(
        "past the limit of 9 that are not zero",
        new ReadOptions { SparseLimits = SparseLimits.Default with { Amounts = 9 } },
        $"max\n x0\nst\n r: {Each(30, column => $" + x{column}")} <= 1\n",
        $"max: x0;\n r: {Each(30, column => $" + x{column}")} <= 1;\n",
        $"ROWS\n N cost\n L r\nCOLUMNS\n{Each(30, column => $" x{column} r 1\n")}");

    [Fact]
    public void ATableHoldsTenThousandResources()
    {
        Problem widest = Sized(items: 2, resources: 10_000, amounts: 5);
        AssertSame(widest, Parse(Written(widest, FileFormat.Csv), "t.csv"));
        string wider = $"name,value{Each(10_001, at => $",r{at}")}\na,1{Each(10_001, _ => ",1")}\ncapacity,{Each(10_001, _ => ",5")}\n";
        Assert.Matches("10001 resources.*at most .* 10000 resources.*JSON, LP or MPS", Refusal(wider, "t.csv"));
    }

    [Theory]
    [InlineData(2, 10_001)]
    [InlineData(10_001, 10_000)]
    public void ATableThatCouldNotBeReadIsNotWritten(int items, int resources) => Assert.Matches(
        $"CSV cannot hold {items} items with {resources} resources.*Write JSON, LP or MPS",
        Assert.Throws<InputException>(() => Written(Sized(items, resources, amounts: 1), FileFormat.Csv)).Message);

    [Theory]
    [InlineData("1\n2 10001 0\n1 1\n", "'10001' resources are past the limit of 10000.")]
    [InlineData("1\n10001 10000 0\n1 1\n", "'10001' items are past the limit of 10000.")]
    public void ABenchmarkFileHasTheLimitsOfATable(string file, string message) => Assert.Contains(message, Refusal(file));

    private static void AssertEachRefused(string message, ReadOptions options, params string[] starts) =>
        Assert.All(starts, start => Assert.Contains(message, Refusal(start + Nonsense, options: options)));

    private static string Each(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));

    /// <summary>Its rules, demands and fractions add rows and variables to LP and MPS, which must count against no limit.</summary>
    private static Problem Sized(int items, int resources, int amounts)
    {
        ILookup<int, (int, Rational)> use = Enumerable.Range(0, amounts).ToLookup(at => at % items, at => (at / items, (Rational)(at + 1)));
        return new Problem(
            Enumerable.Range(0, resources).Select(at => new Resource($"r{at}", capacity: 100, demand: 1)),
            Enumerable.Range(0, items).Select(at => Item.Sparse($"i{at}", new Rational(at + 1, 3), resources, use[at]) with { Max = 2 }))
        {
            MaxTypes = 2,
        };
    }
}
