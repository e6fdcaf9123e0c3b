namespace Kitbag.Core;

/// <summary>
/// Amounts held by their non-zeros, item by item. Those of item j stand from Starts[j] up to Starts[j + 1], in rising order
/// of row. Models share these arrays, so nobody writes to them.
/// </summary>
internal sealed class Columns<T>(int[] starts, int[] rows, T[] amounts) where T : struct, IBinaryInteger<T>
{
    public int[] Starts { get; } = starts;

    public int[] Rows { get; } = rows;

    public T[] Amounts { get; } = amounts;

    /// <summary>Whether some amount is negative.</summary>
    public bool IsSigned { get; } = typeof(T) == typeof(long)
        ? Unsafe.As<long[]>(amounts).AsSpan().ContainsAnyInRange(long.MinValue, -1)
        : Array.Exists(amounts, T.IsNegative);

    public int Count => Amounts.Length;

    public Column<T> this[int item]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Rows, Amounts, Starts[item], Starts[item + 1]);
    }

    public Columns<TTo> WithAmounts<TTo>(TTo[] others) where TTo : struct, IBinaryInteger<TTo> => new(Starts, Rows, others);

    /// <summary>The same amounts held row by row, so that each column of the result lists a row's items.</summary>
    public Columns<T> Transposed(int rowCount)
    {
        (int[] starts, int[] items, T[] amounts) = (new int[rowCount + 1], new int[Count], new T[Count]);
        Array.ForEach(Rows, row => starts[row + 1]++);
        for (int row = 0; row < rowCount; row++)
        {
            starts[row + 1] += starts[row];
        }

        int[] next = starts[..^1];
        for (int item = 0; item + 1 < Starts.Length; item++)
        {
            foreach ((int row, T amount) in this[item])
            {
                int cell = next[row]++;
                (items[cell], amounts[cell]) = (item, amount);
            }
        }

        return new(starts, items, amounts);
    }

    /// <summary>The columns of these items, in this order.</summary>
    public Columns<T> OfItems(int[] items, Func<int, bool>? isLeftEmpty = null)
    {
        var starts = new int[items.Length + 1];
        for (int index = 0; index < items.Length; index++)
        {
            starts[index + 1] = starts[index] + (isLeftEmpty?.Invoke(items[index]) == true ? 0 : Starts[items[index] + 1] - Starts[items[index]]);
        }

        (int[] rows, T[] amounts) = (new int[starts[^1]], new T[starts[^1]]);
        int count = 0;
        for (int index = 0; index < items.Length; index++)
        {
            foreach ((int row, T amount) in starts[index + 1] > count ? this[items[index]] : default)
            {
                (rows[count], amounts[count]) = (row, amount);
                count++;
            }
        }

        return new(starts, rows, amounts);
    }

    /// <summary>The same with each row renumbered, or dropped where its new number is negative. The rows must keep their order.</summary>
    public Columns<T> Renumbered(int[] newRow)
    {
        (int[] starts, int[] rows, T[] amounts) = (new int[Starts.Length], new int[Count], new T[Count]);
        int count = 0;
        for (int item = 0; item + 1 < starts.Length; item++)
        {
            foreach ((int row, T amount) in this[item])
            {
                (rows[count], amounts[count]) = (newRow[row], amount);
                count += newRow[row] >= 0 ? 1 : 0;
            }

            starts[item + 1] = count;
        }

        Array.Resize(ref rows, count);
        Array.Resize(ref amounts, count);
        return new(starts, rows, amounts);
    }
}
