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

    /// <summary>The fewest units that alone make up what each row can lack on the side that the item serves.</summary>
    /// <param name="belowDemand">How far each row can be below its demand. Without negative amounts, that is the demand.</param>
    /// <param name="aboveCapacity">How far each row can be above its capacity, which only negative amounts need.</param>
    public readonly T UnitsToMeet(T[] belowDemand, T[]? aboveCapacity = null)
    {
        T units = T.Zero;
        foreach ((int row, T amount) in this)
        {
            T lack = T.IsNegative(amount) ? aboveCapacity![row] : belowDemand[row];
            units = lack > T.Zero ? T.Max(units, Integer.CeilingDivide(lack, T.Abs(amount))) : units;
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
