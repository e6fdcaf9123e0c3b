namespace Kitbag.Cli.Tests;

public sealed class NegativeAmountTests : IDisposable
{
    /// <summary>Each loan makes room for a purchase, and together they gain nothing.</summary>
    private const string NoLimit = """{"resources":[{"name":"cash","capacity":5}],"items":[{"name":"buy","value":3,"use":{"cash":2}},{"name":"loan","value":-3,"use":{"cash":-2}}]}""";

    private readonly Scratch _folder = new();

    [Theory]
    [InlineData("solve")]
    [InlineData("frontier")]
    [InlineData("approx")]
    public void ACountWithNoLimitAsksForAMax(string command)
    {
        Outcome.Piped(NoLimit, command, "-").AssertRefused("standard input: with negative amounts", "'buy'", "--max COLUMN or --max-each N");
        Assert.Equal(0, Outcome.Piped(NoLimit, command, "-", "--max-each", "9").Code);
    }

    [Fact]
    public void AmongSeveralItSpoilsOnlyItself()
    {
        Outcome outcome = Outcome.Piped($"{Models.Small}\n{NoLimit}\n{Models.Small}\n", "solve", "-", "--json");
        Assert.Equal(2, outcome.Code);
        Assert.Equal(["optimal", "error", "optimal"], outcome.Lines.Select(line => line.Field("status")));
        Assert.StartsWith("standard input, problem 2: with negative amounts", outcome.Lines[1].Field("error"));
    }

    [Theory]
    [InlineData(""" "capacity":10 """, -4, 1, @"r +-4 +10")]
    [InlineData(""" "capacity":-3 """, -4, 1, @"r +-4 +-3")]
    [InlineData(""" "capacity":-3 """, -4, -1, @"r +-4 +-3 +binds")]
    [InlineData(""" "capacity":-9 """, -4, 1, @"r +-4 +-9 +broken")]
    [InlineData(""" "demand":-7 """, -4, 1, @"r +-4 +-7 +binds")]
    [InlineData(""" "demand":-8 """, -4, 1, @"r +-4 +-8")]
    [InlineData(""" "demand":-7 """, -4, -1, @"r +-4 +-7")]
    [InlineData(""" "demand":-4,"capacity":9 """, -4, 0, @"r +-4 +-4 +9 +demand binds")]
    public void OnlyWhatIsTrueIsSaidOfAResource(string limits, int amount, int value, string row)
    {
        string model = $$$"""{"resources":[{"name":"r",{{{limits}}}}],"items":[{"name":"a","value":{{{value}}},"max":5,"use":{"r":{{{amount}}}}}]}""";
        Assert.Matches($"\n{row}\n", Verify(model));
    }

    [Theory]
    [InlineData("", "", true)]
    [InlineData(""","excludes":["a"]""", "", false)]
    [InlineData(""","requires":["c"]""", "", false)]
    [InlineData(""","requires":["a"]""", "", true)]
    [InlineData("", """{"name":"q","max":1}""", false)]
    [InlineData("", """{"name":"q","maxTypes":1}""", false)]
    [InlineData("", """{"name":"q","items":["a","c"],"max":1}""", true)]
    public void ACapacityDoesNotBindForAnItemThatARuleKeepsOut(string link, string quota, bool binds)
    {
        string items = $$"""{"name":"a","value":1,"max":1,"use":{"r":4} },{"name":"b","value":1,"use":{"r":4}{{link}}},{"name":"c","value":0}""";
        Assert.Equal(binds, Verify($$"""{"resources":[{"name":"r","capacity":5}],"quotas":[{{quota}}],"items":[{{items}}]}""").Contains("binds", StringComparison.Ordinal));
    }

    [Fact]
    public void TheTightestOfManyMayHaveANegativeLimit()
    {
        IEnumerable<int> all = Enumerable.Range(0, 150);
        string resources = string.Join(',', all.Select(at => $$"""{"name":"r{{at}}","demand":{{at - 200}}}"""));
        string use = string.Join(',', all.Select(at => $"\"r{at}\":-1"));
        string text = Verify($$$"""{"resources":[{{{resources}}}],"items":[{"name":"a","value":1,"use":{{{{use}}}}}]}""");
        Assert.Equal(["r149", "r148"], text.Split('\n').Where(line => line is ['r', >= '0' and <= '9', ..]).Select(line => line.Split(' ')[0]).Take(2));
    }

    [Fact]
    public void UnboundedNamesOnlyItemsThatNothingLimits()
    {
        const string Model = """
            {"resources":[{"name":"up","capacity":5},{"name":"down","demand":-5}],"quotas":[{"name":"q","items":["rationed"],"max":2}],
             "items":[{"name":"free","value":1,"use":{"up":-1}},{"name":"sinking","value":1,"use":{"down":-1}},{"name":"rationed","value":1}]}
            """;
        Outcome outcome = Outcome.Piped(Model, "solve", "-");
        Assert.Equal(4, outcome.Code);
        Assert.Contains("limits the count of 'free'. Add one", outcome.Output);
    }

    public void Dispose() => _folder.Dispose();

    private string Verify(string model) => Outcome.Piped(model, "verify", "-", _folder.Save("plan.csv", "name,count\na,1\n")).Output;
}
