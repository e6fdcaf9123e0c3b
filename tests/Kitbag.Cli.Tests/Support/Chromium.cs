using PuppeteerSharp;

namespace Kitbag.Cli.Tests.Support;

/// <summary>One headless Chromium for a set of tests, started when the first one needs it.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IBrowser? _browser;

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _browser?.CloseAsync() ?? Task.CompletedTask;

    public async Task<IBrowser> Browser() => _browser ??= await Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = ChromiumTheoryAttribute.Browser,
        Timeout = (int)Programs.Patience.TotalMilliseconds,

        // Chromium refuses to start its sandbox as root.
        Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>()],
    });

    public async Task<IPage> Open(string path, int width)
    {
        IPage page = await (await Browser()).NewPageAsync();
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        await page.GoToAsync(new Uri(path).AbsoluteUri);
        return page;
    }
}
