using Kitbag.Checking;

namespace Kitbag;

/// <summary>Checks plans against the problem as it was given, in exact fractions. It shares no code with the engines.</summary>
public static partial class Verifier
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
            ? Report(problem, given)
            : throw new ArgumentException($"There are {given.Length} counts for {problem.Items.Length} items. Give one count for each item.", nameof(counts));
    }

    /// <summary>The plan for counts that the solver itself produced, where a broken limit is a fault in Kitbag.</summary>
    internal static Plan Require(Problem problem, ImmutableArray<BigInteger> counts) => Require(problem, ImmutableCollectionsMarshal.AsArray(counts)!);

    /// <summary>The same for counts in <see cref="long"/> or <see cref="BigInteger"/>. The plan keeps the array, so nobody may write to it again.</summary>
    internal static Plan Require<T>(Problem problem, T[] counts) where T : struct, IBinaryInteger<T>
    {
        List<string> violations = [];
        Plan plan = Check(problem, counts, violations);
        return violations.Count == 0 ? plan : throw Fault(violations[0]);
    }

    internal static InvalidOperationException Fault(string violation) => new($"Kitbag produced a plan that fails verification: {violation}");

    private static Verification Report(Problem problem, ImmutableArray<BigInteger> counts)
    {
        List<string> violations = [];
        Plan plan = Check(problem, ImmutableCollectionsMarshal.AsArray(counts)!, violations);
        return new Verification(plan, [.. violations]);
    }

    private static Plan Check<T>(Problem problem, T[] counts, List<string> violations) where T : struct, IBinaryInteger<T>
    {
        PlanSums sums = CheckCounts<T>(problem, counts, violations);
        (Rational[] used, int types, Dictionary<string, int>? typesByGroup) = (sums.Used(), sums.Types, sums.TypesByGroup);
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
                (total, taken) = (total + Integer.ToBig(counts[item]), taken + (counts[item] > T.Zero ? 1 : 0));
            }

            CheckQuota(problem.Quotas[index], total, taken, violations);
        }

        CheckLinks<T>(problem, problem.Requirements, problem.Exclusions, counts, violations);
        return Plan.Of(counts, sums.Value, ImmutableCollectionsMarshal.AsImmutableArray(used), types);
    }

    private static PlanSums CheckCounts<T>(Problem problem, ReadOnlySpan<T> counts, List<string> violations) where T : struct, IBinaryInteger<T>
    {
        var sums = new PlanSums(problem.Resources.Length);
        ReadOnlySpan<Item> items = problem.Items.AsSpan();
        Span<int> batch = stackalloc int[PlanSums.BatchLength];
        for (int start = 0; start < counts.Length; start += PlanSums.BatchLength)
        {
            ReadOnlySpan<int> found = batch[..FindTakenOrRequired(items, counts, start, batch)];
            for (int at = 0; (at += sums.AddAllowedUnits(items, counts, found[at..])) < found.Length; at++)
            {
                (Item item, BigInteger count) = (items[found[at]], Integer.ToBig(counts[found[at]]));
                CheckCount(item, count, violations);
                sums.Add(item, count);
            }
        }

        return sums;
    }

    /// <summary>Lists the next items that have a count or a min. Which those are is unpredictable, so it does without a branch.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int FindTakenOrRequired<T>(ReadOnlySpan<Item> items, ReadOnlySpan<T> counts, int start, Span<int> batch) where T : struct, IBinaryInteger<T>
    {
        (int found, int end) = (0, Math.Min(start + batch.Length, counts.Length));
        for (int index = start; index < end; index++)
        {
            batch[found] = index;
            found += Products.Bit(!T.IsZero(counts[index])) | Products.Bit(!items[index].Min.IsZero);
        }

        return found;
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

    internal static void CheckLinks<T>(
        Problem problem, ReadOnlySpan<(int Item, int Other)> requirements, ReadOnlySpan<(int Item, int Other)> exclusions, ReadOnlySpan<T> counts, List<string> violations)
        where T : struct, IBinaryInteger<T>
    {
        foreach ((int item, int other) in requirements)
        {
            if (counts[item] > T.Zero && counts[other] <= T.Zero)
            {
                violations.Add($"'{problem.Items[item].Name}' is taken without '{problem.Items[other].Name}', which it requires.");
            }
        }

        foreach ((int item, int other) in exclusions)
        {
            if (counts[item] > T.Zero && counts[other] > T.Zero)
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
