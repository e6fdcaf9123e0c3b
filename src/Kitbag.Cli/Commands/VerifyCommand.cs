using System.CommandLine;
using Kitbag.Cli.Hosting;
using Kitbag.Cli.Options;
using Kitbag.Cli.Running;
using Kitbag.Cli.Text;
using Kitbag.Formats;

namespace Kitbag.Cli.Commands;

internal sealed class VerifyCommand : KitbagCommand
{
    private readonly InputOptions _input;
    private readonly Argument<string> _plan;
    private readonly Option<bool> _json;

    public VerifyCommand()
        : base("verify", "Check that a plan keeps every limit of a problem, in exact arithmetic.")
    {
        _input = new InputOptions(this);
        _plan = this.Operand("PLAN", "The plan: a JSON answer, or a CSV or XLSX table of names and counts; - for standard input.");
        _json = this.Flag("--json", "Print the verdict as one line of JSON.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        (ProblemSource source, string path) = (_input.Read(parsed, terminal), parsed.Path(_plan));
        if (source.IsStandardInput && path == "-")
        {
            throw new UsageException("FILE and PLAN cannot both be standard input. Save one of them to a file.");
        }

        Problem problem = source.ReadOne("verify");
        Verification verification = Verifier.Verify(problem, path == "-"
            ? PlanReader.Read(terminal.Input, ProblemSource.StandardInputName, problem, source.Options)
            : PlanReader.Read(path, problem, source.Options));
        if (parsed.GetValue(_json))
        {
            terminal.Write(JsonLine.Of(json => AnswerWriter.WriteVerdict(json, problem, verification)));
        }
        else
        {
            terminal.Write(Text(problem, verification));
        }

        return verification.IsFeasible ? ExitCode.Success : ExitCode.Failure;
    }

    private static string Text(Problem problem, Verification verification) => new TextPage()
        .Add(verification.IsFeasible
            ? [$"Valid: {SolutionView.Totals(problem, verification.Plan)}.", "The plan keeps every limit. Whether a better one exists was not checked."]
            : [$"Not valid: the plan breaks {Figures.Count(verification.Violations.Length, "limit")}.", .. verification.Violations.Select(violation => "- " + violation)])
        .AddPlan(problem, verification.Plan)
        .ToString();
}
