using System.CommandLine;
using Kitbag.Formats;
using Kitbag.Frontend.Input;

namespace Kitbag.Frontend.Options;

/// <summary>FILE, the options that say how to read it, and those that give it containers.</summary>
internal sealed class PackInputOptions(Command command)
{
    private static readonly string[] Unsupported =
        ["--min-types", "--count", "--capacity", "--demand", "--exactly", "--nearest", "--lot", "--group", "--per", "--slots", "--requires"];

    private static readonly Dictionary<string, string> Descriptions = new()
    {
        ["--max-types"] = "Put at most K different items in each container.",
        ["--max-groups"] = "Put items of at most G groups in each container.",
        ["--max-each"] = "There are N of each item, whatever the file says.",
        ["--excludes"] = "The column that lists the items which never share a container with each one.",
        ["--format"] = "json, jsonl, csv, xlsx, xls, bpplib or vbp. Found by default.",
    };

    private readonly InputOptions _input = new(command);
    private readonly Option<string[]> _container = command.Values("--container", "NAME=X,...", "A kind of container, as \"weight=900,volume=2\"; also cost=C, max=N and name=TEXT. Repeat for each.");
    private readonly Option<string> _containers = command.Value("--containers", "TABLE", "A table of containers: a column for each resource, and perhaps cost and max.");
    private readonly Option<string[]> _kerf = command.Values("--kerf", "[NAME=]X", "What is lost between neighbouring units in a container. Name the resource if there are several.");
    private readonly Option<string> _quantity = command.Value("--quantity", "COLUMN", "The table's column that says how many of each item there are to pack.");
    private readonly Option<bool> _all = command.Flag("--all", "Pack everything at the least cost, even where the items have values.");

    /// <summary>For a command that only packs. One that takes both kinds of problem uses the constructor.</summary>
    public static PackInputOptions ForPack(Command command)
    {
        var options = new PackInputOptions(command);
        foreach (Option option in command.Options)
        {
            // They are still parsed, so that each is refused with its own cure.
            option.Hidden |= Unsupported.Contains(option.Name);
            option.Description = Descriptions.GetValueOrDefault(option.Name) ?? option.Description;
        }

        command.Arguments[^1].Description = "The items: JSON, JSON Lines, CSV, TSV, XLSX, XLS, bpplib or vbp; - for standard input.";
        return options;
    }

    public ProblemSource Read(ParseResult parsed, IInputHost host) => _input.Read(parsed, host, options => ReadPacking(parsed, options), parsed.GetValue(_containers));

    private PackingOptions ReadPacking(ParseResult parsed, ReadOptions options)
    {
        Action<string> note = text => options.OnNote?.Invoke(text);
        Dictionary<string, Rational> kerfs = parsed.Read(_kerf).ByName(kerf => ContainerText.ReadSize(kerf, note), out Given? onlyKerf);
        ContainerOption[] typed = [.. parsed.Read(_container).Select(container => ContainerText.Read(container, note))];
        IReadOnlyList<ContainerOption> listed = parsed.Read(_containers) switch
        {
            null => [],
            { Text: "" or "-" } table => throw table.Refuse("the path of a file"),
            { Text: string path } => PackingReader.ReadContainers(path, options),
        };
        return new PackingOptions
        {
            Containers = [.. listed, .. typed],
            Kerf = onlyKerf is null ? null : ContainerText.ReadSize(onlyKerf, note),
            Kerfs = kerfs,
            QuantityColumn = parsed.GetValue(_quantity),
            All = parsed.GetValue(_all),
        };
    }
}
