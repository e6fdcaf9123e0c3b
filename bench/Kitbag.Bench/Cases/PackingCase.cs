using Kitbag.Formats;

namespace Kitbag.Bench.Cases;

/// <summary>A case for <c>kitbag pack</c>.</summary>
internal sealed record PackingCase(string Name, PackingProblem Problem) : Case(Name, Problem.Goal, Top: 1, Hash(JsonOf(Problem)))
{
    protected override void WriteJson(Stream stream) => stream.Write(JsonOf(Problem));

    private static byte[] JsonOf(PackingProblem problem)
    {
        using var stream = new MemoryStream();
        ProblemWriter.WritePacking(problem, stream, FileFormat.Json);
        return stream.ToArray();
    }
}
