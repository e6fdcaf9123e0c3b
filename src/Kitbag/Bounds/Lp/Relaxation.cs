namespace Kitbag.Bounds.Lp;

/// <summary>
/// A model's linear relaxation, shared read-only between threads. Each row's total is a variable with its own bounds,
/// so the constraints are Σ column(v) · v = 0 in every lane but lane 0, which holds the value.
/// </summary>
internal sealed class Relaxation<TReal>
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    private const double WholeInDouble = 1L << 52;
    private const double FarFromOverflow = 1e100;

    private Relaxation(int items, int rows)
    {
        (Items, Rows, Stride) = (items, rows, Lanes<TReal>.Stride(rows + 1));
        Columns = new TReal[(items + rows) * Stride];
        Variables = new Variable<TReal>[items + rows];
        Step = new TReal[items + rows];
        Scales = new TReal[rows + 1];
        ErrorWeights = new double[Stride + 1];
    }

    public int Items { get; }

    public int Rows { get; }

    public int Stride { get; }

    /// <summary>The id of the row that totals all counts, or −1.</summary>
    public int CountRow { get; private set; }

    /// <summary>The 0/1 items whose upper bound already follows from their group's row.</summary>
    public int[] ChoiceItems { get; private set; } = [];

    /// <summary>An item's column holds its value and uses; a row's column holds −1 in the row's own lane.</summary>
    public TReal[] Columns { get; }

    /// <summary>Each variable with its widest bounds.</summary>
    public Variable<TReal>[] Variables { get; }

    /// <summary>Each variable takes only multiples of its step. It is 0 for a row whose totals a double cannot hold exactly.</summary>
    public TReal[] Step { get; }

    /// <summary>What each row's lane has been multiplied by.</summary>
    public TReal[] Scales { get; }

    /// <summary>Σ |multiplier| · weight over the lanes exceeds the rounding error of a bound; see <see cref="Certificate{TReal}"/>.</summary>
    public double[] ErrorWeights { get; }

    /// <summary>Whether doubles hold every count exactly, and every other number far from overflow.</summary>
    public static bool FitsDoubles<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T> =>
        Array.TrueForAll(model.Max, max => double.CreateSaturating(max) < WholeInDouble) && HoldsMagnitudes(model);

    public static bool HoldsMagnitudes<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T> =>
        typeof(T) == typeof(long) || model.Values.Concat(model.Use.Amounts).All(number => Math.Abs(double.CreateSaturating(number)) < FarFromOverflow);

    public static Relaxation<TReal> Of<T>(IntegerModel<T> model, ImpliedRows<T> implied) where T : struct, IBinaryInteger<T>
    {
        var lp = new Relaxation<TReal>(model.ItemCount, model.RowCount + implied.Rows.Count);
        lp.CountRow = implied.EndsWithCountRow ? lp.Items + lp.Rows - 1 : -1;
        lp.ChoiceItems = implied.Rows.Count <= 1 ? [] : [.. implied.Rows.Where(row => row.IsGroupTotal && row.High == T.One).SelectMany(row => row.Items)];
        var sizes = new LaneSize[lp.Rows + 1];
        for (int item = 0; item < lp.Items; item++)
        {
            lp.Variables[item] = new Variable<TReal> { High = Real<TReal>.FromInteger(model.Max[item]), Id = item, Lane = lp.Stride };
            lp.Step[item] = Real<TReal>.One;
            lp.Put(item, 0, model.Values[item], sizes);
            foreach ((int row, T amount) in model.Use[item])
            {
                lp.Put(item, row + 1, amount, sizes);
            }
        }

        TReal[] scales = lp.Scales;
        for (int row = 0; row < lp.Rows; row++)
        {
            ImpliedRow<T>? extra = row < model.RowCount ? null : implied.Rows[row - model.RowCount];
            for (int term = 0; term < extra?.Items.Length; term++)
            {
                lp.Put(extra!.Items[term], row + 1, extra.Weights[term], sizes);
            }

            scales[row + 1] = lp.AddTotal(row, extra?.Low ?? model.Demand[row], extra?.High ?? model.Capacity[row], sizes[row + 1]);
        }

        for (int item = 0; !Real<TReal>.IsExact && item < lp.Items; item++)
        {
            Span<TReal> column = lp.Columns.AsSpan(item * lp.Stride, scales.Length);
            for (int lane = 1; lane < column.Length; lane++)
            {
                column[lane] *= scales[lane];
            }
        }

        lp.ErrorWeights[0] = Real<TReal>.IsExact ? 0 : lp.ErrorWeight(sizes[0].Total + 1);
        return lp;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put<T>(int item, int lane, T amount, LaneSize[] sizes) where T : struct, IBinaryInteger<T>
    {
        TReal entry = Columns[(item * Stride) + lane] = Real<TReal>.FromInteger(amount);
        if (!Real<TReal>.IsExact)
        {
            double size = Math.Abs(Real<TReal>.ToDouble(entry));
            ref LaneSize known = ref sizes[lane];
            known = new(double.MaxNative(known.Largest, size), known.Total + (size * Real<TReal>.ToDouble(Variables[item].High)));
        }
    }

    /// <summary>Adds the variable for a row's total. Returns a power of two to scale the row by, which is exact, so that one set of tolerances suits all rows.</summary>
    private TReal AddTotal<T>(int row, T low, T high, LaneSize size) where T : struct, IBinaryInteger<T>
    {
        (int id, int lane) = (Items + row, row + 1);
        TReal scale = Step[id] = Real<TReal>.One;
        if (!Real<TReal>.IsExact)
        {
            double power = Math.ScaleB(1, -Math.ILogB(Math.Max(size.Largest, 1)));
            scale = Real<TReal>.Allowance(power);
            Step[id] = size.Total < WholeInDouble / 2 ? scale : default;
            ErrorWeights[lane] = ErrorWeight(size.Total * power);
        }

        Columns[(id * Stride) + lane] = -Real<TReal>.One;
        Variables[id] = new Variable<TReal> { Low = Real<TReal>.FromInteger(low) * scale, High = Real<TReal>.FromInteger(high) * scale, Id = id, Lane = lane };
        return scale;
    }

    private double ErrorWeight(double total) => total * (Items + (2 * Stride) + 32) / (1L << 50);

    /// <summary>The largest entry of a lane, and Σ |entry| · max.</summary>
    private readonly record struct LaneSize(double Largest, double Total);
}
