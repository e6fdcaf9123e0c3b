using Kitbag.Linear;

namespace Kitbag.Bounds.Kernel;

/// <summary>A number for each slot of the kernel, with a list of those that are not 0. Beyond the kernel's size all are 0.</summary>
internal sealed class SlotVector(int capacity)
{
    /// <summary>Anything smaller is taken for what rounding left of a 0, so that sparse vectors stay sparse.</summary>
    private const double Dust = 1e-11;

    private readonly int[] _slots = new int[capacity + 1];
    private int _size;

    public double[] Values { get; } = new double[Doubles.Padded(capacity + 1)];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Slots => _slots.AsSpan(0, Count);

    /// <summary>Sets all to 0, and returns the padded numbers to fill in.</summary>
    public Span<double> Reset(int size)
    {
        Values.AsSpan(0, _size).Clear();
        (_size, Count) = (size, 0);
        return Values.AsSpan(0, Doubles.Padded(size));
    }

    /// <summary>Call it once the numbers are filled in.</summary>
    public void ListSlots()
    {
        Span<double> values = Values.AsSpan(0, _size);
        (int[] slots, int count) = (_slots, 0);
        for (int slot = 0; slot < values.Length; slot++)
        {
            int isKept = Products.Bit(Math.Abs(values[slot]) > Dust);
            values[slot] = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(values[slot]) & -isKept);
            slots[count] = slot;
            count += isKept;
        }

        Count = count;
    }
}
