using System.Buffers.Binary;
using System.Text;

namespace Kitbag.Formats;

/// <summary>Walks through the records of XLS and their fields. A long record runs on in Continue records (MS-XLS, 2.1.4).</summary>
internal sealed class BiffReader(ReadOnlyMemory<byte> records)
{
    private const int HeaderBytes = 4;
    private const int HasWideCharacters = 0x01;
    private const int HasPhonetics = 0x04;
    private const int HasRuns = 0x08;
    private const int BytesInRun = 4;

    private readonly int _length = records.Length;
    private readonly StringBuilder _text = new();
    private ReadOnlyMemory<byte> _following = records;
    private ReadOnlyMemory<byte> _fields;

    /// <summary>The code page of text from Excel 5 and 95; null for later files, whose text is Unicode.</summary>
    public Encoding? CodePage { get; set; }

    /// <summary>The bytes that are unread in the present record, without those that continue it.</summary>
    public int Remaining => _fields.Length;

    public int BytesPassed => _length - _following.Length;

    public bool IsContinued => _following.Length >= HeaderBytes && (BiffRecord)BinaryPrimitives.ReadUInt16LittleEndian(_following.Span) == BiffRecord.Continue;

    public BiffRecord Next()
    {
        ReadOnlySpan<byte> header = Cut(ref _following, HeaderBytes).Span;
        _fields = Cut(ref _following, BinaryPrimitives.ReadUInt16LittleEndian(header[2..]));
        return (BiffRecord)BinaryPrimitives.ReadUInt16LittleEndian(header);
    }

    public ReadOnlySpan<byte> Bytes(int count)
    {
        ContinueIfSpent();
        return Cut(ref _fields, count).Span;
    }

    public int Byte() => Bytes(1)[0];

    public int UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Bytes(sizeof(ushort)));

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Bytes(sizeof(int)));

    public void Skip(long count)
    {
        while (count > 0)
        {
            ContinueIfSpent();
            count -= Bytes((int)Math.Min(count, Remaining)).Length;
        }
    }

    /// <summary>Reads a string whose length has been read. Its fonts and its guide to pronunciation are passed over.</summary>
    public string Text(int length)
    {
        if (CodePage is not null)
        {
            return length == 0 ? "" : CodePage.GetString(Bytes(length));
        }

        // Some programs end a record with an empty string's length.
        int flags = length == 0 && Remaining == 0 ? 0 : Byte();
        long runs = (flags & HasRuns) != 0 ? UInt16() : 0;
        long phoneticBytes = (flags & HasPhonetics) != 0 ? (uint)Int32() : 0;
        _text.Clear();
        AppendCharacters(length, flags);
        while (_text.Length < length)
        {
            // Each record that continues a string says again how wide its characters are.
            AppendCharacters(length - _text.Length, Remaining == 0 ? Byte() : throw new InvalidDataException("A character is cut in two."));
        }

        Skip((runs * BytesInRun) + phoneticBytes);
        return _text.ToString();
    }

    private static ReadOnlyMemory<byte> Cut(ref ReadOnlyMemory<byte> bytes, int count)
    {
        ReadOnlyMemory<byte> first = count <= bytes.Length ? bytes[..count] : throw new InvalidDataException("A record is cut short.");
        bytes = bytes[count..];
        return first;
    }

    private void AppendCharacters(int most, int flags)
    {
        int width = (flags & HasWideCharacters) != 0 ? 2 : 1;
        ReadOnlySpan<byte> bytes = Cut(ref _fields, Math.Min(most, Remaining / width) * width).Span;
        for (int at = 0; at < bytes.Length; at += width)
        {
            _text.Append((char)(width == 1 ? bytes[at] : BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..])));
        }
    }

    private void ContinueIfSpent()
    {
        while (Remaining == 0)
        {
            if (Next() != BiffRecord.Continue)
            {
                throw new InvalidDataException("A record is cut short.");
            }
        }
    }
}
