using System.CommandLine.Parsing;
using System.Text.Json;

namespace Kitbag.Cli.Tests;

public sealed class SolveTests
{
    [Fact]
    public void TextGivesThePlanTheProofAndWhatBinds()
    {
        var outcome = Outcome.Piped(Models.Small, "solve", "-");
        Assert.Equal((0, ""), (outcome.Code, outcome.Error));
        Assert.StartsWith("Optimal: value 17 with 2 types.\nProved in ", outcome.Output);
        Assert.Matches(@"\na +2 +10\nb +1 +7\n", outcome.Output);
        Assert.Matches(@"\nweight +7 +7 +100.0% +█+ +binds\nvolume +3 +100 +3.0% +▋·+\n", outcome.Output);
        Assert.Contains("unlimited for the 1 item with no max", outcome.Output);
    }

    [Fact]
    public void ACapacityBindsBeforeItIsFull() => Assert.Matches(@"weight +6 +7 +85.7% .* binds\n", Outcome.Piped(Models.Small, "solve", "-", "--max-types", "1").Output);

    [Fact]
    public void NothingBindsWhereEverythingFits()
    {
        string text = Outcome.Piped(Models.Small, "solve", "-", "--max-each", "1").Output;
        Assert.StartsWith("Optimal: value 12 ", text);
        Assert.DoesNotContain("binds", text);
        Assert.DoesNotContain("unlimited", text);
    }

    [Fact]
    public void ADemandBindsWhereNoUnitCanGo() => Assert.Matches(@"zinc +4 +3 +133.3% +binds\n", Outcome.Piped(Models.NeedsTwoTypes, "solve", "-", "--max-types", "2").Output);

    [Theory]
    [InlineData("", 25)]
    [InlineData("--max-types 1", 20)]
    [InlineData("--max-each 1", 21)]
    [InlineData("--capacity weight=7/2", 9)]
    [InlineData("--minimize --demand weight=3", 8)]
    [InlineData("--max-groups 1", 20)]
    [InlineData("--group north=..1", 21)]
    [InlineData("--group south=0", 17)]
    [InlineData("--minimize --group north=2..", 17)]
    [InlineData("--minimize --group 1", 12)]
    [InlineData("--minimize --group 1 --group north=0..2", 4)]
    [InlineData("--lot c=3", 21)]
    [InlineData("--lot 2", 20)]
    [InlineData("--threads 1 --memory-limit 1.5GiB --gap 0% --time-limit 1e30 --format json --problem 1", 25)]
    public void OptionsChangeTheProblem(string options, int optimum) =>
        Assert.Equal(optimum, Outcome.Piped(Models.Grouped, ["solve", "-", "--json", .. CommandLineParser.SplitCommandLine(options)]).Json.Number("value"));

    [Theory]
    [InlineData("name,value,weight\na,3,\nb,1,1\n", "--empty-as-zero", 4)]
    [InlineData("name,value,weight\na,n/a,1\nb,1,1\n", "--skip-bad-rows", 1)]
    [InlineData("name;value;weight\na;1.500;1\n", "--decimal comma", 1500)]
    [InlineData("name:value:weight\na:3:1\n", "--separator : --format csv --encoding windows-1251", 3)]
    [InlineData("code,label,gain,weight\nx,a,3,1\nx,b,4,1\n", "--name label --value gain", 7)]
    public void OptionsSettleHowATableIsRead(string table, string options, int optimum) => Assert.Equal(
        optimum,
        Outcome.Piped(table, ["solve", "-", "--json", "--max-each", "1", "--capacity", "weight=2", .. CommandLineParser.SplitCommandLine(options)]).Json.Number("value"));

    [Fact]
    public void TopListsTheRunnersUp()
    {
        Assert.Equal(["17", "14", "12"], Outcome.Piped(Models.Small, "solve", "-", "--top", "3", "--json").Json.List("plans").Select(plan => plan.Field("value")));
        Assert.Single(Outcome.Piped(Models.Small, "solve", "-", "--top", "1", "--json").Json.List("plans"));
        string text = Outcome.Piped(Models.Small, "solve", "-", "--top", "50").Output;
        Assert.Contains("Every feasible plan (7 in all)", text);
        Assert.Matches(" 2 +14 +3  2 × b\n", text);
    }

    [Fact]
    public void AListCutShortSaysHowMuchIsProvedAndWhy()
    {
        string[] arguments = ["solve", "-", "--top", "5000", "--memory-limit", "200KB", "--threads", "1"];
        JsonElement answer = Outcome.Piped(Models.Table(150), [.. arguments, "--json"]).Json;
        int listed = answer.List("plans").Length;
        Assert.InRange(listed, 2, 4999);
        Assert.Equal(("feasible", "memory-limit", listed), (answer.Field("status"), answer.Field("stoppedBy"), answer.Number("provedPlans")));

        string text = Outcome.Piped(Models.Table(150), arguments).Output;
        Assert.Matches($"^Best plan proved, list unfinished: .*\nStopped after .* by the memory limit. All {listed} plans listed are proved", text);
        Assert.DoesNotContain("gap", text);
    }

    [Fact]
    public void ALargeRunnerUpIsShownAsItsChangesToTheBest()
    {
        string[] arguments = ["solve", "-", "--top", "2", "--threads", "1"];
        string[][] plans = [.. Outcome.Piped(Models.Table(150), [.. arguments, "--json"]).Json.List("plans").Select(plan => plan.List("items").Select(item => item.Field("name")).ToArray())];
        string line = Outcome.Piped(Models.Table(150), arguments).Output.Split("the best plan ")[1].Split('\n')[0];
        string[] changes = [.. plans[1].Except(plans[0]).Select(name => $"+1 × {name}"), .. plans[0].Except(plans[1]).Select(name => $"-1 × {name}")];
        Assert.Equal(changes.Order(), line.Split(", ").Order());
    }

    [Fact]
    public void ASlowSearchForTheReasonIsAnnounced()
    {
        var outcome = Outcome.Interrupted("Looking for the reason", Models.HardToExplain(), "solve", "-", "--json");
        Assert.Equal((3, "infeasible"), (outcome.Code, outcome.Json.Field("status")));
        Assert.Contains("note: The problem is proved infeasible. Looking for the reason, for up to 10.0 s", outcome.Error);
    }

    [UnixTheory]
    [InlineData("solve")]
    [InlineData("frontier")]
    public async Task AnInfeasibleAnswerIsPrintedBeforeItsReasonIsSought(string command)
    {
        using var folder = new Scratch();
        folder.Save("in.json", Models.HardToExplain());
        Outcome outcome = await Programs.Shell(folder.Root, $"kitbag {command} in.json --time-limit 3 2>&1 | sed '/^Infeasible/q'");
        Assert.EndsWith("Infeasible: no plan keeps every limit.\n", outcome.Output);
        Assert.DoesNotContain("Looking for the reason", outcome.Output);
    }

    [Fact]
    public void InfeasibleSaysWhy()
    {
        var outcome = Outcome.Piped(Models.NeedsTwoTypes, "solve", "-");
        Assert.Equal(3, outcome.Code);
        Assert.All(["'iron'", "'zinc'", "2 types"], part => Assert.Contains(part, outcome.Output));
        Assert.Equal(2, Outcome.Piped(Models.NeedsTwoTypes, "solve", "-", "--json").Json.Number("fewestTypes"));
    }

    [Fact]
    public void UnboundedNamesTheItem()
    {
        var outcome = Outcome.Piped(Models.Unbounded, "solve", "-");
        Assert.Equal(4, outcome.Code);
        Assert.Contains("'air'", outcome.Output);
    }

    [Fact]
    public void ATimeLimitGivesThePlanSoFar()
    {
        var outcome = Outcome.Piped(Models.Hard(), "solve", "-", "--time-limit", "0.3", "--json");
        Assert.Equal((0, "feasible", ""), (outcome.Code, outcome.Json.Field("status"), outcome.Error));
        Assert.Equal("time-limit", outcome.Json.Field("stoppedBy"));
        Assert.True(outcome.Json.Number("bound") > outcome.Json.Number("value"));
    }

    [Fact]
    public void ProgressShowsOnAScreenAndStoppingPrintsTheBestPlan()
    {
        var outcome = Outcome.Interrupted("gap", Models.Hard(), "solve", "-", "--threads", "1");
        Assert.Equal(0, outcome.Code);
        Assert.Matches(@"\r[\d.]+ m?s  value \d+  bound \d+  gap [\d.]+%.*\r +\r$", outcome.Error);
        Assert.Matches(@"^Feasible, not proved optimal: value \d+ .*\nStopped after .* a gap of ", outcome.Output);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("frontier")]
    [InlineData("approx")]
    public void NamesCannotControlTheTerminal(string command)
    {
        string model = Models.Small.Replace("\"b\"", "\"b\\u001b[2J\\nOptimal\\u009b\\u202e\"", StringComparison.Ordinal);
        Assert.Contains(@"b\u001b[2J\nOptimal\u009b\u202e", Outcome.Piped(model, command, "-").Output);
        Assert.DoesNotContain('\u001b', Outcome.Piped(model, command, "-", "--lot", "\u001b[2J=2").Error);
    }

    [Fact]
    public void WideLettersKeepColumnsStraight() =>
        Assert.Contains("Item    Count  Value\n日本語      2     10\nb           1      7\n", Outcome.Piped(Models.Small.Replace("\"a\"", "\"日本語\"", StringComparison.Ordinal), "solve", "-").Output);
}
