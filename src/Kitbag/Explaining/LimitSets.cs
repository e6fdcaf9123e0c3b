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
        .. OfQuotas(LimitKind.QuotaMin, problem, quota => quota.Min.IsZero ? null : quota.Min),
        .. OfQuotas(LimitKind.QuotaMax, problem, quota => quota.Max),
        .. OfQuotas(LimitKind.QuotaMinTypes, problem, quota => quota.MinTypes == 0 ? null : quota.MinTypes),
        .. OfQuotas(LimitKind.QuotaMaxTypes, problem, quota => quota.MaxTypes),
        .. OfPairs(LimitKind.Requires, problem, problem.Requirements),
        .. OfPairs(LimitKind.Excludes, problem, problem.Exclusions),
    ];

    /// <summary>The limits without those on items that no limit calls for. Such items can stay at zero, so nothing changes.</summary>
    public static List<ConflictingLimit> WithoutIdleItems(Problem problem, List<ConflictingLimit> limits)
    {
        bool[] isCalledFor = CalledFor(problem, limits);
        return limits.FindAll(limit => limit.Kind switch
        {
            LimitKind.Max or LimitKind.Lot => isCalledFor[limit.Index],
            LimitKind.Requires => isCalledFor[problem.Requirements[limit.Index].Item],
            LimitKind.Excludes => problem.Exclusions[limit.Index] is var (item, other) && isCalledFor[item] && isCalledFor[other],
            _ => true,
        });
    }

    /// <summary>A problem with no values, which has a plan exactly when these limits can all hold.</summary>
    public static Problem ToProblem(Problem problem, List<ConflictingLimit> limits)
    {
        bool[][] has = [.. Enumerable.Range(0, (int)LimitKind.Excludes + 1).Select(_ => Array.Empty<bool>())];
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
        ILookup<int, string> requires = Others(problem.Requirements, LimitKind.Requires), excludes = Others(problem.Exclusions, LimitKind.Excludes);
        Item[] items = [.. problem.Items.Index().Where(entry => isCalledFor[entry.Index]).Select(entry => WithRows(entry.Item, rows) with
        {
            Value = Rational.Zero,
            Requires = [.. requires[entry.Index]],
            Excludes = [.. excludes[entry.Index]],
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
        IEnumerable<Quota> quotas = problem.Quotas.Select((quota, index) => new Quota(quota.Name, problem.QuotaMembers[index].Where(item => isCalledFor[item]).Select(item => problem.Items[item].Name))
        {
            Min = Has(LimitKind.QuotaMin, index) ? quota.Min : BigInteger.Zero,
            Max = Has(LimitKind.QuotaMax, index) ? quota.Max : null,
            MinTypes = Has(LimitKind.QuotaMinTypes, index) ? quota.MinTypes : 0,
            MaxTypes = Has(LimitKind.QuotaMaxTypes, index) ? quota.MaxTypes : null,
        });
        return new Problem(resources, items)
        {
            Quotas = [.. quotas.Where(quota => quota.LimitsCount || quota.LimitsTypes)],
            Groups = [.. groups.Where(group => groupsInUse.Contains(group.Name) && group is not { MinTypes: 0, MaxTypes: null })],
            MaxGroups = Has(LimitKind.MaxGroups, 0) ? problem.MaxGroups : null,
            MaxTypes = Has(LimitKind.MaxTypes, 0) ? problem.MaxTypes : null,
        };

        ILookup<int, string> Others((int Item, int Other)[] pairs, LimitKind kind) =>
            pairs.Where((pair, index) => Has(kind, index) && isCalledFor[pair.Other]).ToLookup(pair => pair.Item, pair => problem.Items[pair.Other].Name);
    }

    /// <summary>The item with its amounts in these rows alone, which are in rising order.</summary>
    private static Item WithRows(Item item, int[] rows) => rows.Length == item.ResourceCount
        ? item
        : item.WithUse(rows.Length, item.NonZeroUse().Select(use => (Row: Array.BinarySearch(rows, use.Resource), use.Amount)).Where(use => use.Row >= 0));

    /// <summary>The items that help to keep one of the limits, and those that they require.</summary>
    private static bool[] CalledFor(Problem problem, List<ConflictingLimit> limits)
    {
        ILookup<LimitKind, int> indices = limits.ToLookup(limit => limit.Kind, limit => limit.Index);
        (HashSet<int> demands, HashSet<int> capacities) = ([.. indices[LimitKind.Demand]], [.. indices[LimitKind.Capacity]]);
        HashSet<string?> groups = [.. indices[LimitKind.GroupMinTypes].Select(group => problem.Groups[group].Name)];
        IEnumerable<int> helpers = Enumerable.Range(0, problem.Items.Length).Where(item => groups.Contains(problem.Items[item].Group)
            || problem.Items[item].NonZeroUse().Any(use => (use.Amount.Sign > 0 ? demands : capacities).Contains(use.Resource)));
        IEnumerable<int> members = indices[LimitKind.QuotaMin].Union(indices[LimitKind.QuotaMinTypes]).SelectMany(quota => problem.QuotaMembers[quota]);
        ILookup<int, int> required = indices[LimitKind.Requires].Select(pair => problem.Requirements[pair]).ToLookup(pair => pair.Item, pair => pair.Other);

        var isCalledFor = new bool[problem.Items.Length];
        var called = new Stack<int>([.. helpers, .. members, .. indices[LimitKind.Min]]);
        while (called.TryPop(out int item))
        {
            foreach (int other in isCalledFor[item] ? [] : required[item])
            {
                called.Push(other);
            }

            isCalledFor[item] = true;
        }

        return isCalledFor;
    }

    private static IEnumerable<ConflictingLimit> OfQuotas(LimitKind kind, Problem problem, Func<Quota, Rational?> amountOf) =>
        Each(kind, problem.Quotas, quota => (quota.Name, amountOf(quota)))
            .Select(limit => new ConflictingLimit(kind, limit.Index, limit.Name, limit.Amount) { IsOnAllItems = problem.Quotas[limit.Index].Items is null });

    private static IEnumerable<ConflictingLimit> OfPairs(LimitKind kind, Problem problem, (int Item, int Other)[] pairs) =>
        pairs.Select((pair, index) => new ConflictingLimit(kind, index, problem.Items[pair.Item].Name, Rational.One) { Other = problem.Items[pair.Other].Name });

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
