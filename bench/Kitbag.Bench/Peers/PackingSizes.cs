using System.Numerics;

namespace Kitbag.Bench.Peers;

/// <summary>
/// The sizes and counts that a packing's model is built from. n units lose the kerf n − 1 times,
/// so adding it to every unit and once to the capacity makes it linear.
/// </summary>
internal sealed class PackingSizes
{
    private const int MostCounts = 2_000_000;

    public PackingSizes(PackingProblem problem)
    {
        Problem = problem;
        Wanted = [.. problem.Items.Select(MostWanted)];
        LargestFirst = [.. Enumerable.Range(0, problem.Items.Length).OrderByDescending(item => ShareOf(problem.Items[item]))];
    }

    public PackingProblem Problem { get; }

    /// <summary>For each item, a count that some best packing does not exceed.</summary>
    public BigInteger[] Wanted { get; }

    public int[] LargestFirst { get; }

    public static Rational KerfOf(ContainerType kind, int resource) => kind.Kerf.IsEmpty ? Rational.Zero : kind.Kerf[resource];

    public static Rational SizeOf(Item item, ContainerType kind, int resource) => item.UseOf(resource) + KerfOf(kind, resource);

    public static Rational?[] RoomOf(ContainerType kind) => [.. kind.Capacity.Select((capacity, resource) => capacity + KerfOf(kind, resource))];

    /// <summary>How many units fit the room, or null for any number.</summary>
    public static BigInteger? UnitsThatFit(Item item, ContainerType kind, Rational?[] room) =>
        room.Select((left, resource) => SizeOf(item, kind, resource) is { IsZero: false } size ? (left / size)?.Floor() : null).Min();

    public Rational GainOf(Item item) => Problem.Goal == Goal.Maximize ? item.Value : -item.Value;

    /// <summary>A unit's shares of the capacities, added up.</summary>
    public double ShareOf(Item item) => Problem.Containers.Sum(kind =>
        item.NonZeroUse().Sum(use => kind.Capacity[use.Resource] is { IsZero: false } capacity ? (double)(use.Amount / capacity) : 0));

    public void RefuseIfTooMany(BigInteger containers)
    {
        if (containers * Problem.Items.Length > MostCounts)
        {
            throw new NotSupportedException($"A count for each item and container would make more than {MostCounts} variables.");
        }
    }

    private BigInteger MostWanted(Item item)
    {
        if (GainOf(item).Sign <= 0)
        {
            return item.Min;
        }

        BigInteger?[] held = [.. Problem.Containers.Select(kind => UnitsThatFit(item, kind, RoomOf(kind)) * kind.Max)];
        BigInteger? inAll = held.Aggregate((BigInteger?)BigInteger.Zero, (sum, units) => sum + units);
        return BigInteger.Max(item.Min, new[] { item.Max, inAll }.Min() ?? throw LinearModel.Unlimited(item));
    }
}
