using System.Text.RegularExpressions;

namespace Kitbag.Frontend.Report;

/// <summary>Words for a report's reader, who did not run the command and may not know its terms.</summary>
internal static partial class ReaderWords
{
    public const string Resources = "A resource is anything with a limit on its total. Its capacity is the most that a plan may use, and its demand the least.";

    public const string Binds = "A limit binds when it holds the plan back: the total is at the limit, or so near it that a useful change "
        + "of one unit, added or dropped, would break it.";

    public const string GuaranteedFloor = "The guaranteed floor is the lowest share that the best single type can have on any problem "
        + "with this many items and resources. It is a theorem, not a measurement.";

    /// <summary>A message states its fact first, and then its cure. This drops any later sentence that names an option.</summary>
    public static string WithoutAdvice(string message) =>
        string.Join(' ', SentenceGap().Split(message).Where((sentence, index) => index == 0 || !OptionName().IsMatch(sentence)));

    [GeneratedRegex(@"(?<=\.) ")]
    private static partial Regex SentenceGap();

    [GeneratedRegex("(^|[ (])--[a-z]")]
    private static partial Regex OptionName();
}
