using PuppeteerSharp;

namespace Kitbag.Web.Tests.Browser;

/// <summary>What the page loads, what it may not, and how it does without a network.</summary>
[Collection(nameof(Site))]
public sealed class HostingTests(Site site)
{
    private const int MostBytes = 5_000_000;

    [ChromiumFact]
    public async Task ItLoadsOnlyItsOwnFilesAndNeitherThePageNorTheWorkerCanReachAnotherHost()
    {
        await using Visit visit = await site.Visit("?example=truck");
        await visit.Says("Optimal");
        string[] loaded = [.. visit.Host.Requests.Select(path => path is "." or "./" ? "index.html" : path).Distinct()];
        Assert.All(loaded, path => Assert.True(File.Exists(Path.Join(visit.Host.Files, path)), path));
        Assert.InRange(loaded.Sum(path => new FileInfo(Path.Join(visit.Host.Files, $"{path}.gz")).Length), 1, MostBytes);

        await using FileHost other = await FileHost.Start(visit.Host.Files);
        string attempt = $"fetch('{other.Address}', {{ mode: 'no-cors' }}).then(() => 'sent', () => 'refused')";
        Assert.Equal("refused", await visit.Page.EvaluateExpressionAsync<string>(attempt));
        Assert.Equal("refused", await Assert.Single(visit.Page.Workers).EvaluateExpressionAsync<string>(attempt));
        Assert.Empty(other.Requests);
    }

    [ChromiumFact]
    public async Task OnceLoadedItWorksAndOpensAgainWithItsHostGone()
    {
        await using Visit visit = await site.Visit();
        await visit.Page.WaitForFunctionAsync("() => navigator.serviceWorker.controller !== null", new WaitForFunctionOptions { PollingInterval = 50 });
        string address = visit.Host.Address;
        await visit.Host.Stop();

        await visit.Click("[href='?example=cuts']");
        await visit.Says("Optimal: cost 48 ");
        Assert.NotEmpty(await File.ReadAllBytesAsync(await visit.Download("xlsx", "cuts-plan.xlsx")));

        await visit.Page.Client.SendAsync("Network.clearBrowserCache");
        await visit.Page.GoToAsync($"{address}index.html?example=squad");
        await visit.Says("Optimal: value 2190 ");
    }
}
