using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Kitbag.Formats.Tests;

/// <summary>Kestrel on a free loopback port, with one endpoint.</summary>
internal static class LoopbackServer
{
    /// <summary>Serves one request. With <paramref name="compresses"/>, a compressing stream wraps the response's body.</summary>
    public static async Task<(HttpStatusCode Status, byte[] Body)> Post(HttpContent content, Delegate endpoint, bool compresses = false)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRouting().AddResponseCompression().ConfigureHttpJsonOptions(json => json.SerializerOptions.AddKitbag());
        await using WebApplication app = builder.Build();
        app.UseResponseCompression();
        app.MapPost("/", endpoint);
        await app.StartAsync();

        using var handler = new SocketsHttpHandler { UseProxy = false, AutomaticDecompression = compresses ? DecompressionMethods.GZip : DecompressionMethods.None };
        using var client = new HttpClient(handler);
        using HttpResponseMessage response = await client.PostAsync(app.Urls.Single(), content);
        return (response.StatusCode, await response.Content.ReadAsByteArrayAsync());
    }
}
