using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Kitbag.Web.Tests;

/// <summary>The README's command serves the build's own files, which are found in another way than those that are published.</summary>
public sealed partial class ServingTests
{
    [Fact]
    public async Task RunServesThePageAndEveryFileThatItLinks()
    {
        string[] arguments = ["run", "--no-build", "-c", Repository.Configuration, "--project", "src/Kitbag.Web", "--no-launch-profile", "-e", "ASPNETCORE_URLS=http://127.0.0.1:0"];
        using Process server = Programs.Start(Repository.Root, Programs.Dotnet, arguments);
        try
        {
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = await AddressOf(server).WaitAsync(Programs.Patience) };
            string[] linked = [.. Link().Matches(await client.GetStringAsync("?example=truck")).Select(link => link.Groups[1].Value)];
            Assert.Contains("report.css", linked);
            foreach (string path in linked.Concat(["scripts/worker/worker.js", "_framework/dotnet.js", "offline.js", "files.js"]))
            {
                Assert.True((await client.GetByteArrayAsync(path)).Length > 0, $"{path} is empty.");
            }
        }
        finally
        {
            server.Kill(entireProcessTree: true);
        }
    }

    private static async Task<Uri> AddressOf(Process server)
    {
        while (await server.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Split("App url: ") is [_, string address])
            {
                return new Uri(address);
            }
        }

        throw new InvalidOperationException(await server.StandardError.ReadToEndAsync());
    }

    [GeneratedRegex(@"(?:href|src)=""([\w/]+\.\w+)""")]
    private static partial Regex Link();
}
