namespace Kitbag.Bounds.Lp;

/// <summary>
/// Turns the tableau's multipliers, however inaccurate, into a proved bound. Nothing else may close a node or narrow a
/// range on the strength of the relaxation.
/// </summary>
/// <remarks>
/// For any multipliers y and any plan, y₀ · value = y·settled + Σ d(v) · v over the free variables, where
/// d(v) = y·column(v) comes from the original numbers. Maximising each term over its bounds gives the bound.
/// In doubles, each product y_i · a_ij · x_j passes through at most n + 2·stride + 16 roundings of 2^-53, conversions
/// included, and the absolute values of those products and of the row terms sum to at most 2·M, with
/// M = Σ_i |y_i| Σ_j |a_ij| · max_j. The margin (n + 2·stride + 32) · 2^-50 · M is over four times that error. So it
/// covers the bound's own error, the error in the d(v) that narrow ranges, and the rounding of the target and of
/// gap ÷ loss. An overflow gives +∞ or NaN, and neither passes a test for closing or narrowing.
/// </remarks>
internal sealed class Certificate<TReal>(Relaxation<TReal> lp)
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    private const double UnderflowMargin = 1e-150;

    private readonly TReal[] _multipliers = new TReal[lp.Stride + 1];
    private readonly TReal[] _losses = new TReal[lp.Items + lp.Rows + 1];

    /// <summary>The allowance for rounding that the last bound included.</summary>
    public double Margin { get; private set; }

    /// <summary>By position: each unit that a non-basic variable moves takes this much off the last bound, where positive.</summary>
    public ref TReal Losses => ref MemoryMarshal.GetArrayDataReference(_losses);

    /// <summary>No plan in the node is worth more than this.</summary>
    public TReal Bound(Node<TReal> node) => Evaluate(node, Real<TReal>.One, 0, default);

    /// <summary>The same, with the multipliers moved by <paramref name="step"/> times the tableau row of <paramref name="lane"/>.</summary>
    public TReal BoundAlong(Node<TReal> node, int lane, TReal step) => Evaluate(node, Real<TReal>.One, lane, step);

    /// <summary>Whether the lane's row shows that the node has no plan. With y₀ = 0, any plan would make the sum 0.</summary>
    public bool ProvesEmpty(Node<TReal> node, int lane, TReal direction) => Evaluate(node, default, lane, direction) < default(TReal);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private TReal Evaluate(Node<TReal> node, TReal valueWeight, int lane, TReal step)
    {
        nuint stride = node.Stride;
        (int lanes, int positions) = (node.LaneCount, node.PositionCount);
        ref TReal y = ref MemoryMarshal.GetArrayDataReference(_multipliers);
        ref Variable<TReal> variables = ref node.At(0);
        for (int position = 1; position < lanes; position++)
        {
            Unsafe.Add(ref y, position) = default;
        }

        ref TReal column = ref node.Column(0);
        for (int position = lanes; position < positions; position++, column = ref Unsafe.Add(ref column, stride))
        {
            Unsafe.Add(ref y, Unsafe.Add(ref variables, position).Lane) = -((valueWeight * column) + (step * Unsafe.Add(ref column, lane)));
        }

        if (lane > 0)
        {
            Unsafe.Add(ref y, Unsafe.Add(ref variables, lane).Lane) = step;
        }

        y = valueWeight;
        double margin = UnderflowMargin;
        ref double weights = ref MemoryMarshal.GetArrayDataReference(lp.ErrorWeights);
        for (int position = 0; !Real<TReal>.IsExact && position < lanes; position++)
        {
            margin += Math.Abs(Real<TReal>.ToDouble(Unsafe.Add(ref y, position))) * Unsafe.Add(ref weights, position);
        }

        ref TReal originals = ref MemoryMarshal.GetArrayDataReference(lp.Columns);
        ref TReal losses = ref Losses;
        TReal bound = Lanes<TReal>.Dot(ref y, ref node.Settled, stride);
        for (int position = 1; position < positions; position++)
        {
            ref Variable<TReal> variable = ref Unsafe.Add(ref variables, position);
            TReal gain = Lanes<TReal>.Dot(ref y, ref Unsafe.Add(ref originals, (nuint)variable.Id * stride), stride);
            bound += Real<TReal>.Max(gain * variable.Low, gain * variable.High);
            Unsafe.Add(ref losses, position) = -(gain * variable.Direction);
        }

        // Below this margin no term can have overflowed. Above it, or at NaN, there is no bound.
        Margin = Real<TReal>.IsExact ? 0 : margin;
        return Real<TReal>.IsExact || margin < 1e250 ? bound + Real<TReal>.Allowance(margin) : Real<TReal>.Allowance(double.PositiveInfinity);
    }
}
