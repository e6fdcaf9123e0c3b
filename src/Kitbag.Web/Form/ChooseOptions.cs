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
        AddSlots(line, choices);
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

        // In a model, that word would name the resource.
        if (column == Stated.OwnValues && !stated.HasValueHeading && choices.Limits.Any(limit => limit.Column == column) && choices.Target != stated.Target)
        {
            throw new ChoiceException("target", "A resource is called 'value', so a target for the items' values cannot be set here. Rename it, or write the target in the file.");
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
            LimitRow own = stated.Limits.On(limit.Column);
            string? most = new Box($"limits/{index}/atMost", $"“At most” for '{limit.Column}'", limit.AtMost).Number();
            string? least = new Box($"limits/{index}/atLeast", $"“At least” for '{limit.Column}'", limit.AtLeast).Number();
            if (choices.Aim == Aim.Exactly && limit.Column == choices.ValueColumn)
            {
                RequireTargetWithin(choices, least ?? own.AtLeast, most ?? own.AtMost);
                continue;
            }

            line.Add("--capacity", Unless(own.AtMost, most) is null ? null : $"{limit.Column}={most}");
            line.Add("--demand", Unless(own.AtLeast, least) is null ? null : $"{limit.Column}={least}");
        }
    }

    /// <summary>An exact total replaces both limits of its column, which is the same as keeping them only where it lies between.</summary>
    private static void RequireTargetWithin(Choices choices, string least, string most)
    {
        Rational? target = Read(choices.Target.Trim());
        if (target < Read(least) || target > Read(most))
        {
            throw new ChoiceException("target", $"The target lies outside the limits on '{choices.ValueColumn}'. Change the one or the other.");
        }

        static Rational? Read(string text) => Rational.TryParse(text, out Rational number) ? number : (Rational?)null;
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
    }

    private static void AddSlots(CommandLine line, Choices choices)
    {
        string[] names = choices.Slots.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        line.Add("--slots", (choices.SlotsColumn, names) switch
        {
            ("", []) => null,
            ("", _) => throw new ChoiceException("slotsColumn", "Choose under “Who fits is in” the column that lists each item's places.") { IsRequest = true },
            (_, []) => throw new ChoiceException("slots", "Type the places to fill, with commas between them.") { IsRequest = true },
            (string column, _) => $"{column}={string.Join(',', names)}",
        });
    }

    private static string? Range(Box least, Box most) => (least.Whole(0), most.Whole(0)) switch
    {
        (null, null) => null,
        var (from, to) => from == to ? from : $"{from}..{to}",
    };
}
