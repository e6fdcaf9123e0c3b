using System.CommandLine;

namespace Kitbag.Frontend.Options;

/// <summary>The options that say when a search stops and what it may use.</summary>
/// <param name="command">The command, which gets the options.</param>
/// <param name="canListPlans">False hides --top and --differ, which are then known only so as to say why they are refused.</param>
internal sealed class SearchOptions(Command command, bool canListPlans)
{
    private readonly Option<string> _top = command.Value("--top", "N", "List the N best different plans.").ShownIf(canListPlans);
    private readonly Option<string> _differ = command.Value("--differ", "D", "With --top: each plan differs from every earlier one in at least D types, taken or dropped.").ShownIf(canListPlans);
    private readonly Option<string> _timeLimit = command.Value("--time-limit", "SECONDS", "Stop each problem after this long, with the best plan so far. Reading the file counts, for up to half of it.");
    private readonly Option<string> _gap = command.Value("--gap", "FRACTION", "Stop once the plan is proved to be this close to the best, such as 0.01 or 1%.");
    private readonly Option<string> _threads = command.Value("--threads", "N", "Use at most N threads. One for each core by default.");
    private readonly Option<string> _memoryLimit = command.Value("--memory-limit", "SIZE", "Memory for the search, such as 500MB or 8GB. 2GB by default.");

    public bool ListsPlans(ParseResult parsed) => parsed.Read(_top) is not null;

    public SolveOptions Read(ParseResult parsed)
    {
        if (!canListPlans && (parsed.Read(_top) ?? parsed.Read(_differ)) is { } given)
        {
            throw new UsageException($"{command.Name} does not support {given.Option}: it gives one packing, not a list. Leave that out.");
        }

        var options = new SolveOptions
        {
            Top = parsed.Read(_top)?.Count(1, Limits.Plans) ?? 1,
            Differ = ReadDiffer(parsed),
            TimeLimit = parsed.Read(_timeLimit) is { } limit ? ReadSeconds(limit) : null,
            Gap = parsed.Read(_gap) is { } gap ? ReadFraction(gap) : 0,
            Threads = parsed.Read(_threads)?.Count(1),
        };
        return parsed.Read(_memoryLimit) is { } size ? options with { MemoryLimit = ReadBytes(size) } : options;
    }

    private int ReadDiffer(ParseResult parsed) => parsed.Read(_differ)?.Count(0) switch
    {
        null => 0,
        int types when ListsPlans(parsed) => types,
        int types => throw new UsageException($"--differ says how the plans of a list differ, so it needs --top N. Write it like --top 10 --differ {types}."),
    };

    private static TimeSpan ReadSeconds(Given limit) => Rational.TryParse(limit.Text, out Rational seconds) && seconds.Sign >= 0
        ? TimeSpan.FromTicks(Saturate(seconds * TimeSpan.TicksPerSecond))
        : throw limit.Refuse("a number of seconds such as 10 or 0.5");

    private static Rational ReadFraction(Given gap)
    {
        bool percent = gap.Text.EndsWith('%');
        return Rational.TryParse(percent ? gap.Text[..^1] : gap.Text, out Rational number) && number.Sign >= 0 && number <= (percent ? 100 : 1)
            ? number / (percent ? 100 : 1)
            : throw gap.Refuse("a fraction from 0 to 1 such as 0.01, or a percentage such as 1%");
    }

    private static long ReadBytes(Given size)
    {
        string text = size.Text.ToUpperInvariant();
        int unit = text.AsSpan().IndexOfAny("KMGT");

        // A bare number could mean bytes or megabytes, so it is refused.
        return unit > 0 && text[(unit + 1)..] is "" or "B" or "IB" && Rational.TryParse(text.AsSpan(0, unit), out Rational number) && number.Sign > 0
            ? Saturate(number * (1024L << (10 * "KMGT".IndexOf(text[unit]))))
            : throw size.Refuse("a size with its unit, such as 500MB or 8GB");
    }

    private static long Saturate(Rational number) => number >= long.MaxValue ? long.MaxValue : (long)number.Ceiling();
}
