using Kitbag.Containers.Loads;
using Kitbag.Scheduling;

namespace Kitbag.Containers.Filling;

/// <summary>
/// Improves the packing of a shipment that is too large to search. It empties the worst loads and some others, and has their
/// items packed afresh as a small shipment of their own, along with some that were left out.
/// </summary>
internal sealed class RepackingEngine<T>(Shipment<T> shipment, PackingBoard board, int seed, Func<Shipment<T>, Budget, BigInteger, Batch<BigInteger>[]?> solve) : IEngine
    where T : struct, IBinaryInteger<T>
{
    /// <summary>About how many items are taken out of their loads, and the most in a small shipment, which is never repacked itself.</summary>
    private const int PartItems = 150;
    private const int MostPartItems = 2 * PartItems;

    private const int WorkPerUnit = 150;

    private readonly Random _random = new(seed);
    private int _failures;

    public double TurnWork => board.Now.Best is null ? double.PositiveInfinity : 30_000_000 + ((double)WorkPerUnit * shipment.ItemCount);

    public double Share => 2 / (1 + (_failures / 20.0));

    public Role Role => Role.Assistant;

    /// <summary>Whether the shipment is large enough for its parts to be much easier.</summary>
    public static bool Suits(Shipment<T> shipment) => shipment.ItemCount > MostPartItems;

    /// <summary>It waits for about one pass of the sequences, which gains far more at first.</summary>
    public static double DelayFor(Shipment<T> shipment) => 10_000.0 * shipment.ItemCount;

    public bool Run(Budget turn)
    {
        List<Batch<T>> kept = [.. board.Now.Best!.Select(batch => batch.As<T>())];
        List<Pattern<T>> emptied = Empty(kept);
        (T[] packed, T[] used) = (new T[shipment.ItemCount], new T[shipment.Holds.Length]);
        foreach ((Pattern<T> pattern, T times) in kept)
        {
            used[pattern.Hold] += times;
            Array.ForEach(pattern.Units, unit => packed[unit.Item] += unit.Count * times);
        }

        turn.Spend((long)WorkPerUnit * shipment.ItemCount);
        int[] holds = [.. Enumerable.Range(0, used.Length).Where(hold => used[hold] < shipment.Holds[hold].Most)];
        int[] items = [.. emptied.SelectMany(pattern => pattern.Units).Select(unit => unit.Item).Union(LeftOut(packed, emptied))
            .Where(item => packed[item] < shipment.Most[item] && holds.Any(hold => shipment.Holds[hold].Room[item] > T.Zero)).Take(MostPartItems)];
        BigInteger needed = board.Now.Needed;
        BigInteger worth = emptied.Aggregate(BigInteger.Zero, (sum, pattern) => sum + shipment.WorthOf(pattern));
        if (items.Length > 0 && solve(PartOf(items, holds, packed, used), turn.Part(TurnWork), worth + 1) is { } repacked)
        {
            board.Offer(shipment, [.. kept, .. repacked.Select(batch => batch.As<T>()).Select(batch =>
                batch with { Pattern = new Pattern<T>(holds[batch.Pattern.Hold], Array.ConvertAll(batch.Pattern.Units, unit => (items[unit.Item], unit.Count))) })]);
        }

        _failures = board.Now.Needed > needed ? 0 : _failures + 1;
        return true;
    }

    /// <summary>Takes one container each out of the batches with the most room to spare, and out of as many others.</summary>
    private List<Pattern<T>> Empty(List<Batch<T>> batches)
    {
        double Fill(Pattern<T> pattern) => Enumerable.Range(0, shipment.ResourceCount)
            .Sum(resource => pattern.Units.Sum(unit => shipment.Holds[pattern.Hold].ShareOf(unit.Item, resource) * double.CreateSaturating(unit.Count)));
        int[] byFill = [.. Enumerable.Range(0, batches.Count).OrderBy(index => Fill(batches[index].Pattern))];
        (List<Pattern<T>> emptied, double worstShare) = ([], _random.NextDouble());
        for (int next = 0, items = 0; next < byFill.Length && items < PartItems; next++)
        {
            int rank = _random.NextDouble() < worstShare ? next : _random.Next(next, byFill.Length);
            (byFill[next], byFill[rank]) = (byFill[rank], byFill[next]);
            Batch<T> batch = batches[byFill[next]];
            batches[byFill[next]] = batch with { Times = batch.Times - T.One };
            emptied.Add(batch.Pattern);
            items += batch.Pattern.Units.Length;
        }

        return emptied;
    }

    /// <summary>Some of the items with a value that have units left, mostly those that are worth most for their size.</summary>
    private IEnumerable<int> LeftOut(T[] packed, List<Pattern<T>> emptied) => Enumerable.Range(0, packed.Length)
        .Where(item => shipment.Values[item] > T.Zero && packed[item] < shipment.Most[item])
        .OrderByDescending(item => (1 + (0.2 * _random.NextDouble())) * double.CreateSaturating(shipment.Values[item]) / shipment.Sizes[item])
        .Take(emptied.Sum(pattern => pattern.Units.Length) + (PartItems / 3));

    /// <summary>The shipment of what these items and holds have left.</summary>
    private Shipment<T> PartOf(int[] items, int[] holds, T[] packed, T[] used)
    {
        Dictionary<int, int> placeOf = items.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        T[] most = Array.ConvertAll(items, item => shipment.Most[item] - packed[item]);
        Dictionary<T[], T[]> weights = holds.Select(hold => shipment.Holds[hold]).DistinctBy(hold => hold.Weights)
            .ToDictionary(hold => hold.Weights, hold => items.SelectMany(item => hold.WeightsOf(item).ToArray()).ToArray());
        return new Shipment<T>(
            Array.ConvertAll(items, item => shipment.Values[item]),
            Array.ConvertAll(items, item => T.Max(T.Zero, shipment.Least[item] - packed[item])),
            most,
            Array.ConvertAll(items, item => shipment.GroupOf[item]),
            Array.ConvertAll(items, item => shipment.Rivals[item].Where(placeOf.ContainsKey).Select(rival => placeOf[rival]).ToArray()),
            Array.ConvertAll(holds, index => shipment.Holds[index] with
            {
                Most = shipment.Holds[index].Most - used[index],
                Weights = weights[shipment.Holds[index].Weights],
                Room = [.. items.Select((item, place) => T.Min(shipment.Holds[index].Room[item], most[place]))],
            }));
    }
}
