using System.Collections.Immutable;
using System.Globalization;

namespace Kitbag.Formats;

/// <summary>The rows goal, maxTypes, minTypes and maxGroups. Each has its setting in the value column, and a group's limit names the group in the group column.</summary>
internal sealed class Settings(TableLayout layout)
{
    /// <summary>The goal that a number follows.</summary>
    public const string NearestWord = "nearest";

    private readonly Dictionary<(RowLabel Label, string Group), int> _rows = [];
    private readonly OrderedDictionary<string, (GroupLimit Limit, int Row)> _groups = [];

    public Goal Goal { get; private set; }

    public Rational? Nearest { get; private set; }

    public int? MaxTypes { get; private set; }

    public int? MaxGroups { get; private set; }

    /// <summary>Whether the table has any such row, which shows that it was written for Kitbag.</summary>
    public bool Any => _rows.Count > 0;

    public bool HasGoal => Nearest is not null || _rows.ContainsKey((RowLabel.Goal, ""));

    public void Read(int row)
    {
        Grid grid = layout.Grid;
        RowLabel label = layout.Label(row);
        string group = label is RowLabel.MinTypes or RowLabel.MaxTypes ? TextGuard.Read(grid.Raw(row, layout.Group), TextRole.Plain) : "";
        bool isNearest = label == RowLabel.Goal && Setting(row).StartsWith(NearestWord, StringComparison.OrdinalIgnoreCase);
        (RowLabel, string) key = (label, isNearest ? NearestWord : group);
        if (!_rows.TryAdd(key, row))
        {
            throw grid.Fault(row, $"{Label(row)} is set already, at {grid.Place(_rows[key])}. Remove one of the two rows.");
        }

        if (group.Length > 0)
        {
            GroupLimit limit = _groups.TryGetValue(group, out (GroupLimit Limit, int Row) earlier) ? earlier.Limit : new GroupLimit(group);
            _groups[group] = (label == RowLabel.MinTypes ? limit with { MinTypes = ReadCount(row) } : limit with { MaxTypes = ReadCount(row) }, row);
            return;
        }

        switch (label)
        {
            case RowLabel.Goal when isNearest:
                Nearest = Rational.TryParse(Setting(row)[NearestWord.Length..].Trim(), out Rational target) ? target : throw Needs(row, "a goal like 'nearest 1500.5'");
                break;
            case RowLabel.Goal:
                Goal = ReadGoal(row);
                break;
            case RowLabel.MaxTypes:
                MaxTypes = ReadCount(row);
                break;
            case RowLabel.MaxGroups:
                MaxGroups = ReadCount(row);
                break;
            default:
                throw grid.Fault(row, $"{Label(row)} applies to a group. Name one in the column headed group.");
        }
    }

    /// <param name="groupsWithItems">The groups that have items.</param>
    /// <param name="filtered">The groups of the rows that are filtered out. One that is left empty cannot pass a maximum.</param>
    public ImmutableArray<GroupLimit> GroupLimits(IReadOnlyCollection<string> groupsWithItems, HashSet<string> filtered)
    {
        foreach ((GroupLimit limit, int row) in _groups.Values.Where(group => !groupsWithItems.Contains(group.Limit.Name)))
        {
            if (limit.MinTypes > 0 || !filtered.Contains(limit.Name))
            {
                string cure = filtered.Contains(limit.Name) ? "Let one of its rows pass --where" : "Put an item in it";
                throw layout.Grid.Fault(row, layout.Group, $"group {Phrases.Quote(limit.Name)} has a limit but no item. {cure}, or remove the limit.");
            }
        }

        return [.. _groups.Values.Select(group => group.Limit).Where(limit => groupsWithItems.Contains(limit.Name))];
    }

    private string Setting(int row) => layout.Grid[row, layout.SettingColumn(row)].ToString();

    private Goal ReadGoal(int row) => Setting(row).ToLowerInvariant() switch
    {
        "maximize" or "maximise" or "max" => Goal.Maximize,
        "minimize" or "minimise" or "min" => Goal.Minimize,
        _ => throw Needs(row, "maximize or minimize"),
    };

    private int ReadCount(int row) => int.TryParse(Setting(row), NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        ? count
        : throw Needs(row, $"a whole number from 0 to {int.MaxValue}, without marks,");

    private string Label(int row) => Phrases.Quote(layout.Grid[row, layout.LabelColumn(row)]);

    private InputException Needs(int row, string setting) => layout.Grid.Fault(row, layout.SettingColumn(row),
        $"the row {Label(row)} needs {setting} in column {layout.Header.Title(layout.SettingColumn(row))}. If it is an item, put an apostrophe before its name.");
}
