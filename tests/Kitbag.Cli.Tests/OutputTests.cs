using Kitbag.Cli.Files;
using Kitbag.Frontend;

namespace Kitbag.Cli.Tests;

public sealed class OutputTests : IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("solve", "plan.csv")]
    [InlineData("solve", "plan.XLSX")]
    [InlineData("solve", "plan.json")]
    [InlineData("approx", "plan.csv")]
    public void ASavedPlanVerifies(string command, string name)
    {
        Rational value = Outcome.Of(command, Repository.Truck, "--json", "--output", _folder[name]).Json.Number("value");
        var verdict = Outcome.Of("verify", Repository.Truck, _folder[name], "--json");
        Assert.Equal((0, "true", value), (verdict.Code, verdict.Json.Field("valid"), verdict.Json.Number("value")));
        Assert.Equal([name], _folder.Names);
    }

    [Fact]
    public void VerifyListsEveryBrokenLimit()
    {
        var verdict = Outcome.Piped(Models.Small, "verify", "-", _folder.Save("plan.csv", "name,count\na,3\nb,1\n"), "--max-types", "1");
        Assert.Equal(1, verdict.Code);
        Assert.All(["breaks 3 limits", "max of 2", "capacity of 7", "2 types"], part => Assert.Contains(part, verdict.Output));
    }

    [Fact]
    public void AFrontierSavesEveryPlan()
    {
        Assert.Equal(0, Outcome.Of("frontier", Repository.Truck, "--output", _folder["all.csv"]).Code);
        string saved = File.ReadAllText(_folder["all.csv"]);
        Assert.All(Outcome.Of("frontier", Repository.Truck, "--json").Json.List("points").SelectMany(point => point.List("items")), item => Assert.Contains(item.Field("name"), saved));
    }

    [Theory]
    [InlineData("model.json")]
    [InlineData("model.csv")]
    [InlineData("model.lp")]
    [InlineData("model.mps")]
    public void AConvertedProblemKeepsItsOptimum(string name)
    {
        Assert.Equal(0, Outcome.Piped(Models.Small, "convert", "-", "--capacity", "weight=9", "--output", _folder[name]).Code);
        Assert.Equal(21, Rational.Abs(Outcome.Of("solve", _folder[name], "--json").Json.Number("value")));
    }

    [Fact]
    public void AFailureLeavesTheOldFile()
    {
        string path = _folder.Save("models.jsonl", "old");
        Outcome.Piped(Models.Small + "\n{\"oops\":1}\n", "convert", "-", "--output", path).AssertRefused("line 2");
        Assert.Throws<UsageException>(() => OutputFile.Reserve(path, inputPath: null).Write(_ => throw new IOException("The disk is full.")));
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["models.jsonl"], _folder.Names);
    }

    [Theory]
    [InlineData(28, "Free some space")]
    [InlineData(30, "read-only")]
    [InlineData(unchecked((int)0x8007_0070), "Free some space")]
    [InlineData(unchecked((int)0x8007_0020), "Close that program")]
    [InlineData(5, "Input/output error")]
    public void AFailedWriteGetsTheCureThatFits(int code, string cure)
    {
        var file = OutputFile.Reserve(_folder["plan.csv"], inputPath: null);
        string message = Assert.Throws<UsageException>(() => file.Write(_ => throw new IOException("Input/output error", code))).Message;
        Assert.Contains(cure, message);
        Assert.Equal(cure.StartsWith("Close", StringComparison.Ordinal), message.Contains("Close", StringComparison.Ordinal));
    }

    /// <summary>The input stays open, so the draft is there until the signal comes. Job control lets a background job see Ctrl+C.</summary>
    [UnixTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public async Task ASignalDuringConvertLeavesNoDraft(string signal)
    {
        _folder.Save("in.json", Models.Small + "\n");
        Outcome outcome = await Programs.Shell(_folder.Root, $"""
            set -m; mkfifo pipe; exec 3<> pipe; cat in.json >&3
            env --default-signal "$host" "$assembly" convert - --format jsonl --output out.jsonl < pipe &
            until ls -A | grep -q tmp && sleep 0.3 && ls -A | grep -q tmp; do sleep 0.05; done
            kill -{signal} $!; wait $! || echo ended
            """);
        Assert.Equal("ended\n", outcome.Output);
        Assert.Equal(["in.json", "pipe"], _folder.Names.Order());
    }

    [UnixFact]
    public async Task AClosedPipeStillFinishesTheFile()
    {
        _folder.Save("in.jsonl", string.Concat(Enumerable.Repeat(Models.Small + "\n", 2000)));
        await Programs.Shell(_folder.Root, "kitbag solve in.jsonl --json --output out.jsonl | true");
        Assert.Equal(["in.jsonl", "out.jsonl"], _folder.Names.Order());
        Assert.Equal(2000, (await File.ReadAllLinesAsync(_folder["out.jsonl"])).Length);
    }

    [Fact]
    public void NoPlanWritesNoTable()
    {
        var outcome = Outcome.Piped(Models.NeedsTwoTypes, "solve", "-", "--output", _folder["plan.csv"]);
        Assert.Equal(3, outcome.Code);
        Assert.Contains("was not written", outcome.Error);
        Assert.Empty(_folder.Names);
    }

    [Fact]
    public void ABadPathIsRefusedBeforeSolving()
    {
        Directory.CreateDirectory(_folder["taken.csv"]);
        Outcome.Of("solve", Repository.Truck, "--output", _folder["missing/plan.csv"]).AssertRefused("folder does not exist");
        Outcome.Of("solve", Repository.Truck, "--output", _folder["taken.csv"]).AssertRefused("is a folder");
    }

    [UnixTheory]
    [InlineData("kitbag solve in.json --output ./in.json")]
    [InlineData("kitbag convert in.json --output in.json")]
    [InlineData("ln -s in.json out.json; kitbag solve in.json --output out.json")]
    [InlineData("ln -s in.json link.json; kitbag solve link.json --output in.json")]
    [InlineData("ln in.json out.html; kitbag frontier in.json --report out.html")]
    [InlineData("ln -s . here; kitbag solve in.json --output here/in.json")]
    [InlineData("kitbag solve - --output in.json < in.json")]
    public async Task NeverWritesOverTheInput(string script)
    {
        string input = _folder.Save("in.json", Models.Small);
        (await Programs.Shell(_folder.Root, script)).AssertRefused("input file");
        Assert.Equal(Models.Small, await File.ReadAllTextAsync(input));
    }

    [UnixFact]
    public async Task WritesThroughALinkAndKeepsPermissions()
    {
        _folder.Save("in.json", Models.Small);
        Outcome outcome = await Programs.Shell(_folder.Root, """
            cp -p in.json copy.json; chmod 600 copy.json; ln -s copy.json link.json
            kitbag solve in.json --output link.json > /dev/null
            test -L link.json; ls -l copy.json; cat copy.json
            """);
        Assert.Matches("^-rw-------.*\n{\"status\":\"optimal\"", outcome.Output);
    }

    [UnixFact]
    public async Task AClosedStandardErrorKeepsTheExitCode() => Assert.Equal(2, (await Programs.Shell(_folder.Root, "kitbag solve missing.json 2>&-")).Code);

    [UnixFact]
    public async Task APipeIsNotReplaced()
    {
        _folder.Save("in.json", Models.Small);
        (await Programs.Shell(_folder.Root, "mkfifo pipe.csv; kitbag solve in.json --output pipe.csv")).AssertRefused("pipe or a device");
    }
}
