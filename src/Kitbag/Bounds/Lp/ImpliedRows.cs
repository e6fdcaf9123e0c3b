namespace Kitbag.Bounds.Lp;

/// <summary>Low ≤ Σ weight · count ≤ High holds for every plan, and both limits lie between the lowest and the highest such sum.</summary>
internal sealed record ImpliedRow<T>(int[] Items, T[] Weights, T Low, T High)
{
    /// <summary>Whether it is the plain sum of one group's counts. Such rows share no item.</summary>
    public bool IsGroupTotal { get; init; }
}

/// <summary>
/// Rows that every plan keeps, which tighten the relaxation or give the search a total to branch on. The rules hold
/// without them: those are enforced by branching.
/// </summary>
internal sealed class ImpliedRows<T> where T : struct, IBinaryInteger<T>
{
    private const int WholeSlot = 720_720 * 16;
    private const long MostCells = 1 << 22;

    /// <summary>With larger counts, such a row would cut off next to nothing.</summary>
    private const double LargestRequirementRow = 1L << 40;

    /// <summary>Two rows for a group, of fractions, in the relaxation and the few tableaus that the search cannot do without.</summary>
    private const int BytesPerCell = 256;

    public ImpliedRows(IntegerModel<T> model, bool withCountRow, long freeBytes, double[]? margins)
    {
        int[] all = [.. Enumerable.Range(0, model.ItemCount)];
        if (model.Rules is { } rules)
        {
            if (rules.MaxTypes != int.MaxValue)
            {
                AddTypeRows(model, Array.FindAll(all, item => rules.TakesSlot[item]), 0, rules.MaxTypes, isGroup: false);
            }

            if (rules.MaxGroups != int.MaxValue && margins is not null)
            {
                AddGroupLimitRow(model, rules, margins);
            }

            if (rules.Groups.Length > 0 && HasRoomForGroups(model, freeBytes))
            {
                foreach (IGrouping<int, int> members in all.Where(item => rules.GroupOf[item] >= 0).GroupBy(item => rules.GroupOf[item]))
                {
                    AddTypeRows(model, [.. members], rules.Groups[members.Key].MinTypes, rules.Groups[members.Key].MaxTypes, isGroup: true);
                }
            }
        }

        if (model.Rules?.TypeRows is { } typeRows)
        {
            AddTypeRows(model, typeRows, freeBytes);
        }

        EndsWithCountRow = withCountRow;
        if (withCountRow)
        {
            Rows.Add(new ImpliedRow<T>(all, Ones(all.Length), T.Zero, Total(model, all)));
        }
    }

    public List<ImpliedRow<T>> Rows { get; } = [];

    public bool EndsWithCountRow { get; }

    public static bool HasRoomForGroups(IntegerModel<T> model, long freeBytes) =>
        (long)model.Rules!.Groups.Length * model.ItemCount <= Math.Min(MostCells, freeBytes / BytesPerCell);

    private static T[] Ones(int length) => [.. Enumerable.Repeat(T.One, length)];

    private static T Total(IntegerModel<T> model, int[] items) => items.Aggregate(T.Zero, (total, item) => total + model.Max[item]);

    /// <summary>Whether even the items that take least of the capacities, on average, could fill the slots; if not, the row is idle.</summary>
    private static bool MayBind(IntegerModel<T> model, int[] items, int slots)
    {
        var shares = new double[items.Length];
        double[] units = Array.ConvertAll(model.Capacity, capacity => 1 / (1 + double.CreateSaturating(T.Abs(capacity))));
        for (int index = 0; index < items.Length; index++)
        {
            foreach ((int row, T amount) in model.Use[items[index]])
            {
                shares[index] += double.CreateSaturating(amount * model.Max[items[index]]) * units[row];
            }
        }

        Array.Sort(shares);
        return !(shares.Take(slots).Sum() > model.RowCount);
    }

    /// <summary>
    /// However a group's slot is shared among its items, they use at most that slot, and none of it while the group is shut.
    /// Shares in proportion to what the items earn at the root's prices make this one row as strong as those prices.
    /// </summary>
    private void AddGroupLimitRow(IntegerModel<T> model, Rules<T> rules, double[] margins)
    {
        int[] items = [.. Enumerable.Range(0, model.ItemCount).Where(item => margins[item] > 0 && rules.GroupOf[item] >= 0 && rules.Groups[rules.GroupOf[item]].TakesSlot)];
        double[] earnings = Array.ConvertAll(items, item => margins[item] * double.CreateSaturating(model.Max[item]));
        double highest = earnings.DefaultIfEmpty().Max();
        long[] parts = Array.ConvertAll(earnings, earning => Math.Clamp((long)(earning / highest * WholeSlot), 1, WholeSlot));
        var partsOfGroup = new long[rules.Groups.Length];
        for (int index = 0; index < items.Length; index++)
        {
            partsOfGroup[rules.GroupOf[items[index]]] += parts[index];
        }

        if (partsOfGroup.Count(total => total > 0) > rules.MaxGroups)
        {
            AddSlotRow(model, items, [.. items.Zip(parts, (item, part) => WholeSlot * part / partsOfGroup[rules.GroupOf[item]])], rules.MaxGroups);
        }
    }

    /// <summary>Each item at its max takes its share of a <see cref="WholeSlot"/>. Weights round down.</summary>
    private void AddSlotRow(IntegerModel<T> model, int[] items, long[] shares, int slots)
    {
        T[] weights = [.. items.Zip(shares, (item, share) => T.CreateChecked(share) / model.Max[item])];
        T total = items.Zip(weights).Aggregate(T.Zero, (sum, term) => sum + (model.Max[term.First] * term.Second));
        Rows.Add(new ImpliedRow<T>(items, weights, T.Zero, T.Min(total, T.CreateChecked((long)WholeSlot * slots))));
    }

    /// <summary>The longest rows bound best, so they get the room that the tableau has.</summary>
    private void AddTypeRows(IntegerModel<T> model, TypeRows rows, long freeBytes)
    {
        long cells = Math.Min(MostCells, freeBytes / BytesPerCell);
        foreach (int row in Enumerable.Range(0, rows.Count).Where(row => rows.Bounds[row]).OrderByDescending(row => rows.Members[row].Rows.Length))
        {
            if ((long)Rows.Count * (Rows.Count + model.ItemCount) > cells)
            {
                return;
            }

            int[] items = [.. rows.Members[row].Rows];
            if (rows.RequiredBy(row) is { } required)
            {
                AddRequirementRow(model, items[0] == required ? items[1] : items[0], required);
            }
            else if (!rows.Members[row].Amounts.Contains(-1))
            {
                AddTypeRows(model, items, rows.Low[row], rows.High[row], isGroup: false);
            }
        }
    }

    /// <summary>The item's count is 0 while that of the required one is, and otherwise at most its max.</summary>
    private void AddRequirementRow(IntegerModel<T> model, int item, int required)
    {
        if (double.CreateSaturating(model.Max[item]) * double.CreateSaturating(model.Max[required]) < LargestRequirementRow)
        {
            Rows.Add(new ImpliedRow<T>([item, required], [T.One, -model.Max[item]], -model.Max[item] * model.Max[required], T.Zero));
        }
    }

    private void AddTypeRows(IntegerModel<T> model, int[] items, int fewest, int most, bool isGroup)
    {
        bool binary = Array.TrueForAll(items, item => model.Max[item] == T.One);
        if (binary ? fewest > 0 || most < items.Length : fewest > 0)
        {
            T high = binary ? T.CreateChecked(Math.Min(most, items.Length)) : Total(model, items);
            Rows.Add(new ImpliedRow<T>(items, Ones(items.Length), T.CreateChecked(fewest), high) { IsGroupTotal = isGroup });
        }

        if (!binary && most < items.Length && MayBind(model, items, most))
        {
            // An open item has count ÷ max ≤ 1, so these shares sum to at most the number of slots.
            AddSlotRow(model, items, Array.ConvertAll(items, _ => (long)WholeSlot), most);
        }
    }
}
