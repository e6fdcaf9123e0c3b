using static Kitbag.Formats.PackingFaults;

namespace Kitbag.Formats;

/// <summary>Refuses the rows and cells of a table that state a rule which packing does not have.</summary>
internal sealed class PackingRules(TableLayout layout)
{
    private readonly Grid _grid = layout.Grid;
    private readonly Header _header = layout.Header;

    /// <summary>Call it before the items are read, since a row of limits would add resources.</summary>
    public void CheckRows()
    {
        for (int row = _header.Row + 1; row < _grid.RowCount; row++)
        {
            if (FindRule(layout.Label(row)) is ({ } rule, { } cure))
            {
                string label = Phrases.Quote(_grid[row, layout.LabelColumn(row)]);
                throw _grid.Fault(row, Unsupported($"the row {label}, which {rule}", $"{cure} If it is an item, put an apostrophe before its name."));
            }
        }
    }

    /// <summary>The containers decide the goal, so the table and the options may only agree with it.</summary>
    public void CheckGoal(Settings settings, Goal? asked)
    {
        int row = Enumerable.Range(0, _grid.RowCount).FirstOrDefault(row => layout.Label(row) == RowLabel.Goal, -1);
        if (settings.Nearest is not null)
        {
            throw _grid.Fault(row, Unsupported("the goal nearest", "Remove the row."));
        }

        Goal goal = layout.PacksAll ? Goal.Minimize : Goal.Maximize;
        string reason = layout.PacksAll
            ? "everything is packed at the least cost. For the most value, give every container a max and the items a column of values, and leave --all out"
            : "the most value is loaded. To pack everything at the least cost, give --all";
        if (asked is not null && asked != goal)
        {
            throw _grid.Fault($"{(asked == Goal.Maximize ? "--maximize" : "--minimize")} does not apply, since {reason}.");
        }

        if (asked is null && settings.HasGoal && settings.Goal != goal)
        {
            throw _grid.Fault(row, $"this goal does not apply, since {reason}. Or remove the row.");
        }
    }

    public void CheckItems(ItemReader items, int[] requires)
    {
        int[] resources = [.. items.Resources.Select(column => column.Index)];
        foreach ((Item item, int row) in items.Items.Zip(items.Rows))
        {
            if (!item.Lot.IsOne)
            {
                throw Refusal(row, layout.Lot, "a lot", $"{LotCure} If the column numbers lots, give it another heading.");
            }

            foreach (int column in requires.Where(column => !CellTexts.MeansNothing(CellTexts.At(_grid, row, column))))
            {
                throw Refusal(row, column, "an item that requires another", RequiresCure);
            }

            foreach ((int resource, _) in item.NonZeroUse().Where(use => use.Amount.Sign < 0))
            {
                throw Refusal(row, resources[resource], "a negative amount", "Use 0 or more.");
            }
        }
    }

    private static (string? Rule, string? Cure) FindRule(RowLabel label) => label switch
    {
        RowLabel.Capacity => ("limits the total over all containers", "Remove it; --container gives what one container holds."),
        RowLabel.Demand => ("is a demand", "Remove it; an item's quantity says how many there are to pack."),
        RowLabel.MinTypes => ("asks for a number of types", "Remove it."),
        RowLabel.MaxTypes => ("limits the types over all containers", "Remove it; --max-types limits those in each."),
        RowLabel.MaxGroups => ("limits the groups over all containers", "Remove it; --max-groups limits those in each."),
        RowLabel.Quota => ("is a quota", "Remove it."),
        _ => default,
    };

    private InputException Refusal(int row, int column, string rule, string cure) => _grid.Fault(row, column, Unsupported($"{rule}: {_header.Describe(row, column)}", cure));
}
