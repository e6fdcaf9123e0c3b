using System.Text.Json;
using PuppeteerSharp;

namespace Kitbag.Cli.Tests;

public sealed class ReportTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Scratch _folder = new();

    private string Report => _folder["report.html"];

    public void Dispose() => _folder.Dispose();

    [ChromiumTheory]
    [InlineData("solve", 1280)]
    [InlineData("solve", 360)]
    [InlineData("frontier", 1280)]
    [InlineData("frontier", 360)]
    public async Task ShowsThePlanResourcesAndChartWithinTheScreen(string command, int width)
    {
        Assert.Equal(0, Outcome.Of(command, Repository.Truck, "--report", Report).Code);
        JsonElement[] points = Outcome.Of("frontier", Repository.Truck, "--json").Json.List("points");
        await using IPage page = await chromium.Open(Report, width);

        string text = await page.EvaluateExpressionAsync<string>("document.body.innerText");
        Assert.All(points, point => Assert.Contains(point.Field("value"), text));
        Assert.All(points[^1].List("items"), item => Assert.Contains($"{item.Field("name")}\t{item.Field("count")}\t", text));
        Assert.All(points[^1].List("resources"), resource => Assert.Contains($"{resource.Field("name")}\t{resource.Field("used")}\t", text));

        double[] tops = await page.EvaluateExpressionAsync<double[]>("[...document.querySelectorAll('circle')].map(dot => dot.getBoundingClientRect().top)");
        Assert.Equal(points.Length, tops.Length);
        Assert.Equal(tops.OrderDescending().Distinct(), tops);
        Assert.Empty(await page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('main *')].filter(e => { const box = e.getBoundingClientRect(); return box.left < 0 || box.right > innerWidth; }).map(e => e.outerHTML)"));
    }

    [ChromiumTheory]
    [InlineData("solve")]
    [InlineData("frontier")]
    public async Task NamesStayTextAndNothingIsLoaded(string command)
    {
        string name = "</td><script>document.title='x'</script><img src=x>&amp;{0}" + new string('W', 200);
        Assert.Equal(0, Outcome.Piped(Models.Small.Replace("\"b\"", $"\"{name}\"", StringComparison.Ordinal), command, "-", "--top", "2", "--report", Report).Code);
        await using IPage page = await chromium.Open(Report, 360);
        Assert.Contains(name, await page.EvaluateExpressionAsync<string>("document.body.innerText"));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('script, img, [src], [href]').length + performance.getEntriesByType('resource').length"));
        Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 0, 360);
    }

    [ChromiumTheory]
    [InlineData(1280)]
    [InlineData(360)]
    public async Task DrawsEachLoadToScaleWithItsNamesAsText(int width)
    {
        string name = "</span><img src=x>&amp;{0}" + new string('W', 200);
        Assert.Equal(0, Outcome.Piped(Packings.Bars.Replace("rail", name).Replace("\"bar\"", $"\"{name}\""), "pack", "-", "--report", Report).Code);
        await using IPage page = await chromium.Open(Report, width);

        double[] lengths = await page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('.strip div')].map(part => 2400 * part.getBoundingClientRect().width / part.parentNode.getBoundingClientRect().width)");
        Assert.Equal([1500, 4, 890, 6, 590, 4, 590, 4, 590, 4, 590, 28], lengths.Select(length => Math.Round(length)));
        Assert.Equal(name, await page.EvaluateExpressionAsync<string>("document.querySelector('.strip span').textContent"));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('script, img, [src], [href]').length"));
        Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 0, width);
        Assert.Equal("avoid", await page.EvaluateExpressionAsync<string>("getComputedStyle(document.querySelector('.load')).breakInside"));
    }

    [Theory]
    [InlineData("1", "<div class=\"run\" style=\"left:0%;width:25%\"><span>1000000 &#215; tag</span>", "<div class=\"waste\" style=\"left:50%;width:50%\">")]
    [InlineData("0", "<div class=\"kerf\" style=\"left:0%;width:25%\">", "<div class=\"waste\" style=\"left:25%;width:75%\">")]
    public void AMillionEqualPiecesAreOneBlock(string size, string block, string waste)
    {
        Assert.Equal(0, Outcome.Piped(Packings.Uniform("4000000", size, "1", "1000000"), "pack", "-", "--report", Report).Code);
        Assert.All([block, waste], part => Assert.Contains(part, File.ReadAllText(Report)));
        Assert.InRange(new FileInfo(Report).Length, 0, 10_000);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("frontier")]
    public void AnInfeasibleReportGivesTheReason(string command)
    {
        Assert.Equal(3, Outcome.Piped(Models.NeedsTwoTypes, command, "-", "--report", Report).Code);
        Assert.Contains("&#39;zinc&#39; must total at least 3", File.ReadAllText(Report));
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("frontier")]
    public void TheReportSaysWhatWasLeftOutButNotWhereTheFileLies(string command)
    {
        string table = _folder.Save("load.csv", "name,value,weight,<volume>\na,5,2,1");
        Assert.Equal(0, Outcome.Of(command, table, "--capacity", "weight=9", "--report", Report).Code);
        Assert.Contains("load.csv: ignored column &#39;&lt;volume&gt;&#39;", File.ReadAllText(Report));
        Assert.DoesNotContain(_folder.Root, File.ReadAllText(Report));
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("frontier")]
    public void TheReportExplainsItsTerms(string command)
    {
        Assert.Equal(0, Outcome.Of(command, Repository.Truck, "--report", Report).Code);
        Assert.All(["A limit binds when", "The guaranteed floor is", "Counts were taken as unlimited."], part => Assert.Contains(part, File.ReadAllText(Report)));
    }

    [Theory]
    [InlineData("solve --capacity weight=9", "value,weight,volume\n5,2,1")]
    [InlineData("frontier --capacity weight=9", "name,cost,weight\na,5,2")]
    [InlineData("solve --demand weight=9", "name,value,weight\na,5,2")]
    [InlineData("frontier --time-limit 0", null)]
    [InlineData("solve --time-limit 0", null)]
    public void TheReportNamesNoOptionToAdd(string line, string? table)
    {
        Outcome.Of([.. line.Split(' '), _folder.Save("load.csv", table ?? Models.Table(300)), "--report", Report]);
        string body = File.ReadAllText(Report).Split("<body>")[1];
        Assert.DoesNotMatch("--[a-z]|run kitbag", body);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("-3")]
    [InlineData("1e-400")]
    [InlineData("1e400")]
    public void TheChartHoldsAnyMagnitude(string value)
    {
        string model = Models.Worth(5).Replace("\"value\":1", $"\"min\":1,\"value\":{value}", StringComparison.Ordinal);
        Assert.Equal(0, Outcome.Piped(model, "frontier", "-", "--report", Report).Code);
        Assert.Matches("<circle class=\"proved\" cx=\"50%\" cy=\"(100|\\d\\d?(\\.\\d+)?)%\"", File.ReadAllText(Report));
    }
}
