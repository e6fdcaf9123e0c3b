using System.Buffers;
using CountChange = (int Index, System.Numerics.BigInteger Added);

namespace Kitbag;

/// <summary>A count for each item, with the totals that follow from it. Immutable.</summary>
public sealed class Plan
{
    // The plans of a frontier or a list differ little, so each holds only its changes to another until Counts is read.
    private readonly Plan? _basis;
    private readonly CountChange[] _changes = [];
    private readonly int _itemCount;
    private readonly int _depth;
    private volatile BigInteger[]? _counts;

    // A plan without a basis may hold its counts in longs instead, and widens them only when Counts is read.
    private readonly long[]? _shortCounts;

    private Plan(BigInteger[]? counts, long[]? shortCounts, Rational value, ImmutableArray<Rational> used, int types)
    {
        (_counts, _shortCounts, _itemCount) = (counts, shortCounts, counts?.Length ?? shortCounts!.Length);
        (Value, Used, Types) = (value, used, types);
    }

    internal Plan(Plan basis, CountChange[] changes, Rational value, ImmutableArray<Rational> used, int types)
    {
        (_basis, _changes, _itemCount, _depth) = (basis, changes, basis._itemCount, basis._depth + 1);
        (Value, Used, Types) = (value, used, types);
    }

    /// <summary>
    /// The count of each item, in the order of <see cref="Problem.Items"/>. The plan keeps this array once it is read,
    /// so go through thousands of large plans with <see cref="Taken()"/>.
    /// </summary>
    public ImmutableArray<BigInteger> Counts => ImmutableCollectionsMarshal.AsImmutableArray(_counts ??= CopyCounts(new BigInteger[_itemCount]));

    /// <summary>The total value.</summary>
    public Rational Value { get; }

    /// <summary>The total use of each resource, in the order of <see cref="Problem.Resources"/>.</summary>
    public ImmutableArray<Rational> Used { get; }

    /// <summary>How many items have a count above zero.</summary>
    public int Types { get; }

    internal int ItemCount => _itemCount;

    /// <summary>About what the plan takes beyond its basis.</summary>
    internal long Bytes => BytesFor(_changes.Length, Used.Length) + (_basis is null ? (_shortCounts is null ? 16L : 24L) * _itemCount : 0);

    /// <summary>The items whose count is not zero, by rising index in <see cref="Problem.Items"/>.</summary>
    public IEnumerable<(int Index, BigInteger Count)> Taken()
    {
        BigInteger[]? rented = null;
        BigInteger[] counts = _counts ?? CopyCounts(rented = ArrayPool<BigInteger>.Shared.Rent(_itemCount));
        try
        {
            for (int index = 0; index < _itemCount; index++)
            {
                if (!counts[index].IsZero)
                {
                    yield return (index, counts[index]);
                }
            }
        }
        finally
        {
            if (rented is not null)
            {
                ArrayPool<BigInteger>.Shared.Return(rented);
            }
        }
    }

    /// <summary>The caller's own objects for the items that are taken, each with its count.</summary>
    /// <param name="sources">One object for each item, in the order of <see cref="Problem.Items"/>.</param>
    /// <exception cref="ArgumentException">There is not exactly one object for each item.</exception>
    /// <exception cref="OverflowException">A count is past the range of <see cref="long"/>.</exception>
    public ImmutableArray<(T Item, long Count)> Taken<T>(IEnumerable<T> sources)
    {
        ArgumentNullException.ThrowIfNull(sources);
        IReadOnlyList<T> listed = sources as IReadOnlyList<T> ?? [.. sources];
        return listed.Count == _itemCount
            ? [.. Taken().Select(taken => (listed[taken.Index], (long)taken.Count))]
            : throw new ArgumentException($"There are {listed.Count} objects for {_itemCount} items. Give one for each item, in the problem's order.", nameof(sources));
    }

    /// <summary>
    /// The items whose count differs from that in another plan, by rising index, with what this plan adds: a negative number
    /// where it takes less. Between neighbours in a frontier or a list, the cost follows the changes and not the items.
    /// </summary>
    /// <exception cref="ArgumentException">The other plan has another number of items.</exception>
    public ImmutableArray<(int Index, BigInteger Added)> ChangesFrom(Plan other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other._itemCount != _itemCount)
        {
            throw new ArgumentException("The plans are not of the same problem: they have different numbers of items.", nameof(other));
        }

        // Both go back through their changes, until they meet or each stands at a plan that holds all its counts.
        List<CountChange> steps = [];
        (Plan mine, Plan theirs) = (this, other);
        while (mine != theirs && (mine._basis ?? theirs._basis) is not null)
        {
            bool isMine = mine._depth >= theirs._depth;
            steps.AddRange((isMine ? mine : theirs)._changes.Select(change => (change.Index, isMine ? change.Added : -change.Added)));
            (mine, theirs) = isMine ? (mine._basis!, theirs) : (mine, theirs._basis!);
        }

        for (int index = 0; mine != theirs && index < _itemCount; index++)
        {
            if (mine.Counts[index] != theirs.Counts[index])
            {
                steps.Add((index, mine.Counts[index] - theirs.Counts[index]));
            }
        }

        return Total(steps);
    }

    /// <summary>The plan keeps the counts, which are in <see cref="long"/> or <see cref="BigInteger"/>.</summary>
    internal static Plan Of<T>(T[] counts, Rational value, ImmutableArray<Rational> used, int types) =>
        typeof(T) == typeof(long) ? new(null, (long[])(object)counts, value, used, types) : new((BigInteger[])(object)counts, null, value, used, types);

    internal static long BytesFor(int changes, int resources) => 160 + (24L * changes) + (24L * resources);

    /// <summary>The same plan, held as its changes to <paramref name="basis"/> where that is smaller.</summary>
    internal Plan RelativeTo(Plan basis)
    {
        CountChange[] changes = [.. ChangesFrom(basis)];
        return BytesFor(changes.Length, Used.Length) < Bytes ? new Plan(basis, changes, Value, Used, Types) : this;
    }

    /// <summary>Adds up the steps of each item, and drops those that cancel.</summary>
    private static ImmutableArray<CountChange> Total(List<CountChange> steps)
    {
        steps.Sort((first, second) => first.Index - second.Index);
        List<CountChange> totals = [];
        foreach (CountChange step in steps)
        {
            if (totals is [.., var last] && last.Index == step.Index)
            {
                totals[^1] = (step.Index, last.Added + step.Added);
            }
            else
            {
                totals.Add(step);
            }
        }

        return [.. totals.Where(total => !total.Added.IsZero)];
    }

    private BigInteger[] CopyCounts(BigInteger[] counts)
    {
        if (_basis is null)
        {
            CopyOwnCounts(counts);
            return counts;
        }

        Plan[] path = ArrayPool<Plan>.Shared.Rent(_depth);
        (Plan whole, int steps) = (this, 0);
        for (; whole._counts is null && whole._basis is not null; whole = whole._basis)
        {
            path[steps++] = whole;
        }

        whole.CopyOwnCounts(counts);
        for (int step = steps - 1; step >= 0; step--)
        {
            foreach ((int index, BigInteger added) in path[step]._changes)
            {
                counts[index] += added;
            }
        }

        Array.Clear(path, 0, steps);
        ArrayPool<Plan>.Shared.Return(path);
        return counts;
    }

    private void CopyOwnCounts(BigInteger[] counts)
    {
        if (_counts is { } own)
        {
            own.CopyTo(counts, 0);
            return;
        }

        ReadOnlySpan<long> shortCounts = _shortCounts;
        for (int index = 0; index < shortCounts.Length; index++)
        {
            // A small count holds no reference, so storing it is cheap.
            if (shortCounts[index] <= ushort.MaxValue)
            {
                counts[index] = (ushort)shortCounts[index];
            }
            else
            {
                counts[index] = shortCounts[index];
            }
        }
    }
}
