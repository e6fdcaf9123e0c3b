using System.Collections.Immutable;
using System.Numerics;

namespace Kitbag.Formats;

public static partial class PlanReader
{
    /// <summary>As <see cref="Read(Stream, string, Problem, ReadOptions)"/>, but no thread waits for the stream. The token cancels that wait.</summary>
    /// <exception cref="InputException">The content is malformed, or names an item twice or one that the problem lacks.</exception>
    public static Task<ImmutableArray<BigInteger>> ReadAsync(
        Stream stream, string name, Problem problem, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(problem);
        return Staging.ReadAsync(stream, name, content => Read(content, name, problem, options), cancellationToken);
    }

    /// <summary>As <see cref="ReadPacking(Stream, string, PackingProblem, ReadOptions)"/>, but no thread waits for the stream. The token cancels that wait.</summary>
    /// <exception cref="InputException">The content is malformed, or names an item or a container that the problem lacks.</exception>
    public static Task<ImmutableArray<Load>> ReadPackingAsync(
        Stream stream, string name, PackingProblem problem, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(problem);
        return Staging.ReadAsync(stream, name, content => ReadPacking(content, name, problem, options), cancellationToken);
    }
}
