namespace Kitbag;

public static partial class Verifier
{
    /// <summary>Totals a packing and lists every limit that it breaks. Safe to call from several threads.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="loads">The loads. An empty one still uses its containers, and pays for them.</param>
    /// <exception cref="ArgumentException">A load has an index that is not of this problem.</exception>
    public static PackingVerification VerifyPacking(PackingProblem problem, IEnumerable<Load> loads)
    {
        ArgumentNullException.ThrowIfNull(problem);
        List<string> violations = [];
        (var packed, var used) = (new BigInteger[problem.Items.Length], new BigInteger[problem.Containers.Length]);
        ILookup<int, int> excluded = problem.Exclusions.ToLookup(pair => pair.Item, pair => pair.Other);
        foreach ((int index, Load load) in ProblemChecks.Snapshot(loads, nameof(loads)).Index())
        {
            PackingChecks.CheckLoad(load, problem, nameof(loads));
            IEnumerable<string> faults = load.Count.IsZero ? [] : FaultsOf(load, problem, excluded);
            violations.AddRange(faults.Select(fault => $"Load {index + 1} ({problem.Containers[load.Container].Name}) {fault}."));
            used[load.Container] += load.Count;
            foreach ((int item, BigInteger count) in load.Items)
            {
                packed[item] += count * load.Count;
            }
        }

        Rational cost = CheckContainers(problem, used, violations);
        Rational value = CheckPacked(problem, packed, violations);
        Rational total = problem.Goal == Goal.Minimize ? value + cost : value - cost;
        return new PackingVerification(total, ImmutableCollectionsMarshal.AsImmutableArray(packed), [.. violations]);
    }

    private static IEnumerable<string> FaultsOf(Load load, PackingProblem problem, ILookup<int, int> excluded)
    {
        ContainerType container = problem.Containers[load.Container];
        foreach ((int resource, Rational used) in problem.UsedBy(load).Index())
        {
            if (used > container.Capacity[resource])
            {
                string kerf = container.KerfOf(resource).IsZero ? "" : " with the kerf";
                yield return $"uses {used} of {problem.Resources[resource]}{kerf}, above the capacity of {container.Capacity[resource]}";
            }
        }

        if (load.Items.Length > container.MaxTypes)
        {
            yield return $"has {load.Items.Length} {(load.Items.Length == 1 ? "item" : "different items")}, above the limit of {container.MaxTypes}";
        }

        int groups = container.MaxGroups is null ? 0 : load.Items.Select(entry => problem.Items[entry.Index].Group).OfType<string>().Distinct().Count();
        if (groups > container.MaxGroups)
        {
            yield return $"has {groups} {(groups == 1 ? "group" : "groups")}, above the limit of {container.MaxGroups}";
        }

        HashSet<int> present = excluded.Count == 0 ? [] : [.. load.Items.Select(entry => entry.Index)];
        foreach (int item in present)
        {
            foreach (int other in excluded[item].Where(present.Contains))
            {
                yield return $"has both {problem.Items[item].Name} and {problem.Items[other].Name}, which exclude each other";
            }
        }
    }

    /// <summary>Returns their cost.</summary>
    private static Rational CheckContainers(PackingProblem problem, BigInteger[] used, List<string> violations)
    {
        Rational cost = Rational.Zero;
        foreach ((int index, ContainerType container) in problem.Containers.Index())
        {
            cost += container.Cost * used[index];
            if (used[index] > container.Max)
            {
                violations.Add($"{used[index]} of {container.Name} are used, above its max of {container.Max}.");
            }
        }

        return cost;
    }

    /// <summary>Returns their value.</summary>
    private static Rational CheckPacked(PackingProblem problem, BigInteger[] packed, List<string> violations)
    {
        Rational value = Rational.Zero;
        foreach ((int index, Item item) in problem.Items.Index())
        {
            value += item.Value * packed[index];
            if (packed[index] < item.Min)
            {
                violations.Add($"{packed[index]} of {item.Name} are packed, below its min of {item.Min}.");
            }

            if (packed[index] > item.Max)
            {
                violations.Add($"{packed[index]} of {item.Name} are packed, above its max of {item.Max}.");
            }
        }

        return value;
    }
}
