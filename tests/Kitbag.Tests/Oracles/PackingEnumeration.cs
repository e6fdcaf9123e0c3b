using System.Numerics;

namespace Kitbag.Tests.Oracles;

/// <summary>Solves a small packing problem by listing every load, and every set of totals that loads can reach. It shares nothing with the solver.</summary>
internal static class PackingEnumeration
{
    /// <summary>The best total, or null where there is no packing.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="unlimited">Stands in for the max of an item that has none.</param>
    public static Rational? Best(PackingProblem problem, int unlimited = 0)
    {
        int[] most = [.. problem.Items.Select(item => (int?)item.Max ?? unlimited)];
        List<int[]> totals = [.. Vectors(most)];
        var cheapest = new Rational?[totals.Count];
        cheapest[0] = 0;
        foreach (ContainerType container in problem.Containers)
        {
            int[] loads = [.. Enumerable.Range(1, totals.Count - 1).Where(load => Fits(problem, container, totals[load]))];

            // Going upwards in place lets a load follow any number of others; a copy lets it follow only earlier rounds.
            for (BigInteger round = 0; round < (container.Max ?? 1); round++)
            {
                AddOneLoad(container.Max is null ? cheapest : [.. cheapest], cheapest, totals, loads, container.Cost);
            }
        }

        IEnumerable<Rational> values =
            from index in Enumerable.Range(0, totals.Count)
            where cheapest[index] is not null && problem.Items.Zip(totals[index]).All(packed => packed.Second >= packed.First.Min)
            let value = problem.Items.Zip(totals[index]).Aggregate(Rational.Zero, (sum, packed) => sum + (packed.First.Value * packed.Second))
            select problem.Goal == Goal.Minimize ? value + cheapest[index]!.Value : value - cheapest[index]!.Value;
        return problem.Goal == Goal.Minimize ? values.Min(value => (Rational?)value) : values.Max(value => (Rational?)value);
    }

    /// <summary>Indices of vectors add up as the vectors do, as long as no count passes its most.</summary>
    private static void AddOneLoad(Rational?[] from, Rational?[] to, List<int[]> totals, int[] loads, Rational cost)
    {
        for (int before = 0; before < from.Length; before++)
        {
            if (from[before] + cost is not { } total)
            {
                continue;
            }

            foreach (int load in loads)
            {
                if (before + load < to.Length && !(to[before + load] <= total) && IsSum(totals[before], totals[load], totals[before + load]))
                {
                    to[before + load] = total;
                }
            }
        }
    }

    private static bool IsSum(int[] left, int[] right, int[] sum) => left.Sum() + right.Sum() == sum.Sum();

    private static IEnumerable<int[]> Vectors(int[] most) => most.Aggregate(
        (IEnumerable<int[]>)[[]], (vectors, limit) => vectors.SelectMany(vector => Enumerable.Range(0, limit + 1).Select(count => (int[])[.. vector, count])));

    private static bool Fits(PackingProblem problem, ContainerType container, int[] counts)
    {
        Item[] inside = [.. problem.Items.Where((_, item) => counts[item] > 0)];
        Rational Used(int resource) => problem.Items.Zip(counts).Aggregate(Rational.Zero, (sum, unit) => sum + (unit.First.Use[resource] * unit.Second))
            + (container.Kerf.IsEmpty ? 0 : container.Kerf[resource] * (counts.Sum() - 1));
        return !(inside.Length > container.MaxTypes)
            && !(inside.Select(item => item.Group).Where(group => group is not null).Distinct().Count() > container.MaxGroups)
            && !inside.Any(item => inside.Any(other => item.Excludes.Contains(other.Name)))
            && Enumerable.Range(0, problem.Resources.Length).All(resource => !(Used(resource) > container.Capacity[resource]));
    }
}
