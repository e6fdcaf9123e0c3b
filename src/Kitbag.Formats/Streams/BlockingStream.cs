namespace Kitbag.Formats;

/// <summary>
/// Lets synchronous code use a stream that allows only asynchronous calls, as ASP.NET's bodies do, by waiting for those.
/// Such a stream says so with an <see cref="InvalidOperationException"/>. It is found out before any byte is at stake, since
/// a call that fails halfway through a buffering or compressing stream cannot be repeated. The inner stream is left open.
/// </summary>
internal sealed class BlockingStream(Stream inner) : Stream
{
    /// <summary>Null until the first call has shown it.</summary>
    private bool? _isAsyncOnly;

    public override bool CanRead => inner.CanRead;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => inner.CanWrite;

    public override long Length => inner.Length;

    public override long Position { get => inner.Position; set => inner.Position = value; }

    private bool WritesOnlyAsync => _isAsyncOnly ??= RefusesToWrite();

    public override int Read(byte[] buffer, int offset, int count) =>
        TryRead(buffer, offset, count) ?? Wait(() => inner.ReadAsync(buffer, offset, count)).Result;

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (WritesOnlyAsync)
        {
            byte[] copy = buffer.ToArray();
            Wait(() => inner.WriteAsync(copy).AsTask());
        }
        else
        {
            inner.Write(buffer);
        }
    }

    public override void WriteByte(byte value) => Write([value]);

    public override void Flush()
    {
        if (WritesOnlyAsync)
        {
            Wait(inner.FlushAsync);
        }
        else
        {
            inner.Flush();
        }
    }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void SetLength(long value) => inner.SetLength(value);

    // A continuation that was posted to the caller's context could need the very thread that waits for it.
    private static T Wait<T>(Func<T> start) where T : Task
    {
        SynchronizationContext? context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            T task = start();
            task.GetAwaiter().GetResult();
            return task;
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    private int? TryRead(byte[] buffer, int offset, int count)
    {
        if (_isAsyncOnly == true)
        {
            return null;
        }

        // A rewound request body gives what it has kept, and refuses only when it needs more.
        long? position = inner.CanSeek ? inner.Position : null;
        try
        {
            int read = inner.Read(buffer, offset, count);
            _isAsyncOnly = false;
            return read;
        }
        catch (InvalidOperationException) when (position is null ? _isAsyncOnly is null : position == inner.Position)
        {
            _isAsyncOnly = true;
            return null;
        }
    }

    private bool RefusesToWrite()
    {
        try
        {
            inner.Write([], 0, 0);

            // A compressing stream keeps an empty write to itself, but passes a flush on.
            if (!inner.CanSeek)
            {
                inner.Flush();
            }

            return false;
        }
        catch (InvalidOperationException)
        {
            return true;
        }
    }
}
