using System.IO.Pipelines;
using System.Net;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Kitbag.Formats.Tests;

public class AsyncStreamTests
{
    private static readonly JsonSerializerOptions Json = new JsonSerializerOptions().AddKitbag();
    private static readonly Solution Solved = Solver.Solve(Samples.EveryField);

    [Theory]
    [InlineData(FileFormat.Json)]
    [InlineData(FileFormat.JsonLines)]
    [InlineData(FileFormat.Csv)]
    [InlineData(FileFormat.Lp)]
    [InlineData(FileFormat.Mps)]
    public async Task ProblemsPassThroughAServer(FileFormat format)
    {
        using var content = new StringContent(Samples.Written(Samples.EveryField, FileFormat.Json));
        (_, byte[] body) = await LoopbackServer.Post(content, async (HttpRequest request, HttpResponse response) =>
            await ProblemWriter.WriteAsync(await ProblemReader.ReadAsync(request.Body, "request"), response.Body, format));
        Assert.Equal(Samples.Written(Samples.EveryField, format), Encoding.UTF8.GetString(body));
    }

    [Theory]
    [InlineData(FileFormat.Json)]
    [InlineData(FileFormat.Csv)]
    [InlineData(FileFormat.Xlsx)]
    public async Task PlansLeaveAServer(FileFormat format)
    {
        using var content = new StringContent("");
        (_, byte[] body) = await LoopbackServer.Post(content, (HttpResponse response) => PlanWriter.WriteAsync(Solved, response.Body, format));
        Assert.Equal(Solved.Counts.ToArray(), (await PlanReader.ReadAsync(new MemoryStream(body), "plan", Solved.Problem)).ToArray());
    }

    [Fact]
    public async Task AnswersAndFrontiersLeaveAServer()
    {
        Frontier frontier = Solver.SolveFrontier(Samples.EveryField);
        using var expected = new MemoryStream();
        AnswerWriter.Write(Solved, expected, listPlans: true);
        PlanWriter.Write(frontier, expected, FileFormat.Csv);
        using var content = new StringContent("");
        (_, byte[] body) = await LoopbackServer.Post(content, async (HttpResponse response) =>
        {
            await AnswerWriter.WriteAsync(Solved, response.Body, listPlans: true);
            await PlanWriter.WriteFrontierAsync(frontier, response.Body, FileFormat.Csv);
        });
        Assert.Equal(expected.ToArray(), body);
    }

    [Fact]
    public async Task AnEndpointTakesAProblemAndAnswersABadOneWith400()
    {
        using var good = new StringContent(Samples.Written(Samples.EveryField, FileFormat.Json), Encoding.UTF8, "application/json");
        using var bad = new StringContent("""{"resources": [{"name": "w"}], "items": []}""", Encoding.UTF8, "application/json");
        Func<Problem, Solution> solve = problem => Solver.Solve(problem);
        Assert.Equal(Solved.Value, JsonSerializer.Deserialize<Solution>((await LoopbackServer.Post(good, solve)).Body, Json)!.Value);
        Assert.Equal(HttpStatusCode.BadRequest, (await LoopbackServer.Post(bad, solve)).Status);
    }

    [Fact]
    public async Task ATokenEndsTheWaitForASilentStream()
    {
        using var source = new CancellationTokenSource();
        Task<Problem> reading = ProblemReader.ReadAsync(new Pipe().Reader.AsStream(), "request", cancellationToken: source.Token);
        await source.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => reading);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => AnswerWriter.WriteAsync(Solved, Stream.Null, cancellationToken: source.Token));
    }

    [Fact]
    public async Task ARefusedProblemSendsNothing()
    {
        using var sent = new MemoryStream();
        await Assert.ThrowsAsync<InputException>(() => ProblemWriter.WriteAsync(new Problem([], [new Item("\ud800", 1)]), sent, FileFormat.Json));
        Assert.Equal(0, sent.Length);
    }

    [Fact]
    public async Task TheLimitOnSizeHolds()
    {
        using var stream = new OversizedStream();
        Assert.Contains("past the limit", (await Assert.ThrowsAsync<InputException>(() => ProblemReader.ReadAsync(stream, "request"))).Message);
    }

    private sealed class OversizedStream : MemoryStream
    {
        public override long Length => InputLimits.FileBytes + 1L;
    }
}
