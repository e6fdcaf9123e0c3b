namespace Kitbag.Presolve;

/// <summary>Splits a model without rules into parts that share no row.</summary>
internal static class Blocks
{
    /// <summary>The blocks, smallest first. Null where the model is all one, and where an item uses no row.</summary>
    public static List<(IntegerModel<T> Model, int[] Items)>? Split<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        int[] parent = [.. Enumerable.Range(0, model.RowCount)];
        int blocks = model.RowCount;
        for (int item = 0; item < model.ItemCount && blocks > 1; item++)
        {
            ReadOnlySpan<int> used = model.Use[item].Rows;
            blocks = used.IsEmpty ? 0 : blocks;
            foreach (int row in used)
            {
                if (Root(row) != Root(used[0]))
                {
                    parent[Root(row)] = Root(used[0]);
                    blocks--;
                }
            }
        }

        if (blocks <= 1)
        {
            return null;
        }

        ILookup<int, int> rowsOf = Enumerable.Range(0, model.RowCount).ToLookup(Root);
        var rowInBlock = new int[model.RowCount];
        return [.. Enumerable.Range(0, model.ItemCount)
            .GroupBy(item => Root(model.Use[item].Rows[0]))
            .Select(items => Extract(model, [.. items], [.. rowsOf[items.Key]], rowInBlock))
            .OrderBy(block => block.Model.Use.Count)];

        int Root(int row)
        {
            while (parent[row] != row)
            {
                row = parent[row] = parent[parent[row]];
            }

            return row;
        }
    }

    private static (IntegerModel<T> Model, int[] Items) Extract<T>(IntegerModel<T> model, int[] items, int[] rows, int[] rowInBlock)
        where T : struct, IBinaryInteger<T>
    {
        foreach ((int index, int row) in rows.Index())
        {
            rowInBlock[row] = index;
        }

        Columns<T> use = model.Use.OfItems(items).Renumbered(rowInBlock);
        return (new IntegerModel<T>(Pick(model.Values, items), use, Pick(model.Max, items), Pick(model.Demand, rows), Pick(model.Capacity, rows)), items);

        static T[] Pick(T[] numbers, int[] indices) => Array.ConvertAll(indices, index => numbers[index]);
    }
}
