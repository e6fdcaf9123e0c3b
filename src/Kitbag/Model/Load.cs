namespace Kitbag;

/// <summary>What goes into one container, and how many containers are loaded that way. Immutable.</summary>
public sealed class Load
{
    /// <summary>Makes a load.</summary>
    /// <param name="container">The index in <see cref="PackingProblem.Containers"/>.</param>
    /// <param name="count">How many containers are loaded this way.</param>
    /// <param name="items">Each item's index in <see cref="PackingProblem.Items"/> with its count in one container. Counts of the same item are added up.</param>
    /// <exception cref="ArgumentOutOfRangeException">An index or a count is negative.</exception>
    public Load(int container, BigInteger count, IEnumerable<(int Index, BigInteger Count)> items)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(container);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentNullException.ThrowIfNull(items);
        List<(int Index, BigInteger Count)> merged = [];
        foreach ((int index, BigInteger units) in items.OrderBy(entry => entry.Index))
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index, nameof(items));
            ArgumentOutOfRangeException.ThrowIfNegative(units, nameof(items));
            if (merged is [.., var last] && last.Index == index)
            {
                merged[^1] = (index, last.Count + units);
            }
            else if (!units.IsZero)
            {
                merged.Add((index, units));
            }
        }

        (Container, Count, Items) = (container, count, [.. merged]);
    }

    /// <summary>The index in <see cref="PackingProblem.Containers"/>.</summary>
    public int Container { get; }

    /// <summary>How many containers are loaded this way.</summary>
    public BigInteger Count { get; }

    /// <summary>The items in one container, by rising index in <see cref="PackingProblem.Items"/>, each with a count above zero.</summary>
    public ImmutableArray<(int Index, BigInteger Count)> Items { get; }
}
