using System.Text;

namespace Kitbag.Formats;

/// <summary>Lets a stream that cannot seek be looked at before it is read, whole or line by line, within the size limit.</summary>
internal sealed class InputBuffer : ForwardStream
{
    /// <summary>Input up to this size is too small to be past a limit on lines, or to strain memory.</summary>
    public const int SmallBytes = 1 << 24;

    private const int ChunkBytes = 1 << 16;

    private readonly string _name;
    private readonly Func<Stream>? _reopen;
    private Stream _stream;
    private byte[] _buffer = new byte[ChunkBytes];
    private int _start;
    private int _end;
    private bool _afterCarriageReturn;
    private Func<ReadOnlyMemory<byte>, LineGauge?>? _chooseGauge;
    private LineGauge? _gauge;

    public InputBuffer(Stream stream, string name)
        : this(new BlockingStream(stream), name, stream.CanSeek ? Rewinder(new BlockingStream(stream)) : null)
    {
    }

    private InputBuffer(Stream stream, string name, Func<Stream>? reopen) => (_stream, _name, _reopen) = (stream, name, reopen);

    /// <summary>What has been read from the stream and not yet taken.</summary>
    public ReadOnlySpan<byte> Pending => _buffer.AsSpan(_start.._end);

    public bool Ended { get; private set; }

    private long KnownSize => Pending.Length + (!Ended && _stream.CanSeek ? Math.Max(0, _stream.Length - _stream.Position) : 0);

    /// <summary>Has large input measured as it is read, until a part of it is taken.</summary>
    /// <param name="chooseGauge">Gets the input's start once that has proved large, and may refuse it.</param>
    public void Watch(Func<ReadOnlyMemory<byte>, LineGauge?> chooseGauge) => _chooseGauge = chooseGauge;

    /// <summary>Reads until that many bytes are pending or the stream ends, and never waits for more.</summary>
    public void Fill(int count)
    {
        while (!Ended && Pending.Length < count)
        {
            ReadMore();
        }
    }

    /// <summary>Throws where the stream is known, without reading it, to be past the limit for a whole file.</summary>
    public void RefuseOversized()
    {
        if (KnownSize > InputLimits.FileBytes)
        {
            throw TooLarge();
        }
    }

    public ReadOnlyMemory<byte> TakeAll()
    {
        RefuseOversized();

        // Large input gets its room only once it has been measured.
        Reserve(_chooseGauge is null ? KnownSize : Math.Min(KnownSize, SmallBytes));
        Fill(int.MaxValue);
        ReadOnlyMemory<byte> all = _buffer.AsMemory(_start.._end);
        _start = _end;
        return all;
    }

    /// <summary>A copy of the next line without its LF, CR or CR LF; null at the end.</summary>
    public byte[]? TakeLine()
    {
        (_chooseGauge, _gauge) = (null, null);
        if (_afterCarriageReturn)
        {
            Fill(1);
            _start += Pending.StartsWith((byte)'\n') ? 1 : 0;
        }

        int length = FindLineEnd(0);
        if (Pending.IsEmpty)
        {
            return null;
        }

        byte[] line = Pending[..length].ToArray();
        _afterCarriageReturn = Pending[length..].StartsWith((byte)'\r');
        _start = Math.Min(_end, _start + length + 1);
        return line;
    }

    /// <summary>The index in <see cref="Pending"/> of the first line end from <paramref name="from"/> on, or of the stream's end.</summary>
    public int FindLineEnd(int from)
    {
        int found;
        while ((found = Pending[from..].IndexOfAny((byte)'\n', (byte)'\r')) < 0 && !Ended)
        {
            from = Pending.Length;
            ReadMore();
        }

        return found < 0 ? Pending.Length : from + found;
    }

    public InputBuffer Transcoded(Encoding encoding) => Through(source => Encoding.CreateTranscodingStream(source, encoding, Encoding.UTF8, leaveOpen: true));

    public InputBuffer Unpacked()
    {
        // A small file can unpack to a huge one, so it is kept and can be unpacked twice even if it came through a pipe.
        Fill(_reopen is null ? SmallBytes : 0);
        return Through(source => new GzipContent(source, _name));
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        Fill(1);
        count = Math.Min(count, Pending.Length);
        Pending[..count].CopyTo(buffer.AsSpan(offset));
        _start += count;
        return count;
    }

    private static Func<Stream> Rewinder(Stream stream)
    {
        long origin = stream.Position;
        return () =>
        {
            stream.Position = origin;
            return stream;
        };
    }

    private InputBuffer Through(Func<Stream, Stream> filter)
    {
        Func<Stream>? reopen = _reopen ?? (Ended ? Rewinder(new MemoryStream(Pending.ToArray())) : null);
        return new InputBuffer(filter(this), _name, reopen is null ? null : () => filter(reopen()));
    }

    private void ReadMore()
    {
        if (_end == _buffer.Length)
        {
            Resize((int)Math.Clamp(2L * Pending.Length, _buffer.Length, InputLimits.FileBytes + 1L));
        }

        int count = ReadInto(_buffer, _end);
        _end += count;
        Ended = count == 0;
        if (Pending.Length > InputLimits.FileBytes)
        {
            throw TooLarge();
        }

        if (_chooseGauge is { } choose && Pending.Length >= SmallBytes)
        {
            (_chooseGauge, _gauge) = (null, choose(_buffer.AsMemory(_start, SmallBytes)));
            _gauge?.Add(Pending);
            MeasureAhead();
        }
        else
        {
            _gauge?.Add(Pending[^count..]);
        }
    }

    /// <summary>Where the input can be read twice, goes through the rest without keeping it, so that a refusal costs no memory.</summary>
    private void MeasureAhead()
    {
        if (_reopen is null)
        {
            return;
        }

        long size = Pending.Length;
        byte[] chunk = new byte[ChunkBytes];
        for (int count; (count = ReadInto(chunk, 0)) > 0;)
        {
            _gauge?.Add(chunk.AsSpan(0, count));
            size += count;
            if (size > InputLimits.FileBytes)
            {
                throw TooLarge();
            }
        }

        int held = Pending.Length;
        (_stream, _gauge, _start, _end) = (_reopen(), null, 0, 0);
        Reserve(size);
        Fill(held);
    }

    private int ReadInto(byte[] buffer, int offset)
    {
        try
        {
            return _stream.Read(buffer, offset, buffer.Length - offset);
        }
        catch (DecoderFallbackException fault)
        {
            throw TextDecoder.Undecodable(_name, fault);
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            throw InputException.In(_name, $"reading failed ({fault.Message.TrimEnd('.')}). Check that the file is whole, and try again.", fault);
        }
    }

    // The spare byte lets the read that finds the end go without growing the buffer.
    private void Reserve(long size) => Resize(Math.Max((int)size + 1, _buffer.Length));

    private void Resize(int size)
    {
        byte[] next = size == _buffer.Length ? _buffer : GC.AllocateUninitializedArray<byte>(size);
        Pending.CopyTo(next);
        (_buffer, _start, _end) = (next, 0, _end - _start);
    }

    private InputException TooLarge() =>
        InputException.In(_name, $"this is past the limit of {InputLimits.FileBytes >> 20} MiB for a file, or for one line of JSON Lines. Split it, with one problem on each line of a .jsonl file.");
}
