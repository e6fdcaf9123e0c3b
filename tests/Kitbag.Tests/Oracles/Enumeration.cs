using System.Numerics;

namespace Kitbag.Tests.Oracles;

/// <summary>The oracle: tries every combination of counts. It uses neither the solver nor the verifier.</summary>
internal static class Enumeration
{
    /// <summary>Every feasible plan, best first. Each item needs a max, or must use a resource that has a capacity and no negative amount.</summary>
    public static List<(Rational Value, BigInteger[] Counts)> Plans(Problem problem)
    {
        List<(Rational Value, BigInteger[] Counts)> plans = [];
        bool[] onlyRises = [.. problem.Resources.Select((_, row) => problem.Items.All(item => item.Use[row] >= 0))];
        var counts = new BigInteger[problem.Items.Length];
        Extend(0, 0, new Rational[problem.Resources.Length]);
        return [.. plans.OrderBy(plan => Badness(problem, plan.Value))];

        void Extend(int index, Rational value, Rational[] used)
        {
            if (index == counts.Length)
            {
                if (problem.Resources.Zip(used).All(row => !(row.Second < row.First.Demand || row.Second > row.First.Capacity)) && KeepsRules(problem, counts))
                {
                    plans.Add((value, [.. counts]));
                }

                return;
            }

            Item item = problem.Items[index];
            for (BigInteger count = item.Min; !(count > item.Max); count++)
            {
                Rational[] next = [.. used.Select((amount, resource) => amount + (item.Use[resource] * count))];
                if (problem.Resources.Where((resource, row) => onlyRises[row] && next[row] > resource.Capacity).Any())
                {
                    break;
                }

                if (count.IsZero || count >= item.Lot)
                {
                    counts[index] = count;
                    Extend(index + 1, value + (item.Value * count), next);
                }
            }
        }
    }

    /// <summary>The value of every feasible plan, best first.</summary>
    public static List<Rational> Values(Problem problem) => Plans(problem).ConvertAll(plan => plan.Value);

    /// <summary>The optimum, or null where the problem is infeasible.</summary>
    public static Rational? Optimum(Problem problem) => Values(problem) is [var best, ..] ? best : null;

    /// <summary>A key that is lower for a better value.</summary>
    public static (Rational, Rational) Badness(Problem problem, Rational value) =>
        (problem.Nearest is { } target ? Rational.Abs(value - target) : problem.Goal == Goal.Maximize ? -value : value, value);

    private static bool KeepsRules(Problem problem, BigInteger[] counts)
    {
        (Item Item, BigInteger Count)[] taken = [.. problem.Items.Zip(counts).Where(entry => !entry.Second.IsZero)];
        return !(taken.Length > problem.MaxTypes)
            && !(taken.Select(entry => entry.Item.Group).OfType<string>().Distinct().Count() > problem.MaxGroups)
            && problem.Groups.All(group => taken.Count(entry => entry.Item.Group == group.Name) is var types && types >= group.MinTypes && !(types > group.MaxTypes))
            && problem.Quotas.All(quota => KeepsQuota(quota, [.. taken.Where(entry => quota.Items?.Contains(entry.Item.Name) != false).Select(entry => entry.Count)]))
            && taken.All(entry => entry.Item.Requires.All(IsTaken) && !entry.Item.Excludes.Any(IsTaken));

        bool IsTaken(string name) => Array.Exists(taken, entry => entry.Item.Name == name);
    }

    private static bool KeepsQuota(Quota quota, BigInteger[] counts) =>
        counts.Aggregate(BigInteger.Zero, BigInteger.Add) is var total && total >= quota.Min && !(total > quota.Max)
        && counts.Length >= quota.MinTypes && !(counts.Length > quota.MaxTypes);
}
