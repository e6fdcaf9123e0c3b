namespace Kitbag.Formats;

/// <summary>Finds, by arithmetic alone, the items that add up a run of their neighbours, as the rows of a pivot table do.</summary>
internal sealed class Subtotals(List<Item> items, int columns, bool hasNegativeAmounts)
{
    private readonly double[] _figures = new double[columns];
    private readonly double[] _head = new double[columns];

    /// <summary>The subtotals without which the other items add up to the grand total, or none. A lone one may be an item that the total missed.</summary>
    public List<int> Explaining(double[] grandTotal) =>
        new[] { Below(2), Above(2), Above(1), Below(1) }.FirstOrDefault(found => found.Count > 1 && SumWithout(found).Matches(grandTotal)) ?? [];

    /// <summary>The items that look like subtotals. A bundle of other items looks the same, and so does a third size of one product.</summary>
    public List<int> Suspected() => columns < 2 ? [] : [.. Below(2).Where(index => !IsNextSize(index - 1, index)).Union(Above(2).Where(index => !IsNextSize(index, index + 1))).Order()];

    private bool IsNextSize(int first, int second) => items[first].Value * items[second].UseOf(0) == items[second].Value * items[first].UseOf(0);

    /// <summary>Subtotals that stand below their runs.</summary>
    private List<int> Below(int shortestRun)
    {
        (List<int> found, var run) = ([], new RunningSum(columns));
        for (int index = 0; index < items.Count; index++)
        {
            double[] figures = FiguresOf(index, _figures);
            if (run.Rows >= shortestRun && run.Matches(figures))
            {
                found.Add(index);
                run.Clear();
            }
            else
            {
                run.Add(figures);
            }
        }

        return found;
    }

    /// <summary>Subtotals that stand above their runs, from the first item on.</summary>
    private List<int> Above(int shortestRun)
    {
        (List<int> found, var run) = ([], new RunningSum(columns));
        for (int head = 0, index = 1; index < items.Count && (!run.HasPassed(FiguresOf(head, _head)) || hasNegativeAmounts); index++)
        {
            run.Add(FiguresOf(index, _figures));
            if (run.Rows >= shortestRun && run.Matches(_head))
            {
                found.Add(head);
                head = ++index;
                run.Clear();
            }
        }

        return found;
    }

    private RunningSum SumWithout(List<int> left)
    {
        var sum = new RunningSum(columns);
        foreach (int index in Enumerable.Range(0, items.Count).Where(index => left.BinarySearch(index) < 0))
        {
            sum.Add(FiguresOf(index, _figures));
        }

        return sum;
    }

    private double[] FiguresOf(int index, double[] figures)
    {
        Item item = items[index];
        figures[0] = (double)item.Value;
        for (int column = 1; column < columns; column++)
        {
            figures[column] = (double)item.UseOf(column - 1);
        }

        return figures;
    }
}
