using System.Text.Json;

namespace Kitbag.Cli.Tests;

public sealed class NearestTests
{
    /// <summary>One type comes to 12 at best, and two to 9.</summary>
    private const string Invoices = """{"nearest":10,"goal":"minimize","resources":[],"items":[{"name":"a","value":12,"max":1},{"name":"b","value":5,"max":1},{"name":"c","value":4,"max":1}]}""";

    [Fact]
    public void TheAnswerSaysHowFarItIsFromTheTarget()
    {
        string text = Outcome.Piped(Invoices, "solve", "-", "--top", "3").Output;
        Assert.StartsWith("Optimal: value 9 with 2 types, 1 below the target of 10.", text);
        Assert.Matches(@"Rank +Value +Off by +Plan\n +1 +9 +1 .*\n +2 +12 +2 .*\n +3 +5 +5 ", text);
        Assert.StartsWith("Optimal: value 12 with 1 type (limit 1), 2 above the target of 10.", Outcome.Piped(Invoices, "solve", "-", "--max-types", "1").Output);
        Assert.StartsWith("Optimal: value 9 with 2 types, exactly the target.", Outcome.Piped(Invoices.Replace("10", "9"), "solve", "-").Output);
        JsonElement json = Outcome.Piped(Invoices, "solve", "-", "--json").Json;
        Assert.Equal(("9", "10", "1"), (json.Field("value"), json.Field("nearest"), json.Field("distance")));
    }

    [Fact]
    public void AFrontierShowsDistancesAndNoShares()
    {
        using var folder = new Scratch();
        string text = Outcome.Piped(Invoices, "frontier", "-", "--report", folder["report.html"]).Output;
        Assert.StartsWith("The plan nearest to 10 for each limit", text);
        Assert.Matches(@"Types +Value +Off by\n +1 +12 +2 +█+\n +2 +9 +1 ", text);
        Assert.Contains("<h2>Distance from the target against number of types</h2>", File.ReadAllText(folder["report.html"]));
        JsonElement first = Outcome.Piped(Invoices, "frontier", "-", "--json").Json.List("points")[0];
        Assert.Equal(("2", "1", "null"), (first.Field("distance"), first.Field("loss"), first.Field("share")));
    }

    [Fact]
    public void ALongListUnderATimeLimitNeedsNoGreedyPlan() =>
        Assert.Equal(8, Outcome.Piped(Invoices, "solve", "-", "--top", "10000", "--time-limit", "60", "--json").Json.List("plans").Length);

    [Fact]
    public void WhatCannotHoldATargetSaysSo()
    {
        using var folder = new Scratch();
        Outcome.Piped(Invoices, "approx", "-").AssertRefused("standard input: approx has no method for a nearest total", "kitbag solve");
        Outcome.Piped(Invoices, "convert", "-", "--output", folder["model.lp"]).AssertRefused("nearest total", "Write JSON");
        Assert.Empty(folder.Names);
    }
}
