namespace Kitbag.Web.Tests.Browser;

/// <summary>The page by keyboard, and on a phone.</summary>
[Collection(nameof(Site))]
public sealed class AccessTests(Site site)
{
    private const int MostTabs = 80;

    [ChromiumFact]
    public async Task TheKeyboardAloneOpensAnExampleChoosesAPointAndChangesALimit()
    {
        await using Visit visit = await site.Visit();
        await TabTo(visit, "[href='?example=truck']");
        await visit.Page.Keyboard.PressAsync("Enter");
        await visit.Says("Optimal: value 8655 ");

        await TabTo(visit, "[name=mostTypes]");
        await visit.Page.Keyboard.TypeAsync("3");
        await visit.Says("Optimal: value 8420 ");

        await TabTo(visit, ".points input");
        await visit.Page.Keyboard.PressAsync("ArrowLeft");
        await visit.Says("Optimal: value 7932 ");
        await visit.Page.Keyboard.PressAsync("ArrowLeft");
        await visit.Says("Optimal: value 5859 ");
    }

    [ChromiumFact]
    public async Task EveryExampleFitsAPhoneWithItsAnswerInSightAndEveryControlLabelled()
    {
        await using Visit visit = await site.Visit(width: 360);
        string[] links = await visit.Page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('#examples a')].map(link => link.getAttribute('href'))");
        Assert.Equal(8, links.Length);
        foreach (string link in links)
        {
            await visit.Click($"[href='{link}']");
            await visit.Says("Optimal");
            Assert.InRange(await visit.Page.EvaluateExpressionAsync<double>("document.querySelector('#answer').getBoundingClientRect().top"), -400, 400);

            await visit.Page.EvaluateExpressionAsync("document.querySelectorAll('details').forEach(fold => fold.open = true)");
            Assert.Equal(0, await visit.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth"));
            Assert.Empty(await visit.Page.EvaluateExpressionAsync<string[]>(
                "[...document.querySelectorAll('main :is(input, select)')].filter(control => !control.ariaLabel && !control.labels[0]?.textContent.trim()).map(control => control.name)"));
        }
    }

    private static async Task TabTo(Visit visit, string selector)
    {
        for (int tabs = 0; await visit.Count($"{selector}:focus") == 0; tabs++)
        {
            Assert.True(tabs < MostTabs, $"Tab never reaches {selector}.");
            await visit.Page.Keyboard.PressAsync("Tab");
        }
    }
}
