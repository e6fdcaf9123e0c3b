using System.IO.Compression;

namespace Kitbag.Formats;

/// <summary>Unpacks gzip as it is read, and refuses a file that is not whole. The packed stream is left open.</summary>
internal sealed class GzipContent : ForwardStream
{
    private readonly string _name;
    private readonly Trailer _packed;
    private readonly GZipStream _gzip;
    private uint _size;

    public GzipContent(Stream packed, string name)
    {
        _name = name;
        _packed = new Trailer(packed);
        _gzip = new GZipStream(_packed, CompressionMode.Decompress, leaveOpen: true);
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = _gzip.Read(buffer, offset, count);
        _size = unchecked(_size + (uint)read);
        if (read == 0 && count > 0)
        {
            CheckWhole();
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _gzip.Dispose();
            _packed.Dispose();
        }

        base.Dispose(disposing);
    }

    // GZipStream takes a file that was cut short for a whole one. A whole one ends with its unpacked size.
    private void CheckWhole()
    {
        bool hasMore = _packed.ReadByte() >= 0;
        if (hasMore || _packed.LastFourBytes != _size)
        {
            throw InputException.In(_name, "the gzip file is cut short or has several parts. Unpack it with gunzip first.");
        }
    }

    /// <summary>Passes a stream on, and remembers how it has ended so far.</summary>
    private sealed class Trailer(Stream stream) : ForwardStream
    {
        /// <summary>As a little-endian number.</summary>
        public uint LastFourBytes { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = stream.Read(buffer, offset, count);
            foreach (byte last in buffer.AsSpan(offset, read)[Math.Max(0, read - sizeof(uint))..])
            {
                LastFourBytes = (LastFourBytes >> 8) | ((uint)last << 24);
            }

            return read;
        }
    }
}
