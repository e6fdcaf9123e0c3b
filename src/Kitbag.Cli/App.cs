using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Kitbag.Cli.Commands;
using Kitbag.Cli.Hosting;
using Kitbag.Frontend;
using Kitbag.Frontend.Options;

namespace Kitbag.Cli;

/// <summary>Parses a command line, runs its command, and turns whatever goes wrong into one message.</summary>
internal static class App
{
    public static ExitCode Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return Dispatch(arguments, terminal);
        }
        catch (Exception exception)
        {
            var fault = Fault.From(exception);
            terminal.Error(fault.Message);
            return fault.Code;
        }
    }

    private static ExitCode Dispatch(string[] arguments, Terminal terminal)
    {
        Option<bool> version = new("--version") { Description = "Show the version, and the vector width in use." };
        Command root = new("kitbag", "Solves integer knapsack problems exactly, and shows what a limit on the number of types costs.")
        {
            new SolveCommand(),
            new FrontierCommand(),
            new PackCommand(),
            new ApproxCommand(),
            new GuaranteeCommand(),
            new WorstCaseCommand(),
            new VerifyCommand(),
            new ConvertCommand(),
            new HelpOption(),
            version,
        };
        root.SetAction(_ => { });

        ParseResult parsed = root.ParseLiterally(arguments is ["help", ..] ? AskForHelp(root, arguments[1..]) : arguments);
        if (parsed.Action is HelpAction)
        {
            using var help = new StringWriter(CultureInfo.InvariantCulture);
            parsed.Invoke(new InvocationConfiguration { Output = help });
            terminal.Write($"{help.ToString().TrimEnd()}\n\n{Examples.For((parsed.CommandResult.Command as KitbagCommand)?.Name)}");
            return ExitCode.Success;
        }

        RequireWellFormed(parsed);
        if (parsed.CommandResult.Command is KitbagCommand command)
        {
            return command.Run(parsed, terminal);
        }

        if (!parsed.GetValue(version))
        {
            throw new UsageException($"Give a command: {CommandNames(root)}. See 'kitbag --help'.");
        }

        terminal.Write(Version());
        return ExitCode.Success;
    }

    private static string[] AskForHelp(Command root, string[] topics) => topics switch
    {
        [] or ["help" or "--help", ..] => ["--help"],
        [string name, ..] when root.Subcommands.Any(command => command.Name == name) => [name, "--help"],
        _ => throw new UsageException($"'{topics[0]}' is not a command. There is help for {CommandNames(root)}."),
    };

    private static void RequireWellFormed(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string help = command is KitbagCommand ? $"See 'kitbag {command.Name} --help'." : "See 'kitbag --help'.";
        if (command is not KitbagCommand && parsed.UnmatchedTokens is [string word, ..])
        {
            throw new UsageException($"'{word}' is not a command. Start with one of {CommandNames(command)}. {help}");
        }

        // The parser takes an unknown option for a file name, and then blames the real file name.
        IEnumerable<string> operands = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value);
        if (!parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash)
            && operands.Concat(parsed.UnmatchedTokens).FirstOrDefault(text => text.Length > 1 && text[0] == '-') is { } unknown)
        {
            Option nearest = command.Options.Where(option => !option.Hidden).MaxBy(option => option.Name.AsSpan().CommonPrefixLength(unknown))!;
            string hint = nearest.Name.AsSpan().CommonPrefixLength(unknown) >= 5 ? $" Did you mean {nearest.Name}?" : "";
            throw new UsageException($"{command.Name} has no option '{unknown}'.{hint} {help}");
        }

        if (parsed.Errors is [ParseError error, ..])
        {
            throw new UsageException(error.SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing
                ? $"{command.Name} needs {missing.Argument.Name}. {help}"
                : $"{error.Message} {help}");
        }
    }

    private static string CommandNames(Command root) => string.Join(", ", root.Subcommands.Select(command => command.Name));

    private static string Version()
    {
        string code = RuntimeFeature.IsDynamicCodeCompiled ? "portable" : "native";
        string vectors = Vector.IsHardwareAccelerated ? $"{Vector<byte>.Count * 8}-bit vectors" : "no vectors";
        return $"kitbag {typeof(App).Assembly.GetName().Version?.ToString(3)} ({code}, {vectors})\n";
    }
}
