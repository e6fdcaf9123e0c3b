using System.Collections.Immutable;
using System.CommandLine;
using System.Numerics;
using System.Text;
using System.Text.Json;
using Kitbag.Cli.Hosting;
using Kitbag.Cli.Running;
using Kitbag.Formats;
using Kitbag.Frontend;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Options;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Commands;

internal sealed class VerifyCommand : KitbagCommand
{
    private readonly PackInputOptions _input;
    private readonly Argument<string> _plan;
    private readonly Option<bool> _json;

    public VerifyCommand()
        : base("verify", "Check that a plan or a packing keeps every limit of a problem, in exact arithmetic.")
    {
        _input = new PackInputOptions(this);
        _plan = this.Operand("PLAN", "The plan or packing: a JSON answer, or a CSV or XLSX table of names and counts; - for standard input.");
        _json = this.Flag("--json", "Print the verdict as one line of JSON.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        (ProblemSource source, string path) = (_input.Read(parsed, terminal), parsed.Path(_plan));
        if (source.IsStandardInput && path == "-")
        {
            throw new UsageException("FILE and PLAN cannot both be standard input. Save one of them to a file.");
        }

        ProblemEntry entry = source.OneEntry("verify");
        var saved = new SavedFile(path, terminal, source.Options);
        Verdict verdict = entry.IsPacking() ? Check(entry.ReadPacking(), saved) : Check(entry.Read(), saved);
        terminal.Write(parsed.GetValue(_json) ? JsonLine.Of(verdict.WriteFields) : Encoding.UTF8.GetBytes(verdict.Text().ToString()));
        return verdict.IsValid ? ExitCode.Success : ExitCode.Failure;
    }

    private static Verdict Check(Problem problem, SavedFile saved)
    {
        Verification found = Verifier.Verify(problem, saved.ReadPlan(problem));
        return new Verdict(
            found.IsFeasible,
            json => AnswerWriter.WriteVerdict(json, problem, found),
            () => Opening("plan", SolutionView.Totals(problem, found.Plan), found.Violations).AddPlan(problem, found.Plan));
    }

    private static Verdict Check(PackingProblem problem, SavedFile saved)
    {
        ImmutableArray<Load> loads = saved.ReadPacking(problem);
        PackingVerification found = Verifier.VerifyPacking(problem, loads);
        return new Verdict(
            found.IsFeasible,
            json => AnswerWriter.WritePackingVerdict(json, found),
            () => new PackingView(problem, loads, found.Counts).AddTo(Opening("packing", PackingSolutionView.Totals(problem, found.Value, loads), found.Violations)));
    }

    private static TextPage Opening(string noun, string totals, ImmutableArray<string> violations) => new TextPage().Add(violations.IsEmpty
        ? [$"Valid: {totals}.", $"The {noun} keeps every limit. Whether a better one exists was not checked."]
        : [$"Not valid: the {noun} breaks {Figures.Count(violations.Length, "limit")}.", .. violations.Select(violation => "- " + violation)]);

    private sealed record Verdict(bool IsValid, Action<Utf8JsonWriter> WriteFields, Func<TextPage> Text);

    /// <summary>The file that PLAN names, or standard input.</summary>
    private sealed class SavedFile(string path, Terminal terminal, ReadOptions options)
    {
        public ImmutableArray<BigInteger> ReadPlan(Problem problem) => path == "-"
            ? PlanReader.Read(terminal.Input, ProblemSource.StandardInputName, problem, options)
            : PlanReader.Read(path, problem, options);

        public ImmutableArray<Load> ReadPacking(PackingProblem problem) => path == "-"
            ? PlanReader.ReadPacking(terminal.Input, ProblemSource.StandardInputName, problem, options)
            : PlanReader.ReadPacking(path, problem, options);
    }
}
