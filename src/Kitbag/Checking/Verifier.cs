namespace Kitbag;

/// <summary>Checks plans against the problem as it was given, in exact fractions. It shares no code with the engines.</summary>
public static class Verifier
{
    /// <summary>Totals a plan and lists every limit that it breaks. Safe to call from several threads.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="counts">A count for each item, in the order of <see cref="Problem.Items"/>.</param>
    /// <exception cref="ArgumentException">There is not exactly one count for each item.</exception>
    public static Verification Verify(Problem problem, IEnumerable<BigInteger> counts)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ImmutableArray<BigInteger> given = ProblemChecks.Snapshot(counts, nameof(counts));
        return given.Length == problem.Items.Length
            ? Check(problem, given)
            : throw new ArgumentException($"There are {given.Length} counts for {problem.Items.Length} items. Give one count for each item.", nameof(counts));
    }

    /// <summary>The plan for counts that the solver itself produced, where a broken limit is a fault in Kitbag.</summary>
    internal static Plan Require(Problem problem, ImmutableArray<BigInteger> counts)
    {
        Verification verification = Check(problem, counts);
        return verification.IsFeasible ? verification.Plan : throw Fault(verification.Violations[0]);
    }

    internal static InvalidOperationException Fault(string violation) => new($"Kitbag produced a plan that fails verification: {violation}");

    private static Verification Check(Problem problem, ImmutableArray<BigInteger> counts)
    {
        List<string> violations = [];
        var used = new Rational[problem.Resources.Length];
        Rational value = 0;
        int types = 0;
        Dictionary<string, int>? typesByGroup = null;
        for (int index = 0; index < counts.Length; index++)
        {
            (Item item, BigInteger count) = (problem.Items[index], counts[index]);
            if (count.IsZero && item.Min.IsZero)
            {
                continue;
            }

            CheckCount(item, count, violations);
            Rational factor = count.IsOne ? Rational.One : count;
            value += item.Value * factor;
            foreach ((int resource, Rational amount) in item.Amounts)
            {
                used[resource] += amount * factor;
            }

            types += count.Sign > 0 ? 1 : 0;
            if (count.Sign > 0 && item.Group is { } group)
            {
                typesByGroup ??= [];
                typesByGroup[group] = typesByGroup.GetValueOrDefault(group) + 1;
            }
        }

        CheckResources(problem, used, violations);
        CheckTotals(types, problem.MaxTypes, typesByGroup?.Count ?? 0, problem.MaxGroups, violations);
        foreach (GroupLimit group in problem.Groups)
        {
            CheckGroup(group, typesByGroup?.GetValueOrDefault(group.Name) ?? 0, violations);
        }

        for (int index = 0; index < problem.Quotas.Length; index++)
        {
            (BigInteger total, int taken) = (0, 0);
            foreach (int item in problem.QuotaMembers[index])
            {
                (total, taken) = (total + counts[item], taken + (counts[item].Sign > 0 ? 1 : 0));
            }

            CheckQuota(problem.Quotas[index], total, taken, violations);
        }

        CheckLinks(problem, problem.Requirements, problem.Exclusions, counts.AsSpan(), violations);
        return new Verification(new Plan(counts, value, [.. used], types), [.. violations]);
    }

    internal static void CheckCount(Item item, BigInteger count, List<string> violations)
    {
        if (count < item.Min)
        {
            violations.Add($"'{item.Name}' has a count of {count}, below its min of {item.Min}.");
        }

        if (item.Max is { } max && count > max)
        {
            violations.Add($"'{item.Name}' has a count of {count}, above its max of {max}.");
        }

        if (count.Sign > 0 && count < item.Lot)
        {
            violations.Add($"'{item.Name}' has a count of {count}, below its lot of {item.Lot}.");
        }
    }

    internal static void CheckResources(Problem problem, Rational[] used, List<string> violations)
    {
        for (int index = 0; index < used.Length; index++)
        {
            Resource resource = problem.Resources[index];
            if (resource.Capacity is { } capacity && used[index] > capacity)
            {
                violations.Add($"'{resource.Name}' totals {used[index]}, above its capacity of {capacity}.");
            }

            if (resource.Demand is { } demand && used[index] < demand)
            {
                violations.Add($"'{resource.Name}' totals {used[index]}, below its demand of {demand}.");
            }
        }
    }

    internal static void CheckTotals(int types, int? maxTypes, int groups, int? maxGroups, List<string> violations)
    {
        if (types > maxTypes)
        {
            violations.Add($"The plan takes {types} types, above the limit of {maxTypes}.");
        }

        if (groups > maxGroups)
        {
            violations.Add($"The plan draws on {groups} groups, above the limit of {maxGroups}.");
        }
    }

    internal static void CheckQuota(Quota quota, BigInteger count, int types, List<string> violations)
    {
        if (count < quota.Min)
        {
            violations.Add($"The plan takes {count} {Source()}, below the min of {quota.Min}.");
        }

        if (count > quota.Max)
        {
            violations.Add($"The plan takes {count} {Source()}, above the max of {quota.Max}.");
        }

        if (types < quota.MinTypes)
        {
            violations.Add($"The plan takes {types} types {Source()}, below the minimum of {quota.MinTypes}.");
        }

        if (types > quota.MaxTypes)
        {
            violations.Add($"The plan takes {types} types {Source()}, above the limit of {quota.MaxTypes}.");
        }

        string Source() => quota.Items is null ? "in all" : $"from {quota.Name}";
    }

    internal static void CheckLinks(
        Problem problem, ReadOnlySpan<(int Item, int Other)> requirements, ReadOnlySpan<(int Item, int Other)> exclusions, ReadOnlySpan<BigInteger> counts, List<string> violations)
    {
        foreach ((int item, int other) in requirements)
        {
            if (counts[item].Sign > 0 && counts[other].Sign <= 0)
            {
                violations.Add($"'{problem.Items[item].Name}' is taken without '{problem.Items[other].Name}', which it requires.");
            }
        }

        foreach ((int item, int other) in exclusions)
        {
            if (counts[item].Sign > 0 && counts[other].Sign > 0)
            {
                violations.Add($"'{problem.Items[item].Name}' and '{problem.Items[other].Name}' are both taken, but exclude each other.");
            }
        }
    }

    internal static void CheckGroup(GroupLimit group, int taken, List<string> violations)
    {
        if (taken < group.MinTypes)
        {
            violations.Add($"Group '{group.Name}' gives {taken} types, below its minimum of {group.MinTypes}.");
        }

        if (taken > group.MaxTypes)
        {
            violations.Add($"Group '{group.Name}' gives {taken} types, above its limit of {group.MaxTypes}.");
        }
    }
}
