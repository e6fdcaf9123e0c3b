using System.CommandLine;
using System.Text.Json;
using Kitbag.Cli.Hosting;
using Kitbag.Cli.Running;
using Kitbag.Formats;
using Kitbag.Frontend.Answering;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Options;
using Kitbag.Frontend.Report;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Commands;

internal sealed class PackCommand : KitbagCommand
{
    private readonly PackInputOptions _input;
    private readonly Option<bool> _frontier;
    private readonly SearchFlow _flow;

    public PackCommand()
        : base("pack", "Load trucks or pallets, or cut stock: find the best packing into several containers, and prove it.")
    {
        _input = PackInputOptions.ForPack(this);
        _frontier = this.Flag("--frontier", "Find the best packing for at most 1, 2, 3, ... types in each container.");
        _flow = new SearchFlow(this, new SearchOptions(this, canListPlans: false), "each load drawn to scale, and the totals");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        ProblemSource source = _input.Read(parsed, terminal);
        return parsed.GetValue(_frontier)
            ? _flow.Run(parsed, terminal, source, entry => entry.ReadPacking(), PackFrontier, (_, answer) => PackingPage.For(source, answer.Frontier))
            : _flow.Run(parsed, terminal, source, entry => entry.ReadPacking(), Pack, (_, answer) => PackingPage.For(source, answer.Solution));
    }

    private static PackAnswer Pack(Job<PackingProblem> job, WritingTime writing)
    {
        job = writing.ReserveForPackings(job, isFrontier: false);
        return new PackAnswer(Solver.Pack(job.Problem, job.Options, job.Progress, job.Stop));
    }

    private static PackFrontierAnswer PackFrontier(Job<PackingProblem> job, WritingTime writing)
    {
        job = writing.ReserveForPackings(job, isFrontier: true);
        return new PackFrontierAnswer(Solver.PackFrontier(job.Problem, job.Options, job.Progress, job.Stop));
    }
}

internal sealed class PackAnswer(PackingSolution solution) : Answer
{
    public PackingSolution Solution => solution;

    public override ExitCode Code => ExitCodes.For(solution.Status);

    public override bool HasPlan => solution.Value is not null;

    public override string Text() => PackingSolutionView.Text(solution);

    public override void WriteFields(Utf8JsonWriter json) => AnswerWriter.WritePackingFields(json, solution);

    public override void WriteTable(Stream stream, FileFormat format) => PlanWriter.WritePacking(solution, stream, format);
}

internal sealed class PackFrontierAnswer(PackingFrontier frontier) : Answer
{
    private readonly PackingFrontierView _view = new(frontier);

    public PackingFrontier Frontier => frontier;

    public override ExitCode Code => ExitCodes.ForFrontier(_view.Last.Status, HasPlan);

    public override bool HasPlan => _view.Last.Value is not null || frontier.Points.Any(point => point.Value is not null);

    public override string Text() => _view.Text();

    public override void WriteFields(Utf8JsonWriter json) => AnswerWriter.WritePackingFrontierFields(json, frontier);

    public override void WriteTable(Stream stream, FileFormat format) => PlanWriter.WritePackingFrontier(frontier, stream, format);
}
