using System.CommandLine;
using Kitbag.Cli.Hosting;
using Kitbag.Cli.Running;
using Kitbag.Formats;

namespace Kitbag.Cli.Options;

/// <summary>FILE, the options that say how to read it, and those that give it containers.</summary>
internal sealed class PackInputOptions(Command command)
{
    private readonly InputOptions _input = new(command);
    private readonly Option<string[]> _container = command.Values("--container", "NAME=X,...", "A kind of container, as \"weight=900,volume=2\"; also cost=C, max=N and name=TEXT. Repeat for each.");
    private readonly Option<string> _containers = command.Value("--containers", "TABLE", "A table of containers: a column for each resource, and perhaps cost and max.");
    private readonly Option<string[]> _kerf = command.Values("--kerf", "[NAME=]X", "What is lost between neighbouring units in a container. Name the resource if there are several.");
    private readonly Option<string> _quantity = command.Value("--quantity", "COLUMN", "The table's column that says how many of each item there are to pack.");
    private readonly Option<bool> _all = command.Flag("--all", "Pack everything at the least cost, even where the items have values.");

    /// <summary>For a command that only packs. One that takes both kinds of problem uses the constructor.</summary>
    public static PackInputOptions ForPack(Command command) => new(command);

    public ProblemSource Read(ParseResult parsed, Terminal terminal) => _input.Read(parsed, terminal, options => options with
    {
        Packing = new PackingOptions { QuantityColumn = parsed.GetValue(_quantity), All = parsed.GetValue(_all) },
    });
}
