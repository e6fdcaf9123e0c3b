namespace Kitbag.Formats;

public static partial class ProblemWriter
{
    /// <summary>As <see cref="Write"/>, but no thread waits for the stream. The token cancels that wait.</summary>
    /// <exception cref="InputException">The format is read only, or cannot hold this problem exactly. Nothing was written.</exception>
    public static Task WriteAsync(Problem problem, Stream stream, FileFormat format, Action<string>? onNote = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(stream);
        return Staging.WriteAsync(stream, content => Write(problem, content, format, onNote), cancellationToken);
    }

    /// <summary>As <see cref="WritePacking"/>, but no thread waits for the stream. The token cancels that wait.</summary>
    /// <exception cref="InputException">The format is not JSON or JSON Lines, or cannot hold a name or a number. Nothing was written.</exception>
    public static Task WritePackingAsync(PackingProblem problem, Stream stream, FileFormat format, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(stream);
        return Staging.WriteAsync(stream, content => WritePacking(problem, content, format), cancellationToken);
    }
}
