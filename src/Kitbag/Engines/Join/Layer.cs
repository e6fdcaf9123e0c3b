using System.Runtime.Intrinsics;

namespace Kitbag.Engines.Join;

/// <summary>The grid of one layer of a <see cref="MoveTable"/>. A cell's number joins the leading bits of each lane.</summary>
internal sealed class Layer
{
    private const int FewestForGrid = 64;
    private const int EntriesPerCell = 8;

    private readonly Vector256<uint> _cellsAlong;
    private readonly Vector256<uint> _strides;

    public Layer(Congruences congruences, int leastLoss, int firstCell, int entries)
    {
        (LeastLoss, FirstCell, CellCount) = (leastLoss, firstCell, 1);
        Span<uint> cellsAlong = stackalloc uint[Fingerprints.LaneCount], strides = stackalloc uint[Fingerprints.LaneCount];
        ShareCells(congruences, entries, cellsAlong);
        for (int lane = 0; lane < Fingerprints.LaneCount; lane++)
        {
            strides[lane] = (uint)CellCount;
            CellCount *= (int)cellsAlong[lane];
        }

        (_cellsAlong, _strides) = (Vector256.Create<uint>(cellsAlong), Vector256.Create<uint>(strides));
    }

    /// <summary>No entry of the layer has a smaller fixed-point loss.</summary>
    public int LeastLoss { get; }

    public int FirstCell { get; }

    public int CellCount { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellOf(Vector128<ushort> key) => FirstCell + (int)Vector256.Dot(Along(Widen(key)), _strides);

    /// <summary>
    /// Lists the cells that meet the box from <paramref name="low"/> to low + <paramref name="width"/>, which may wrap.
    /// <paramref name="cells"/> must have room for the whole layer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FindCells(Vector128<ushort> low, Vector128<ushort> width, int[] cells)
    {
        Vector256<uint> first = Along(Widen(low));
        Vector256<uint> further = Vector256.Min(Along(Widen(low) + Widen(width)) - first, _cellsAlong - Vector256<uint>.One);
        ref int found = ref MemoryMarshal.GetArrayDataReference(cells);
        found = FirstCell + (int)Vector256.Dot(first, _strides);
        int count = 1;
        for (uint lanes = Vector256.GreaterThan(further, Vector256<uint>.Zero).ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            (int start, int steps, int mask, int stride) = ((int)first[lane], (int)further[lane], (int)_cellsAlong[lane] - 1, (int)_strides[lane]);
            for (int step = 1, before = count; step <= steps; step++)
            {
                int offset = (((start + step) & mask) - start) * stride;
                for (int index = 0; index < before; index++)
                {
                    Unsafe.Add(ref found, count++) = Unsafe.Add(ref found, index) + offset;
                }
            }
        }

        return count;
    }

    /// <summary>Doubles the cells along one lane after another, always the lane whose window spans the fewest.</summary>
    private static void ShareCells(Congruences congruences, int entries, Span<uint> cellsAlong)
    {
        cellsAlong.Fill(1);
        for (int left = entries < FewestForGrid ? 0 : BitOperations.Log2((uint)(entries / EntriesPerCell)); left > 0; left--)
        {
            (int narrowest, double fewest) = (-1, double.PositiveInfinity);
            for (int lane = 0; lane < congruences.SelectiveRows.Length; lane++)
            {
                double span = (congruences.Width(congruences.SelectiveRows[lane], congruences.Gap / 8) + 1e-3) * cellsAlong[lane];
                (narrowest, fewest) = cellsAlong[lane] < 1 << 14 && span < fewest ? (lane, span) : (narrowest, fewest);
            }

            if (narrowest >= 0)
            {
                cellsAlong[narrowest] *= 2;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Widen(Vector128<ushort> lanes) => Vector256.WidenLower(lanes.ToVector256Unsafe());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<uint> Along(Vector256<uint> lanes) => (lanes * _cellsAlong) >>> 16;
}
