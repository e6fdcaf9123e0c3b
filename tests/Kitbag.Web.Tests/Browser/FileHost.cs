using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Logging;

namespace Kitbag.Web.Tests.Browser;

/// <summary>A plain file host on loopback, which serves the page from a subfolder and sends no special headers.</summary>
internal sealed class FileHost(WebApplication server, string files) : IAsyncDisposable
{
    private const string Subfolder = "/tools/kitbag";

    public string Files => files;

    public string Address => $"{server.Urls.First()}{Subfolder}/";

    /// <summary>Every path that was asked for, from the subfolder.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    public static async Task<FileHost> Start(string files)
    {
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        WebApplication server = builder.Build();
        var host = new FileHost(server, files);
        server.Use((context, next) =>
        {
            host.Requests.Enqueue(Path.GetRelativePath(Subfolder, context.Request.Path.Value ?? "/"));
            return next(context);
        });
        server.UseFileServer(new FileServerOptions { FileProvider = new PhysicalFileProvider(files), RequestPath = Subfolder });
        await server.StartAsync();
        return host;
    }

    public Task Stop() => server.StopAsync();

    public ValueTask DisposeAsync() => server.DisposeAsync();
}
