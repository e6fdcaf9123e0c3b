using System.Numerics;

namespace Kitbag.Bench.Peers;

/// <summary>Packs the mins, largest first, and then the other units that gain, by gain for their size. Each goes into the first container with room.</summary>
internal sealed class FirstFit
{
    private readonly PackingSizes _sizes;
    private readonly PackingProblem _problem;
    private readonly List<OpenContainer> _open = [];

    public FirstFit(PackingSizes sizes)
    {
        (_sizes, _problem) = (sizes, sizes.Problem);
        MeetsMins = sizes.LargestFirst.All(item => Place(item, _problem.Items[item].Min));
        PacksAllWanted = MeetsMins;
        foreach ((int index, Item item) in _problem.Items.Index().OrderByDescending(entry => (double)sizes.GainOf(entry.Item) / sizes.ShareOf(entry.Item)))
        {
            PacksAllWanted &= Place(index, sizes.Wanted[index] - item.Min);
        }
    }

    public bool MeetsMins { get; }

    public bool PacksAllWanted { get; }

    public Rational Cost => _open.Aggregate(Rational.Zero, (sum, container) => sum + _problem.Containers[container.Kind].Cost);

    /// <summary>The count of each item, for each container of this kind.</summary>
    public IEnumerable<Dictionary<int, BigInteger>> ContentsOf(int kind) => _open.Where(container => container.Kind == kind).Select(container => container.Counts);

    /// <returns>Whether every unit found a place.</returns>
    private bool Place(int item, BigInteger units)
    {
        for (int position = 0; units > 0 && (position < _open.Count || OpenOneFor(item)); position++)
        {
            OpenContainer container = _open[position];
            BigInteger count = BigInteger.Min(units, UnitsAllowed(container, item) ?? units);
            if (count > 0)
            {
                Add(container, item, count);
                units -= count;
            }
        }

        return units.IsZero;
    }

    private bool OpenOneFor(int item)
    {
        OpenContainer? cheapest = _problem.Containers.Index()
            .Where(kind => !(ContentsOf(kind.Index).Count() >= kind.Item.Max))
            .OrderBy(kind => kind.Item.Cost)
            .Select(kind => new OpenContainer(kind.Index, PackingSizes.RoomOf(kind.Item), []))
            .FirstOrDefault(container => UnitsAllowed(container, item) != 0);
        if (cheapest is null)
        {
            return false;
        }

        _open.Add(cheapest);
        _sizes.RefuseIfTooMany(_open.Count);
        return true;
    }

    private BigInteger? UnitsAllowed(OpenContainer container, int index)
    {
        (ContainerType kind, Item item) = (_problem.Containers[container.Kind], _problem.Items[index]);
        Item[] together = [.. container.Counts.Keys.Union([index]).Select(other => _problem.Items[other])];
        bool breaksRule = together.Length > kind.MaxTypes
            || together.Select(other => other.Group).OfType<string>().Distinct().Count() > kind.MaxGroups
            || together.Any(other => other.Excludes.Contains(item.Name) || item.Excludes.Contains(other.Name));
        return breaksRule ? 0 : PackingSizes.UnitsThatFit(item, kind, container.Room);
    }

    private void Add(OpenContainer container, int item, BigInteger count)
    {
        container.Counts[item] = container.Counts.GetValueOrDefault(item) + count;
        for (int resource = 0; resource < container.Room.Length; resource++)
        {
            container.Room[resource] -= PackingSizes.SizeOf(_problem.Items[item], _problem.Containers[container.Kind], resource) * count;
        }
    }

    private sealed record OpenContainer(int Kind, Rational?[] Room, Dictionary<int, BigInteger> Counts);
}
