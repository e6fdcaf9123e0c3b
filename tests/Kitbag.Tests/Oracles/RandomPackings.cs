using System.Numerics;

namespace Kitbag.Tests.Oracles;

/// <summary>Small packing problems with every mix of fields.</summary>
internal static class RandomPackings
{
    /// <summary>The most sets of totals, which enumeration goes through.</summary>
    private const int MostTotals = 700;

    public static PackingProblem Make(Random random)
    {
        int resources = random.Next(12) == 0 ? 0 : 1 + (random.Next(5) / 3) + (random.Next(8) / 7);
        Rational grain = new(1, random.GetItems([1, 1, 1, 2, 8, 3], 1)[0]);
        Goal goal = random.Next(2) == 0 ? Goal.Minimize : Goal.Maximize;
        bool isFleet = random.Next(2) == 0;
        ContainerType[] containers = [.. Enumerable.Range(0, random.Next(1, 4)).Select(index => Container(random, $"c{index}", resources, grain, isFleet))];
        if (random.Next(8) == 0)
        {
            containers = [.. containers, containers[0] with { Name = "twin" }];
        }

        return new PackingProblem(Enumerable.Range(0, resources).Select(index => $"r{index}"), containers, Items(random, resources, grain, goal, isFleet)) { Goal = goal };
    }

    /// <summary>The same problem with every amount near a multiple of a long number, and with values that differ only in their last digits.</summary>
    public static PackingProblem WithLongNumbers(PackingProblem problem, Random random)
    {
        Rational size = BigInteger.Pow(10, random.GetItems([0, 7, 16, 30], 1)[0]);
        Rational worth = BigInteger.Pow(10, random.GetItems([5, 9, 13, 18, 40], 1)[0]);
        Rational Near(Rational number, Rational scale) => number.IsZero ? number : (number * scale) + random.Next(3);
        return new PackingProblem(
            problem.Resources,
            problem.Containers.Select(container => container with
            {
                Capacity = [.. container.Capacity.Select(capacity => capacity is { } limit ? Near(limit, size) : capacity)],
                Kerf = [.. container.Kerf.Select(kerf => kerf * size)],
                Cost = Near(container.Cost, worth),
            }),
            problem.Items.Select(item => item with { Value = Near(item.Value, worth), Use = [.. item.Use.Select(amount => Near(amount, size))] }))
        {
            Goal = problem.Goal,
        };
    }

    private static ContainerType Container(Random random, string name, int resources, Rational grain, bool isFleet) =>
        new(name, [.. Enumerable.Range(0, resources).Select(_ => random.Next(15) == 0 ? (Rational?)null : random.Next(12, 30) * grain)])
        {
            Cost = random.Next(isFleet ? 2 : 8) == 0 ? 0 : new Rational(random.Next(8, 20), random.Next(1, 3)),
            Max = isFleet || random.Next(3) == 0 ? random.Next(random.Next(6) == 0 ? 0 : 1, 4) : null,
            MaxTypes = random.Next(3) == 0 ? random.Next(random.Next(9) == 0 ? 0 : 1, 4) : null,
            MaxGroups = random.Next(5) == 0 ? random.Next(3) : null,
            Kerf = random.Next(4) == 0 ? [.. Enumerable.Range(0, resources).Select(_ => random.Next(3) * grain / 2)] : [],
        };

    private static List<Item> Items(Random random, int resources, Rational grain, Goal goal, bool isFleet)
    {
        (List<Item> items, int largest, bool hasRivals) = ([], random.Next(1, 6), random.Next(3) == 0);
        for (int totals = 1, max = random.Next(1, largest + 1); (totals *= max + 1) <= MostTotals; max = random.Next(1, largest + 1))
        {
            int min = random.Next(isFleet ? 8 : 3) switch { 0 => random.Next(max + 1), 1 => max, _ => isFleet ? 0 : max };
            Rational gain = random.Next(6) == 0 ? -random.Next(3) : new Rational(random.Next(1, 25), random.Next(1, 3));
            Rational[] use = [.. Enumerable.Range(0, resources).Select(_ => random.Next(15) == 0 ? 0 : random.Next(2, 14) * grain)];
            var item = new Item($"i{items.Count}", goal == Goal.Maximize ? gain : -gain, use)
            {
                Min = min,
                Max = max,
                Group = random.Next(4) == 0 ? null : $"g{random.Next(3)}",
                Excludes = [.. items.Where(_ => hasRivals && random.Next(4) == 0).Select(other => other.Name)],
            };
            items.Add(items.Count > 0 && random.Next(8) == 0 ? item with { Value = items[^1].Value, Use = items[^1].Use } : item);
        }

        return items;
    }
}
