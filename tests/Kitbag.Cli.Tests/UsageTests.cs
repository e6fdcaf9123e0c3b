using System.CommandLine.Parsing;

namespace Kitbag.Cli.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("", "Give a command")]
    [InlineData("slove -", "'slove' is not a command")]
    [InlineData("help slove", "'slove' is not a command")]
    [InlineData("solve", "needs FILE")]
    [InlineData("verify -", "needs PLAN")]
    [InlineData("verify - -", "both")]
    [InlineData("solve - extra", "extra")]
    [InlineData("solve --max-type 2 -", "Did you mean --max-types?")]
    [InlineData("solve - --max-types", "--max-types")]
    [InlineData("solve - --max-types -1", "0 or more")]
    [InlineData("solve - --max-types 1.5", "whole number")]
    [InlineData("solve - --max-types 1 --max-types 2", "--max-types")]
    [InlineData("solve - --max-types 99999999999", "from 0 to")]
    [InlineData("solve - --capacity 5", "NAME=X")]
    [InlineData("solve - --capacity weight=1,5", "thousands mark")]
    [InlineData("solve - --capacity weight=1e999999999", "digits")]
    [InlineData("solve - --capacity weight=1 --capacity weight=2", "twice")]
    [InlineData("solve - --capacity height=1", "height")]
    [InlineData("solve - --minimize --maximize", "contradict")]
    [InlineData("solve - --group a=..", "range")]
    [InlineData("solve - --group 1-2", "1..2")]
    [InlineData("solve - --group nowhere=1", "group")]
    [InlineData("solve - --lot 0", "1 or more")]
    [InlineData("solve - --top 0", "1 or more")]
    [InlineData("solve - --differ 2", "needs --top")]
    [InlineData("frontier - --differ 2", "needs --top")]
    [InlineData("solve - --top 2 --differ -1", "0 or more")]
    [InlineData("solve - --threads 0", "1 or more")]
    [InlineData("solve - --time-limit NaN", "seconds")]
    [InlineData("solve - --time-limit -1", "seconds")]
    [InlineData("solve - --gap 5", "1%")]
    [InlineData("solve - --memory-limit 500", "unit")]
    [InlineData("solve - --format xml", "jsonl")]
    [InlineData("solve - --encoding klingon", "utf-8")]
    [InlineData("solve - --separator ab", "one character")]
    [InlineData("solve - --decimal dash", "comma")]
    [InlineData("solve - --problem 2", "holds 1 problem")]
    [InlineData("solve - --output plan.pdf", ".xlsx")]
    [InlineData("solve - --report plan.pdf", ".html")]
    [InlineData("solve @no-such-file.json", "@no-such-file.json")]
    [InlineData("convert -", "--output")]
    [InlineData("approx - --method magic", "total-value")]
    [InlineData("guarantee", "--resources")]
    [InlineData("guarantee --resources 0", "1 or more")]
    [InlineData("guarantee --resources 1 --digits 9999999", "from 0 to")]
    [InlineData("guarantee --table --resources 2", "Leave out")]
    [InlineData("worst-case --resources 1", "--items")]
    [InlineData("worst-case --resources 2 --items 1e12", "at most 28 items")]
    public void RefusesWithOneMessage(string line, string part) => Outcome.Piped(Models.Small, [.. CommandLineParser.SplitCommandLine(line)]).AssertRefused(part);

    [Theory]
    [InlineData("6.000", true)]
    [InlineData("124.500", true)]
    [InlineData("0.125", false)]
    [InlineData("6.5", false)]
    [InlineData("1200.125", false)]
    public void APointThatMayMarkThousandsGetsANote(string amount, bool isNoted) =>
        Assert.Equal(isNoted, Outcome.Piped(Models.Small, "solve", "-", "--capacity", $"weight={amount}").Error.Contains("is a decimal point", StringComparison.Ordinal));

    [Fact]
    public void TheBenchmarkFormatsInTheManualAreAccepted()
    {
        string[] lines = File.ReadAllLines(Path.Join(Repository.Root, "docs", "formats.md"));
        string[] names = [.. lines.Single(line => line.StartsWith("| [Benchmarks]", StringComparison.Ordinal)).Split('`').Where((_, index) => index % 2 == 1)];
        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.DoesNotContain("--format takes", Outcome.Piped("", "solve", "-", "--format", name).Error));
    }

    [Fact]
    public void RefusesAnEmptyPathAndAFolder()
    {
        Outcome.Of("solve", "").AssertRefused("FILE is empty");
        Outcome.Of("solve", Repository.Root).AssertRefused(Repository.Root);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("frontier")]
    [InlineData("pack")]
    [InlineData("approx")]
    [InlineData("guarantee")]
    [InlineData("worst-case")]
    [InlineData("verify")]
    [InlineData("convert")]
    public void EveryOptionInTheHelpIsInTheManual(string command)
    {
        var help = Outcome.Of(command, "--help");
        Assert.Equal((0, ""), (help.Code, help.Error));
        Assert.Contains($"kitbag {command}", help.Output);
        string[] options = [.. help.Output.Split('\n').Select(line => line.Trim().Split(' ')[0]).Where(word => word.StartsWith("--", StringComparison.Ordinal))];
        string manual = File.ReadAllText(Path.Join(Repository.Root, "docs", "command.md"));
        Assert.NotEmpty(options);
        Assert.All(options, option => Assert.Matches($"`{option}[ `]", manual));
    }

    [Theory]
    [InlineData("help", "--help")]
    [InlineData("help solve", "solve --help")]
    [InlineData("help worst-case", "worst-case --help")]
    public void HelpIsACommandToo(string line, string sameAs) => Assert.Equal(Outcome.Of(sameAs.Split(' ')), Outcome.Of(line.Split(' ')));

    [UnixFact]
    public async Task EveryHelpPageHasAnExampleThatRuns()
    {
        using var folder = new Scratch();
        folder.Save("items.csv", "name,value,weight\ntent,9,6\nstove,4,3\n");
        folder.Save("parts.csv", "name,length,quantity\nrail,1500,3\npost,890,3\n");
        folder.Save("order.csv", "name,weight,volume,quantity\ntiles,280,0.2,7\nfoam,15,0.8,7\n");
        string[] commands = ["solve", "frontier", "pack", "approx", "guarantee", "worst-case", "verify", "convert"];
        string[][] examples = [.. commands.Select(command => ExamplesIn(Outcome.Of(command, "--help").Output))];
        Assert.All(examples, Assert.NotEmpty);
        Assert.Contains(examples[0][0], ExamplesIn(Outcome.Of("--help").Output));
        Assert.Equal(0, (await Programs.Shell(folder.Root, string.Join('\n', examples.SelectMany(lines => lines)))).Code);

        static string[] ExamplesIn(string help) => [.. help.Split("Examples:\n")[1].Split('\n').Where(line => line.StartsWith("    kitbag ", StringComparison.Ordinal))];
    }

    [Fact]
    public void VersionShowsTheVectorWidth() => Assert.Matches(@"^kitbag \d+\.\d+\.\d+ \(portable, (\d+-bit|no) vectors\)\n$", Outcome.Of("--version").Output);
}
