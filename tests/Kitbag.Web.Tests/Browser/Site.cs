using PuppeteerSharp;

namespace Kitbag.Web.Tests.Browser;

/// <summary>The page as publishing leaves it, and a browser. Both are made when the first test needs them.</summary>
public sealed class Site : IAsyncLifetime, IDisposable
{
    private static readonly TimeSpan PublishingPatience = TimeSpan.FromMinutes(15);

    private readonly Scratch _output = new();
    private readonly Chromium _chromium = new();
    private readonly Lazy<Task<string>> _files;

    public Site() => _files = new(Publish);

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _chromium.DisposeAsync();

    public void Dispose() => _output.Dispose();

    /// <summary>Opens the page on a host of its own, in a browser context of its own.</summary>
    internal async Task<Visit> Visit(string query = "", int width = 1280)
    {
        FileHost host = await FileHost.Start(await _files.Value);
        IBrowserContext context = await (await _chromium.Browser()).CreateBrowserContextAsync();
        var visit = new Visit(host, context, await context.NewPageAsync());
        await visit.Begin(query, width);
        return visit;
    }

    /// <summary>Nothing is built again, since other tests are running from the same build.</summary>
    private async Task<string> Publish()
    {
        string[] arguments = ["publish", "src/Kitbag.Web", "--no-build", "--disable-build-servers", "-c", Repository.Configuration, "-o", _output.Root];
        Outcome outcome = await Programs.Finish(Programs.Start(Repository.Root, Programs.Dotnet, arguments), PublishingPatience);
        Assert.True(outcome.Code == 0, outcome.Output + outcome.Error);
        return _output["wwwroot"];
    }
}

[CollectionDefinition(nameof(Site))]
public sealed class SharedSite : ICollectionFixture<Site>;
