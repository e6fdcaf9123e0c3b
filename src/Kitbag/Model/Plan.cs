using System.Buffers;
using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Kitbag;

/// <summary>A count for each item, with the totals that follow from it. Immutable.</summary>
public sealed class Plan
{
    // The plans of a frontier or a list differ little, so each holds only its changes to another until Counts is read.
    private readonly Plan? _basis;
    private readonly (int Index, BigInteger Count)[] _changes = [];
    private readonly int _itemCount;
    private readonly int _depth;
    private volatile BigInteger[]? _counts;

    internal Plan(ImmutableArray<BigInteger> counts, Rational value, ImmutableArray<Rational> used, int types) =>
        (_counts, _itemCount, Value, Used, Types) = (ImmutableCollectionsMarshal.AsArray(counts), counts.Length, value, used, types);

    internal Plan(Plan basis, (int Index, BigInteger Count)[] changes, Rational value, ImmutableArray<Rational> used, int types)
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

    /// <summary>About what the plan takes beyond its basis.</summary>
    internal long Bytes => BytesFor(_changes.Length, Used.Length) + (_basis is null ? 16L * _itemCount : 0);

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

    internal static long BytesFor(int changes, int resources) => 160 + (24L * changes) + (24L * resources);

    /// <summary>The same plan, held as its changes to <paramref name="basis"/> where that is smaller.</summary>
    internal Plan RelativeTo(Plan basis)
    {
        BigInteger[] others = basis.CopyCounts(ArrayPool<BigInteger>.Shared.Rent(_itemCount));
        ImmutableArray<BigInteger> counts = Counts;
        (int, BigInteger)[] changes = [.. Enumerable.Range(0, _itemCount).Where(index => counts[index] != others[index]).Select(index => (index, counts[index]))];
        ArrayPool<BigInteger>.Shared.Return(others);
        return BytesFor(changes.Length, Used.Length) < Bytes ? new Plan(basis, changes, Value, Used, Types) : this;
    }

    private BigInteger[] CopyCounts(BigInteger[] counts)
    {
        Plan[] path = ArrayPool<Plan>.Shared.Rent(_depth);
        (Plan whole, int steps) = (this, 0);
        for (; whole._counts is null; whole = whole._basis!)
        {
            path[steps++] = whole;
        }

        whole._counts.CopyTo(counts, 0);
        for (int step = steps - 1; step >= 0; step--)
        {
            foreach ((int index, BigInteger count) in path[step]._changes)
            {
                counts[index] = count;
            }
        }

        Array.Clear(path, 0, steps);
        ArrayPool<Plan>.Shared.Return(path);
        return counts;
    }
}
