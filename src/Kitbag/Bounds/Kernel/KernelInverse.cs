using Kitbag.Linear;

namespace Kitbag.Bounds.Kernel;

/// <summary>
/// How each basic item moves with the total of each tight row: a square table with a line for each such item. Rows that do not bind
/// take no room in it, and a pivot touches only the lines that it changes. Every cell outside the square is 0.
/// </summary>
internal sealed class KernelInverse(Budget memory)
{
    /// <summary>A vector loop passes this many cells in the time that it takes to pick out one.</summary>
    private const int CellsPerPick = 6;

    private const int FirstStride = 24;

    /// <summary>The most slots for which the cells fit one array.</summary>
    private const int LongestStride = 40_000;

    private double[] _cells = [];
    private int _stride;

    public int Size { get; private set; }

    public long Work { get; set; }

    public Span<double> Line(int slot) => _cells.AsSpan(slot * _stride, Doubles.Padded(Size));

    /// <summary>Makes room for a size of up to <paramref name="size"/>, if the memory allows.</summary>
    public bool TryMakeRoom(int size)
    {
        if (size <= _stride)
        {
            return true;
        }

        // An odd multiple of a cache line keeps the cells of a column out of each other's way.
        int stride = (Math.Max(Math.Max(size, FirstStride), _stride * 3 / 2) + 7) / 8 * 8 | 8;
        if (stride > LongestStride || !memory.TryReserve(sizeof(double) * (((long)stride * stride) - _cells.Length)))
        {
            return false;
        }

        var cells = new double[stride * stride];
        for (int slot = 0; slot < Size; slot++)
        {
            Line(slot).CopyTo(cells.AsSpan(slot * stride));
        }

        Work += cells.Length;
        (_cells, _stride) = (cells, stride);
        return true;
    }

    public void Clear()
    {
        _cells.AsSpan(0, Size * _stride).Clear();
        Size = 0;
    }

    /// <summary>There must be room for the other's size.</summary>
    public void CopyFrom(KernelInverse other)
    {
        for (int slot = 0; Size > other.Size && slot < Size; slot++)
        {
            Line(slot)[(slot < other.Size ? other.Size : 0)..].Clear();
        }

        Size = other.Size;
        for (int slot = 0; slot < Size; slot++)
        {
            other.Line(slot).CopyTo(Line(slot));
        }

        Work += (long)Size * (Size + 20) / CellsPerPick;
    }

    public long WorkToMultiply(SlotVector totals) => (long)Size * (2 + Math.Min(totals.Count, Size / CellsPerPick));

    /// <summary>The moves of the basic items for these moves of the tight totals.</summary>
    public void Multiply(SlotVector totals, SlotVector moves)
    {
        Span<double> result = moves.Reset(Size)[..Size];
        if (totals.Count * CellsPerPick > Size)
        {
            for (int slot = 0; slot < result.Length; slot++)
            {
                result[slot] = Doubles.Dot(Line(slot), totals.Values);
            }
        }
        else
        {
            foreach (int column in totals.Slots)
            {
                AddColumn(column, totals.Values[column], result);
            }
        }

        Work += WorkToMultiply(totals);
        moves.ListSlots();
    }

    /// <summary>One step of Gauss-Jordan elimination. A slot of −1 stands for a variable that has no line or column.</summary>
    /// <param name="row">How the leaving variable moves with the tight totals.</param>
    /// <param name="column">How the basic items move with the entering variable.</param>
    /// <param name="pivot">How the leaving variable moves with the entering one.</param>
    /// <param name="leavingLine">The line of a leaving item.</param>
    /// <param name="enteringColumn">The column of an entering total.</param>
    public void Exchange(SlotVector row, SlotVector column, double pivot, int leavingLine, int enteringColumn)
    {
        double inverse = 1 / pivot;
        int newColumn = leavingLine >= 0 ? -1 : enteringColumn >= 0 ? enteringColumn : Size;
        foreach (int slot in column.Slots)
        {
            AddRow(slot, -column.Values[slot] * inverse, row);
            if (newColumn >= 0)
            {
                _cells[(slot * _stride) + newColumn] = column.Values[slot] * inverse;
            }
        }

        Work += (long)(column.Count + 1) * (4 + Math.Min(row.Count, Size / CellsPerPick));
        if (enteringColumn < 0)
        {
            int newLine = leavingLine >= 0 ? leavingLine : Size;
            Line(newLine).Clear();
            AddRow(newLine, -inverse, row);
            if (leavingLine < 0)
            {
                _cells[(newLine * _stride) + Size++] = inverse;
            }
        }
        else if (leavingLine >= 0)
        {
            Remove(leavingLine, enteringColumn);
        }
    }

    private void AddColumn(int column, double factor, Span<double> result)
    {
        ref double cell = ref _cells[column];
        for (int slot = 0; slot < result.Length; slot++)
        {
            result[slot] += factor * Unsafe.Add(ref cell, slot * _stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(int slot, double factor, SlotVector row)
    {
        Span<double> line = Line(slot);
        if (row.Count * CellsPerPick > Size)
        {
            Doubles.AddMultiple(line, factor, row.Values);
            return;
        }

        foreach (int column in row.Slots)
        {
            line[column] += factor * row.Values[column];
        }
    }

    /// <summary>The last line and the last column take the places of those that go.</summary>
    private void Remove(int line, int column)
    {
        int last = Size - 1;
        Line(last).CopyTo(Line(line));
        Line(last).Clear();
        for (int start = 0; start < last * _stride; start += _stride)
        {
            _cells[start + column] = _cells[start + last];
            _cells[start + last] = 0;
        }

        Work += 2 * Size;
        Size = last;
    }
}
