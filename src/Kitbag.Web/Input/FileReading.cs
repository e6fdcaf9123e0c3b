using System.CommandLine;
using Kitbag.Formats;
using Kitbag.Frontend;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Options;
using Kitbag.Web.Form;

namespace Kitbag.Web.Input;

/// <summary>The file as one command line reads it: a problem or a fault, and what was seen on the way.</summary>
internal sealed class FileReading
{
    private static readonly Lazy<Syntax> Solve = new(() => new Syntax("solve", command =>
    {
        var input = new InputOptions(command);
        return (parsed, host) => input.Read(parsed, host);
    }));

    private static readonly Lazy<Syntax> Pack = new(() => new Syntax("pack", command => PackInputOptions.ForPack(command).Read));

    public FileReading(OpenFile file, CommandLine line)
    {
        Line = line;
        try
        {
            Syntax syntax = line.IsPack ? Pack.Value : Solve.Value;
            ParseResult parsed = syntax.Parse(line.Arguments);
            (Source, Asked) = (syntax.ReadSource(parsed, file.Tracing(Trace)), syntax.Search.Read(parsed));
            ProblemEntry[] entries = [.. Source.Entries().Take(2)];
            HoldsSeveral = entries.Length > 1;
            ProblemEntry entry = HoldsSeveral ? throw Source.HoldsSeveral("the page") : entries[0];
            (Format, HasContainers) = (entry.Format, entry.IsPacking());
            Packing = line.IsPack ? entry.ReadPacking() : null;
            Problem = line.IsPack ? null : entry.Read();
        }
        catch (Exception fault) when (fault is InputException or UsageException)
        {
            Fault = fault;
        }

        Table = Trace.Table();
    }

    public CommandLine Line { get; }

    public TableTrace Trace { get; } = new();

    /// <summary>Null where the file is no table.</summary>
    public SeenTable? Table { get; }

    /// <summary>Null where the options themselves are at fault.</summary>
    public ProblemSource? Source { get; }

    public SolveOptions Asked { get; } = new();

    public FileFormat? Format { get; }

    public bool HoldsSeveral { get; }

    public bool HasContainers { get; }

    public Problem? Problem { get; }

    public PackingProblem? Packing { get; }

    public Exception? Fault { get; }

    /// <summary>A command's options, as the command declares and reads them.</summary>
    private sealed class Syntax
    {
        private readonly Command _command;

        public Syntax(string name, Func<Command, Func<ParseResult, IInputHost, ProblemSource>> declareInput)
        {
            _command = new Command(name);
            ReadSource = declareInput(_command);
            Search = new SearchOptions(_command, canListPlans: name == "solve");
        }

        public Func<ParseResult, IInputHost, ProblemSource> ReadSource { get; }

        public SearchOptions Search { get; }

        /// <summary>The command's name comes first, since the parser would drop a file of that name.</summary>
        public ParseResult Parse(string[] arguments) => _command.ParseLiterally([_command.Name, .. arguments]) switch
        {
            { Errors: [var error, ..] } => throw new UsageException(error.Message),
            var parsed => parsed,
        };
    }
}
