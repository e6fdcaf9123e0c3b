using Kitbag.Formats;
using Kitbag.Frontend.Input;
using Kitbag.Frontend.Options;

namespace Kitbag.Cli.Files;

/// <summary>The file that --output names, and the format that its extension asks for.</summary>
internal sealed record Destination(OutputFile File, FileFormat Format)
{
    private static readonly (string Extension, FileFormat Format)[] Shared = [(".json", FileFormat.Json), (".jsonl", FileFormat.JsonLines), (".csv", FileFormat.Csv)];

    public bool IsJson => Format is FileFormat.Json or FileFormat.JsonLines;

    public static Destination ForPlans(Given path, ProblemSource source) => Of(path, source, [.. Shared, (".xlsx", FileFormat.Xlsx)]);

    public static Destination ForProblems(Given path, ProblemSource? source) => Of(path, source, [.. Shared, (".lp", FileFormat.Lp), (".mps", FileFormat.Mps)]);

    private static Destination Of(Given path, ProblemSource? source, (string Extension, FileFormat Format)[] formats)
    {
        int index = Array.FindIndex(formats, format => path.Text.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? new Destination(OutputFile.Reserve(path.Text, source?.ProtectedPath, source?.ContainersPath), formats[index].Format)
            : throw path.Refuse($"a file name that ends in one of {string.Join(", ", formats.Select(format => format.Extension))}");
    }
}
