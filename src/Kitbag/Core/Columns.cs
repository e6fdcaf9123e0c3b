namespace Kitbag.Core;

/// <summary>
/// Amounts held by their non-zeros, item by item. Those of item j stand from Starts[j] up to Starts[j + 1], in rising order
/// of row. Models share these arrays, so nobody writes to them.
/// </summary>
internal sealed record Columns<T>(int[] Starts, int[] Rows, T[] Amounts) where T : struct, IBinaryInteger<T>
{
    public int Count => Amounts.Length;

    public Column<T> this[int item]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Rows, Amounts, Starts[item], Starts[item + 1]);
    }

    /// <summary>The columns of these items, in this order.</summary>
    public Columns<T> OfItems(int[] items)
    {
        var starts = new int[items.Length + 1];
        for (int index = 0; index < items.Length; index++)
        {
            starts[index + 1] = starts[index] + Starts[items[index] + 1] - Starts[items[index]];
        }

        (int[] rows, T[] amounts) = (new int[starts[^1]], new T[starts[^1]]);
        int count = 0;
        foreach (int item in items)
        {
            foreach ((int row, T amount) in this[item])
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
