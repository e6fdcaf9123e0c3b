using System.Buffers;

namespace Kitbag.Cli.Hosting;

/// <summary>Prints an answer in large pieces, so that a short one appears at once and a long one takes no memory.</summary>
internal sealed class PrintedStream(Terminal terminal) : Stream
{
    private const int PieceBytes = 1 << 16;

    private readonly ArrayBufferWriter<byte> _pending = new();

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _pending.Write(buffer);
        if (_pending.WrittenCount >= PieceBytes)
        {
            PrintPending();
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public void PrintPending()
    {
        terminal.Write(_pending.WrittenSpan);
        _pending.ResetWrittenCount();
    }

    /// <summary>A JSON writer flushes before the line's end is written, and a reader must not see half a line.</summary>
    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
