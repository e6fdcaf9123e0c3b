namespace Kitbag.Formats;

public static partial class PlanWriter
{
    /// <summary>As <see cref="Write(Solution, Stream, FileFormat)"/>, but no thread waits for the stream. The token cancels that wait.</summary>
    /// <exception cref="ArgumentException">The format is a table and the solution has no plan.</exception>
    /// <exception cref="InputException">The format is not CSV, XLSX or JSON, or cannot hold the plan. Nothing was written.</exception>
    public static Task WriteAsync(Solution solution, Stream stream, FileFormat format, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(stream);
        return Staging.WriteAsync(stream, content => Write(solution, content, format), cancellationToken);
    }

    /// <summary>As <see cref="Write(Frontier, Stream, FileFormat)"/>, but no thread waits for the stream. The token cancels that wait.</summary>
    /// <exception cref="InputException">The format is not CSV or XLSX, or cannot hold the plans. Nothing was written.</exception>
    public static Task WriteFrontierAsync(Frontier frontier, Stream stream, FileFormat format, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(frontier);
        ArgumentNullException.ThrowIfNull(stream);
        return Staging.WriteAsync(stream, content => Write(frontier, content, format), cancellationToken);
    }

    /// <summary>As <see cref="WritePacking"/>, but no thread waits for the stream. The token cancels that wait.</summary>
    /// <exception cref="ArgumentException">The format is a table and the solution has no packing.</exception>
    /// <exception cref="InputException">The format is not CSV, XLSX or JSON, or cannot hold the packing. Nothing was written.</exception>
    public static Task WritePackingAsync(PackingSolution solution, Stream stream, FileFormat format, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(stream);
        return Staging.WriteAsync(stream, content => WritePacking(solution, content, format), cancellationToken);
    }

    /// <summary>As <see cref="WritePackingFrontier"/>, but no thread waits for the stream. The token cancels that wait.</summary>
    /// <exception cref="InputException">The format is not CSV, XLSX or JSON, or cannot hold the packings. Nothing was written.</exception>
    public static Task WritePackingFrontierAsync(PackingFrontier frontier, Stream stream, FileFormat format, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(frontier);
        ArgumentNullException.ThrowIfNull(stream);
        return Staging.WriteAsync(stream, content => WritePackingFrontier(frontier, content, format), cancellationToken);
    }
}
