using System.CommandLine.Parsing;
using Kitbag.Formats;

namespace Kitbag.Cli.Tests;

/// <summary>How options give a file its containers, as seen in the model that convert keeps.</summary>
public sealed class PackInputTests : IDisposable
{
    private const string Bins = "2\n100\n60 3\n25 1\n";

    private readonly Scratch _folder = new();

    private static string CutList => Repository.Case("containers/cut-list.csv");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(CaseTests.Expected), "containers/expected.tsv", MemberType = typeof(CaseTests))]
    public void ConvertedTablesKeepTheirOptimum(string file, string arguments, string expected)
    {
        IEnumerable<string> options = CommandLineParser.SplitCommandLine(arguments).Skip(1)
            .Select(word => word.EndsWith(".csv", StringComparison.Ordinal) ? Repository.Case($"containers/{word}") : word);
        PackingSolution solution = Solver.Pack(Convert([Repository.Case($"containers/{file}"), .. options]));
        Assert.Equal((SolveStatus.Optimal, Rational.Parse(expected)), (solution.Status, solution.Value));

        Assert.Equal(0, Outcome.Of("convert", _folder["model.json"], "--output", _folder["again.json"]).Code);
        Assert.Equal(File.ReadAllText(_folder["model.json"]), File.ReadAllText(_folder["again.json"]));
    }

    [Fact]
    public void AContainerHasANameACostAndAMax() => Assert.Equal(
        new ContainerType("8 ft board", 96.5m) { Cost = 11.5m, Max = 2, MaxTypes = 3, Kerf = [1.125m] },
        Assert.Single(Convert(CutList, "--container", "Length = 96 1/2, Cost=11.5, max=2, name=8 ft board", "--kerf", "1-1/8", "--max-types", "3").Containers));

    [Fact]
    public void QuotesLetAContainerNameAnyHeading() => Assert.Equal(
        new ContainerType("van, \"long\"", 5, 7) { Cost = 2 },
        Assert.Single(Convert(_folder.Save("parts.csv", "name,\"a=b, c\",cost\nx,1,1"), "--container", "\"a=b, c\"=5, \"cost\"=7, cost=2, name=\"van, \"\"long\"\"\"").Containers));

    [Theory]
    [InlineData("--container 2400", "--container takes capacities such as")]
    [InlineData("--container Length=2,400", "with no thousands mark")]
    [InlineData("--container Length=2400,", "--container takes capacities")]
    [InlineData("--container Length=2400,name=", "--container takes capacities")]
    [InlineData("--container cost=3", "--container takes capacities")]
    [InlineData("--container Length=2400mm", "with no unit")]
    [InlineData("--container Length=-1", "numbers of 0 or more")]
    [InlineData("--container Length=2400,max=1.5", "max in --container takes a whole number")]
    [InlineData("--container Length=2400,length=3000", "gives 'length' twice")]
    [InlineData("--container Length=1,name=a --container Length=2,name=a", "two containers are named 'a'")]
    [InlineData("--container Length=1 --kerf 1 --kerf Length=2", "both with and without a name")]
    [InlineData("--containers -", "the path of a file")]
    [InlineData("--containers missing.csv", "missing.csv: there is no such file")]
    [InlineData("--kerf 4", "no container is given")]
    public void BadContainersAreRefused(string options, string message) =>
        Outcome.Of(["convert", CutList, "--output", _folder["model.json"], .. options.Split(' ')]).AssertRefused(message);

    [Theory]
    [InlineData("--capacity", "Length=1")]
    [InlineData("--demand", "Length=1")]
    [InlineData("--exactly", "Length=1")]
    [InlineData("--nearest", "Length=1")]
    [InlineData("--min-types", "1")]
    [InlineData("--count", "1")]
    [InlineData("--lot", "2")]
    [InlineData("--group", "1")]
    [InlineData("--per", "Part=1")]
    [InlineData("--slots", "Part=Rail")]
    [InlineData("--requires", "Part")]
    public void RulesThatPackingLacksAreRefusedByName(string option, string value) =>
        Outcome.Of("convert", CutList, "--output", _folder["model.json"], "--container", "Length=2400", option, value).AssertRefused($"pack does not support {option}");

    [Theory]
    [InlineData("csv")]
    [InlineData("lp")]
    [InlineData("mps")]
    public void OnlyJsonHoldsContainers(string format)
    {
        Outcome.Piped(Bins, "convert", "-", "--output", _folder[$"model.{format}"]).AssertRefused($"with containers as {format}", "Choose JSON");
        Assert.Empty(_folder.Names);
    }

    [Fact]
    public void TheTableOfContainersIsNeverWrittenOver()
    {
        string stock = _folder.Save("stock.csv", "Length\n2400\n");
        Outcome.Of("convert", CutList, "--containers", stock, "--output", stock).AssertRefused("never writes over its input");
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("frontier")]
    [InlineData("approx")]
    public void OtherCommandsPointToPack(string command)
    {
        Outcome.Piped(Bins, command, "-").AssertRefused("kitbag pack");
        Outcome.Piped("""{"resources": [{"name": "w"}], "items": [], "containers": []}""", command, "-").AssertRefused("kitbag pack");
    }

    [Theory]
    [InlineData("bpplib", "the number of sizes")]
    [InlineData("vbp", "the number of resources")]
    public void TheFormatsNameChoosesTheReader(string format, string message) =>
        Outcome.Piped("name,value\na,1\n", "convert", "-", "--format", format, "--output", _folder["model.json"]).AssertRefused(message);

    private PackingProblem Convert(params string[] arguments)
    {
        Assert.Equal(0, Outcome.Of(["convert", .. arguments, "--output", _folder["model.json"]]).Code);
        return PackingReader.Read(_folder["model.json"]);
    }
}
