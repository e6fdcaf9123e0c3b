using System.Numerics;

namespace Kitbag.Formats;

/// <summary>A kind of container that is given apart from the items, so it names its resources. Immutable.</summary>
public sealed record ContainerOption
{
    /// <summary>Makes a kind of container of which there is any number.</summary>
    /// <param name="capacities">What one holds, by the name of a resource or the heading of a column. It has no limit on the others.</param>
    public ContainerOption(IReadOnlyDictionary<string, Rational> capacities)
    {
        ArgumentNullException.ThrowIfNull(capacities);
        Capacities = capacities;
    }

    /// <summary>What one holds, by the name of a resource or the heading of a column. It has no limit on the others.</summary>
    public IReadOnlyDictionary<string, Rational> Capacities { get; }

    /// <summary>The name; null (the default) makes one from the capacities.</summary>
    public string? Name { get; init; }

    /// <summary>What each one that is used costs. Null (the default) is 1 where everything is packed, and 0 where the most value is loaded.</summary>
    public Rational? Cost { get; init; }

    /// <summary>How many there are, or null (the default) for unlimited.</summary>
    public BigInteger? Max { get; init; }
}
