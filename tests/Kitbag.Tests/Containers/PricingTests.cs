using Kitbag.Containers.Loads;
using Kitbag.Containers.Pricing;
using Kitbag.Tests.Oracles;

namespace Kitbag.Tests.Containers;

/// <summary>The pricer against a list of every load, with features that earn, cost and ban.</summary>
public class PricingTests
{
    private const int Items = 6;
    private const long Plenty = 1_000_000_000;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheBestLoadMatches(bool byEngines)
    {
        foreach (int seed in Seeds.From(0, 300))
        {
            var random = new Random(seed);
            (Shipment<long> shipment, PriceList<long> prices) = Make(random);
            (Pricer<long> pricer, Budget budget) = Start(shipment, prices, byEngines);
            foreach (int hold in (int[])[0, 1])
            {
                Dictionary<Pattern<long>, long> earnings = EveryLoad(shipment, prices, hold);
                long threshold = random.Next(-20, 60);
                long best = earnings.Values.Append(threshold).Max();
                Assert.True(pricer.Glance(hold, threshold, work: 50, budget).Ceiling >= best, $"seed {seed}");

                Quote<long> quote = pricer.Glance(hold, threshold, Plenty, budget);
                Assert.Equal((seed, true, best, best), (seed, quote.IsFinal, quote.Ceiling, quote.Best is null ? threshold : earnings[quote.Best]));
            }
        }
    }

    [Fact]
    public void AListHasEveryLoadAboveTheThreshold()
    {
        foreach (int seed in Seeds.From(1_000_000, 300))
        {
            var random = new Random(seed);
            (Shipment<long> shipment, PriceList<long> prices) = Make(random);
            (Pricer<long> pricer, Budget budget) = Start(shipment, prices with { WantsEveryItem = true }, byEngines: false);
            (int hold, long threshold) = (random.Next(2), random.Next(-20, 60));
            HashSet<Pattern<long>> listed = [];
            Assert.True(pricer.List(hold, threshold, Plenty, load => listed.Add(load.ToPattern()), budget));
            Assert.True(listed.SetEquals(EveryLoad(shipment, prices, hold).Where(load => load.Value > threshold).Select(load => load.Key)), $"seed {seed}");
        }
    }

    private static (Pricer<long>, Budget) Start(Shipment<long> shipment, PriceList<long> prices, bool byEngines)
    {
        var context = new SolveContext(new SolveOptions { Tuning = new() { PriceByEngines = byEngines } }, CancellationToken.None);
        var pricer = new Pricer<long>(shipment, context);
        pricer.SetPrices(prices);
        return (pricer, context.Budget);
    }

    /// <summary>Long weights make the table's grid coarse.</summary>
    private static (Shipment<long>, PriceList<long>) Make(Random random)
    {
        (int resources, long scale) = (random.Next(1, 4), random.GetItems([1, 1000, 1L << 50], 1)[0]);
        long[] Numbers(int count, long from, long to) => [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(from, to))];
        long[] weights = Numbers(Items * resources, 0, 12 * scale);
        Hold<long> MakeHold()
        {
            long[] capacity = Numbers(resources, 8 * scale, 35 * scale);
            long RoomFor(int item) => capacity.Select((limit, resource) => limit / Math.Max(1, weights[(item * resources) + resource])).Append(3).Min();
            return new(0, 1, capacity, weights, [.. Enumerable.Range(0, Items).Select(RoomFor)], random.GetItems([1, 2, 3, int.MaxValue], 1)[0], random.GetItems([1, int.MaxValue], 1)[0]);
        }

        (Feature<long>, long?) MakeFeature()
        {
            (int, long)[] units = [.. Enumerable.Range(0, Items).Where(_ => random.Next(3) == 0).Select(item => (item, 1L + (random.Next(4) / 3)))];
            int first = random.Next(4) / 3;
            return (new Feature<long>(new Pattern<long>(first, units), random.Next(first, 2)), random.Next(4) == 0 ? null : random.Next(-30, 60));
        }

        int[][] rivals = random.Next(2) == 0 ? [[1], [0, 2], [1], [], [], []] : [[], [], [], [], [], []];
        var shipment = new Shipment<long>(new long[Items], new long[Items], Numbers(Items, 3, 4), [-1, 0, 0, 1, 1, -1], rivals, [MakeHold(), MakeHold()]);
        return (shipment, new PriceList<long>(Numbers(Items, -8, 25), Numbers(Items, 0, 4), [.. Enumerable.Range(0, random.Next(5)).Select(_ => MakeFeature())]));
    }

    private static Dictionary<Pattern<long>, long> EveryLoad(Shipment<long> shipment, PriceList<long> prices, int index)
    {
        Hold<long> hold = shipment.Holds[index];
        IEnumerable<(int Item, long Count)[]> loads = Enumerable.Range(0, Items).Aggregate(
            (IEnumerable<(int, long)[]>)[[]],
            (partial, item) => partial.SelectMany(load =>
                Enumerable.Range(1, (int)Math.Min(prices.Limits[item], hold.Room[item])).Select(count => ((int, long)[])[.. load, (item, count)]).Append(load)));
        return (
            from load in loads
            where load.Length <= hold.MaxTypes && load.Select(unit => shipment.GroupOf[unit.Item]).Where(part => part >= 0).Distinct().Count() <= hold.MaxGroups
            where !load.Any(unit => load.Any(other => shipment.Rivals[unit.Item].Contains(other.Item)))
            where hold.Capacity.Index().All(limit => load.Sum(unit => unit.Count * hold.WeightsOf(unit.Item)[limit.Index]) <= limit.Item)
            let pattern = new Pattern<long>(index, load)
            let features = prices.Features.Where(priced => priced.Feature.IsIn(pattern)).Select(priced => priced.Profit)
            where features.All(profit => profit is not null)
            select (pattern, load.Sum(unit => unit.Count * prices.Profits[unit.Item]) + features.Sum()!.Value)).ToDictionary();
    }
}
