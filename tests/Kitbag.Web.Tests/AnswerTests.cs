using System.Text;
using System.Text.RegularExpressions;

namespace Kitbag.Web.Tests;

/// <summary>The answer, its chart, Stop and the downloads, without a browser.</summary>
public sealed partial class AnswerTests : IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [UnixTheory]
    [InlineData("truck", 4, 2, "Optimal: value 7932 with 2 types (limit 2).", "this is 91.6%")]
    [InlineData("order", 2, 1, "Optimal: cost 10 with 10 containers.", "this is +66.7%")]
    public async Task APointOfTheChartHasItsOwnPlanCommandAndModel(string example, int points, int chosen, string headline, string sacrifice)
    {
        var bench = Bench.OfExample(example);
        AnswerReply best = bench.Solve();
        ChartReply chart = bench.Work.Chart(isAsked: true);
        Assert.Equal((true, points), (chart.IsWhole, chart.OwnPoint));

        AnswerReply point = bench.Work.Choose(chosen);
        Assert.Equal(headline, point.Headline);
        Assert.Contains(sacrifice, string.Concat(Bench.Marked(point.Html, "proof")));
        await bench.AssertCommandAgrees(point);
        Assert.Equal(headline, Bench.Of(bench.Work.Download(DownloadKind.Model), "model.json").Solve().Headline);
        Assert.Equal(best, bench.Work.Choose(points));
    }

    [UnixTheory]
    [InlineData("truck")]
    [InlineData("cuts")]
    public async Task TheReportIsTheCommands(string example)
    {
        var bench = Bench.OfExample(example);
        string command = bench.Solve().Command;
        bench.Work.Chart(isAsked: true);
        File.Copy(Tables.Example(bench.Reply.FileName), _folder[bench.Reply.FileName]);
        await Programs.Shell(_folder.Root, $"{command} --threads 1 --report report.html");

        // The command gives its chart two seconds, which a busy machine may not keep.
        string[] parts = [File.ReadAllText(_folder["report.html"]), Encoding.UTF8.GetString(bench.Work.Download(DownloadKind.Report))];
        string[] plans = [.. parts.Select(report => Duration().Replace(report.Split(["<h2>Value against", "<footer>"], StringSplitOptions.None)[0], ""))];
        Assert.Equal(plans[0], plans[1]);
    }

    [Fact]
    public void AnInfeasibleProblemSaysWhy()
    {
        Bench bench = Bench.OfExample("truck").Limit("profit", atLeast: "9000");
        Assert.True(bench.Solve().NeedsReason);
        AnswerReply explained = bench.Work.Explain();
        Assert.Equal((SolveStatus.Infeasible, false, false), (explained.Status, explained.NeedsReason, explained.HasPlan));
        Assert.Contains(Bench.Marked(explained.Html, "proof"), line => line.Contains("profit") && line.Contains("9000"));
    }

    [Fact]
    public void StopKeepsAPlanThatTheVerifierAccepts()
    {
        var bench = Bench.Of(Tables.Hard());
        bench.Stops = () => bench.Standings.Exists(standing => standing.Contains("gap"));
        AnswerReply answer = bench.Solve();
        Assert.Equal((SolveStatus.Feasible, false), (answer.Status, answer.DeservesChart));

        File.WriteAllBytes(_folder["plan.csv"], bench.Work.Download(DownloadKind.Csv));
        Assert.StartsWith("Valid", Outcome.Of("verify", _folder.Save("hard.csv", Tables.Hard()), _folder["plan.csv"]).Output);
    }

    [Fact]
    public void StopEndsAPackingToo()
    {
        var bench = Bench.Of(Tables.Hard().Split("capacity")[0]);
        bench.Change(choices => choices with { Job = JobKind.Pack, Containers = [new([.. Enumerable.Range(0, 30).Select(resource => new SizeRow($"r{resource}", "10000"))])] });
        bench.Stops = () => bench.Standings.Exists(standing => standing.Contains("gap"));
        Assert.Equal(SolveStatus.Feasible, bench.Solve().Status);
    }

    [Fact]
    public void ALongPlanIsCutShortOnThePageAndWholeInItsFile()
    {
        var bench = Bench.Of($"name,value,weight,max\n{string.Concat(Enumerable.Range(1, 600).Select(item => $"i{item},{item},1,1\n"))}capacity,,600,");
        Assert.Contains("These are the first 500 of the plan's 600 types.", Bench.Marked(bench.Solve().Html, "note"));
        Assert.Equal(601, Encoding.UTF8.GetString(bench.Work.Download(DownloadKind.Csv)).Count(character => character == '\n'));
    }

    [GeneratedRegex(@"[\d.]+ m?s\b")]
    private static partial Regex Duration();
}
