namespace Kitbag.Bench.Cases;

/// <summary>Families shaped like people's jobs: many resources, each used by few items.</summary>
internal static class JobFamilies
{
    public static IReadOnlyList<Family> All { get; } =
    [
        new("job-mix-20x40", random => ProductMix(random, 20, 40)),
        new("job-mix-30x60-k12", random => ProductMix(random, 30, 60).WithMaxTypes(12)),
        new("job-mix-100x40", random => ProductMix(random, 100, 40)),
        new("job-bookings-60x100", random => Bookings(random, 60, 100)),
        new("job-bookings-365x450", random => Bookings(random, 365, 450)),
        new("job-auction-60x250", random => Auction(random, 60, 250)),
        new("job-shifts-48", random => Shifts(random, 48)),
        new("job-shifts-18-k5", random => Shifts(random, 18).WithMaxTypes(5)),
        new("job-diet-12x150", random => Diet(random, 12, 150)),
        new("job-diet-12x150-k6", random => Diet(random, 12, 150).WithMaxTypes(6)),
        new("job-squad-600", random => Squad(random, 600)),
        new("job-clashes-200", random => Clashes(random, 200, pairs: 600)),
        new("job-clashes-1000", random => Clashes(random, 1000, pairs: 1500)),
        new("job-assign-5x100", random => Assignment(random, 5, 100)),
        new("job-assign-10x100", random => Assignment(random, 10, 100)),
        new("job-sites-300x2000", random => Sites(random, 300, 2000)),
        new("job-portfolio-20x120", random => Portfolio(random, years: 5, teams: 15, 120)),
        new("job-prerequisites-500", random => Prerequisites(random, 500)),
        new("job-cash-8x80", random => CashFlows(random, 8, 80)),
    ];

    /// <summary>Products that share parts from a limited store.</summary>
    private static Problem ProductMix(Random random, int parts, int products)
    {
        int[] prices = Many(parts, _ => random.Next(2, 41));
        return WithShareOfStock(0.35, parts, Many(products, index =>
        {
            (int Row, int Amount)[] use = Array.ConvertAll(Sample(random, parts, random.Next(3, 7)), part => (part, random.Next(1, 13)));
            return NewItem(index, use.Sum(part => prices[part.Row] * part.Amount) * random.Next(60, 141) / 100, parts, use) with { Max = random.Next(5, 41) };
        }));
    }

    /// <summary>Requests that hold some of a capacity over a run of days.</summary>
    private static Problem Bookings(Random random, int days, int requests) => new(Rows(days, _ => 200), Many(requests, index =>
    {
        (int start, int size) = (random.Next(days), random.Next(5, 51));
        int length = Math.Min(random.Next(1, 11), days - start);
        return NewItem(index, size * length * random.Next(50, 151) / 10, days, Many(length, day => (start + day, size)));
    }));

    /// <summary>Bids for bundles of neighbouring lots.</summary>
    private static Problem Auction(Random random, int lots, int bids)
    {
        int[] prices = Many(lots, _ => random.Next(10, 101));
        return new Problem(Rows(lots, _ => 1), Many(bids, index =>
        {
            int centre = lots + random.Next(lots);
            int[] bundle = [.. Many(random.Next(2, 8), _ => (centre + random.Next(-12, 13)) % lots).Distinct()];
            return NewItem(index, bundle.Sum(lot => prices[lot]) * random.Next(80, 131), lots, bundle.Select(lot => (lot, 1)));
        }));
    }

    /// <summary>The cheapest staffing of a day, from shifts of three lengths. The longer two have a break.</summary>
    private static Problem Shifts(Random random, int slots)
    {
        (int[] lengths, int level) = ([slots / 6, slots / 4, slots / 3], 10);
        Item[] shifts = Many(slots * lengths.Length, index =>
        {
            (int start, int length) = (index / lengths.Length, lengths[index % lengths.Length]);
            int[] worked = [.. Enumerable.Range(0, length).Where(slot => length == lengths[0] || slot != length / 2)];
            return NewItem(index, (20 * worked.Length) + random.Next(20, 41), slots, worked.Select(slot => ((start + slot) % slots, 1))) with { Max = null };
        });
        return new Problem(Rows(slots, _ => null, _ => level = Math.Max(2, level + random.Next(-3, 4))), shifts) { Goal = Goal.Minimize };
    }

    /// <summary>The cheapest foods that give enough of each nutrient, and not too much of every other one.</summary>
    private static Problem Diet(Random random, int nutrients, int foods)
    {
        int[] needs = Many(nutrients, _ => random.Next(400, 701));
        return new Problem(Rows(nutrients, row => row % 2 == 1 ? needs[row] * 3 / 2 : null, row => needs[row]), Many(foods, index =>
        {
            IEnumerable<int> held = Enumerable.Range(0, nutrients).Where(_ => random.NextDouble() < 0.7);
            return NewItem(index, random.Next(20, 401), nutrients, held.Select(row => (row, 1 + (int)Math.Exp(3 + (1.2 * Normal(random)))))) with { Max = random.Next(2, 7) };
        }))
        { Goal = Goal.Minimize };
    }

    /// <summary>Fifteen players by position, at most three from a club, under a budget.</summary>
    private static Problem Squad(Random random, int players)
    {
        (int[] places, int clubs) = ([2, 5, 5, 3], 20);
        int[] capacities = [.. places, .. Many(clubs, _ => 3), 1000];
        return new Problem(Rows(capacities.Length, row => capacities[row], row => row < places.Length ? places[row] : null), Many(players, index =>
        {
            int cost = 40 - (int)(14 * Math.Log(1 - random.NextDouble()));
            int points = Math.Max(0, (int)((2.2 * cost) - 40 + (30 * Normal(random))));
            return NewItem(index, points, capacities.Length, [(random.Next(places.Length), 1), (places.Length + random.Next(clubs), 1), (capacities.Length - 1, cost)]);
        }));
    }

    /// <summary>One budget, and a row for each pair of items that cannot go together.</summary>
    private static Problem Clashes(Random random, int count, int pairs)
    {
        ILookup<int, int> clashes = Enumerable.Range(1, pairs).SelectMany(row => Sample(random, count, 2), (row, item) => (row, item)).ToLookup(cell => cell.item, cell => cell.row);
        return new Problem(Rows(1 + pairs, row => row == 0 ? 12 * count : 1), Many(count, index =>
        {
            int cost = random.Next(20, 101);
            return NewItem(index, cost + random.Next(31), 1 + pairs, clashes[index].Select(row => (row, 1)).Prepend((0, cost)));
        }));
    }

    /// <summary>Each task goes to exactly one machine.</summary>
    private static Problem Assignment(Random random, int machines, int tasks) => new(
        Rows(machines + tasks, row => row < machines ? 12 * tasks / machines : 1, row => row < machines ? null : 1),
        Many(machines * tasks, index => NewItem(index, random.Next(10, 51), machines + tasks, [(index % machines, random.Next(5, 26)), (machines + (index / machines), 1)])))
    { Goal = Goal.Minimize };

    /// <summary>The cheapest sites that reach every place.</summary>
    private static Problem Sites(Random random, int places, int sites) => new(
        Rows(places, _ => null, _ => 1),
        Many(sites, index => NewItem(index, random.Next(1, 101), places, Sample(random, places, random.Next(2, 9)).Select(place => (place, 1)))))
    { Goal = Goal.Minimize };

    /// <summary>Projects that draw on a few years' budgets and on one or two teams.</summary>
    private static Problem Portfolio(Random random, int years, int teams, int projects) => WithShareOfStock(0.4, years + teams, Many(projects, index =>
    {
        int start = random.Next(years - 1);
        (int Row, int Amount)[] spend = Many(Math.Min(random.Next(1, 4), years - start), year => (start + year, random.Next(50, 901)));
        IEnumerable<(int, int)> staff = Sample(random, teams, random.Next(1, 3)).Select(team => (years + team, random.Next(1, 25)));
        return NewItem(index, spend.Sum(year => year.Amount) * random.Next(70, 221) / 100, years + teams, spend.Concat(staff));
    }));

    /// <summary>Projects under two budgets. Some lose money, and are taken only for the later ones that need them.</summary>
    private static Problem Prerequisites(Random random, int projects) => WithShareOfStock(0.3, 2, Many(projects, index =>
        NewItem(index, random.Next(-60, 201), 2, [(0, random.Next(10, 101)), (1, random.Next(1, 31))]) with
        {
            Requires = [.. Sample(random, index, Math.Min(index, random.Next(3))).Select(ItemName)],
        }));

    /// <summary>Projects that spend for two years and then pay back, which frees those years' budgets.</summary>
    private static Problem CashFlows(Random random, int years, int projects) => new(Rows(years, _ => 25 * projects), Many(projects, index =>
    {
        (int start, int outlay) = (random.Next(years - 2), random.Next(100, 901));
        (int, int)[] flows = Many(years - start, year => (start + year, outlay * (year < 2 ? random.Next(50, 101) : -random.Next(10, 46)) / 100));
        return NewItem(index, outlay * random.Next(20, 91) / 100, years, flows);
    }));

    /// <summary>Each capacity is a share of what all the items would use, and fits any one unit.</summary>
    private static Problem WithShareOfStock(double share, int rows, Item[] items) => new(
        Rows(rows, row => (int)Math.Max(items.Max(item => (double)item.UseOf(row)), share * items.Sum(item => (double)(item.UseOf(row) * item.Max!.Value)))),
        items);

    private static Item NewItem(int index, int value, int rows, IEnumerable<(int Row, int Amount)> use) =>
        Item.Sparse(ItemName(index), value, rows, [.. use.Select(cell => (cell.Row, (Rational)cell.Amount))]) with { Max = 1 };

    private static Resource[] Rows(int count, Func<int, int?> capacity, Func<int, int?>? demand = null) =>
        Many(count, row => new Resource($"r{row + 1}", capacity(row), demand?.Invoke(row)));

    private static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    private static int[] Sample(Random random, int from, int count) => [.. Enumerable.InfiniteSequence(0, 0).Select(_ => random.Next(from)).Distinct().Take(count)];

    private static double Normal(Random random) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    private static string ItemName(int index) => $"i{index + 1}";
}
