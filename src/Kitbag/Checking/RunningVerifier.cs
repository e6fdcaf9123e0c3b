namespace Kitbag.Checking;

/// <summary>
/// Verifies plans that differ little from a verified one, at a cost that follows the changes and not the items.
/// Like <see cref="Verifier"/>, it works on the problem as given, in exact fractions, and shares no code with the engines.
/// </summary>
internal sealed class RunningVerifier
{
    private readonly Problem _problem;
    private readonly BigInteger[] _counts;
    private readonly Rational[] _used;
    private readonly Dictionary<string, int> _typesByGroup = [];
    private readonly Dictionary<string, GroupLimit> _groupLimits;
    private readonly (BigInteger Count, int Types)[] _quotaTotals;
    private readonly ILookup<int, int> _quotasOf;
    private readonly ILookup<int, (int Item, int Other)> _requirementsOf;
    private readonly ILookup<int, (int Item, int Other)> _exclusionsOf;

    /// <summary>Each change since the basis.</summary>
    private readonly List<(int Index, BigInteger Added)> _changes = [];
    private Plan _basis;
    private Rational _value;
    private int _types;

    /// <param name="problem">The problem. Its own type limit plays no part.</param>
    /// <param name="basis">A plan of it that <see cref="Verifier"/> has passed.</param>
    public RunningVerifier(Problem problem, Plan basis)
    {
        (_problem, _basis, _counts) = (problem, basis, new BigInteger[problem.Items.Length]);
        (_value, _used, _types) = (basis.Value, [.. basis.Used], basis.Types);
        _groupLimits = problem.Groups.ToDictionary(group => group.Name);
        _quotaTotals = [.. problem.QuotaTotals(basis)];
        _quotasOf = problem.QuotaMembers.SelectMany((members, quota) => members.Select(item => (item, quota))).ToLookup(entry => entry.item, entry => entry.quota);
        (_requirementsOf, _exclusionsOf) = (ByEitherItem(problem.Requirements), ByEitherItem(problem.Exclusions));
        foreach ((int index, BigInteger count) in basis.Taken())
        {
            _counts[index] = count;
            CountInGroup(problem.Items[index], 1);
        }
    }

    public void Set(int index, BigInteger count)
    {
        _changes.Add((index, count - _counts[index]));
        Apply(index, count);
    }

    /// <summary>The plan that the changes make, which later changes then start from.</summary>
    public Plan Advance(int? maxTypes)
    {
        _basis = Require(maxTypes);
        _changes.Clear();
        return _basis;
    }

    /// <summary>The plan that the changes make. They are then undone.</summary>
    public Plan Branch(int? maxTypes)
    {
        Plan plan = Require(maxTypes);
        foreach ((int index, BigInteger added) in Enumerable.Reverse(_changes))
        {
            Apply(index, _counts[index] - added);
        }

        _changes.Clear();
        return plan;
    }

    private static ILookup<int, (int Item, int Other)> ByEitherItem((int Item, int Other)[] pairs) =>
        pairs.Select(pair => (End: pair.Item, pair)).Concat(pairs.Select(pair => (End: pair.Other, pair))).ToLookup(entry => entry.End, entry => entry.pair);

    private void Apply(int index, BigInteger count)
    {
        Item item = _problem.Items[index];
        Rational added = count - _counts[index];
        int opened = (count.IsZero ? 0 : 1) - (_counts[index].IsZero ? 0 : 1);
        _counts[index] = count;
        _value += item.Value * added;
        foreach ((int resource, Rational amount) in item.Amounts)
        {
            _used[resource] += amount * added;
        }

        foreach (int quota in _quotasOf[index])
        {
            _quotaTotals[quota] = (_quotaTotals[quota].Count + added.Numerator, _quotaTotals[quota].Types + opened);
        }

        _types += opened;
        CountInGroup(item, opened);
    }

    private void CountInGroup(Item item, int opened)
    {
        if (item.Group is not { } group)
        {
            return;
        }

        _typesByGroup[group] = _typesByGroup.GetValueOrDefault(group) + opened;
        if (_typesByGroup[group] == 0)
        {
            _typesByGroup.Remove(group);
        }
    }

    /// <summary>The basis keeps every limit, so an item, a group or a quota can break one only where it has changed.</summary>
    private Plan Require(int? maxTypes)
    {
        List<string> violations = [];
        Verifier.CheckResources(_problem, _used, violations);
        Verifier.CheckTotals(_types, maxTypes, _typesByGroup.Count, _problem.MaxGroups, violations);
        foreach ((int index, _) in _changes)
        {
            Verifier.CheckCount(_problem.Items[index], _counts[index], violations);
            Verifier.CheckLinks<BigInteger>(_problem, [.. _requirementsOf[index]], [.. _exclusionsOf[index]], _counts, violations);
            foreach (int quota in _quotasOf[index])
            {
                Verifier.CheckQuota(_problem.Quotas[quota], _quotaTotals[quota].Count, _quotaTotals[quota].Types, violations);
            }

            if (_problem.Items[index].Group is { } name && _groupLimits.TryGetValue(name, out GroupLimit? group))
            {
                Verifier.CheckGroup(group, _typesByGroup.GetValueOrDefault(name), violations);
            }
        }

        return violations.Count == 0 ? new Plan(_basis, [.. _changes], _value, [.. _used], _types) : throw Verifier.Fault(violations[0]);
    }
}
