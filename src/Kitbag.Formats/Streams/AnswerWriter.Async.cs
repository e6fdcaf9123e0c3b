namespace Kitbag.Formats;

public static partial class AnswerWriter
{
    /// <summary>As <see cref="Write"/>, but no thread waits for the stream. The token cancels that wait.</summary>
    public static Task WriteAsync(Solution solution, Stream stream, bool listPlans = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(stream);
        return Staging.WriteAsync(stream, content => Write(solution, content, listPlans), cancellationToken);
    }
}
