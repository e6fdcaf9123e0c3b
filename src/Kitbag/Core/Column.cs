using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kitbag.Core;

/// <summary>The amounts of one item that are not zero, in rising order of row.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal ref struct Column<T>(int[] rows, T[] amounts, int start, int end) where T : struct, IBinaryInteger<T>
{
    private int _at = -1;

    public ReadOnlySpan<int> Rows { get; } = new(rows, start, end - start);

    public ReadOnlySpan<T> Amounts { get; } = new(amounts, start, end - start);

    public readonly (int Row, T Amount) Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Rows[_at], Amounts[_at]);
    }

    /// <summary>The amount in any row. In a column without zeros, that needs no search.</summary>
    public readonly T this[int row] =>
        row < Rows.Length && Rows[row] == row ? Amounts[row]
        : Rows.BinarySearch(row) is >= 0 and int at ? Amounts[at]
        : T.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Column<T> GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext() => ++_at < Rows.Length;
}
