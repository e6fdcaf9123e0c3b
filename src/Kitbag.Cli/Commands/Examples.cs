using Kitbag.Frontend.Text;

namespace Kitbag.Cli.Commands;

/// <summary>The examples that end each help page.</summary>
internal static class Examples
{
    private static readonly (string Command, string Purpose, string Arguments)[] All =
    [
        ("solve", "Fill a bag from a table of name, value and weight, each item at most once", "items.csv --capacity weight=15 --max-each 1"),
        ("solve", "Meet a demand at the least total value, and save the plan", "items.csv --minimize --demand weight=15 --output plan.xlsx"),
        ("frontier", "See what 1, 2, 3, ... types give, with a page to send on", "items.csv --capacity weight=15 --report plan.html"),
        ("pack", "Cut a table of name, length and quantity from the fewest bars", "parts.csv --container length=2400 --kerf 4 --output cuts.csv"),
        ("pack", "Load the fewest pallets, with at most two products on each", "order.csv --container weight=900,volume=2 --max-types 2 --report loads.html"),
        ("approx", "Get a good plan at once", "items.csv --capacity weight=15"),
        ("guarantee", "See the least that one type is sure to reach", "--resources 2 --items 5"),
        ("worst-case", "Write a problem on which one type does no better than that", "--resources 2 --items 5 --output worst.json"),
        ("verify", "Check a saved plan, with the options that it was solved with", "items.csv plan.xlsx --minimize --demand weight=15"),
        ("verify", "Check a saved packing in the same way", "parts.csv cuts.csv --container length=2400 --kerf 4"),
        ("convert", "Write the problem for another solver", "items.csv --capacity weight=15 --output model.lp"),
    ];

    /// <summary>A command's own examples, or for the main page those of solve, frontier and pack.</summary>
    public static string For(string? command) => "Examples:\n" + string.Concat(All
        .Where(example => command is null ? example.Command is "solve" or "frontier" or "pack" : example.Command == command)
        .Select(example => $"  {example.Purpose}:\n    kitbag {example.Command} {example.Arguments}\n"));
}
