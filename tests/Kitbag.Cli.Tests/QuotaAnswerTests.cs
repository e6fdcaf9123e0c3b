namespace Kitbag.Cli.Tests;

public sealed class QuotaAnswerTests : IDisposable
{
    private const string Portfolio = """
        {"resources":[{"name":"spend","capacity":250}],
         "quotas":[{"name":"all","min":2,"max":3},{"name":"<north>","items":["line","road"],"max":2,"maxTypes":1}],
         "items":[{"name":"line","value":800,"max":1,"use":{"spend":300}},
                  {"name":"halt","value":650,"max":1,"use":{"spend":-90},"requires":["line"],"excludes":["road"]},
                  {"name":"road","value":900,"max":1,"use":{"spend":200}}]}
        """;

    private readonly Scratch _folder = new();

    [Fact]
    public void AFewAreAllShown()
    {
        string text = Outcome.Piped(Portfolio, "solve", "-", "--report", _folder["report.html"]).Output;
        Assert.StartsWith("Optimal: value 1450 with 2 types.", text);
        Assert.Matches(@"\nall +2 +2 +3 +\S+ +at its min\n<north> +1 +2 +\S+\n<north> \(types\) +1 +1 +█+ +full\n", text);
        Assert.Contains("<td class=\"words\">&lt;north&gt; (types)</td>", File.ReadAllText(_folder["report.html"]));
    }

    [Fact]
    public void JsonHasQuotasOnlyWhereTheProblemHas()
    {
        const string Totals = """[{"name":"all","count":2,"types":2},{"name":"\u003Cnorth\u003E","count":1,"types":1}]""";
        Assert.Equal(Totals, Outcome.Piped(Portfolio, "solve", "-", "--json", "--output", _folder["plan.json"]).Json.Field("quotas"));
        Assert.Equal(Totals, Outcome.Piped(Portfolio, "verify", "-", _folder["plan.json"], "--json").Json.Field("quotas"));
        Assert.Equal(["[]", Totals], Outcome.Piped(Portfolio, "frontier", "-", "--json").Json.List("points").Select(point => point.Field("quotas")));
        Assert.DoesNotMatch("quotas|nearest|distance", Outcome.Piped(Models.Small, "solve", "-", "--json").Output);
    }

    [Fact]
    public void OfManyOnlyThoseThatMatterAreShown()
    {
        // Club 9 is full, but has nobody more to give.
        string text = Verify("p3a,1\np5a,1\np5b,1\np9a,1\np9b,1\np7a,1\np7b,1\np7c,1");
        Assert.Equal(["club7", "club5"], Clubs(text));
        Assert.Contains("Of the 20 quotas, 1 is broken and 1 is at a limit that can bind. The others are not shown. --json gives them all.", text);
        Assert.Contains("Of the 20 quotas, none is at a limit that can bind. --json", Verify("p3a,1"));
    }

    [Fact]
    public void ALongListOfFullOnesIsCut()
    {
        string text = Outcome.Piped(League(), "solve", "-").Output;
        Assert.Equal(12, Clubs(text).Count());
        Assert.Contains("Of the 20 quotas, 19 are at a limit that can bind. The first 12 of those are shown.", text);
    }

    [Fact]
    public void VerifyNamesEachBrokenRule()
    {
        Outcome outcome = Outcome.Piped(Portfolio, "verify", "-", _folder.Save("plan.csv", "name,count\nhalt,1\nroad,1\n"));
        Assert.Equal(1, outcome.Code);
        Assert.Contains("'halt' is taken without 'line'", outcome.Output);
        Assert.Contains("'halt' and 'road' are both taken", outcome.Output);
    }

    [Fact]
    public void TheReasonForInfeasibilityNamesTheRules()
    {
        string model = Portfolio.Replace("\"min\":2", "\"min\":3").Replace(",\"excludes\":[\"road\"]", "").Replace("250", "900");
        Outcome outcome = Outcome.Piped(model, "solve", "-", "--json");
        Assert.Equal(3, outcome.Code);
        Assert.Contains("at least 3 in all", outcome.Json.Field("reason"));
        Assert.Contains("from <north>", outcome.Json.Field("reason"));
    }

    [Fact]
    public void ThePapersFloorIsNotClaimed()
    {
        const string Model = """{"resources":[{"name":"w","capacity":9}],"quotas":[{"name":"all","max":2}],"items":[{"name":"a","value":2,"use":{"w":2}},{"name":"b","value":7,"use":{"w":6}}]}""";
        Assert.Contains("The paper's theorem does not apply", Outcome.Piped(Model, "approx", "-").Output);
        Assert.DoesNotContain("floor", Outcome.Piped(Model, "frontier", "-").Output);
    }

    public void Dispose() => _folder.Dispose();

    private static IEnumerable<string> Clubs(string text) => text.Split('\n').Where(line => line.StartsWith("club", StringComparison.Ordinal)).Select(line => line.Split(' ')[0]);

    /// <summary>Twenty clubs of three players, of whom two may be taken. Club 9 has only two.</summary>
    private static string League()
    {
        string[][] clubs = [.. Enumerable.Range(0, 20).Select(club => (club == 9 ? "ab" : "abc").Select(player => $"\"p{club}{player}\"").ToArray())];
        IEnumerable<string> quotas = clubs.Select((players, club) => $$"""{"name":"club{{club}}","max":2,"items":[{{string.Join(',', players)}}]}""");
        IEnumerable<string> items = clubs.SelectMany(players => players).Select(player => $$"""{"name":{{player}},"value":1,"max":1}""");
        return $$"""{"resources":[],"quotas":[{{string.Join(',', quotas)}}],"items":[{{string.Join(',', items)}}]}""";
    }

    private string Verify(string rows) => Outcome.Piped(League(), "verify", "-", _folder.Save("plan.csv", $"name,count\n{rows}\n")).Output;
}
