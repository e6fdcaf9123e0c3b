using System.CommandLine.Parsing;

namespace Kitbag.Cli.Tests;

/// <summary>Files with known outcomes, from the command line to the printed answer.</summary>
public sealed class CaseTests
{
    public static TheoryData<string, string> Optima(string folder)
    {
        TheoryData<string, string> cases = [];
        foreach (string[] row in Rows(Repository.Case($"{folder}/optima.tsv")))
        {
            cases.Add($"{folder}/{row[0]}", row[1]);
        }

        return cases;
    }

    public static TheoryData<string, string, string> Expected(string table)
    {
        TheoryData<string, string, string> cases = [];
        foreach (string[] row in Rows(Repository.Case(table)))
        {
            cases.Add(row[0], row[1], row[2]);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Optima), "edge")]
    [MemberData(nameof(Optima), "rules")]
    public void ProvesTheKnownOutcome(string file, string expected)
    {
        var solved = Outcome.Of("solve", Repository.Case(file), "--json", "--time-limit", "60");
        if (expected is "infeasible" or "unbounded")
        {
            Assert.Equal((expected == "infeasible" ? 3 : 4, expected), (solved.Code, solved.Json.Field("status")));
            return;
        }

        Assert.Equal((0, "optimal", Rational.Parse(expected)), (solved.Code, solved.Json.Field("status"), solved.Json.Number("value")));
        var verified = Outcome.Piped(solved.Output, "verify", Repository.Case(file), "-", "--json");
        Assert.Equal((0, Rational.Parse(expected)), (verified.Code, verified.Json.Number("value")));
    }

    [Theory]
    [MemberData(nameof(Expected), "tables.tsv")]
    public void ReadsTablesAsPeopleSaveThem(string file, string options, string expected)
    {
        var outcome = Outcome.Of(["solve", Repository.Table(file), "--json", .. CommandLineParser.SplitCommandLine(options)]);
        if (expected.Split("error: ") is ["", string part])
        {
            outcome.AssertRefused(part);
        }
        else
        {
            Assert.Equal((0, expected), (outcome.Code, outcome.Json.Field("value")));
        }
    }

    [Theory]
    [MemberData(nameof(Expected), "people/expected.tsv")]
    public void TakesRulesFromTheSheetAsItIs(string file, string options, string expected)
    {
        var solved = Outcome.Of(["solve", Repository.Case($"people/{file}"), "--json", .. CommandLineParser.SplitCommandLine(options)]);
        Assert.Equal((0, "optimal"), (solved.Code, solved.Json.Field("status")));
        Assert.Equal(expected.Split(',').Select(value => Rational.Parse(value)), (expected.Contains(',') ? solved.Json.List("plans") : [solved.Json]).Select(plan => plan.Number("value")));
    }

    [Theory]
    [MemberData(nameof(Expected), "people/expected.tsv")]
    public void SavedPlansAndModelsKeepThoseRules(string file, string options, string expected)
    {
        using var scratch = new Scratch();
        (string table, Rational best) = (Repository.Case($"people/{file}"), Rational.Parse(expected.Split(',')[0]));
        string[] rules = [.. CommandLineParser.SplitCommandLine(options).TakeWhile(word => word != "--top")];
        Assert.Equal(0, Outcome.Of(["convert", table, "--output", scratch["model.csv"], .. rules]).Code);
        Assert.Equal(best, Outcome.Of("solve", scratch["model.csv"], "--json").Json.Number("value"));
        foreach (string plan in new[] { scratch["plan.csv"], scratch["plan.xlsx"] })
        {
            Assert.Equal(0, Outcome.Of(["solve", table, "--output", plan, .. rules]).Code);
            var verified = Outcome.Of(["verify", table, plan, "--json", .. rules]);
            Assert.Equal((0, best), (verified.Code, verified.Json.Number("value")));
        }
    }

    private static IEnumerable<string[]> Rows(string table) => File.ReadLines(table).Skip(1).Select(line => line.Split('\t'));
}
