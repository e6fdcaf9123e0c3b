using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Applies what <see cref="ReadOptions"/> changes in a problem, whichever format it came from.</summary>
internal sealed class Overrides(string file, ReadOptions options, FileFormat format)
{
    public const string NoGroups = "an option limits groups, but no item has a group. Give the items a 'group' field or column, or leave the option out.";

    public Problem Apply(Problem problem)
    {
        try
        {
            // A table's reader has already applied the options that choose its columns.
            ImmutableArray<Resource> resources = format.IsTable() ? problem.Resources : ChangeResources(problem.Resources);
            ImmutableArray<Item> items = ChangeItems(problem.Items, problem.Resources.Select(resource => resource.Name), FormerNames.Of(problem));
            ImmutableArray<GroupLimit> groups = ChangeGroups(problem);
            ImmutableArray<Quota> quotas = QuotaOverrides.Apply(problem.Quotas, options, Note);
            (Goal goal, int? maxTypes, int? maxGroups) = (options.Goal ?? problem.Goal, options.MaxTypes ?? problem.MaxTypes, options.MaxGroups ?? problem.MaxGroups);
            Rational? nearest = options.Nearest?.Target ?? (options.Goal is null ? problem.Nearest : null);

            // A new problem checks every item again, which takes a noticeable time for a million of them.
            bool hasSameLists = resources == problem.Resources && items == problem.Items && groups == problem.Groups && quotas == problem.Quotas;
            if (hasSameLists && (goal, maxGroups, nearest) == (problem.Goal, problem.MaxGroups, problem.Nearest))
            {
                return problem.WithMaxTypes(maxTypes);
            }

            var changed = new Problem(resources, items) { Goal = goal, Nearest = nearest, MaxTypes = maxTypes, Groups = groups, MaxGroups = maxGroups, Quotas = quotas };
            return FormerNames.Attach(changed, FormerNames.Of(problem));
        }
        catch (ArgumentException fault)
        {
            throw InputException.In(file, $"an option is out of range. {fault.Message}", fault);
        }
    }

    public ImmutableArray<Item> ChangeItems(ImmutableArray<Item> items, IEnumerable<string> resources, FormerNames? formerNames) =>
        ChangeCounts(format.IsTable() ? items : ChangeValues(items, resources), formerNames);

    private ImmutableArray<Resource> ChangeResources(ImmutableArray<Resource> resources)
    {
        if (options.Capacities.Count + options.Demands.Count == 0)
        {
            return resources;
        }

        string[] names = [.. resources.Select(resource => resource.Name)];
        Rational?[] capacities = ByPosition(options.Capacities, names, "resource");
        Rational?[] demands = ByPosition(options.Demands, names, "resource");
        ImmutableArray<Resource> changed = [.. resources.Select((resource, at) => new Resource(resource.Name, capacities[at] ?? resource.Capacity, demands[at] ?? resource.Demand))];
        return changed.SequenceEqual(resources) ? resources : changed;
    }

    private ImmutableArray<Item> ChangeValues(ImmutableArray<Item> items, IEnumerable<string> resourceNames)
    {
        if ((options.Nearest?.Name ?? (options.Table.CountsUnits ? options.Table.ValueColumn : null)) is not { } name)
        {
            return items;
        }

        string[] resources = [.. resourceNames];
        bool isResource = resources.Contains(name, StringComparer.OrdinalIgnoreCase);
        if (!isResource && options.Nearest is null)
        {
            return [.. items.Select(item => item with { Value = 1 })];
        }

        if (!isResource && name.Equals("value", StringComparison.OrdinalIgnoreCase))
        {
            return items;
        }

        int position = Array.IndexOf(ByPosition(new Dictionary<string, bool> { [name] = true }, resources, "resource"), true);
        return [.. items.Select(item => item with { Value = item.UseOf(position) })];
    }

    private ImmutableArray<Item> ChangeCounts(ImmutableArray<Item> items, FormerNames? formerNames)
    {
        if (options is { LotEach: null, Lots.Count: 0 } && (options.MaxEach is null || items.All(item => item.Max == options.MaxEach)))
        {
            return items;
        }

        if (items.FirstOrDefault(item => item.Max < options.MaxEach) is { } raised)
        {
            Note($"--max-each {options.MaxEach} replaces lower limits too, such as the max of {raised.Max} for {Wording.Quote(raised.Name)}.");
        }

        BigInteger?[]? lots = options.Lots.Count == 0 ? null : ByPosition(options.Lots, NamesForLots(items, formerNames?.ToArray()), "item");
        return [.. items.Select((item, at) => item with { Max = options.MaxEach ?? item.Max, Lot = lots?[at] ?? options.LotEach ?? item.Lot })];
    }

    private string[] NamesForLots(ImmutableArray<Item> items, string[]? formerNames) =>
        formerNames is not null && !options.Lots.Keys.Except(formerNames, StringComparer.OrdinalIgnoreCase).Any() ? formerNames : [.. items.Select(item => item.Name)];

    private ImmutableArray<GroupLimit> ChangeGroups(Problem problem)
    {
        bool limitsTypes = options is not { MinTypesPerGroup: null, MaxTypesPerGroup: null, GroupMinTypes.Count: 0, GroupMaxTypes.Count: 0 };
        if ((limitsTypes || options.MaxGroups is not null) && problem.Items.All(item => item.Group is null))
        {
            throw InputException.In(file, NoGroups);
        }

        if (!limitsTypes)
        {
            return problem.Groups;
        }

        Dictionary<string, GroupLimit> own = problem.Groups.ToDictionary(group => group.Name);
        string[] names = [.. own.Keys.Union(problem.Items.Select(item => item.Group).OfType<string>())];
        int?[] least = ByPosition(options.GroupMinTypes, names, "group");
        int?[] most = ByPosition(options.GroupMaxTypes, names, "group");
        return [.. names
            .Select((name, at) => new GroupLimit(
                name,
                least[at] ?? options.MinTypesPerGroup ?? own.GetValueOrDefault(name)?.MinTypes ?? 0,
                most[at] ?? options.MaxTypesPerGroup ?? own.GetValueOrDefault(name)?.MaxTypes))
            .Where(group => group is not { MinTypes: 0, MaxTypes: null })];
    }

    /// <summary>Lines the settings up with the names. A name in another letter case matches where it can mean only one.</summary>
    private T?[] ByPosition<T>(IReadOnlyDictionary<string, T> settings, string[] names, string kind) where T : struct
    {
        var values = new T?[names.Length];
        ILookup<string, int> positions = Enumerable.Range(0, names.Length).ToLookup(at => names[at], StringComparer.OrdinalIgnoreCase);
        foreach ((string name, T value) in settings)
        {
            int[] alike = [.. positions[name]];
            int position = alike is [int only] ? only : alike.FirstOrDefault(at => names[at] == name, -1);
            if (position < 0)
            {
                throw InputException.In(file, $"an option names the {kind} {Wording.Quote(name)}, which is not there. Use one of the file's {kind}s: {Wording.List(names)}.");
            }

            values[position] = values[position] is null ? value : throw InputException.In(file, $"two options set the same limit of {kind} {Wording.Quote(names[position])}. Keep one.");
        }

        return values;
    }

    private void Note(string note) => options.OnNote?.Invoke($"{file}: {note}");
}
