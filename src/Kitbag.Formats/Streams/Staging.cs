namespace Kitbag.Formats;

/// <summary>Holds content in memory between a stream's asynchronous calls and the synchronous readers and writers.</summary>
internal static class Staging
{
    private const int ChunkBytes = 1 << 16;

    /// <summary>Takes in the rest of a stream, and stops as soon as it is past the limit for a file.</summary>
    public static async Task<T> ReadAsync<T>(Stream stream, string name, Func<Stream, T> read, CancellationToken cancellationToken)
    {
        using var content = new MemoryStream();
        byte[] chunk = new byte[ChunkBytes];
        try
        {
            RefusePastLimit(stream.CanSeek ? stream.Length - stream.Position : 0, name);
            while (await stream.ReadAsync(chunk, cancellationToken).ConfigureAwait(false) is > 0 and int count)
            {
                cancellationToken.ThrowIfCancellationRequested();
                RefusePastLimit(content.Length + count, name);
                content.Write(chunk, 0, count);
            }
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            throw InputException.In(name, $"reading failed ({fault.Message.TrimEnd('.')}). Check that it is whole, and try again.", fault);
        }

        content.Position = 0;
        return read(content);
    }

    /// <summary>Sends nothing until all is written, so that a server can still answer a refusal with an error.</summary>
    public static async Task WriteAsync(Stream stream, Action<Stream> write, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var content = new MemoryStream();
        write(content);
        content.Position = 0;
        await content.CopyToAsync(stream, cancellationToken).ConfigureAwait(false);
        await stream.FlushAsync(cancellationToken).ConfigureAwait(false);
    }

    private static void RefusePastLimit(long bytes, string name)
    {
        if (bytes > InputLimits.FileBytes)
        {
            throw InputException.In(name, $"this is past the limit of {InputLimits.FileBytes >> 20} MiB for a file. Make it smaller, or split the problem.");
        }
    }
}
