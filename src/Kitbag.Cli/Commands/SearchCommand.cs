using System.CommandLine;
using Kitbag.Cli.Hosting;
using Kitbag.Cli.Running;
using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Options;

namespace Kitbag.Cli.Commands;

/// <summary>Solve and frontier, which have the same options.</summary>
internal abstract class SearchCommand<TAnswer> : KitbagCommand
    where TAnswer : Answer
{
    private readonly InputOptions _input;
    private readonly SearchOptions _search;
    private readonly SearchFlow _flow;

    protected SearchCommand(string name, string description)
        : base(name, description)
    {
        (_input, _search) = (new InputOptions(this), new SearchOptions(this, canListPlans: true));
        _flow = new SearchFlow(this, _search, "the plan, resource use and value against types");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        ProblemSource source = _input.Read(parsed, terminal);
        bool listPlans = _search.ListsPlans(parsed);
        return _flow.Run(parsed, terminal, source, entry => entry.Read(), (job, writing) => Search(job, writing, listPlans), (job, answer) => Page(source, job, answer));
    }

    protected abstract TAnswer Search(Job<Problem> job, WritingTime writing, bool listPlans);

    protected abstract string Page(ProblemSource source, Job<Problem> job, TAnswer answer);
}
