namespace Kitbag.Explaining;

/// <summary>Takes a problem apart into its limits, and builds the problem that has only some of them.</summary>
internal static class LimitSets
{
    /// <summary>Every limit of the problem, by kind and then in the problem's order.</summary>
    public static List<ConflictingLimit> Of(Problem problem) =>
    [
        .. Each(LimitKind.Demand, problem.Resources, resource => (resource.Name, resource.Demand)),
        .. Each(LimitKind.Capacity, problem.Resources, resource => (resource.Name, resource.Capacity)),
        .. Each(LimitKind.Min, problem.Items, item => (item.Name, item.Min.IsZero ? null : item.Min)),
        .. Each(LimitKind.Max, problem.Items, item => (item.Name, item.Max)),
        .. Each(LimitKind.Lot, problem.Items, item => (item.Name, item.Lot.IsOne ? null : item.Lot)),
        .. Each(LimitKind.GroupMinTypes, problem.Groups, group => (group.Name, group.MinTypes == 0 ? null : group.MinTypes)),
        .. Each(LimitKind.GroupMaxTypes, problem.Groups, group => (group.Name, group.MaxTypes)),
        .. Each(LimitKind.MaxGroups, [problem], whole => (null, whole.MaxGroups)),
        .. Each(LimitKind.MaxTypes, [problem], whole => (null, whole.MaxTypes)),
    ];

    /// <summary>The limits without those on items that no lower limit calls for. Such items can stay at zero, so nothing changes.</summary>
    public static List<ConflictingLimit> WithoutIdleItems(Problem problem, List<ConflictingLimit> limits)
    {
        bool[] isCalledFor = CalledFor(problem, limits);
        return limits.FindAll(limit => limit.Kind is not (LimitKind.Max or LimitKind.Lot) || isCalledFor[limit.Index]);
    }

    /// <summary>A problem with no values, which has a plan exactly when these limits can all hold.</summary>
    public static Problem ToProblem(Problem problem, List<ConflictingLimit> limits)
    {
        bool[][] has = [.. Enumerable.Range(0, (int)LimitKind.MaxTypes + 1).Select(_ => Array.Empty<bool>())];
        foreach (IGrouping<LimitKind, ConflictingLimit> kind in limits.GroupBy(limit => limit.Kind))
        {
            bool[] flags = has[(int)kind.Key] = new bool[kind.Max(limit => limit.Index) + 1];
            foreach (ConflictingLimit limit in kind)
            {
                flags[limit.Index] = true;
            }
        }

        bool Has(LimitKind kind, int index) => index < has[(int)kind].Length && has[(int)kind][index];

        int[] rows = [.. Enumerable.Range(0, problem.Resources.Length).Where(row => Has(LimitKind.Capacity, row) || Has(LimitKind.Demand, row))];
        bool[] isCalledFor = CalledFor(problem, limits);
        Item[] items = [.. problem.Items.Index().Where(entry => isCalledFor[entry.Index]).Select(entry => WithRows(entry.Item, rows) with
        {
            Value = Rational.Zero,
            Group = entry.Item.Group,
            Min = Has(LimitKind.Min, entry.Index) ? entry.Item.Min : BigInteger.Zero,
            Max = Has(LimitKind.Max, entry.Index) ? entry.Item.Max : null,
            Lot = Has(LimitKind.Lot, entry.Index) ? entry.Item.Lot : BigInteger.One,
        })];
        IEnumerable<Resource> resources = rows.Select(row => new Resource(
            problem.Resources[row].Name,
            Has(LimitKind.Capacity, row) ? problem.Resources[row].Capacity : null,
            Has(LimitKind.Demand, row) ? problem.Resources[row].Demand : null));
        HashSet<string?> groupsInUse = [.. items.Select(item => item.Group)];
        IEnumerable<GroupLimit> groups = problem.Groups.Select((group, index) => new GroupLimit(
            group.Name,
            Has(LimitKind.GroupMinTypes, index) ? group.MinTypes : 0,
            Has(LimitKind.GroupMaxTypes, index) ? group.MaxTypes : null));
        return new Problem(resources, items)
        {
            Groups = [.. groups.Where(group => groupsInUse.Contains(group.Name) && group is not { MinTypes: 0, MaxTypes: null })],
            MaxGroups = Has(LimitKind.MaxGroups, 0) ? problem.MaxGroups : null,
            MaxTypes = Has(LimitKind.MaxTypes, 0) ? problem.MaxTypes : null,
        };
    }

    /// <summary>An item of that name with its amounts in these rows alone, which are in rising order.</summary>
    private static Item WithRows(Item item, int[] rows) => rows.Length == item.ResourceCount
        ? item
        : Item.Sparse(item.Name, item.Value, rows.Length, item.NonZeroUse().Select(use => (Row: Array.BinarySearch(rows, use.Resource), use.Amount)).Where(use => use.Row >= 0));

    private static bool[] CalledFor(Problem problem, List<ConflictingLimit> limits)
    {
        HashSet<int> demands = [.. limits.Where(limit => limit.Kind == LimitKind.Demand).Select(limit => limit.Index)];
        HashSet<string?> groups = [.. limits.Where(limit => limit.Kind == LimitKind.GroupMinTypes).Select(limit => limit.Name)];
        bool[] isCalledFor = [.. problem.Items.Select(item => groups.Contains(item.Group) || item.NonZeroUse().Any(use => demands.Contains(use.Resource)))];
        foreach (ConflictingLimit limit in limits.Where(limit => limit.Kind == LimitKind.Min))
        {
            isCalledFor[limit.Index] = true;
        }

        return isCalledFor;
    }

    private static IEnumerable<ConflictingLimit> Each<T>(LimitKind kind, IEnumerable<T> owners, Func<T, (string? Name, Rational? Amount)> read)
    {
        foreach ((int index, T owner) in owners.Index())
        {
            if (read(owner) is (var name, { } amount))
            {
                yield return new ConflictingLimit(kind, index, name, amount);
            }
        }
    }
}
