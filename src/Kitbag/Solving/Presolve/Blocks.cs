using System.Numerics;

namespace Kitbag.Solving.Presolve;

/// <summary>Splits a model without rules into parts that share no row, and solves them apart.</summary>
internal static class Blocks
{
    private const long FirstPassWork = 50_000_000;

    /// <summary>The blocks, smallest first, or null where the model is all one. Every item must use some row.</summary>
    public static List<(IntegerModel<T> Model, int[] Items)>? Split<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        int[] parent = [.. Enumerable.Range(0, model.RowCount)];
        var firstRow = new int[model.ItemCount];
        int blocks = model.RowCount;
        for (int item = 0; item < model.ItemCount && blocks > 1; item++)
        {
            ReadOnlySpan<T> use = model.UseOf(item);
            firstRow[item] = use.IndexOfAnyExcept(T.Zero);
            for (int row = firstRow[item] + 1; row < use.Length; row++)
            {
                if (use[row] > T.Zero && Root(row) != Root(firstRow[item]))
                {
                    parent[Root(row)] = Root(firstRow[item]);
                    blocks--;
                }
            }
        }

        if (blocks <= 1)
        {
            return null;
        }

        ILookup<int, int> rowsOf = Enumerable.Range(0, model.RowCount).ToLookup(Root);
        return [.. Enumerable.Range(0, model.ItemCount)
            .GroupBy(item => Root(firstRow[item]))
            .Select(items => (Model: Extract(model, [.. items], [.. rowsOf[items.Key]]), Items: items.ToArray()))
            .OrderBy(block => block.Model.Use.Length)];

        int Root(int row)
        {
            while (parent[row] != row)
            {
                row = parent[row] = parent[parent[row]];
            }

            return row;
        }
    }

    /// <summary>Gives each block a short turn, so that a hard one cannot leave the others without a plan, then finishes the rest.</summary>
    public static Outcome<T> Solve<T>(List<(IntegerModel<T> Model, int[] Items)> blocks, SolveContext context) where T : struct, IBinaryInteger<T>
    {
        var outcomes = new Outcome<T>[blocks.Count];
        for (int block = 0; block < blocks.Count; block++)
        {
            SolveContext turn = context.Detached().WithShareOfTime(1.0 / (blocks.Count - block)) with { Ledger = new Ledger(FirstPassWork, context.Ledger) };
            outcomes[block] = ModelSolver.SolveTight(blocks[block].Model, turn);
            if (outcomes[block] is { Counts: null, Proved: true })
            {
                return Outcome<T>.Infeasible;
            }
        }

        for (int block = 0; block < blocks.Count && !context.ShouldStop; block++)
        {
            if (!outcomes[block].Proved)
            {
                Outcome<T>[] others = [.. outcomes.Where((_, index) => index != block)];
                SolveContext turn = Beside(others, context).WithShareOfTime(outcomes.Skip(block + 1).All(other => other.Proved) ? 1 : 0.7);
                outcomes[block] = outcomes[block].ImprovedBy(ModelSolver.SolveTight(blocks[block].Model, turn));
                if (outcomes[block] is { Counts: null, Proved: true })
                {
                    return Outcome<T>.Infeasible;
                }
            }
        }

        T[]? counts = Array.TrueForAll(outcomes, outcome => outcome.Counts is not null) ? new T[blocks.Sum(block => block.Items.Length)] : null;
        for (int block = 0; counts is not null && block < blocks.Count; block++)
        {
            foreach ((int item, T count) in blocks[block].Items.Zip(outcomes[block].Counts!))
            {
                counts[item] = count;
            }
        }

        (T value, T bound) = Totals(outcomes);
        return new Outcome<T>(counts, value, bound, Array.TrueForAll(outcomes, outcome => outcome.Proved));
    }

    private static (T Value, T Bound) Totals<T>(Outcome<T>[] outcomes) where T : struct, IBinaryInteger<T> =>
        outcomes.Aggregate((Value: T.Zero, Bound: T.Zero), (sum, outcome) => (sum.Value + outcome.Value, sum.Bound + outcome.Bound));

    /// <summary>A context for one block, whose reports include the other blocks' totals.</summary>
    private static SolveContext Beside<T>(Outcome<T>[] others, SolveContext context) where T : struct, IBinaryInteger<T>
    {
        (T otherValue, T otherBound) = Totals(others);
        BigInteger? rest = Array.TrueForAll(others, outcome => outcome.Counts is not null) ? Integer.ToBig(otherValue) : null;
        return context.Detached() with
        {
            Listener = context.Listener is { } listener ? (value, bound) => listener(value + rest, bound + Integer.ToBig(otherBound)) : null,
        };
    }

    private static IntegerModel<T> Extract<T>(IntegerModel<T> model, int[] items, int[] rows) where T : struct, IBinaryInteger<T> => new()
    {
        Values = [.. items.Select(item => model.Values[item])],
        Max = [.. items.Select(item => model.Max[item])],
        Use = [.. items.SelectMany(item => rows.Select(row => model.Use[(item * model.RowCount) + row]))],
        Demand = [.. rows.Select(row => model.Demand[row])],
        Capacity = [.. rows.Select(row => model.Capacity[row])],
    };
}
