using Kitbag.Bounds.Lp;

namespace Kitbag.Bounds.Nodes;

/// <summary>Chooses which count to split. Any split is valid, so this is guidance alone.</summary>
internal sealed class BranchChooser<TReal>(Relaxation<TReal> lp)
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    /// <summary>As shares of the gap: the least loss and penalty that count, so that a zero does not wipe out a product.</summary>
    private const double LeastLoss = 1e-6, LeastPenalty = 0.01, AboveZero = 1e-100;

    /// <summary>A column's whole range counts as losing this share of the gap more than it does, since a free column soon reaches its other bound.</summary>
    private const double RangeToll = 0.05;

    private const double WholeWithin = 1e-7;
    private const int DeepDive = 48;
    private const double WideRange = 32;

    /// <summary>Counts tend to be of like size, so their total has a narrow range, and splitting it gains on both sides.</summary>
    private const double CountRowFavour = 100;

    private readonly double[] _weights = new double[lp.Items + 1];
    private readonly double[] _rise = new double[lp.Stride];
    private readonly double[] _fall = new double[lp.Stride];

    /// <summary>Whether the node is one of those, every few levels of a long dive, at which the dive is interrupted.</summary>
    public static bool IsDeepInDive(Node<TReal> node) => node.Depth > DeepDive && node.Depth % 4 == 0;

    /// <summary>Splits a fractional basic count, by the best product of penalties. Returns false where every count is whole.</summary>
    public bool TryFractional(Node<TReal> node, ref TReal losses, double gap, out Branch<TReal> branch)
    {
        int lanes = node.LaneCount, columns = node.ColumnCount;
        ref double weights = ref MemoryMarshal.GetArrayDataReference(_weights);
        (double smallestLoss, double toll) = ((gap * LeastLoss) + AboveZero, (gap * RangeToll) + AboveZero);
        for (int column = 0; column < columns; column++)
        {
            ref Variable<TReal> variable = ref node.At(lanes + column);
            double loss = double.MaxNative(Real<TReal>.ToDouble(Unsafe.Add(ref losses, lanes + column)), smallestLoss);
            double range = Real<TReal>.ToDouble(variable.High - variable.Low);
            Unsafe.Add(ref weights, column) = Real<TReal>.ToDouble(variable.Direction) * range / ((loss * range) + toll);
        }

        Lanes<TReal>.SignedSums(ref node.Column(0), ref weights, columns, node.Stride, ref _rise[0], ref _fall[0]);
        (int best, double bestScore, double least) = (0, -1, (gap * LeastPenalty) + AboveZero);
        for (int lane = 1; lane < lanes; lane++)
        {
            int id = node.At(lane).Id;
            TReal part = node.Level(lane) - Real<TReal>.Floor(node.Level(lane));
            bool fractional = (part > Real<TReal>.Allowance(WholeWithin)) & (part < Real<TReal>.One - Real<TReal>.Allowance(WholeWithin))
                & (node.Level(lane) > node.At(lane).Low) & (node.Level(lane) < node.At(lane).High);
            (double up, double down) = Penalties(lane, part, gap);
            double score = (up + least) * (down + least) * (1 + (CountRowFavour * Unsafe.BitCast<bool, byte>(id == lp.CountRow)));
            bool better = fractional & ((id < lp.Items) | (id == lp.CountRow)) & !(score <= bestScore);
            best ^= (best ^ lane) & -Unsafe.BitCast<bool, byte>(better);
            bestScore = double.MaxNative((score * Unsafe.BitCast<bool, byte>(better)) - Unsafe.BitCast<bool, byte>(!better), bestScore);
        }

        TReal split = Real<TReal>.Floor(node.Level(best));
        (double upCost, double downCost) = Penalties(best, node.Level(best) - split, gap);
        branch = new Branch<TReal>(node.At(best).Id, best, split, upCost < downCost);
        if (IsDeepInDive(node) && best > 0 && TryHalveWidest(node, WideRange, out Branch<TReal> halving))
        {
            // Splits at the basic solution can walk along an edge one unit at a time. Halving keeps the depth logarithmic.
            branch = halving;
        }

        return best > 0;
    }

    /// <summary>Halves the widest count whose range exceeds <paramref name="wider"/>, nearer side first.</summary>
    public bool TryHalveWidest(Node<TReal> node, double wider, out Branch<TReal> branch)
    {
        int widest = 0;
        for (int position = 1; position < node.PositionCount; position++)
        {
            ref Variable<TReal> variable = ref node.At(position);
            if (variable.Id < lp.Items && Real<TReal>.ToDouble(variable.High - variable.Low) is var width && width > wider)
            {
                (widest, wider) = (position, width);
            }
        }

        branch = Halve(node, widest);
        return widest > 0;
    }

    public static Branch<TReal> Halve(Node<TReal> node, int position)
    {
        ref Variable<TReal> chosen = ref node.At(position);
        TReal middle = chosen.Low + Real<TReal>.Floor((chosen.High - chosen.Low) / (Real<TReal>.One + Real<TReal>.One));
        return new Branch<TReal>(chosen.Id, position, middle, node.ValueAt(position) > middle);
    }

    /// <summary>
    /// What rounding a lane up and down would cost each column that helps, if all paid alike, capped at the gap.
    /// That foretells a side's size better than the cheapest column alone, which mostly cannot go far.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Up, double Down) Penalties(int lane, TReal part, double gap) => (
        double.MinNative((1 - Real<TReal>.ToDouble(part)) / (_rise[lane] + (AboveZero * AboveZero)), gap),
        double.MinNative(Real<TReal>.ToDouble(part) / ((AboveZero * AboveZero) - _fall[lane]), gap));
}
