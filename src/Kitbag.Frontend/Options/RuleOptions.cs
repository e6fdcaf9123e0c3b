using System.CommandLine;
using Kitbag.Formats;

namespace Kitbag.Frontend.Options;

/// <summary>The options that change the problem in a file.</summary>
internal sealed class RuleOptions(Command command)
{
    private readonly Option<string> _maxTypes = command.Value("--max-types", "K", "Take at most K different items.");
    private readonly Option<string> _minTypes = command.Value("--min-types", "K", "Take at least K different items.");
    private readonly Option<string> _count = command.Value("--count", "RANGE", "Units to take in all: 1..2, ..2, 1.. or 3.");
    private readonly Option<string> _maxEach = command.Value("--max-each", "N", "Take each item at most N times; 1 makes a 0/1 problem.");
    private readonly Option<string[]> _capacity = command.Values("--capacity", "NAME=X", "Use at most X of a resource. Repeat for each.");
    private readonly Option<string[]> _demand = command.Values("--demand", "NAME=X", "Use at least X of a resource. Repeat for each.");
    private readonly Option<string[]> _exactly = command.Values("--exactly", "NAME=X", "Use exactly X of a resource. Repeat for each.");
    private readonly Option<string> _nearest = command.Value("--nearest", "NAME=X", "Find the total of a column or resource that is nearest to X; on a tie, the lower.");
    private readonly Option<bool> _minimize = command.Flag("--minimize", "Find the lowest total value.");
    private readonly Option<bool> _maximize = command.Flag("--maximize", "Find the highest total value, whatever the file says.");
    private readonly Option<string[]> _lot = command.Values("--lot", "[ITEM=]N", "A count is zero or at least N: for one item, or without a name for all.");
    private readonly Option<string[]> _group = command.Values("--group", "[NAME=]MIN..MAX", "Types to take from one group, or without a name from each: 1..2, ..2, 1.. or 1.");
    private readonly Option<string> _maxGroups = command.Value("--max-groups", "G", "Draw on at most G groups.");

    public ReadOptions Read(ParseResult parsed, Action<string> note)
    {
        var lots = parsed.Read(_lot).ByName(lot => lot.Whole(1), out Given? lotForAll);
        var groups = parsed.Read(_group).ByName(Range, out Given? rangeForAll);
        (int? minForAll, int? maxForAll) = rangeForAll is null ? default : Range(rangeForAll);
        return new ReadOptions
        {
            Goal = (parsed.GetValue(_minimize), parsed.GetValue(_maximize)) switch
            {
                (true, true) => throw new UsageException("--minimize and --maximize contradict each other. Give one."),
                (true, false) => Goal.Minimize,
                (false, true) => Goal.Maximize,
                _ => null,
            },
            MaxTypes = parsed.Read(_maxTypes)?.Count(0),
            MinTypes = parsed.Read(_minTypes)?.Count(0),
            Count = parsed.Read(_count)?.Range(),
            MaxEach = parsed.Read(_maxEach)?.Whole(0),
            Capacities = Amounts(parsed.Read(_capacity), note),
            Demands = Amounts(parsed.Read(_demand), note),
            ExactTotals = Amounts(parsed.Read(_exactly), note),
            Nearest = parsed.Read(_nearest) is { } nearest && Amounts([nearest], note).Single() is var (name, target) ? (name, target) : null,
            Lots = lots,
            LotEach = lotForAll?.Whole(1),
            MaxGroups = parsed.Read(_maxGroups)?.Count(0),
            MinTypesPerGroup = minForAll,
            MaxTypesPerGroup = maxForAll,
            GroupMinTypes = groups.Where(group => group.Value.Min is not null).ToDictionary(group => group.Key, group => group.Value.Min!.Value),
            GroupMaxTypes = groups.Where(group => group.Value.Max is not null).ToDictionary(group => group.Key, group => group.Value.Max!.Value),
        };
    }

    private static Dictionary<string, Rational> Amounts(IEnumerable<Given> settings, Action<string> note)
    {
        Dictionary<string, Rational> amounts = settings.ByName(amount => amount.Amount(note), out Given? unnamed);
        return unnamed is null ? amounts : throw unnamed.Refuse("NAME=X, such as weight=6000");
    }

    private static (int? Min, int? Max) Range(Given range)
    {
        int? End(string text) => text.Length == 0 ? null : (range with { Text = text }).Count(0);
        return range.Text.Split("..") switch
        {
            [string exactly] when Rational.TryParse(exactly, out _) => (End(exactly), End(exactly)),
            [string min, string max] when min.Length + max.Length > 0 => (End(min), End(max)),
            _ => throw range.Refuse("a range of types such as 1..2, ..2, 1.. or 1"),
        };
    }
}
