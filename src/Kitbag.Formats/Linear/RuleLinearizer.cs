using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Adds the binaries and rows that state a problem's lots, type limits, groups, quotas, requires and excludes.</summary>
/// <param name="problem">The problem.</param>
/// <param name="model">Its linear program so far.</param>
/// <param name="names">The names in the file.</param>
/// <param name="counts">Each item's variable.</param>
internal sealed class RuleLinearizer(Problem problem, LinearModel model, SafeNames names, Column[] counts)
{
    private readonly Dictionary<string, GroupLimit> _groupLimits = problem.Groups.Where(group => group is not { MinTypes: 0, MaxTypes: null }).ToDictionary(group => group.Name);

    /// <summary>By item, its binary, where a rule needs one.</summary>
    private readonly Column?[] _switches = new Column?[counts.Length];

    /// <summary>What an item's binary must say. Each need includes the one before.</summary>
    private enum Need
    {
        None,
        OneIfTaken,
        OneOnlyIfTaken,
    }

    public void AddAll()
    {
        AddSwitches();
        AddSum(RuleNames.Types, _switches.OfType<Column>(), null, problem.MaxTypes);
        AddGroups();
        AddQuotas();
        AddLinks();
    }

    private void AddSwitches()
    {
        Need[] needs = FindNeeds();
        BigInteger?[]? ceilings = null;
        for (int item = 0; item < needs.Length; item++)
        {
            if (needs[item] != Need.None)
            {
                ceilings ??= CountCeilings.Of(problem);
                _switches[item] = AddSwitch(problem.Items[item], counts[item], ceilings[item], needs[item]);
            }
        }
    }

    private Need[] FindNeeds()
    {
        Need[] needs = [.. problem.Items.Select(OwnNeed)];
        foreach ((Quota quota, int[] members) in problem.Quotas.Zip(problem.QuotaMembers).Where(pair => pair.First.LimitsTypes))
        {
            Array.ForEach(members, item => Raise(item, quota.MinTypes > 0 ? Need.OneOnlyIfTaken : Need.OneIfTaken));
        }

        foreach ((int item, _) in problem.Requirements)
        {
            Raise(item, Need.OneIfTaken);
        }

        foreach ((int item, int other) in problem.Exclusions)
        {
            Raise(item, Need.OneIfTaken);
            Raise(other, Need.OneIfTaken);
        }

        return needs;

        void Raise(int item, Need need) => needs[item] = need > needs[item] ? need : needs[item];
    }

    private Need OwnNeed(Item item)
    {
        if (!item.Lot.IsOne || (item.Group is { } group && _groupLimits.GetValueOrDefault(group)?.MinTypes > 0))
        {
            return Need.OneOnlyIfTaken;
        }

        return problem.MaxTypes is not null || IsInLimitedGroup(item) ? Need.OneIfTaken : Need.None;
    }

    private bool IsInLimitedGroup(Item item) => item.Group is { } group && (problem.MaxGroups is not null || _groupLimits.ContainsKey(group));

    private Column AddSwitch(Item item, Column count, BigInteger? ceiling, Need need)
    {
        Rational most = ceiling ?? throw new InputException(
            $"LP and MPS need a largest count for {Wording.Quote(item.Name)} to state its lot, group, type limit, requires or excludes, and none can be proved. Give it a max, or write JSON.");
        Column taken = AddBinary(RuleNames.Taken + count.Name);
        model.Rows.Add(new Row(RuleNames.Ceiling + count.Name) { Upper = 0, Terms = [new(count, 1), new(taken, -most)] });
        if (need == Need.OneOnlyIfTaken)
        {
            model.Rows.Add(new Row(RuleNames.Lot + count.Name) { Lower = 0, Terms = [new(count, 1), new(taken, -item.Lot)] });
        }

        return taken;
    }

    private void AddGroups()
    {
        foreach ((Item item, Column count) in problem.Items.Zip(counts))
        {
            if (item.Group is not null && !IsInLimitedGroup(item))
            {
                model.Annotations.Groups[count.Name] = names[item.Group];
            }
        }

        ILookup<string, Column> members = problem.Items.Zip(_switches).Where(pair => IsInLimitedGroup(pair.First)).ToLookup(pair => pair.First.Group!, pair => pair.Second!);
        foreach (GroupLimit group in _groupLimits.Values)
        {
            AddRange(RuleNames.GroupMin, RuleNames.GroupMax, group.Name, members[group.Name], group.MinTypes, group.MaxTypes);
        }

        if (problem.MaxGroups is not null)
        {
            AddSum(RuleNames.Groups, [.. members.Select(AddGroupSwitch)], null, problem.MaxGroups);
        }
    }

    private Column AddGroupSwitch(IGrouping<string, Column> members)
    {
        Column drawn = AddBinary(RuleNames.Drawn + names[members.Key]);
        model.Rows.AddRange(members.Select(taken =>
            new Row(RuleNames.Member + RuleNames.After(RuleNames.Taken, taken.Name)) { Upper = 0, Terms = [new(taken, 1), new(drawn, -1)] }));
        return drawn;
    }

    private void AddQuotas()
    {
        foreach ((Quota quota, int[] members) in problem.Quotas.Zip(problem.QuotaMembers).Where(pair => pair.First.LimitsCount || pair.First.LimitsTypes))
        {
            model.Annotations.Quotas[names[quota.Name]] = quota.Items is null;

            // The rows on types come first: where an edit makes a quota's rows disagree, one on counts can still be read as a resource.
            AddRange(RuleNames.QuotaMinTypes, RuleNames.QuotaMaxTypes, quota.Name, members.Select(item => _switches[item]!), quota.MinTypes, quota.MaxTypes);
            AddRange(RuleNames.QuotaMin, RuleNames.QuotaMax, quota.Name, members.Select(item => counts[item]), quota.Min, quota.Max);
        }
    }

    private void AddLinks()
    {
        if (!problem.Items.Any(item => item.HasLinks))
        {
            return;
        }

        Dictionary<string, int> indexOf = problem.Items.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        foreach ((int index, Item item) in problem.Items.Index().Where(entry => entry.Item.HasLinks))
        {
            // What is required needs no binary, and so no ceiling: its count is at least the binary of the item that requires it.
            AddEach(RuleNames.Requires, index, item.Requires, limit: 0, other => new Term(counts[other], -1));
            AddEach(RuleNames.Excludes, index, item.Excludes, limit: 1, other => new Term(_switches[other]!, 1));
        }

        void AddEach(string prefix, int item, ImmutableArray<string> others, int limit, Func<int, Term> termOf)
        {
            foreach ((int position, int other) in others.Select(name => indexOf[name]).Except([item]).Index())
            {
                model.Rows.Add(new Row(RuleNames.Link(prefix, counts[item].Name, position + 1)) { Upper = limit, Terms = [new(_switches[item]!, 1), termOf(other)] });
            }
        }
    }

    private Column AddBinary(string name) => model.Add(new Column(name) { Upper = 1, IsInteger = true });

    private void AddRange(string minPrefix, string maxPrefix, string owner, IEnumerable<Column> columns, BigInteger least, BigInteger? most)
    {
        AddSum(minPrefix + names[owner], columns, least.IsZero ? null : least, null);
        AddSum(maxPrefix + names[owner], columns, null, most);
    }

    private void AddSum(string name, IEnumerable<Column> columns, BigInteger? least, BigInteger? most)
    {
        if (least is not null || most is not null)
        {
            model.Rows.Add(new Row(name) { Lower = least, Upper = most, Terms = [.. columns.Select(column => new Term(column, 1))] });
        }
    }
}
