namespace Kitbag.Presolve;

/// <summary>Restricts the <see cref="TypeRows"/> to a box of counts. It keeps every plan.</summary>
internal static class TypeRowRestriction
{
    /// <summary>Opens and shuts the items that the rows leave no choice for. Returns false where the box holds no plan.</summary>
    /// <param name="rules">Rules with type rows.</param>
    /// <param name="start">The lowest counts, which it raises in place.</param>
    /// <param name="high">The highest counts, which it replaces with a copy.</param>
    public static bool TryPropagate<T>(Rules<T> rules, T[] start, ref T[] high) where T : struct, IBinaryInteger<T>
    {
        T[] most = high = [.. high];
        List<(int Item, bool IsOpen)> decisions = [];
        bool holds = Ranges(rules.TypeRows!, start, item => most[item] >= rules.Lot[item]).Propagate(decisions);
        foreach ((int item, bool isOpen) in decisions)
        {
            (start[item], high[item]) = isOpen ? (rules.Lot[item], high[item]) : (T.Zero, T.Zero);
        }

        return holds;
    }

    /// <summary>The rows that can still bind, on the kept items that are not open yet; null where there is none.</summary>
    public static TypeRows? For<T>(TypeRows rows, T[] start, int[] kept, out bool isBroken) where T : struct, IBinaryInteger<T>
    {
        var isKept = new bool[start.Length];
        Array.ForEach(kept, item => isKept[item] = true);
        (TypeRanges ranges, TypeRanges open) = (Ranges(rows, start, item => isKept[item]), Ranges(rows, start, _ => false));
        (int[] newRow, List<int> low, List<int> high) = (new int[rows.Count], [], []);
        isBroken = false;
        for (int row = 0; row < rows.Count; row++)
        {
            isBroken |= ranges.IsBroken(row) || rows.Low[row] > rows.High[row];
            bool binds = ranges.Least[row] < rows.Low[row] || ranges.Most[row] > rows.High[row];
            newRow[row] = binds ? low.Count : -1;
            if (binds)
            {
                low.Add(Math.Max(rows.Low[row], ranges.Least[row]) - open.Least[row]);
                high.Add(Math.Min(rows.High[row], ranges.Most[row]) - open.Least[row]);
            }
        }

        Columns<int> signs = rows.Signs.OfItems(kept, isLeftEmpty: item => start[item] > T.Zero).Renumbered(newRow);
        return low.Count == 0 ? null : new TypeRows(signs, [.. low], [.. high], [.. rows.Bounds.Where((_, row) => newRow[row] >= 0)]);
    }

    private static TypeRanges Ranges<T>(TypeRows rows, T[] start, Func<int, bool> mayOpen) where T : struct, IBinaryInteger<T>
    {
        var ranges = new TypeRanges(rows);
        for (int item = 0; item < start.Length; item++)
        {
            if (start[item] > T.Zero)
            {
                ranges.AddOpen(item);
            }
            else if (mayOpen(item))
            {
                ranges.AddUndecided(item);
            }
        }

        return ranges;
    }
}
