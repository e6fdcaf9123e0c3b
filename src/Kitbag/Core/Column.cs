namespace Kitbag.Core;

/// <summary>The amounts of one item that are not zero, in rising order of row.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct Column<T>(int[] rows, T[] amounts, int start, int end) where T : struct, IBinaryInteger<T>
{
    private int _at = start - 1;

    public readonly ReadOnlySpan<int> Rows => new(rows, start, end - start);

    public readonly ReadOnlySpan<T> Amounts => new(amounts, start, end - start);

    public readonly (int Row, T Amount) Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (rows[_at], amounts[_at]);
    }

    /// <summary>The amount in any row. In a column without zeros, that needs no search.</summary>
    public readonly T this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => row < end - start && rows[start + row] == row ? amounts[start + row] : Find(rows, amounts, start, end, row);
    }

    /// <summary>The fewest units that alone meet every demand that the item serves.</summary>
    public readonly T UnitsToMeet(T[] demand)
    {
        T units = T.Zero;
        foreach ((int row, T amount) in this)
        {
            units = demand[row] > T.Zero ? T.Max(units, Integer.CeilingDivide(demand[row], amount)) : units;
        }

        return units;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Column<T> GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext() => ++_at < end;

    private static T Find(int[] rows, T[] amounts, int start, int end, int row) =>
        rows.AsSpan(start, end - start).BinarySearch(row) is >= 0 and int at ? amounts[start + at] : T.Zero;
}
