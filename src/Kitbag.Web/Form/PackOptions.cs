using Kitbag.Frontend.Options;
using static Kitbag.Web.Form.FormOptions;

namespace Kitbag.Web.Form;

/// <summary>The options of pack that the form states.</summary>
internal static class PackOptions
{
    public static void Add(CommandLine line, Choices choices, Stated stated)
    {
        (int Index, ContainerRow Row)[] containers = [.. choices.Containers.Index().Where(entry => entry.Item.Sizes.Any(IsGiven))];
        RequireSizes(choices, stated, containers.Length);
        bool leavesItems = choices.LoadColumn.Length > 0;
        foreach ((int index, ContainerRow container) in containers)
        {
            line.Add("--container", Describe(container, $"containers/{index}", leavesItems));
        }

        // Where every container has a max, a value column would otherwise let items stay behind.
        bool areAllCounted = containers.All(entry => entry.Row.Available.Trim().Length > 0);
        line.Add("--value", leavesItems ? Unless(stated.ValueColumn, choices.LoadColumn) : null)
            .AddFlag("--all", !leavesItems && stated.HasValueHeading && areAllCounted)
            .Add("--quantity", Unless(stated.QuantityColumn, choices.QuantityColumn))
            .Add("--kerf", Kerf(choices))
            .Add("--max-types", new Box("typesInEach", "“Different items in each”", choices.TypesInEach).Count(0))
            .Add("--max-groups", new Box("groupsInEach", "“Different groups in each”", choices.GroupsInEach).Count(0));
    }

    private static bool IsGiven(SizeRow size) => size.Size.Trim().Length > 0;

    /// <summary>A container that is left blank is no container. One that has only a name or a cost is half typed, and must not be lost.</summary>
    private static void RequireSizes(Choices choices, Stated stated, int sized)
    {
        foreach ((int index, ContainerRow container) in choices.Containers.Index().Where(entry => !entry.Item.Sizes.Any(IsGiven)))
        {
            if ((sized == 0 && !stated.HasContainers) || $"{container.Name}{container.Cost}{container.Available}".Trim().Length > 0)
            {
                throw new ChoiceException($"containers/{index}/sizes/0/size", "Type what one container holds, such as the length of a bar or the weight that a van takes.") { IsRequest = true };
            }
        }

        if (sized == 0 && !stated.HasContainers)
        {
            throw new ChoiceException("containers", "Add a container, and type what it holds.") { IsRequest = true };
        }
    }

    private static string Describe(ContainerRow container, string field, bool leavesItems)
    {
        var available = new Box($"{field}/available", "“Available”", container.Available);
        (string Key, string? Text)[] parts =
        [
            .. container.Sizes.Select((size, index) => (ContainerText.Quoted(size.Column), new Box($"{field}/sizes/{index}/size", $"The container's '{size.Column}'", size.Size).Size())),
            ("cost", new Box($"{field}/cost", "“Cost of one”", container.Cost).Size()),
            ("max", available.Whole(0) ?? (leavesItems ? throw available.Ask("To load the most value, type how many of each container are available.") : null)),
            ("name", container.Name.Trim() is { Length: > 0 } name ? ContainerText.Quoted(name) : null),
        ];
        return string.Join(',', parts.Where(part => part.Text is not null).Select(part => $"{part.Key}={part.Text}"));
    }

    private static string? Kerf(Choices choices)
    {
        string? kerf = new Box("kerf", "“Lost at each cut”", choices.Kerf).Size();
        int sizes = choices.Containers.SelectMany(container => container.Sizes).Where(IsGiven).DistinctBy(size => size.Column).Count();
        if (kerf is not null && sizes > 1 && choices.KerfColumn.Length == 0)
        {
            throw new ChoiceException("kerfColumn", "Choose under “Lost from” which size each cut takes from.") { IsRequest = true };
        }

        return kerf is null || choices.KerfColumn.Length == 0 ? kerf : $"{choices.KerfColumn}={kerf}";
    }
}
