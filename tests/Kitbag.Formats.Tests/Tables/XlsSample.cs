using System.Text;
using OpenMcdf;

namespace Kitbag.Formats.Tests;

/// <summary>Builds an XLS workbook of one sheet from raw records. The sheet's first row is: name, value, weight, max.</summary>
internal sealed class XlsSample(bool isExcel95 = false)
{
    private readonly List<byte> _globals = [];
    private readonly List<byte> _cells = [];

    public static byte[] Container(string streamName, byte[] content)
    {
        var file = new MemoryStream();
        using (var root = RootStorage.Create(file, flags: StorageModeFlags.LeaveOpen))
        {
            using CfbStream stream = root.CreateStream(streamName);
            stream.Write(content);
        }

        return file.ToArray();
    }

    /// <summary>An int is written in two bytes, as most fields are, and a uint in four.</summary>
    public XlsSample Global(BiffRecord type, params object[] fields)
    {
        _globals.AddRange(Record(type, fields));
        return this;
    }

    public XlsSample Add(BiffRecord type, params object[] fields)
    {
        _cells.AddRange(Record(type, fields));
        return this;
    }

    /// <summary>Adds the item's name, a value of 1 and a weight of 2.</summary>
    public XlsSample Item(int row, string name) => Add(BiffRecord.Label, row, 0, 0, name).Add(BiffRecord.Number, row, 1, 0, 1.0).Add(BiffRecord.Number, row, 2, 0, 2.0);

    public TableSample Read() => new(ToBytes(), "t.xls", "capacity weight=10");

    public string Refusal() => Assert.Throws<InputException>(Read).Message;

    public byte[] ToBytes()
    {
        int version = isExcel95 ? 0x0500 : 0x0600;
        byte[] start = [.. Record(BiffRecord.Bof, version, 0x05), .. _globals];
        byte[] sheetName = isExcel95 ? [1, (byte)'S'] : [1, 0, (byte)'S'];
        string[] headings = ["name", "value", "weight", "max"];
        return Container(isExcel95 ? "Book" : "Workbook",
        [
            .. start, .. End(start.Length + End(0).Length), .. Record(BiffRecord.Bof, version, 0x10),
            .. headings.SelectMany((heading, column) => Record(BiffRecord.Label, 0, column, 0, heading)), .. _cells, .. Record(BiffRecord.Eof),
        ]);

        byte[] End(int sheetStart) => [.. Record(BiffRecord.BoundSheet, (uint)sheetStart, 0, sheetName), .. Record(BiffRecord.Eof)];
    }

    private byte[] Record(BiffRecord type, params object[] fields)
    {
        byte[] body = [.. fields.SelectMany(Field)];
        return [.. Field((int)type), .. Field(body.Length), .. body];
    }

    private byte[] Field(object field) => field switch
    {
        int number => BitConverter.GetBytes((ushort)number),
        uint number => BitConverter.GetBytes(number),
        ulong bits => BitConverter.GetBytes(bits),
        double number => BitConverter.GetBytes(number),
        string text when isExcel95 => [.. Field(text.Length), .. Encoding.Latin1.GetBytes(text)],
        string text => [.. Field(text.Length), 1, .. Encoding.Unicode.GetBytes(text)],
        _ => (byte[])field,
    };
}
