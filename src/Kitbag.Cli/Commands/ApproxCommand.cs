using System.CommandLine;
using System.Text.Json;
using Kitbag.Cli.Hosting;
using Kitbag.Cli.Running;
using Kitbag.Formats;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Options;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Commands;

internal sealed class ApproxCommand : KitbagCommand
{
    private readonly InputOptions _input;
    private readonly Option<string> _method;
    private readonly AnswerOptions _answer;

    public ApproxCommand()
        : base("approx", "Make a plan at once, with a proved guarantee.")
    {
        _input = new InputOptions(this);
        _method = this.Value("--method", "M", "single, total-value, density, or best of the three (the default).");
        _answer = new AnswerOptions(this);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        ProblemSource source = _input.Read(parsed, terminal);
        ApproximationMethod method = parsed.Read(_method)?.Choice(ApproxAnswer.Methods) ?? ApproximationMethod.Best;
        return new AnswerRun<Problem, ApproxAnswer>(source, new SolveOptions(), entry => entry.Read(), job => Approximate(job.Problem, method), terminal)
        {
            AsJson = _answer.AsJson(parsed),
            Output = _answer.Output(parsed, source),
        }.Run();
    }

    private static ApproxAnswer Approximate(Problem problem, ApproximationMethod method) => problem.Nearest is null
        ? new ApproxAnswer(Approximation.Find(problem, method))
        : throw new UnsuitableProblemException("approx has no method for a nearest total (--nearest, or \"nearest\" in JSON). Use kitbag solve, with --time-limit for a quick plan.");
}

internal sealed class ApproxAnswer(Approximation found) : Answer
{
    public static (string Name, ApproximationMethod Method)[] Methods { get; } =
    [
        ("single", ApproximationMethod.SingleType),
        ("total-value", ApproximationMethod.TotalValue),
        ("density", ApproximationMethod.Density),
        ("best", ApproximationMethod.Best),
    ];

    public override ExitCode Code => ExitCodes.For(found.Solution.Status);

    public override bool HasPlan => !found.Solution.Plans.IsEmpty;

    private string MethodName => Methods.First(method => method.Method == found.Method).Name;

    private (string? Name, string Words) Source => found.Source switch
    {
        GuaranteeSource.DirectProduct => ("direct-product", "the direct-product bound, which gives each item only its tightest resource"),
        GuaranteeSource.Relaxation => ("relaxation", "a bound that allows fractional counts"),
        GuaranteeSource.TypeLimit => ("type-limit", "the type limit: no plan of k types beats the k best single-type plans together"),
        GuaranteeSource.DensityGreedy => ("density-greedy", "density greedy's guarantee of one half with one resource"),
        GuaranteeSource.CombinedGreedy => ("combined-greedy", "Kohli and Krishnamurti's guarantee for the better greedy plan"),
        _ => (null, ""),
    };

    public override string Text()
    {
        Solution solution = found.Solution;
        if (!HasPlan)
        {
            return new TextPage().Add(solution.Status switch
            {
                SolveStatus.Unknown => [$"Unknown: method {MethodName} found no plan that keeps every limit.", "Run kitbag solve to settle whether there is one."],
                SolveStatus.Infeasible => [SolutionView.Headline(solution), "Run kitbag solve for the reason."],
                _ => [SolutionView.Headline(solution), .. SolutionView.Proof(solution)],
            }).ToString();
        }

        return new TextPage()
            .Add(
                SolutionView.Headline(solution),
                $"Made by method {MethodName} in {Figures.Duration(solution.Elapsed)}. {SolutionView.BoundAndGap(solution)}",
                found.Guarantee is { } share
                    ? $"Guarantee: at least {Figures.PercentDown(share)} of the optimum, from {Source.Words}."
                    : $"That comes from {Source.Words}.",
                found.Floor is { } floor
                    ? $"On any problem of this size, the best single type reaches α = {Figures.PercentDown(floor)} of the optimum or more."
                    : $"The paper's theorem does not apply, because {found.WhyNoFloor}.")
            .AddPlan(solution.Problem, solution.Plans[0])
            .Add(PlanView.UnlimitedCounts(solution.Problem))
            .ToString();
    }

    public override void WriteFields(Utf8JsonWriter json)
    {
        AnswerWriter.WriteFields(json, found.Solution);
        json.WriteString("method", MethodName);
        json.WriteRatio("guarantee", found.Guarantee);
        json.WriteString("source", Source.Name);
        json.WriteRatio("floor", found.Floor);
    }

    public override void WriteTable(Stream stream, FileFormat format) => PlanWriter.Write(found.Solution, stream, format);
}
