using System.CommandLine;
using Kitbag.Cli.Files;
using Kitbag.Cli.Hosting;
using Kitbag.Formats;
using Kitbag.Frontend;
using Kitbag.Frontend.Options;
using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Commands;

internal sealed class WorstCaseCommand : KitbagCommand
{
    private readonly Option<string> _resources;
    private readonly Option<string> _items;
    private readonly Option<string> _form;
    private readonly Option<string> _output;

    public WorstCaseCommand()
        : base("worst-case", "Write the problem on which a single type does worst, as a JSON model.")
    {
        _resources = this.Value("--resources", "M", $"The number of resources, up to {WorstCase.MaxResources}.");
        _items = this.Value("--items", "N", $"The number of items, up to {WorstCase.MaxItemsPerResource} for each resource.");
        _form = this.Value("--form", "integer|paper", "Whole numbers only (the default), or the paper's fractions.");
        _output = this.Value("--output", "FILE", "Write to a .json, .csv, .lp or .mps file instead of standard output.");
        (_resources.Required, _items.Required) = (true, true);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        int resources = parsed.Read(_resources)!.Count(1, WorstCase.MaxResources);
        Given items = parsed.Read(_items)!;
        int most = resources * WorstCase.MaxItemsPerResource;
        if (items.Whole(1) > most)
        {
            throw new UsageException($"A worst case with {Figures.Count(resources, "resource")} can have at most {most} items, since each further item on a resource doubles the digits. "
                + "Lower --items. kitbag guarantee gives the ratio at any size.");
        }

        WorstCaseForm form = parsed.Read(_form)?.Choice(("integer", WorstCaseForm.WholeNumbers), ("paper", WorstCaseForm.Paper)) ?? WorstCaseForm.WholeNumbers;
        Destination? output = parsed.Read(_output) is { } path ? Destination.ForProblems(path, source: null) : null;
        Problem problem = WorstCase.Create(resources, items.Count(1), form);
        if (output is null)
        {
            using var model = new MemoryStream();
            ProblemWriter.Write(problem, model, FileFormat.Json);
            terminal.Write(model.GetBuffer().AsSpan(0, (int)model.Length));
        }
        else
        {
            output.File.Write(stream => ProblemWriter.Write(problem, stream, output.Format, terminal.Note));
        }

        return ExitCode.Success;
    }
}
