using System.CommandLine;
using Kitbag.Formats;
using Kitbag.Frontend.Text;

namespace Kitbag.Frontend.Options;

/// <summary>The options that take rules from a table's columns.</summary>
internal sealed class ColumnRuleOptions(Command command)
{
    private readonly Option<string[]> _per = command.Values("--per", "COLUMN[:TEXT]=RANGE", "Units to take for each text in a column, or for one: 1..2, ..2, 1.. or 3. Repeat for more.");
    private readonly Option<string> _slots = command.Value("--slots", "COLUMN=A,B,B", "Take one unit for each slot. The column lists the slots that an item may fill, as A/B.");
    private readonly Option<string> _requires = command.Value("--requires", "COLUMN", "The column that lists the items which each one needs.");
    private readonly Option<string> _excludes = command.Value("--excludes", "COLUMN", "The column that lists the items which each one rules out.");
    private readonly Option<string> _max = command.Value("--max", "COLUMN", "The column that holds the most to take of each item.");
    private readonly Option<string[]> _where = command.Values("--where", "CONDITION", "Keep the rows that pass, as \"status!=out\"; also =, <, <=, > and >=. Repeat for more.");

    public TableOptions Read(ParseResult parsed)
    {
        var per = parsed.Read(_per).ByName(range => range.Range(), out Given? unnamed);
        return new TableOptions
        {
            Per = unnamed is null ? per : throw unnamed.Refuse("COLUMN=RANGE or COLUMN:TEXT=RANGE, such as club=..3"),
            Slots = parsed.Read(_slots) is { } slots ? ReadSlots(slots) : null,
            RequiresColumn = parsed.GetValue(_requires),
            ExcludesColumn = parsed.GetValue(_excludes),
            MaxColumn = parsed.GetValue(_max),
            Where = parsed.GetValue(_where) ?? [],
        };
    }

    private static (string Column, IReadOnlyList<string> Names) ReadSlots(Given slots) =>
        slots.Named() is ({ } column, var list) && list.Text.Split(',', StringSplitOptions.TrimEntries) is var names && !names.Contains("")
            ? (column, names)
            : throw slots.Refuse("a column and a name for each slot, such as position=G,G,F");
}
