using System.CommandLine;
using Kitbag.Cli.Files;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Options;

namespace Kitbag.Cli.Commands;

/// <summary>The options that say how an answer is printed and saved.</summary>
internal sealed class AnswerOptions(Command command)
{
    private readonly Option<bool> _json = command.Flag("--json", "Print each answer as one line of JSON.");
    private readonly Option<string> _output = command.Value("--output", "FILE", "Also write the plan to a .csv, .xlsx, .json or .jsonl file.");

    public bool AsJson(ParseResult parsed) => parsed.GetValue(_json);

    public Destination? Output(ParseResult parsed, ProblemSource source) => parsed.Read(_output) is { } path ? Destination.ForPlans(path, source) : null;
}
