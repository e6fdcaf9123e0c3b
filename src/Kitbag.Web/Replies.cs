using Kitbag.Web.Form;
using Kitbag.Web.Input;

namespace Kitbag.Web;

// What the worker tells the page. Scripts/messages.d.ts has the same shapes. Only the members named Html hold markup.

/// <param name="FileName">The file.</param>
/// <param name="Form">The controls that fit it and a guess for each, where the file had to be surveyed.</param>
/// <param name="Html">The file as it was read.</param>
/// <param name="Notes">What was assumed or left out.</param>
/// <param name="Obstacle">Why there is nothing to solve, if so.</param>
/// <param name="Command">The command line that does the same.</param>
internal sealed record ReadReply(string FileName, FormReply? Form, string Html, IReadOnlyList<string> Notes, Obstacle? Obstacle, string Command);

internal sealed record FormReply(FileFacts Facts, Choices Choices);

/// <summary>What keeps the page from an answer.</summary>
/// <param name="Message">The fault and its cure.</param>
/// <param name="Field">The control at fault, if any.</param>
/// <param name="IsRequest">Whether nothing is wrong, and the form is only unfinished.</param>
internal sealed record Obstacle(string Message, string? Field = null, bool IsRequest = false);

internal sealed record AnswerReply(string Headline, string Html, string Command)
{
    public required SolveStatus Status { get; init; }

    public required bool HasPlan { get; init; }

    public required bool NeedsReason { get; init; }

    public required bool DeservesChart { get; init; }

    public required bool MayHaveChart { get; init; }
}

/// <param name="Html">The chart, or nothing where it would have fewer than two points.</param>
/// <param name="IsWhole">Whether every point is proved.</param>
/// <param name="OwnPoint">The point that stands for the answer itself, if any.</param>
internal sealed record ChartReply(string Html, bool IsWhole, int? OwnPoint);

internal enum DownloadKind
{
    Xlsx,
    Csv,
    Report,
    Model,
    Input,
}
