using System.Text;
using Microsoft.AspNetCore.Http;

namespace Kitbag.Formats.Tests;

/// <summary>The synchronous methods on Kestrel's bodies, which refuse synchronous calls.</summary>
public class BlockingStreamTests
{
    private static readonly Problem Large = new([new Resource("weight", 10)], Enumerable.Range(1, 5000).Select(number => new Item($"item{number}", number, number)));

    [Theory]
    [InlineData(FileFormat.Json, false)]
    [InlineData(FileFormat.Json, true)]
    [InlineData(FileFormat.JsonLines, false)]
    [InlineData(FileFormat.Csv, true)]
    [InlineData(FileFormat.Lp, false)]
    [InlineData(FileFormat.Mps, true)]
    public async Task ProblemsPassThroughAServer(FileFormat format, bool compresses)
    {
        string text = Samples.Written(Large, format);
        using var content = new StringContent(text);
        (_, byte[] body) = await LoopbackServer.Post(content, Echo, compresses);
        Assert.Equal(Samples.Written(Samples.Parse(text), format), Encoding.UTF8.GetString(body));

        void Echo(HttpRequest request, HttpResponse response)
        {
            response.ContentType = "text/plain";
            ProblemWriter.Write(ProblemReader.Read(request.Body, "request"), response.Body, format);
        }
    }

    [Theory]
    [InlineData(FileFormat.Json)]
    [InlineData(FileFormat.Csv)]
    [InlineData(FileFormat.Xlsx)]
    public async Task PlansPassThroughAServer(FileFormat format)
    {
        Solution solution = Solver.Solve(Samples.EveryField);
        using var nothing = new StringContent("");
        (_, byte[] plan) = await LoopbackServer.Post(nothing, (HttpResponse response) => PlanWriter.Write(solution, response.Body, format));
        using var content = new ByteArrayContent(plan);
        (_, byte[] counts) = await LoopbackServer.Post(content, (HttpRequest request) => string.Join(' ', PlanReader.Read(request.Body, "request", solution.Problem)));
        Assert.Equal(string.Join(' ', solution.Counts), Encoding.UTF8.GetString(counts));
    }

    [Fact]
    public async Task ARewoundBodyIsReadWhole()
    {
        using var content = new StringContent(Samples.Written(Large, FileFormat.Json));
        (_, byte[] body) = await LoopbackServer.Post(content, async (HttpRequest request) =>
        {
            request.EnableBuffering();
            await request.Body.ReadExactlyAsync(new byte[100]);
            request.Body.Position = 0;
            return ProblemReader.Read(request.Body, "request").Items.Length;
        });
        Assert.Equal("5000", Encoding.UTF8.GetString(body));
    }
}
