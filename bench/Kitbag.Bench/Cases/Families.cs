using System.Collections.Immutable;

namespace Kitbag.Bench.Cases;

/// <summary>The generated families. A name gives resources × items, and k is a limit on types.</summary>
internal static class Families
{
    public static IReadOnlyList<Family> All { get; } =
    [
        new("one-strong", random => OneResource(random, 5000, 100_000, 200_000, weight => weight - 500)),
        new("one-subsetsum", random => OneResource(random, 1000, 500_000, 1_000_000, weight => weight)),
        new("one-convex", random => OneResource(random, 2000, 10_000, 1_000_000, weight => weight + (weight * weight / 1_000_000_000) + random.Next(2000))),
        new("one-stock", OneResourceInStock),
        new("multi-2x1000", random => Unlimited(random, 2, 1000, noise: 20, capacity: 100_000)),
        new("multi-3x200", random => Unlimited(random, 3, 200, noise: 30, capacity: 50_000)),
        new("multi-5x100", random => Unlimited(random, 5, 100, noise: 50, capacity: 20_000)),
        new("multi-5x1000", random => Unlimited(random, 5, 1000, noise: 100, capacity: 20_000)),
        new("multi-10x100", random => Unlimited(random, 10, 100, noise: 200, capacity: 10_000)),
        new("stock-5x60", random => InStock(random, 5, 60, noise: 300, most: 10, share: 0.25)),
        new("binary-5x100", random => Binary(random, 5, 100)),
        new("binary-10x60", random => Binary(random, 10, 60)),
        new("types-1x1000-k2", random => OneResource(random, 1000, 100_000, 1_000_000, weight => weight + random.Next(101)).WithMaxTypes(2)),
        new("types-1x200-k3", random => OneResource(random, 200, 100_000, 1_000_000, weight => weight + random.Next(101)).WithMaxTypes(3)),
        new("types-3x500-k2", random => Unlimited(random, 3, 500, noise: 30, capacity: 100_000).WithMaxTypes(2)),
        new("types-5x200-k3", random => Unlimited(random, 5, 200, noise: 50, capacity: 50_000).WithMaxTypes(3)),
        new("types-10x100-k3", random => Unlimited(random, 10, 100, noise: 100, capacity: 20_000).WithMaxTypes(3)),
        new("types-10x60-k5", random => Unlimited(random, 10, 60, noise: 100, capacity: 20_000).WithMaxTypes(5)),
        new("types-stock-5x100-k6", random => InStock(random, 5, 100, noise: 200, most: 40, share: 0.06).WithMaxTypes(6)),
        new("cover-4x300", Cover),
        new("cover-4x300-k2", random => Cover(random).WithMaxTypes(2)),
        new("cover-4x300-k3", random => Cover(random).WithMaxTypes(3)),
        new("rule-lots-5x100", Lots),
        new("rule-choice-3x1000", MultipleChoice),
        new("rule-groups-5x100", GroupTypes),
        new("rule-suppliers-4x300", Suppliers),
        new("rule-top10-5x60", random => Binary(random, 5, 60), Top: 10),
        .. JobFamilies.All,
        .. FillFamilies.All,
        new("memory-binary-10x10000", random => Binary(random, 10, 10_000)),
        new("memory-multi-10x10000", random => Unlimited(random, 10, 10_000, noise: 200, capacity: 10_000)),
    ];

    private static Problem OneResource(Random random, int count, int lightest, int heaviest, Func<long, long> value) => new(
        [new Resource("r1", random.Next(5_000_000, 10_000_000))],
        Repeat(count, () => random.Next(lightest, heaviest)).Select((weight, index) => new Item(ItemName(index), value(weight), weight)));

    private static Problem OneResourceInStock(Random random) => WithShareOfStock(0.5, resources: 1, [.. Repeat(2000, () => random.Next(1, 100_001))
        .Select((weight, index) => new Item(ItemName(index), weight + 10_000, weight) { Max = random.Next(1, 11) })]);

    private static Problem Unlimited(Random random, int resources, int count, int noise, int capacity) => new(
        Capacities(Repeat(resources, () => random.Next(capacity, capacity * 5 / 4))),
        Correlated(random, resources, count, noise));

    private static Problem InStock(Random random, int resources, int count, int noise, int most, double share) =>
        WithShareOfStock(share, resources, [.. Correlated(random, resources, count, noise).Select(item => item with { Max = random.Next(1, most + 1) })]);

    // The recipe of Chu and Beasley's OR-Library problems, at a tightness of a quarter.
    private static Problem Binary(Random random, int resources, int count) => InStock(random, resources, count, noise: 500, most: 1, share: 0.25);

    // A fleet of machines. Everything scales with the cores, so many columns are nearly proportional.
    private static Problem Cover(Random random)
    {
        int[] demands = [random.Next(1500, 2500), random.Next(8000, 10_000), random.Next(100_000, 150_000), random.Next(10_000, 15_000)];
        return new Problem(demands.Select((demand, row) => new Resource($"r{row + 1}", demand: demand)), Enumerable.Range(0, 300).Select(index =>
        {
            int cores = Pick(random, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96);
            (int memory, int disk, int network) = (Pick(random, 1, 2, 4, 8, 16), Pick(random, 0, 0, 19, 37, 59, 237), random.Next(2, 13));
            double price = cores * (320 + (42 * memory) + (1.2 * disk) + (5 * network)) * (0.94 + (0.12 * random.NextDouble()));
            return new Item(ItemName(index), (long)price, cores, cores * memory, cores * disk, cores * network);
        }))
        { Goal = Goal.Minimize };
    }

    private static Problem Lots(Random random)
    {
        Problem plain = Unlimited(random, 5, 100, noise: 50, capacity: 50_000);
        return new Problem(plain.Resources, plain.Items.Select(item => item with { Lot = random.Next(3, 16) }));
    }

    // The capacities allow four fifths of what an average choice from each group would use.
    private static Problem MultipleChoice(Random random)
    {
        Item[] items = InGroups(Correlated(random, 3, 1000, noise: 300).Select(item => item with { Max = 1 }), size: 10);
        return new Problem(WithShareOfStock(0.08, resources: 3, items).Resources, items) { Groups = LimitsOnEach(items, minTypes: 1, maxTypes: 1) };
    }

    private static Problem GroupTypes(Random random)
    {
        Problem plain = Unlimited(random, 5, 100, noise: 50, capacity: 20_000);
        Item[] items = InGroups(plain.Items, size: 20);
        return new Problem(plain.Resources, items) { Groups = LimitsOnEach(items, minTypes: 1, maxTypes: 2) };
    }

    private static Problem Suppliers(Random random)
    {
        Problem plain = Cover(random);
        return new Problem(plain.Resources, InGroups(plain.Items, size: 15)) { Goal = Goal.Minimize, MaxGroups = 3 };
    }

    /// <summary>Items worth their mean use plus noise: the less noise, the more of them tie, and the harder the proof.</summary>
    private static Item[] Correlated(Random random, int resources, int count, int noise) => [.. Enumerable.Range(0, count).Select(index =>
    {
        int[] use = Repeat(resources, () => random.Next(1, 1001));
        return new Item(ItemName(index), (use.Sum() / resources) + random.Next(noise + 1), [.. use.Select(amount => (Rational)amount)]);
    })];

    private static Problem WithShareOfStock(double share, int resources, Item[] items) => new(
        Capacities(Enumerable.Range(0, resources).Select(row => (int)(share * items.Sum(item => (double)(item.UseOf(row) * item.Max!.Value))))),
        items);

    private static IEnumerable<Resource> Capacities(IEnumerable<int> capacities) => capacities.Select((capacity, row) => new Resource($"r{row + 1}", capacity));

    private static Item[] InGroups(IEnumerable<Item> items, int size) => [.. items.Select((item, index) => item with { Group = $"g{(index / size) + 1}" })];

    private static ImmutableArray<GroupLimit> LimitsOnEach(Item[] items, int minTypes, int maxTypes) =>
        [.. items.Select(item => item.Group!).Distinct().Select(group => new GroupLimit(group, minTypes, maxTypes))];

    private static int[] Repeat(int count, Func<int> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    private static int Pick(Random random, params ReadOnlySpan<int> choices) => choices[random.Next(choices.Length)];

    private static string ItemName(int index) => $"i{index + 1}";
}
