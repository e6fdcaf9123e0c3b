namespace Kitbag.Cli.Tests;

public sealed class DifferTests
{
    /// <summary>Any two of four items, worth 8, 4, 2 and 1.</summary>
    private const string Pairs = """{"resources":[],"quotas":[{"name":"all","min":2,"max":2}],"items":[{"name":"a","value":8,"max":1},{"name":"b","value":4,"max":1},{"name":"c","value":2,"max":1},{"name":"d","value":1,"max":1}]}""";

    [Theory]
    [InlineData("1", "12 10 9")]
    [InlineData("2", "12 3")]
    [InlineData("3", "12")]
    public void RunnersUpDifferAsAsked(string differ, string values) =>
        Assert.Equal(values.Split(' '), Outcome.Piped(Pairs, "solve", "-", "--top", "3", "--differ", differ, "--json").Json.List("plans").Select(plan => plan.Field("value")));

    [Theory]
    [InlineData("1", "The 3 best plans, each differing from every earlier one in at least 1 type")]
    [InlineData("2", "Only 2 plans, each differing from every earlier one in at least 2 types; no other differs as much from them all")]
    [InlineData("3", "Only 1 plan, since no other differs from it in at least 3 types")]
    public void TheHeadingSaysHowTheyDiffer(string differ, string heading)
    {
        using var folder = new Scratch();
        Assert.Contains(heading + ":", Outcome.Piped(Pairs, "solve", "-", "--top", "3", "--differ", differ, "--report", folder["report.html"]).Output);
        Assert.Contains($"<h2>{heading}</h2>", File.ReadAllText(folder["report.html"]));
    }

    [Fact]
    public void AFrontiersRunnersUpDifferToo()
    {
        string text = Outcome.Piped(Pairs, "frontier", "-", "--top", "2", "--differ", "2").Output;
        Assert.Contains("or for 3: 1 × c, 1 × d", text);
        Assert.Contains("differing from every earlier one in at least 2 types.", text);
    }
}
