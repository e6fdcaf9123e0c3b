using System.Buffers;
using System.Numerics;
using System.Text;
using CsvHelper;

namespace Kitbag.Formats;

/// <summary>Writes a plan table as CSV. A long frontier has millions of rows, so each is put together from ready bytes.</summary>
internal sealed class PlanCsv : IDisposable
{
    private const int FlushBytes = 1 << 16;

    private readonly PlanTable _table;
    private readonly Stream _stream;
    private readonly ArrayBufferWriter<byte> _pending = new();
    private readonly MemoryStream _rendered = new();
    private readonly List<ZeroRun> _zeroRuns = [];
    private readonly byte[] _zeros;
    private readonly CsvWriter _csv;
    private readonly int _width;
    private int _cellsInLine;

    private PlanCsv(PlanTable table, Stream stream)
    {
        (_table, _stream, _csv) = (table, stream, CsvOutput.Open(_rendered, table.Texts(), getsEveryCell: false));
        _width = table.Headings.Item.Length;
        _zeros = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(ZeroRun.Cell, table.ResourceCount)));

        // This is the byte order mark, where one is needed.
        _pending.Write(TakeRendered());
    }

    public static void Write(PlanTable table, Stream stream)
    {
        using var csv = new PlanCsv(table, stream);
        csv.WriteRows(RenderKey(table.Headings.Key), [csv.RenderCells(table.Headings.Item)]);
        var plans = new RenderedPlans<Line[]>(table.ItemCount, taken => [.. taken.Select(csv.RenderItem)]);
        Line[] noItems = Array.ConvertAll(table.NoItems, csv.RenderCells);
        foreach ((PlanCell[] cells, Plan? plan) in table.Plans)
        {
            byte[] key = RenderKey(cells);
            foreach (Line[]? items in plan is { Types: > 0 } ? plans.Of(plan) : [noItems])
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

    private void WriteRows(byte[] key, Line[] items)
    {
        foreach ((byte[] text, ZeroRun[] runs) in items)
        {
            Append(key);
            int written = 0;
            foreach (ZeroRun run in runs)
            {
                Append(text.AsSpan(written..run.Offset));
                Append(_zeros.AsSpan(0, run.Cells * ZeroRun.Cell.Length));
                written = run.Offset;
            }

            Append(text.AsSpan(written));
            if (_pending.WrittenCount >= FlushBytes)
            {
                _stream.Write(_pending.WrittenSpan);
                _pending.ResetWrittenCount();
            }
        }
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(_pending.GetSpan(bytes.Length));
        _pending.Advance(bytes.Length);
    }

    private Line RenderCells(PlanCell[] cells)
    {
        Array.ForEach(cells, RenderCell);
        return EndLine();
    }

    private Line RenderItem((int Index, BigInteger Count) taken)
    {
        Array.ForEach(_table.OwnCells(taken), RenderCell);
        int next = 0;
        foreach ((int resource, Rational total) in _table.NonZeroTotals(taken))
        {
            LeaveOutZeros(resource - next);
            RenderCell(total);
            next = resource + 1;
        }

        LeaveOutZeros(_table.ResourceCount - next);
        return EndLine();
    }

    private void RenderCell(PlanCell cell)
    {
        _csv.WriteField(cell.ToCsv());
        _cellsInLine++;
    }

    private void LeaveOutZeros(int cells)
    {
        if (cells > 0)
        {
            _csv.Flush();
            _zeroRuns.Add(new ZeroRun((int)_rendered.Length, cells));
            _cellsInLine += cells;
        }
    }

    private Line EndLine()
    {
        if (_cellsInLine != _width)
        {
            throw new InvalidOperationException($"A row of the plan has {_cellsInLine} cells for {_width} headings.");
        }

        _csv.EndRecord();
        var line = new Line(TakeRendered(), [.. _zeroRuns]);
        _zeroRuns.Clear();
        _cellsInLine = 0;
        return line;
    }

    private byte[] TakeRendered()
    {
        _csv.Flush();
        byte[] bytes = _rendered.ToArray();
        _rendered.SetLength(0);
        return bytes;
    }

    /// <summary>A row without its key. Its zeros are left out until it is written, so that a plan's rows take room by their non-zeros.</summary>
    private readonly record struct Line(byte[] Text, ZeroRun[] ZeroRuns);

    /// <summary>Cells of zero that belong at an offset in a line's text.</summary>
    private readonly record struct ZeroRun(int Offset, int Cells)
    {
        public const string Cell = ",0";
    }
}
