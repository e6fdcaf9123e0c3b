using System.Text.Json;

namespace Kitbag.Cli.Tests;

public sealed class PackTests : IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheTextIsACutList()
    {
        var packed = Outcome.Piped(Packings.Bars, "pack", "-");
        Assert.Equal((0, ""), (packed.Code, packed.Error));
        Assert.StartsWith("Optimal: cost 48 with 4 containers.\nProved in ", packed.Output);
        Assert.EndsWith(
            """
            Load 1: 3 × bar
              Count  Item  length each
                  1  rail         1500
                  1  post          890
              length: 2394 of 2400 used, including kerf 4; waste 6.

            Load 2: 1 × bar
              Count  Item   length each
                  4  brace          590
              length: 2372 of 2400 used, including kerf 12; waste 28.

            Container  Used  Cost
            bar           4    48

            Resource  Items  Kerf  Waste  Capacity   Full
            length     9530    24     46      9600  99.5%  ███████████████████████▉

            """,
            packed.Output);
    }

    [Fact]
    public void SaysWhatWasLeftOut()
    {
        string text = Outcome.Piped(Packings.Van, "pack", "-").Output;
        Assert.Contains("weight: 10 of 10 used; no waste.\n  volume: 2 used; no limit.\n", text);
        Assert.EndsWith("Left out  Count  Value\nbox           2      4\n", text);
        Assert.Equal("""[{"name":"box","count":2}]""", Outcome.Piped(Packings.Van, "pack", "-", "--json").Json.Field("unpacked"));
    }

    [Theory]
    [InlineData("96", "189/8", "1/8", "23 5/8\n  length: 94 7/8 of 96 used, including kerf 3/8; waste 1 1/8.")]
    [InlineData("96", "23.5", "0.25", "23.5\n  length: 94.75 of 96 used, including kerf 0.75; waste 1.25.")]
    [InlineData("9.6", "2.125", "0", "2.125\n  length: 8.5 of 9.6 used; waste 1.1.")]
    [InlineData("10", "7/3", "0", "2 1/3\n  length: 9 1/3 of 10 used; waste 2/3.")]
    public void AmountsReadAsTheyAreMeasured(string capacity, string size, string kerf, string expected) =>
        Assert.Contains(expected, Outcome.Piped(Packings.Uniform(capacity, size, kerf, "4"), "pack", "-").Output);

    [Fact]
    public void HugeQuantitiesTakeOneLoad() =>
        Assert.Contains($"Load 1: 25{new string('0', 28)} × roll\n", Outcome.Piped(Packings.Uniform("8", "2", "0", "1e30"), "pack", "-").Output);

    [Fact]
    public void OfManyResourcesALoadShowsTheFullest()
    {
        string ByResource(Func<int, int> amount) => string.Join(',', Enumerable.Range(1, 50).Select(resource => $"\"r{resource}\":{amount(resource)}"));
        string resources = string.Join(',', Enumerable.Range(1, 50).Select(resource => $$"""{"name":"r{{resource}}"}"""));
        string model = $$$"""{"resources":[{{{resources}}}],"containers":[{"name":"van","max":1,"capacity":{{{{ByResource(_ => 60)}}}}}],"items":[{"name":"a","value":1,"use":{{{{ByResource(at => at)}}}}}]}""";
        string text = Outcome.Piped(model, "pack", "-").Output;
        Assert.Contains("Count  Item  r47 each  r48 each  r49 each  r50 each\n", text);
        Assert.Contains("Of the 50 resources, each load shows its 4 fullest, and the totals the 40 fullest.", text);
    }

    [Fact]
    public void NamesCannotActOnTheTerminal()
    {
        string model = Packings.Bars.Replace("rail", "\\u001b[2Jrail").Replace("\"bar\"", "\"b\\nar\"").Replace("length", "len\\u001bgth");
        string text = Outcome.Piped(model, "pack", "-").Output;
        Assert.DoesNotContain('\u001b', text);
        Assert.All(["\\u001b[2Jrail", "3 × b\\nar", "len\\u001bgth: 2394"], part => Assert.Contains(part, text));
    }

    [Theory]
    [InlineData(Packings.TooLong, 3, "infeasible", "mast")]
    [InlineData(Packings.Unbounded, 4, "unbounded", "gold")]
    public void WithoutAPackingItSaysWhy(string model, int code, string status, string culprit)
    {
        var answer = Outcome.Piped(model, "pack", "-", "--json", "--output", _folder["loads.csv"], "--report", _folder["loads.html"]);
        Assert.Equal((code, status, "null", "[]"), (answer.Code, answer.Json.Field("status"), answer.Json.Field("value"), answer.Json.Field("loads")));
        Assert.Contains(culprit, answer.Json.Field("reason"));
        Assert.Equal(["loads.html"], _folder.Names);
        Assert.Contains(culprit, File.ReadAllText(_folder["loads.html"]));
        Assert.All([Outcome.Piped(model, "pack", "-"), Outcome.Piped(model, "pack", "-", "--frontier")], text =>
            Assert.Equal((code, true), (text.Code, text.Output.Contains(answer.Json.Field("reason"), StringComparison.Ordinal))));
    }

    [Theory]
    [InlineData("--top")]
    [InlineData("--differ")]
    public void RefusesListsByName(string option)
    {
        Outcome.Piped(Packings.Bars, "pack", "-", option, "2").AssertRefused($"pack does not support {option}");
        Assert.DoesNotContain(option, Outcome.Of("pack", "--help").Output);
    }

    [Fact]
    public void AnswersSeveralProblemsInOrder()
    {
        var answers = Outcome.Piped($"{Packings.Bars}\n{Packings.TooLong}\n{{\"items\":7}}\n{Packings.Van}\n", "pack", "-", "--json");
        Assert.Equal(2, answers.Code);
        Assert.Equal(["optimal", "infeasible", "error", "optimal"], answers.Lines.Select(line => line.Field("status")));
    }

    [Fact]
    public void AnInterruptionKeepsTheBestPacking()
    {
        string model = _folder.Save("model.json", Packings.Hard());
        var stopped = Outcome.Interrupted("gap", "", "pack", model, "--output", _folder["loads.json"]);
        Assert.Equal(0, stopped.Code);
        Assert.Matches("^Feasible, not proved optimal: cost .*\nStopped after .* by an interruption. No packing costs less than", stopped.Output);
        Assert.Equal(0, Outcome.Of("verify", model, _folder["loads.json"]).Code);
    }

    [Fact]
    public void TheFrontierShowsWhatEachLimitCosts()
    {
        string text = Outcome.Piped(Packings.Bars, "pack", "-", "--frontier", "--output", _folder["all.csv"], "--report", _folder["all.html"]).Output;
        Assert.Matches(@"Types  Containers  Cost +Extra\n +1 +6 +72 +\+50.0% .*\n +2 +4 +48 +\+0.0% ", text);
        Assert.Contains("\n2,optimal,1,bar,3,rail,1,1500,6", File.ReadAllText(_folder["all.csv"]));
        Assert.Contains("At most 1 type: cost 72 with 6 containers", File.ReadAllText(_folder["all.html"]));

        JsonElement json = Outcome.Piped(Packings.Bars, "pack", "-", "--frontier", "--json").Json;
        Assert.Equal([("1", "72", "24"), ("2", "48", "0")], json.List("points").Select(point => (point.Field("maxTypes"), point.Field("value"), point.Field("loss"))));
        Assert.Equal("48", json.GetProperty("unrestricted").Field("value"));
    }

    [Fact]
    public void AFrontierEndsAtTheContainersOwnLimit()
    {
        string scarce = Packings.Bars.Replace("\"cost\":12", "\"cost\":12,\"max\":5,\"maxTypes\":1");
        var answer = Outcome.Piped(scarce, "pack", "-", "--frontier");
        Assert.Equal(3, answer.Code);
        Assert.Matches(@"\n +1 +no feasible packing\n +any +4 +48 ", answer.Output);
    }

    [Theory]
    [InlineData("loads.csv")]
    [InlineData("loads.xlsx")]
    [InlineData("loads.json")]
    public void VerifyChecksWhatPackWrote(string name)
    {
        string cuts = Path.Join(Repository.Root, "examples", "cuts.csv");
        Assert.Equal(0, Outcome.Of("pack", cuts, "--container", "length=2400", "--kerf", "4", "--output", _folder[name]).Code);
        var valid = Outcome.Of("verify", cuts, _folder[name], "--container", "length=2400", "--kerf", "4", "--json");
        Assert.Equal((0, """{"valid":true,"value":4,"violations":[]}""" + "\n"), (valid.Code, valid.Output));

        var broken = Outcome.Of("verify", cuts, _folder[name], "--container", "length=2400", "--kerf", "11");
        Assert.Equal(1, broken.Code);
        Assert.StartsWith("Not valid: the packing breaks 1 limit.\n- Load 1 ", broken.Output);
        Assert.Contains("2401 of 2400 used, including kerf 11; over by 1.", broken.Output);
    }

    [Theory]
    [InlineData("parts.csv")]
    [InlineData("bars.csv")]
    public void NeverWritesOverAnInput(string name)
    {
        (string parts, string bars) = (_folder.Save("parts.csv", "name,length\na,1\n"), _folder.Save("bars.csv", "name,length\nbar,2\n"));
        Outcome.Of("pack", parts, "--containers", bars, "--output", _folder[name]).AssertRefused("never writes over its input");
    }
}
