using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Kitbag.Web.Tests.Browser;

/// <summary>One person's visit to the page. Ending it asserts that no script failed and no dialog opened.</summary>
internal sealed class Visit(FileHost host, IBrowserContext context, IPage page) : IAsyncDisposable
{
    private readonly Scratch _folder = new();
    private readonly ConcurrentQueue<string> _mishaps = [];

    public FileHost Host => host;

    public IPage Page => page;

    public async Task Begin(string query, int width)
    {
        page.DefaultTimeout = page.DefaultNavigationTimeout = (int)Programs.Patience.TotalMilliseconds;
        page.PageError += (_, error) => _mishaps.Enqueue(error.Message);
        page.Dialog += (_, opened) => _mishaps.Enqueue(opened.Dialog.Message);
        await page.Client.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", browserContextId = context.Id, downloadPath = _folder.Root });
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        await page.GoToAsync(host.Address + query);
    }

    public string Save(string name, string content) => _folder.Save(name, content);

    public async Task Choose(string path)
    {
        Task<FileChooser> chooser = page.WaitForFileChooserAsync();
        await page.ClickAsync("#choose");
        await (await chooser).AcceptAsync(path);
    }

    /// <summary>Types over what a box holds.</summary>
    public async Task Type(string selector, string text)
    {
        await page.WaitForSelectorAsync(selector, new WaitForSelectorOptions { Visible = true });
        await page.EvaluateFunctionAsync("selector => document.querySelector(selector).select()", selector);
        await page.TypeAsync(selector, text);
    }

    /// <summary>Clicks an element in the middle of the screen, where the status bar cannot cover it.</summary>
    public async Task Click(string selector)
    {
        await page.WaitForSelectorAsync(selector, new WaitForSelectorOptions { Visible = true });
        await page.EvaluateFunctionAsync("selector => document.querySelector(selector).scrollIntoView({ block: 'center' })", selector);
        await page.ClickAsync(selector);
    }

    public Task<string[]> Texts(string selector) =>
        page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(element => element.textContent.trim())", selector);

    public Task<int> Count(string selector) => page.EvaluateFunctionAsync<int>("selector => document.querySelectorAll(selector).length", selector);

    /// <summary>Waits until the status bar starts with these words and no work is left, and returns all that it says.</summary>
    public async Task<string> Says(string start)
    {
        try
        {
            await page.WaitForFunctionAsync(
                "start => document.querySelector('#headline').textContent.startsWith(start) && document.querySelector('#status').dataset.working !== 'true'",
                new WaitForFunctionOptions { PollingInterval = 50 },
                start);
        }
        catch (WaitTaskTimeoutException)
        {
            Assert.Fail($"The page says \"{string.Concat(await Texts("#headline"))}\", and not \"{start}\". {string.Join(' ', _mishaps)}");
        }

        return Assert.Single(await Texts("#headline"));
    }

    /// <summary>Clicks a download, and returns the path of the file once it is whole.</summary>
    public async Task<string> Download(string kind, string name)
    {
        await Click($"[data-download={kind}]");
        using var patience = new CancellationTokenSource(Programs.Patience);
        while (new FileInfo(_folder[name]) is not { Exists: true, Length: > 0 })
        {
            await Task.Delay(50, patience.Token);
        }

        return _folder[name];
    }

    public async ValueTask DisposeAsync()
    {
        await context.CloseAsync();
        await host.DisposeAsync();
        _folder.Dispose();
        Assert.Empty(_mishaps);
    }
}
