using PuppeteerSharp;

namespace Kitbag.Web.Tests.Browser;

/// <summary>Bad cells, hostile text, hard problems and files that are too large.</summary>
[Collection(nameof(Site))]
public sealed class TroubleTests(Site site)
{
    [ChromiumFact]
    public async Task BadCellsAreMarkedAndTheMendedFileKeepsItsRules()
    {
        const string Kit = "name,profit,weight\nRope,7,2\nTent,30,soon\nLamp,4,\nStove,12,3\n";
        await using Visit visit = await site.Visit();
        await visit.Choose(visit.Save("kit.csv", Kit));
        await visit.Says("Type a limit");
        await visit.Type("[aria-label='At most: weight']", "10");
        await visit.Says("Line 3, column 3: 'soon'");
        Assert.Equal(["soon", ""], await visit.Texts("#table td.bad"));
        Assert.Equal(1, await visit.Count("#answer[hidden]"));

        // The message's cure is a link to its control.
        await visit.Click("#headline a");
        await visit.Page.Keyboard.PressAsync("Space");
        await visit.Says("Optimal: value 38 ");

        await visit.Choose(visit.Save("kit.csv", Kit.Replace("soon", "5")));
        await visit.Says("Optimal: value 60 ");

        // So does a file that comes back after a look at an example.
        await visit.Click("[href='?example=truck']");
        await visit.Says("Optimal: value 8655 ");
        await visit.Choose(visit.Save("kit.csv", Kit.Replace("soon", "10")));
        await visit.Says("Optimal: value 38 ");
    }

    [ChromiumFact]
    public async Task UsersTextStaysText()
    {
        const string Name = "<script>alert(1)</script>";
        const string Heading = "<img src=x onerror=alert(2)>";
        const string Kind = "</option><b>'&amp;";
        await using Visit visit = await site.Visit();
        await visit.Choose(visit.Save("<i>.csv", $"name,value,{Heading},kind\n{Name},5,2,{Kind}\nplain,1,1,{Kind}\ncapacity,,5,\n"));
        await visit.Says("Optimal: value 11 ");
        await visit.Click("details:has(#quotas) summary");
        await visit.Click("[data-adds=quotas]");
        await visit.Page.SelectAsync(".quota [name=column]", "kind");
        await visit.Type(".quota [name=atMost]", "2");
        await visit.Says("Optimal: value 10 ");
        Assert.Equal([Name], await visit.Texts("#plan .plan td.words"));
        Assert.Equal([Heading], await visit.Texts("#plan .resources td.words"));
        Assert.Contains(Heading, await visit.Texts("#limits th"));
        Assert.Contains(Name, await visit.Texts("#table td"));
        Assert.Equal([Kind], await visit.Texts(".quota datalist option"));
        Assert.Contains("<i>.csv", await visit.Texts(".file-name"));

        await visit.Type(".quota [name=text]", Name);
        Assert.Contains(Name, await visit.Says("Line 1, column 4"));
        Assert.Equal(0, await visit.Count("body script, main img, #status img, h2 i"));
    }

    [ChromiumFact]
    public async Task AHardProblemShowsItsGapAndStopKeepsTheBestPlan()
    {
        await using Visit visit = await site.Visit();
        string hard = visit.Save("hard.csv", Tables.Hard());
        await visit.Choose(hard);
        await visit.Page.WaitForFunctionAsync("() => /^value \\d+, bound \\d+, gap [\\d.]+%$/.test(document.querySelector('#standing').textContent)");
        await visit.Page.WaitForSelectorAsync("#slow", new WaitForSelectorOptions { Visible = true });
        Assert.Contains("command is much faster", Assert.Single(await visit.Texts("#slow")));

        await visit.Page.ClickAsync("#stop");
        await visit.Says("Feasible, not proved optimal");
        Assert.StartsWith("Valid", Outcome.Of("verify", hard, await visit.Download("csv", "hard-plan.csv")).Output);

        // A change gives up a search that is running.
        await visit.Page.ClickAsync("#again");
        await visit.Page.WaitForSelectorAsync("#stop", new WaitForSelectorOptions { Visible = true });
        await visit.Type("[name=mostUnits]", "0");
        await visit.Says("Optimal: value 0 ");
    }

    [ChromiumFact]
    public async Task AFileThatIsTooLargeOrNoProblemIsRefusedAndThePageGoesOn()
    {
        await using Visit visit = await site.Visit("?example=lorry");
        await visit.Says("There is no example of that name");

        await visit.Choose(visit.Save("huge.csv", new string('x', (20 << 20) + 1)));
        Assert.Contains("kitbag command", await visit.Says("huge.csv is larger than the 20 MB"));

        await visit.Choose(visit.Save("empty.csv", ""));
        await visit.Says("There is no problem in it");

        await visit.Click("[href='?example=truck']");
        await visit.Says("Optimal: value 8655 ");
    }
}
