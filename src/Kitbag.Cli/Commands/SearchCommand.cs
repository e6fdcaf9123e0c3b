using System.CommandLine;
using Kitbag.Cli.Files;
using Kitbag.Cli.Hosting;
using Kitbag.Cli.Options;
using Kitbag.Cli.Running;

namespace Kitbag.Cli.Commands;

/// <summary>What solve and frontier share: all of their options, and the way from a file to the answers.</summary>
internal abstract class SearchCommand<TAnswer> : KitbagCommand
    where TAnswer : Answer
{
    private readonly InputOptions _input;
    private readonly SearchOptions _search;
    private readonly AnswerOptions _answer;
    private readonly Option<string> _report;

    protected SearchCommand(string name, string description)
        : base(name, description)
    {
        (_input, _search, _answer) = (new InputOptions(this), new SearchOptions(this), new AnswerOptions(this));
        _report = this.Value("--report", "FILE.html", "Also write a page to send on: the plan, resource use and value against types.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        ProblemSource source = _input.Read(parsed, terminal);
        bool listPlans = _search.ListsPlans(parsed);
        SolveOptions options = _search.Read(parsed);
        Destination? output = _answer.Output(parsed, source);
        OutputFile? report = parsed.Read(_report) is { } path ? ReportFile(path, source) : null;
        var writing = new WritingTime(_answer.AsJson(parsed), output?.Format, hasReport: report is not null);
        return new AnswerRun<TAnswer>(source, options, job => Search(job, writing, listPlans), terminal)
        {
            AsJson = _answer.AsJson(parsed),
            Output = output,
            Report = report is null ? null : (report, (job, answer) => Page(source, job, answer)),
        }.Run();
    }

    protected abstract TAnswer Search(Job job, WritingTime writing, bool listPlans);

    protected abstract string Page(ProblemSource source, Job job, TAnswer answer);

    private static OutputFile ReportFile(Given path, ProblemSource source) => Path.GetExtension(path.Text).ToUpperInvariant() is ".HTML" or ".HTM"
        ? OutputFile.Reserve(path.Text, source.ProtectedPath)
        : throw path.Refuse("a file name that ends in .html");
}
