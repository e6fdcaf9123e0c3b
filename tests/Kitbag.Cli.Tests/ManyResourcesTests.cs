using Kitbag.Cli.Tests.Support;

namespace Kitbag.Cli.Tests;

public sealed class ManyResourcesTests
{
    [Fact]
    public void AHundredAreShownInTheirOrder()
    {
        string text = Outcome.Piped(Model(100), "solve", "-").Output;
        Assert.Equal(Enumerable.Range(0, 100).Select(at => $"r{at}"), Shown(text));
        Assert.DoesNotContain("tightest", text);
    }

    [Fact]
    public void OfMoreOnlyTheTightestAreShown()
    {
        using var folder = new Scratch();
        string report = Path.Combine(folder.Root, "report.html");
        string text = Outcome.Piped(Model(150), "solve", "-", "--report", report).Output;
        Assert.Equal(Enumerable.Range(110, 40).Reverse().Select(at => $"r{at}"), Shown(text));
        Assert.Contains("Of the 150 resources, 1 binds. The 40 tightest are shown. --json gives them all.", text);
        Assert.Contains("Of the 150 resources, 1 binds. The 40 tightest are shown.</p>", File.ReadAllText(report));
        Assert.Equal(150, Outcome.Piped(Model(150), "solve", "-", "--json").Json.GetProperty("resources").GetArrayLength());
    }

    [Fact]
    public void BrokenOnesComeFirst()
    {
        using var folder = new Scratch();
        string plan = Path.Combine(folder.Root, "plan.csv");
        File.WriteAllText(plan, "name,count\nx,10\n");
        string text = Outcome.Piped(Model(150), "verify", "-", plan, "--capacity", "r3=0", "--demand", "r7=11").Output;
        Assert.Equal(["r7", "r3", "r149"], Shown(text).Take(3));
        Assert.Contains("Of the 150 resources, 2 are broken and 1 binds.", text);
    }

    private static IEnumerable<string> Shown(string text) =>
        text.Split('\n').Where(line => line is ['r', >= '0' and <= '9', ..]).Select(line => line.Split(' ')[0]);

    /// <summary>One item uses 1 of each resource. The capacities fall to 10 at the last.</summary>
    private static string Model(int count)
    {
        IEnumerable<int> all = Enumerable.Range(0, count);
        string resources = string.Join(',', all.Select(at => $$"""{"name":"r{{at}}","capacity":{{9 + count - at}}}"""));
        string use = string.Join(',', all.Select(at => $"\"r{at}\":1"));
        return $$$"""{"resources":[{{{resources}}}],"items":[{"name":"x","value":1,"use":{{{{use}}}}}]}""";
    }
}
