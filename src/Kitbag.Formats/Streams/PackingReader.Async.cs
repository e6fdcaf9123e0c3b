namespace Kitbag.Formats;

public static partial class PackingReader
{
    /// <summary>As <see cref="Read(Stream, string, ReadOptions)"/>, but no thread waits for the stream. The token cancels that wait.</summary>
    /// <exception cref="InputException">The content is malformed, holds several problems, or has a rule that packing does not support.</exception>
    public static Task<PackingProblem> ReadAsync(Stream stream, string name, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return Staging.ReadAsync(stream, name, content => Read(content, name, options), cancellationToken);
    }
}
