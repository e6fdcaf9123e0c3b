using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Reducing;

/// <summary>
/// A bounded packing problem as a <see cref="Shipment{T}"/>, and the way back. A shipment's worth w is a gain of
/// (<see cref="Offset"/> + <see cref="Step"/> · w) · <see cref="Unit"/> in the problem.
/// </summary>
internal sealed class Manifest
{
    /// <summary>There is no packing at all without a shipment, so this much is done even after a stop.</summary>
    private const long GraceWork = 300_000_000;
    private const int WorkPerAmount = 150;

    private readonly Sort[] _items;
    private readonly Sort[] _containers;

    private Manifest(PackingProblem problem, Sort[] items, (Hold<BigInteger> Hold, Sort Sort)[] holds)
    {
        Array.Sort(Array.ConvertAll(holds, entry => (entry.Hold.Capacity.Aggregate(BigInteger.Zero, BigInteger.Add), entry.Sort.First)), holds);
        (_items, _containers) = (items, Array.ConvertAll(holds, entry => entry.Sort));
        BigInteger[] most = LimitTotals(holds, out BigInteger loads);

        // An item whose total is settled adds a constant.
        Rational[] values = [.. items.Select((sort, item) => sort.Least == most[item] ? Rational.Zero : problem.GainOf(problem.Items[sort.First]))];
        Rational[] costs = Array.ConvertAll(_containers, sort => problem.Containers[sort.First].Cost);
        Rational settled = items.Where((_, item) => values[item].IsZero).SelectMany(sort => sort.Members)
            .Aggregate(Rational.Zero, (sum, member) => sum + (problem.GainOf(problem.Items[member.Index]) * member.Least));
        Rational step = values.Concat(costs).Aggregate(Rational.Zero, Rational.CommonUnit) is { IsZero: false } common ? common : Rational.One;
        Unit = Rational.CommonUnit(step, settled);
        (Offset, Step) = ((settled / Unit).Floor(), (step / Unit).Floor());

        Hold<BigInteger>[] finished = [.. holds.Select((entry, hold) => entry.Hold with { Cost = (costs[hold] / step).Floor(), Most = BigInteger.Min(entry.Sort.Most ?? loads, loads) })];
        Shipment = new([.. values.Select(value => (value / step).Floor())], [.. items.Select(sort => sort.Least)], most, GroupsOf(problem), RivalsOf(problem), finished);
    }

    public Shipment<BigInteger> Shipment { get; }

    public Rational Unit { get; }

    public BigInteger Offset { get; }

    public BigInteger Step { get; }

    /// <summary>Null where a limit on time or memory stops it.</summary>
    /// <param name="problem">A problem that is not unbounded.</param>
    /// <param name="items">At least one; each fits one of the containers.</param>
    /// <param name="containers">The containers.</param>
    /// <param name="budget">Holds the memory.</param>
    public static Manifest? Of(PackingProblem problem, Sort[] items, Sort[] containers, Budget budget)
    {
        Item[] firstItems = Array.ConvertAll(items, sort => problem.Items[sort.First]);
        ContainerType[] firstContainers = Array.ConvertAll(containers, sort => problem.Containers[sort.First]);
        IEnumerable<Rational> worths = problem.Items.Select(item => item.Value).Concat(firstContainers.Select(container => container.Cost));
        if (WholeUnit.Of(worths, items.Length + containers.Length, budget) is null || WholeWeights.Of(problem, firstItems, firstContainers, budget) is not { } weights)
        {
            return null;
        }

        long workPerHold = (long)WorkPerAmount * items.Length * (problem.Resources.Length + 1);
        (Hold<BigInteger>, Sort)[] holds =
            [.. containers.TakeWhile((_, done) => done * workPerHold < GraceWork || !budget.IsSpent).Select(sort => (HoldOf(problem, sort, items, weights), sort))];
        return holds.Length < containers.Length ? null : new Manifest(problem, items, holds);
    }

    /// <summary>The problem's loads for a packing of the shipment, without its surplus.</summary>
    public ImmutableArray<Load> Restore(Batch<BigInteger>[] batches) => new LoadList(_items, _containers, batches).ToLoads();

    private static Hold<BigInteger> HoldOf(PackingProblem problem, Sort sort, Sort[] items, WholeWeights weights)
    {
        ContainerType container = problem.Containers[sort.First];
        BigInteger[] room = Array.ConvertAll(items, item => Fits.Room(problem.Items[item.First], container, item.Most));
        int maxTypes = container.MaxTypes < items.Length ? container.MaxTypes.Value : int.MaxValue;
        return new Hold<BigInteger>(0, 0, weights.CapacityOf(container), weights.WeightsIn(container), room, maxTypes, container.MaxGroups ?? int.MaxValue);
    }

    /// <summary>Each item's largest total, and the most loads, that some best packing keeps to.</summary>
    /// <remarks>
    /// The problem is not unbounded, so a load of unlimited items in an unlimited container gains nothing, and may go unless an
    /// item's least needs it. An item's least needs at most that many loads. Each other load has a limited unit or container.
    /// </remarks>
    private BigInteger[] LimitTotals((Hold<BigInteger> Hold, Sort Sort)[] holds, out BigInteger loads)
    {
        BigInteger limitedContainers = _items.All(sort => sort.Most is not null) ? 0 : holds.Aggregate(BigInteger.Zero, (sum, entry) => sum + (entry.Sort.Most ?? 0));
        loads = _items.Aggregate(limitedContainers, (sum, sort) => sum + (sort.Most ?? sort.Least));
        var most = new BigInteger[_items.Length];
        for (int item = 0; item < most.Length; item++)
        {
            BigInteger space = 0;
            foreach ((Hold<BigInteger> hold, Sort sort) in holds)
            {
                space += hold.Room[item] * BigInteger.Min(sort.Most ?? loads, loads);
            }

            most[item] = BigInteger.Max(BigInteger.Max(_items[item].Least, 1), BigInteger.Min(_items[item].Most ?? space, space));
        }

        return most;
    }

    private int[] GroupsOf(PackingProblem problem)
    {
        Dictionary<string, int> indexOf = [];
        bool countsGroups = problem.Containers.Any(container => container.MaxGroups is not null);
        return Array.ConvertAll(_items, sort => problem.Items[sort.First].Group is not { } group || !countsGroups ? -1
            : indexOf.TryAdd(group, indexOf.Count) ? indexOf.Count - 1 : indexOf[group]);
    }

    /// <summary>An item with a rival is a sort by itself.</summary>
    private int[][] RivalsOf(PackingProblem problem)
    {
        Dictionary<int, int> sortOf = problem.Exclusions.Length == 0 ? [] : _items.Index().ToDictionary(entry => entry.Item.First, entry => entry.Index);
        ILookup<int, int> rivals = problem.Exclusions.Where(pair => sortOf.ContainsKey(pair.Item) && sortOf.ContainsKey(pair.Other))
            .SelectMany(pair => ((int Item, int Other)[])[pair, (pair.Other, pair.Item)]).ToLookup(pair => sortOf[pair.Item], pair => sortOf[pair.Other]);
        return [.. Enumerable.Range(0, _items.Length).Select(item => rivals[item].ToArray())];
    }
}
