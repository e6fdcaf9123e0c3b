using System.CommandLine;
using Kitbag.Cli.Files;
using Kitbag.Cli.Hosting;
using Kitbag.Formats;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Options;

namespace Kitbag.Cli.Commands;

internal sealed class ConvertCommand : KitbagCommand
{
    private readonly PackInputOptions _input;
    private readonly Option<string> _output;

    public ConvertCommand()
        : base("convert", "Write a problem in another format, with the options applied.")
    {
        _input = new PackInputOptions(this);
        _output = this.Value("--output", "FILE", "The .json, .csv, .lp or .mps file to write, or .jsonl for several problems. Only JSON holds containers.");
        _output.Required = true;
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        ProblemSource source = _input.Read(parsed, terminal);
        var output = Destination.ForProblems(parsed.Read(_output)!, source);
        IEnumerable<Action<Stream>> writes = output.Format == FileFormat.JsonLines
            ? source.Entries().Select(Read)
            : [Read(source.OneEntry("any output but .jsonl"))];
        output.File.Write(stream =>
        {
            foreach (Action<Stream> write in writes)
            {
                write(stream);
            }
        });
        return ExitCode.Success;

        Action<Stream> Read(ProblemEntry entry)
        {
            if (entry.IsPacking())
            {
                PackingProblem packing = entry.ReadPacking();
                return stream => ProblemWriter.WritePacking(packing, stream, output.Format);
            }

            Problem problem = entry.Read();
            return stream => ProblemWriter.Write(problem, stream, output.Format, terminal.Note);
        }
    }
}
