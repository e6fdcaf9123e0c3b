using System.CommandLine;
using Kitbag.Cli.Files;
using Kitbag.Cli.Hosting;
using Kitbag.Cli.Running;
using Kitbag.Formats;
using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Options;

namespace Kitbag.Cli.Commands;

/// <summary>What solve, frontier and pack share: the options for stopping and writing, and the way from a source to the answers.</summary>
/// <param name="command">The command, which gets the options.</param>
/// <param name="search">Its options for stopping.</param>
/// <param name="reportContent">What its report shows, for the help.</param>
internal sealed class SearchFlow(Command command, SearchOptions search, string reportContent)
{
    private readonly AnswerOptions _answer = new(command);
    private readonly Option<string> _report = command.Value("--report", "FILE.html", $"Also write a page to send on: {reportContent}.");

    public ExitCode Run<TProblem, TAnswer>(
        ParseResult parsed,
        Terminal terminal,
        ProblemSource source,
        Func<ProblemEntry, TProblem> read,
        Func<Job<TProblem>, WritingTime, TAnswer> answer,
        Func<Job<TProblem>, TAnswer, string> page)
        where TAnswer : Answer
    {
        SolveOptions options = search.Read(parsed);
        Destination? output = _answer.Output(parsed, source);
        OutputFile? report = parsed.Read(_report) is { } path ? ReportFile(path, source) : null;
        var writing = new WritingTime(_answer.AsJson(parsed), output?.Format, hasReport: report is not null);
        return new AnswerRun<TProblem, TAnswer>(source, options, read, job => answer(job, writing), terminal)
        {
            AsJson = _answer.AsJson(parsed),
            Output = output,
            Report = report is null ? null : (report, page),
        }.Run();
    }

    private static OutputFile ReportFile(Given path, ProblemSource source) => Path.GetExtension(path.Text).ToUpperInvariant() is ".HTML" or ".HTM"
        ? OutputFile.Reserve(path.Text, source.ProtectedPath, source.ContainersPath)
        : throw path.Refuse("a file name that ends in .html");
}
