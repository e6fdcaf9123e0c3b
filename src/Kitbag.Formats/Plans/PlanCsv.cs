using System.Buffers;
using System.Text;
using CsvHelper;

namespace Kitbag.Formats;

/// <summary>Writes a plan table as CSV. A long frontier has millions of rows, so each is put together from ready bytes.</summary>
internal sealed class PlanCsv : IDisposable
{
    private const int FlushBytes = 1 << 16;

    private readonly Stream _stream;
    private readonly ArrayBufferWriter<byte> _pending = new();
    private readonly MemoryStream _rendered = new();
    private readonly CsvWriter _csv;

    private PlanCsv(PlanTable table, Stream stream)
    {
        (_stream, _csv) = (stream, CsvOutput.Open(_rendered, table.Texts()));

        // This is the byte order mark, where one is needed.
        _pending.Write(TakeRendered());
    }

    public static void Write(PlanTable table, Stream stream)
    {
        using var csv = new PlanCsv(table, stream);
        csv.WriteRows(RenderKey(table.Headings.Key), [csv.RenderItem(table.Headings.Item)]);
        var plans = new RenderedPlans<byte[][]>(table.ItemCount, taken => [.. taken.Select(table.ItemCells).Select(csv.RenderItem)]);
        byte[][] noItems = Array.ConvertAll(table.NoItems, csv.RenderItem);
        foreach ((PlanCell[] cells, Plan? plan) in table.Plans)
        {
            byte[] key = RenderKey(cells);
            foreach (byte[][]? items in plan is { Types: > 0 } ? plans.Of(plan) : [noItems])
            {
                csv.WriteRows(key, items ?? []);
            }
        }

        stream.Write(csv._pending.WrittenSpan);
        stream.Flush();
    }

    public void Dispose()
    {
        _csv.Dispose();
        _rendered.Dispose();
    }

    /// <summary>A key holds only whole numbers and our own plain words, which need no quotes.</summary>
    private static byte[] RenderKey(PlanCell[] cells) => Encoding.UTF8.GetBytes(string.Concat(cells.Select(cell => $"{cell.Text ?? cell.Number.ToString()},")));

    private void WriteRows(byte[] key, byte[][] items)
    {
        foreach (byte[] item in items)
        {
            Span<byte> row = _pending.GetSpan(key.Length + item.Length);
            key.CopyTo(row);
            item.CopyTo(row[key.Length..]);
            _pending.Advance(key.Length + item.Length);
        }

        if (_pending.WrittenCount >= FlushBytes)
        {
            _stream.Write(_pending.WrittenSpan);
            _pending.ResetWrittenCount();
        }
    }

    private byte[] RenderItem(PlanCell[] cells)
    {
        foreach (PlanCell cell in cells)
        {
            _csv.WriteField(cell.Text is null ? CsvOutput.Number(cell.Number) : TextGuard.Add(cell.Text, TextRole.Plain));
        }

        _csv.EndRecord();
        return TakeRendered();
    }

    private byte[] TakeRendered()
    {
        _csv.Flush();
        byte[] bytes = _rendered.ToArray();
        _rendered.SetLength(0);
        return bytes;
    }
}
