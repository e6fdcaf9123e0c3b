using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Kitbag.Cli.Tests;

public sealed class FrontierTests
{
    [Fact]
    public void EveryPointIsWhatSolveGives()
    {
        JsonElement frontier = Outcome.Of("frontier", Repository.Truck, "--json").Json;
        JsonElement[] points = frontier.List("points");
        Assert.Equal(Enumerable.Range(1, points.Length).Select(types => (Rational)types), points.Select(point => point.Number("maxTypes")));
        Assert.All(points, point => Assert.Equal(Outcome.Of("solve", Repository.Truck, "--json", "--max-types", point.Field("maxTypes")).Json.Number("value"), point.Number("value")));
        Assert.Equal((frontier.GetProperty("unrestricted").Number("value"), 1), (points[^1].Number("value"), points[^1].Number("share")));
        Assert.Equal(Outcome.Of("guarantee", "--resources", "3", "--items", "12", "--json").Json.Number("precision"), points[0].Number("floor"));
    }

    [Fact]
    public void BarsShowEachShareAndNoFloorWhereCountsAreLimited()
    {
        string text = Outcome.Piped(Models.Small, "frontier", "-").Output;
        Assert.Matches("1 +14 +82.3%  █{19}▊·{4}\n +2 +17 +100.0%  █{24}\n", text);
        Assert.DoesNotContain("floor", text);
    }

    [Fact]
    public void TopListsTheRunnersUpForEachLimit()
    {
        JsonElement[] points = Outcome.Piped(Models.Small, "frontier", "-", "--top", "3", "--json").Json.List("points");
        Assert.Equal(["14 10 7", "17 14 12"], points.Select(point => string.Join(' ', point.List("plans").Select(plan => plan.Field("value")))));
        Assert.Contains("or for 10: 2 × a", Outcome.Piped(Models.Small, "frontier", "-", "--top", "2").Output);
    }

    [Fact]
    public void ALimitWithNoPlanIsShownAsSuch()
    {
        var outcome = Outcome.Piped(Models.NeedsTwoTypes, "frontier", "-", "--max-types", "5");
        Assert.Equal(0, outcome.Code);
        Assert.Matches("1 +no feasible plan\n +2 +18 +\\+0.0% ", outcome.Output);
    }

    [Fact]
    public void TheProblemsOwnLimitDecidesTheExitCode()
    {
        var outcome = Outcome.Piped(Models.NeedsTwoTypes, "frontier", "-");
        Assert.Equal(3, outcome.Code);
        Assert.Matches("any +18 ", outcome.Output);
        Assert.Equal(4, Outcome.Piped(Models.Unbounded, "frontier", "-").Code);
    }

    [Fact]
    public void UnprovedPointsShowTheirGaps()
    {
        string text = Outcome.Piped(Models.Hard(), "frontier", "-", "--time-limit", "0.3").Output;
        Assert.Contains("not proved, gap ", text);
        Assert.Matches(@"Stopped after .* by the time limit, with \d+ of \d+ rows proved\. The widest gap is ", text);
    }

    [Fact]
    public void JsonSaysHowManyPointsAreProvedAndWhatStoppedTheRest()
    {
        JsonElement stopped = Outcome.Piped(Models.Hard(), "frontier", "-", "--time-limit", "0", "--json").Json;
        ILookup<bool, JsonElement> byProof = stopped.List("points").ToLookup(point => point.Field("status") == "optimal");
        Assert.Equal(("time-limit", byProof[true].Count()), (stopped.Field("stoppedBy"), stopped.Number("provedPoints")));
        Assert.Equal(["time-limit"], byProof[false].Select(point => point.Field("stoppedBy")).Distinct());

        JsonElement finished = Outcome.Piped(Models.Small, "frontier", "-", "--json").Json;
        Assert.Equal((2, false), (finished.Number("provedPoints"), finished.TryGetProperty("stoppedBy", out _)));
    }

    [Fact]
    public void AScreenShowsRowsAsTheyAreProved()
    {
        var outcome = Outcome.Interrupted("at most 3 types: value ", Models.Hard(), "frontier", "-", "--max-types", "3");
        Assert.Matches(@"proved: at most 1 type: value \d+ with 1 × i\d+\n", outcome.Error);
        Assert.Contains("by an interruption, with 3 of 4 rows proved", outcome.Output);
    }

    [Fact]
    public void ALongFrontierShowsASelectionAndSavesEveryRow()
    {
        using var folder = new Scratch();
        string[] arguments = ["frontier", folder.Save("long.csv", Models.Table(600)), "--gap", "1%"];
        JsonElement[] points = Outcome.Of([.. arguments, "--json"]).Json.List("points");
        string text = Outcome.Of([.. arguments, "--output", folder["all.csv"], "--report", folder["page.html"]]).Output;

        int[] shown = [.. Regex.Matches(text, @"^ *(\d+) +\d+ +[\d.]+%", RegexOptions.Multiline).Select(row => int.Parse(row.Groups[1].Value, CultureInfo.InvariantCulture))];
        Assert.InRange(points.Length, 200, 600);
        Assert.InRange(shown.Length, 10, 30);
        Assert.Equal((1, 2, 3, points.Length), (shown[0], shown[1], shown[2], shown[^1]));
        Assert.Contains($"Of the {points.Length} limits, {shown.Length} are shown.", text);
        Assert.Equal(shown.Length, Regex.Count(File.ReadAllText(folder["page.html"]), "<details"));
        Assert.Equal(
            points.SelectMany(point => point.List("items").Select(item => $"{point.Field("maxTypes")},{point.Field("status")},{item.Field("name")},1")),
            File.ReadLines(folder["all.csv"]).Skip(1).Where(line => !line.StartsWith("unlimited", StringComparison.Ordinal)).Select(line => string.Join(',', line.Split(',')[..4])));
    }
}
