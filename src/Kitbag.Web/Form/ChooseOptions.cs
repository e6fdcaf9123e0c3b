using static Kitbag.Web.Form.FormOptions;

namespace Kitbag.Web.Form;

/// <summary>The options of solve that the form states.</summary>
internal static class ChooseOptions
{
    /// <summary>A longer list is for the command's files, and not for a page.</summary>
    private const int MostPlans = 1000;

    public static void Add(CommandLine line, Choices choices, Stated stated)
    {
        AddGoal(line, choices, stated);
        AddLimits(line, choices, stated);
        AddCounts(line, choices, stated);
        AddQuotas(line, choices);
        line.Add("--requires", Unless(stated.RequiresColumn, choices.RequiresColumn));
        if (new Box("plans", "“Plans to list”", choices.Plans).Count(1, MostPlans) is { } plans and not "1")
        {
            line.Add("--top", plans).Add("--differ", new Box("differ", "“Types in which they differ”", choices.Differ).Count(0));
        }
    }

    private static void AddGoal(CommandLine line, Choices choices, Stated stated)
    {
        string column = choices.ValueColumn;
        if (choices.Aim is Aim.Highest or Aim.Lowest)
        {
            line.Add("--value", Unless(stated.ValueColumn, column)).AddFlag(choices.Aim == Aim.Highest ? "--maximize" : "--minimize", choices.Aim != stated.Aim);
            return;
        }

        if (column == Stated.Units && !choices.Limits.Any(limit => limit.Column == column))
        {
            throw new ChoiceException("valueColumn", "A target is for the total of a column. Choose one under “Adding up”.") { IsRequest = true };
        }

        var box = new Box("target", "“Target”", choices.Target);
        string target = box.Number() ?? throw box.Ask($"Type the target that the total of '{column}' should meet.");
        if (choices.Aim == Aim.Exactly)
        {
            // Any match is as good as another, so no other column may stay the value. This way the plan shows its amounts.
            line.Add("--exactly", $"{column}={target}").Add("--value", Unless(stated.ValueColumn, column));
        }
        else if ((stated.Aim, stated.ValueColumn, stated.Target) != (Aim.Nearest, column, target))
        {
            line.Add("--nearest", $"{column}={target}");
        }
    }

    private static void AddLimits(CommandLine line, Choices choices, Stated stated)
    {
        foreach ((int index, LimitRow limit) in choices.Limits.Index())
        {
            LimitRow? own = stated.Limits.FirstOrDefault(row => row.Column == limit.Column);
            string? most = Unless(own?.AtMost, new Box($"limits/{index}/atMost", $"“At most” for '{limit.Column}'", limit.AtMost).Number());
            string? least = Unless(own?.AtLeast, new Box($"limits/{index}/atLeast", $"“At least” for '{limit.Column}'", limit.AtLeast).Number());
            line.Add("--capacity", most is null ? null : $"{limit.Column}={most}").Add("--demand", least is null ? null : $"{limit.Column}={least}");
        }
    }

    private static void AddCounts(CommandLine line, Choices choices, Stated stated)
    {
        var most = new Box("eachMost", "“Most of each”", choices.EachMost);
        _ = choices.Each switch
        {
            EachLimit.Once => line.Add("--max-each", "1"),
            EachLimit.UpTo => line.Add("--max-each", most.Whole(0) ?? throw most.Ask("Type the most that may be taken of each item.")),
            EachLimit.ByColumn when choices.EachColumn.Length > 0 => line.Add("--max", choices.EachColumn),
            EachLimit.ByColumn => throw new ChoiceException("eachColumn", "Choose the column that holds the most to take of each item.") { IsRequest = true },
            _ => line,
        };
        line.Add("--count", Range(new Box("leastUnits", "“Units in all”", choices.LeastUnits), new Box("mostUnits", "“Units in all”", choices.MostUnits)))
            .Add("--min-types", new Box("leastTypes", "“Different items”", choices.LeastTypes).Count(0))
            .Add("--max-types", Unless(stated.MostTypes, new Box("mostTypes", "“Different items”", choices.MostTypes).Count(0)))
            .Add("--lot", new Box("lot", "“Smallest order”", choices.Lot).Whole(1))
            .Add("--max-groups", new Box("mostGroups", "“Different groups”", choices.MostGroups).Count(0));
    }

    private static void AddQuotas(CommandLine line, Choices choices)
    {
        foreach ((int index, QuotaRow quota) in choices.Quotas.Index().Where(entry => entry.Item.Column.Length > 0))
        {
            string label = $"The quota on '{quota.Column}'";
            string? range = Range(new Box($"quotas/{index}/atLeast", label, quota.AtLeast), new Box($"quotas/{index}/atMost", label, quota.AtMost));
            string rows = quota.Text.Trim() is { Length: > 0 } text ? $"{quota.Column}:{text}" : quota.Column;
            line.Add("--per", range is null ? null : $"{rows}={range}");
        }

        if (choices.SlotsColumn.Length > 0)
        {
            var slots = new Box("slots", "“Places to fill”", choices.Slots);
            string[] names = choices.Slots.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            line.Add("--slots", names.Length > 0 ? $"{choices.SlotsColumn}={string.Join(',', names)}" : throw slots.Ask("Type the places to fill, with commas between them."));
        }
    }

    private static string? Range(Box least, Box most) => (least.Whole(0), most.Whole(0)) switch
    {
        (null, null) => null,
        var (from, to) => from == to ? from : $"{from}..{to}",
    };
}
