namespace Kitbag.Linear;

/// <summary>
/// A smaller program and the way back. Its plan y stands for the whole program's plan <paramref name="Start"/> + y, spread over
/// <paramref name="Kept"/>, and is worth <paramref name="Offset"/> more there.
/// </summary>
internal sealed record Subprogram(LinearProgram Program, int[] Kept, int[] Start, long Offset)
{
    /// <summary>Each pass can open the way for another, but the later ones find little.</summary>
    private const int MostPasses = 6;
    private const int WorkPerAmount = 25;

    /// <summary>For each row, its index in the program that this was made from.</summary>
    public int[] RowOrigins { get; private init; } = [];

    public static Subprogram Whole(LinearProgram program) => new(program, [.. Enumerable.Range(0, program.ItemCount)], new int[program.ItemCount], 0);

    /// <summary>The whole program's counts.</summary>
    public long[] Restore(ReadOnlySpan<int> counts)
    {
        long[] restored = Array.ConvertAll(Start, count => (long)count);
        for (int item = 0; item < counts.Length; item++)
        {
            restored[Kept[item]] += counts[item];
        }

        return restored;
    }

    /// <summary>The part within the ranges, presolved, or null. If the ranges hold every wanted plan of this part, it holds a best one.</summary>
    public Subprogram? Within(int[] low, int[] high, Budget budget)
    {
        Subprogram part = (this with { RowOrigins = [.. Enumerable.Range(0, Program.Rows.Length)] }).Restricted(low, high);
        budget.Spend(WorkPerAmount * Program.PassWork / 2);
        for (int pass = 0; ; pass++)
        {
            var domains = new Domains(part.Program);
            bool hasPlans = domains.Propagate() && TryFixOneSidedItems(part.Program, domains);
            budget.Spend(WorkPerAmount * part.Program.PassWork / 2);
            if (!hasPlans || domains.Mark == 0 || pass == MostPasses || budget.IsSpent)
            {
                return hasPlans ? part : null;
            }

            part = part.Restricted(domains.Low, domains.High);
        }
    }

    /// <summary>
    /// An item that can move one way without loss, and without nearing a real limit of a rule, goes all that way. The plan that results
    /// is wanted too, and every wanted plan keeps the cuts and the tally's range. So those rows need no look.
    /// </summary>
    private static bool TryFixOneSidedItems(LinearProgram program, Domains domains)
    {
        for (int item = 0; item < program.ItemCount; item++)
        {
            (bool mayRise, bool mayFall) = (program.Values[item] >= 0, program.Values[item] <= 0);
            for (int cell = program.Starts[item]; (mayRise || mayFall) && cell < program.Starts[item + 1] && program.RowOf[cell] < program.FirstCut; cell++)
            {
                LinearRow row = program.Rows[program.RowOf[cell]];
                bool isOnlyCounted = row.Kind == RowKind.Tally && program.AmountOf[cell] > 0;
                mayRise &= isOnlyCounted || (program.AmountOf[cell] > 0 ? !row.HasHigh : !row.HasLow);
                mayFall &= isOnlyCounted || (program.AmountOf[cell] > 0 ? !row.HasLow : !row.HasHigh);
            }

            if (mayRise || mayFall)
            {
                int count = mayFall ? domains.Low[item] : domains.High[item];
                domains.Narrow(item, count, count);
            }
        }

        return domains.Propagate();
    }

    private Subprogram Restricted(int[] low, int[] high)
    {
        (int[] start, long offset, int[] newItem, List<int> free) = ([.. Start], Offset, new int[low.Length], []);
        for (int item = 0; item < low.Length; item++)
        {
            start[Kept[item]] += low[item];
            offset += Program.Values[item] * low[item];
            newItem[item] = high[item] > low[item] ? free.Count : -1;
            if (high[item] > low[item])
            {
                free.Add(item);
            }
        }

        int[] max = [.. free.Select(item => high[item] - low[item])];
        (List<LinearRow> rows, List<int> origins) = ([], []);
        (int[] items, long[] amounts) = (new int[max.Length], new long[max.Length]);
        foreach ((int index, LinearRow row) in Program.Rows.Index())
        {
            (int count, long used) = (0, 0);
            for (int term = 0; term < row.Items.Length; term++)
            {
                used += row.Amounts[term] * low[row.Items[term]];
                if (newItem[row.Items[term]] is >= 0 and int item)
                {
                    (items[count], amounts[count]) = (item, row.Amounts[term]);
                    count++;
                }
            }

            var rest = new LinearRow(items[..count], amounts[..count], row.Low - used, row.High - used, max) { Kind = row.Kind };
            if (rest.HasLow || rest.HasHigh)
            {
                rows.Add(rest.Low > rest.High ? rest : rest.Tightened(max));
                origins.Add(RowOrigins[index]);
            }
        }

        var program = new LinearProgram([.. free.Select(item => Program.Values[item])], max, [.. rows]);
        return new Subprogram(program, [.. free.Select(item => Kept[item])], start, offset) { RowOrigins = [.. origins] };
    }
}
