using System.Numerics;
using static Kitbag.Formats.Tests.Samples;

namespace Kitbag.Formats.Tests;

/// <summary>Files as the first release saved them. They must open in every later one, so they never change.</summary>
public class ReleasedFileTests
{
    [Theory]
    [InlineData("every-field.json")]
    [InlineData("every-field.csv")]
    [InlineData("every-field.lp")]
    [InlineData("every-field.mps")]
    public void ModelsOfVersionOneStillRead(string file) => AssertSame(EveryField, ProblemReader.Read(PathOf($"Version1/{file}")));

    [Theory]
    [InlineData("rule-names.json")]
    [InlineData("rule-names.lp")]
    [InlineData("rule-names.mps")]
    public void ResourcesNamedLikeLaterRulesStayResources(string file)
    {
        string[] names = ["requires", "excludes", "count", "quotas", "nearest", "signed", "_count_max.q", "_types_min.q", "_requires.a.1", "_excludes.a.1"];
        Rational[] use = [.. names.Select(_ => Rational.One)];
        var saved = new Problem(names.Select(name => new Resource(name, 5)), [new Item("a", 2, use), new Item("b", 3, use)]) { MaxTypes = 1 };
        AssertSame(saved, ProblemReader.Read(PathOf($"Version1/{file}")));
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void PlansOfVersionOneStillRead(string file) => Assert.Equal<BigInteger>([0, 5, 5, 0], PlanReader.Read(PathOf($"Version1/{file}"), EveryField));

    [Fact]
    public void WordsThatNowStateRulesAreStillPlainNames()
    {
        string[] words = ["requires", "excludes", "count", "quota", "quota items", "nearest"];
        var expected = new Problem(
            words.Select((word, at) => new Resource(word, 10 + at)),
            words.Select((word, at) => new Item(word, at + 1, [.. words.Select((_, resource) => (Rational)((at + resource) % 4))]) { Group = words[^(at + 1)] }))
        {
            Groups = [new GroupLimit("quota", 0, 1)],
        };
        AssertSame(expected, ProblemReader.Read(PathOf("Version1/rule-words.csv")));
    }

    [Theory]
    [InlineData("by-code.plan.json")]
    [InlineData("by-code.plan.csv")]
    [InlineData("by-code.plan.xlsx")]
    public void APlanThatNamesItemsByTheirCodesStillReads(string file)
    {
        var options = new ReadOptions { MaxEach = 4, Lots = new Dictionary<string, BigInteger> { ["P-2"] = 2 } };
        Problem problem = ProblemReader.Read(PathOf("Version1/by-code.csv"), options);
        Assert.Equal(("Chairs", 2), (problem.Items[1].Name, problem.Items[1].Lot));
        Assert.Equal<BigInteger>([1, 4, 0], PlanReader.Read(PathOf($"Version1/{file}"), problem.WithMaxTypes(2)));
    }
}
