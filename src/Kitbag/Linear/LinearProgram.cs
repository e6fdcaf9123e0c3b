namespace Kitbag.Linear;

/// <summary>
/// Maximise Values·x over whole x with 0 ≤ x ≤ Max that keep every row. It has no other rules, and all its totals are below
/// <see cref="LinearRow.LargestSize"/>. Safe to share between threads.
/// </summary>
internal sealed class LinearProgram
{
    private const int BytesPerAmount = 48;
    private const int BytesPerLine = 200;

    /// <param name="values">The value of each item.</param>
    /// <param name="max">The largest count of each item.</param>
    /// <param name="rows">The rows, with the cuts last.</param>
    public LinearProgram(long[] values, int[] max, LinearRow[] rows)
    {
        (Values, Max, Rows, Starts) = (values, max, rows, new int[values.Length + 1]);
        foreach (LinearRow row in rows)
        {
            FirstCut += row.Kind == RowKind.Cut ? 0 : 1;
            foreach (int item in row.Items)
            {
                Starts[item + 1]++;
            }
        }

        for (int item = 0; item < values.Length; item++)
        {
            Starts[item + 1] += Starts[item];
        }

        (RowOf, AmountOf, ScaledOf) = (new int[AmountCount], new long[AmountCount], new double[AmountCount]);
        int[] next = Starts[..^1];
        for (int index = 0; index < rows.Length; index++)
        {
            LinearRow row = rows[index];
            for (int term = 0; term < row.Items.Length; term++)
            {
                int cell = next[row.Items[term]]++;
                (RowOf[cell], AmountOf[cell], ScaledOf[cell]) = (index, row.Amounts[term], row.Amounts[term] * row.Scale);
            }
        }
    }

    public long[] Values { get; }

    public int[] Max { get; }

    public LinearRow[] Rows { get; }

    /// <summary>The number of rows that are not cuts.</summary>
    public int FirstCut { get; }

    /// <summary>The cells of item j stand from Starts[j] up to Starts[j + 1], in rising order of row.</summary>
    public int[] Starts { get; }

    public int[] RowOf { get; }

    public long[] AmountOf { get; }

    public double[] ScaledOf { get; }

    public int ItemCount => Values.Length;

    public int AmountCount => Starts[^1];

    /// <summary>About the work of one simple pass over it.</summary>
    public long PassWork => (long)AmountCount + ItemCount + Rows.Length;

    /// <summary>About what it takes, or a search's arrays for it.</summary>
    public long Bytes => BytesFor(AmountCount, ItemCount + Rows.Length);

    public LinearProgram WithoutCuts => FirstCut == Rows.Length ? this : field ??= WithRows(Rows[..FirstCut]);

    public static long BytesFor(long amounts, long itemsAndRows) => (BytesPerAmount * amounts) + (BytesPerLine * itemsAndRows);

    public LinearProgram WithRows(LinearRow[] rows) => new(Values, Max, rows);

    public ReadOnlySpan<int> RowsOf(int item) => RowOf.AsSpan(Starts[item], Starts[item + 1] - Starts[item]);

    /// <summary>Adds a multiple of the item's scaled amounts to the totals, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddColumn(int item, double units, Span<double> totals)
    {
        (int start, int length) = (Starts[item], Starts[item + 1] - Starts[item]);
        Doubles.Scatter(RowOf.AsSpan(start, length), ScaledOf.AsSpan(start, length), units, totals);
        return length;
    }
}
