using PuppeteerSharp;

namespace Kitbag.Web.Tests.Browser;

/// <summary>People's jobs, done with the published page's controls. Each must end at the command's optimum.</summary>
[Collection(nameof(Site))]
public sealed class JobTests(Site site)
{
    [ChromiumFact]
    public async Task TheTruckOpensSolvedAndFollowsItsChartAndItsLimits()
    {
        await using Visit visit = await site.Visit("?example=truck");
        await visit.Says(HeadlineOf("solve", Repository.Truck));
        Assert.Equal(3, await visit.Count("#plan .resources td.bar"));

        await visit.Click(".points [value='2']");
        await visit.Says(HeadlineOf("solve", Repository.Truck, "--max-types", "2"));
        Assert.Equal(["plasterboard", "windows"], await visit.Texts("#plan .plan td.words"));
        Assert.Equal(["kitbag solve truck.csv --max-types 2"], await visit.Texts("#command"));

        await visit.Type("[aria-label='At most: weight (kg)']", "12000");
        await visit.Says(HeadlineOf("solve", Repository.Truck, "--capacity", "weight=12000"));

        await visit.Type("[aria-label='At least: profit']", "9000");
        await visit.Says("Infeasible");
        Assert.Contains(await visit.Texts("#plan .proof"), line => line.Contains("profit") && line.Contains("9000"));

        await visit.Type("[aria-label='At least: profit']", "9,000");
        await visit.Says("“At least” for 'profit' takes just a number");
        Assert.Equal(1, await visit.Count("[aria-label='At least: profit'][aria-invalid=true]"));
    }

    [ChromiumFact]
    public async Task AWorkbookIsSolvedAndItsDownloadsHold()
    {
        await using Visit visit = await site.Visit();
        string book = visit.Save("load list.xlsx", "");
        await File.WriteAllBytesAsync(book, Workbooks.Of(("Notes", "Ask about the crane"), ("Load", await File.ReadAllTextAsync(Repository.Truck))));
        await visit.Choose(book);
        string headline = await visit.Says(HeadlineOf("solve", book));
        Assert.Contains("left out 'Notes'", string.Concat(await visit.Texts("#notes li")));

        Assert.StartsWith("Valid", Outcome.Of("verify", book, await visit.Download("xlsx", "load list-plan.xlsx")).Output);
        Assert.StartsWith("Valid", Outcome.Of("verify", book, await visit.Download("csv", "load list-plan.csv")).Output);
        Assert.Equal(headline, HeadlineOf("solve", await visit.Download("model", "load list-model.json")));
        Assert.Contains($"<h1>{headline.TrimEnd('.')}</h1>", await File.ReadAllTextAsync(await visit.Download("report", "load list-report.html")));
    }

    [ChromiumFact]
    public async Task ADroppedSquadIsPickedWithQuotasAndAFilter()
    {
        string squad = Tables.Example("squad.csv");
        await using Visit visit = await site.Visit();
        foreach (string type in new[] { "dragEnter", "dragOver", "drop" })
        {
            await visit.Page.Client.SendAsync("Input.dispatchDragEvent", new { type, x = 600, y = 250, data = new { items = Array.Empty<object>(), files = new[] { squad }, dragOperationsMask = 1 } });
        }

        await visit.Says("Type a limit");
        await visit.Type("[aria-label='At most: price']", "100");
        await visit.Click("details:has(#quotas) summary");
        (string Column, string Text, string Least, string Most)[] quotas = [("position", "", "5", "5"), ("position", "GK", "2", "2"), ("position", "FWD", "3", "3"), ("club", "", "", "3")];
        foreach ((string column, string text, string least, string most) in quotas)
        {
            await visit.Click("[data-adds=quotas]");
            await visit.Page.SelectAsync(".quota:last-child [name=column]", column);
            await visit.Type(".quota:last-child [name=text]", text);
            await visit.Type(".quota:last-child [name=atLeast]", least);
            await visit.Type(".quota:last-child [name=atMost]", most);
        }

        await visit.Click("details:has(#filters) summary");
        await visit.Click("[data-adds=filters]");
        await visit.Page.SelectAsync(".filter [name=column]", "status");
        await visit.Type(".filter [name=text]", "injured");

        const string Options = "--value points --capacity price=100 --max-each 1 --per position=5 --per position:GK=2 --per position:FWD=3 --per club=..3 --where";
        await visit.Says(HeadlineOf(["solve", squad, .. Options.Split(' '), "status!=injured"]));
        Assert.Equal([$"kitbag solve squad.csv {Options} 'status!=injured'"], await visit.Texts("#command"));
    }

    [ChromiumFact]
    public async Task APastedCutListIsDrawnToScale()
    {
        string cuts = Tables.Example("cuts.csv");
        await using Visit visit = await site.Visit();
        await visit.Click("#paste");
        await visit.Page.Keyboard.SendCharacterAsync((await File.ReadAllTextAsync(cuts)).Replace(',', '\t'));
        await visit.Click("#paste-panel button");
        await visit.Says("Type what one container holds");
        await visit.Type("[name=kerf]", "4");
        await visit.Type("[name=size]", "2400");
        await visit.Says(HeadlineOf("pack", cuts, "--container", "length=2400", "--kerf", "4"));

        IElementHandle rail = await visit.Page.QuerySelectorAsync(".strip .piece");
        Assert.Equal("Rail1500", await rail.EvaluateFunctionAsync<string>("piece => piece.textContent"));
        Assert.Equal(1500.0 / 2400, await rail.EvaluateFunctionAsync<double>("piece => piece.offsetWidth / piece.parentElement.offsetWidth"), tolerance: 0.005);
    }

    private static string HeadlineOf(params string[] arguments)
    {
        string headline = Outcome.Of([.. arguments, "--threads", "1"]).Output.Split('\n')[0];
        Assert.StartsWith("Optimal", headline);
        return headline;
    }
}
