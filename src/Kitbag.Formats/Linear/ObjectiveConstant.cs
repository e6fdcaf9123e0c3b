namespace Kitbag.Formats;

/// <summary>A knapsack problem has no constant in its objective, so an item that uses nothing and is taken once stands for it.</summary>
internal static class ObjectiveConstant
{
    private const string ItemName = "constant";

    public static Problem AddTo(Problem problem, LinearModel model, SourceText text, ReadOptions options)
    {
        if (model.Constant.IsZero)
        {
            return problem;
        }

        // These would count the item as a type, or change how often it is taken.
        string constant = $"the objective has the constant {Wording.Quote(model.Constant.ToString())}";
        if ((options.MaxTypes ?? problem.MaxTypes) is not null || (options.MaxEach ?? 1) != 1 || (options.LotEach ?? 1) != 1)
        {
            throw InputException.In(text.Name, $"{constant}, which cannot be held beside a type limit, or a max or lot for every item. Remove it: the best plan stays the same.");
        }

        if (options is not { Count: null, MinTypes: null, Table.CountsUnits: false })
        {
            throw InputException.In(text.Name, $"{constant}, which --count, --min-types and --value count would count as an item. Remove it: the best plan stays the same.");
        }

        string name = ItemName;
        for (HashSet<string> taken = [.. problem.Items.Select(item => item.Name)]; taken.Contains(name);)
        {
            name += "_";
        }

        model.Notes.Add($"{constant}. It is read as the item {Wording.Quote(name)}, which every plan takes once and which counts as a type.");
        Item holder = Item.Sparse(name, model.Constant, problem.Resources.Length, []) with { Min = 1, Max = 1 };
        return new Problem(problem.Resources, [.. problem.Items, holder])
        {
            Goal = problem.Goal,
            Nearest = problem.Nearest,
            Groups = problem.Groups,
            MaxGroups = problem.MaxGroups,

            // A quota on every item would count the new one.
            Quotas = [.. problem.Quotas.Select(quota => quota with { Items = quota.Items ?? [.. problem.Items.Select(item => item.Name)] })],
        };
    }
}
