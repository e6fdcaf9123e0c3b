using System.Buffers;
using System.Text;
using CsvHelper;

namespace Kitbag.Formats;

/// <summary>Writes a plan table as CSV. A long frontier has millions of rows, so each is put together from ready bytes.</summary>
internal static class PlanCsv
{
    private const int PieceBytes = 1 << 16;

    public static void Write(PlanTable table, Stream stream)
    {
        using var rendered = new MemoryStream();
        using CsvWriter csv = CsvOutput.Open(rendered, table.Texts());
        var pending = new ArrayBufferWriter<byte>();

        // This is the byte order mark, where one is needed.
        pending.Write(TakeRendered());
        foreach ((byte[] key, byte[] item) in table.ItemsInParts(RenderKey, RenderItem))
        {
            pending.Write(key);
            pending.Write(item);
            if (pending.WrittenCount >= PieceBytes)
            {
                stream.Write(pending.WrittenSpan);
                pending.ResetWrittenCount();
            }
        }

        stream.Write(pending.WrittenSpan);
        stream.Flush();

        byte[] RenderItem(PlanCell[] cells)
        {
            foreach (PlanCell cell in cells)
            {
                csv.WriteField(cell.Text is null ? CsvOutput.Number(cell.Number) : TextGuard.Add(cell.Text, TextRole.Plain));
            }

            csv.EndRecord();
            return TakeRendered();
        }

        byte[] TakeRendered()
        {
            csv.Flush();
            byte[] bytes = rendered.ToArray();
            rendered.SetLength(0);
            return bytes;
        }
    }

    /// <summary>A key holds only whole numbers and our own plain words, which need no quotes.</summary>
    private static byte[] RenderKey(PlanCell[] cells) => Encoding.UTF8.GetBytes(string.Concat(cells.Select(cell => $"{cell.Text ?? cell.Number.ToString()},")));
}
