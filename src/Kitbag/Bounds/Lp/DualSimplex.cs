namespace Kitbag.Bounds.Lp;

/// <summary>Re-solves a node after its bounds have narrowed. Every variable is boxed, so the basis stays dual feasible.</summary>
internal sealed class DualSimplex<TReal>(Relaxation<TReal> lp, Certificate<TReal> certificate, Budget budget)
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    private const double FeasibleWithin = 1e-9;

    /// <summary>Far more pivots than a sound solve takes, so that only cycling runs out of them.</summary>
    private const int SparePivots = 100;
    private const int PivotsPerRow = 30;

    /// <summary>A pivot of more work than this checks in by itself, since many of them would hold up a stop.</summary>
    private const int LongPivotWork = 10_000;

    private const int SlownessOfFractions = 300;

    private readonly RatioTest<TReal> _ratioTest = new(lp.Items);
    private readonly TReal[] _pivotColumn = new TReal[lp.Stride];
    private readonly TReal[] _keep = [.. Enumerable.Repeat(Real<TReal>.One, lp.Stride)];

    /// <summary>The work so far that has not been spent from the budget.</summary>
    public long Work { get; private set; }

    public LpStatus Solve(Node<TReal> node, TReal? cutOff)
    {
        // The constants are measured nanoseconds. The bound that follows a solve costs about one more pivot.
        long pivotWork = (40 + (node.ColumnCount * (2L + (lp.Stride / 4)))) * (Real<TReal>.IsExact ? SlownessOfFractions : 1);
        bool isLong = pivotWork > LongPivotWork;
        Work += pivotWork;
        (bool mayCut, TReal target) = (cutOff.HasValue, cutOff.GetValueOrDefault());
        for (int pivotsLeft = SparePivots + (PivotsPerRow * lp.Rows); pivotsLeft > 0; pivotsLeft--)
        {
            int lane = MostViolatedLane(node, out TReal violation);
            if (lane == 0)
            {
                return LpStatus.Optimal;
            }

            TReal direction = node.Level(lane) < node.At(lane).Low ? Real<TReal>.One : -Real<TReal>.One;
            if (!_ratioTest.Run(node, lane, direction, violation))
            {
                return certificate.ProvesEmpty(node, lane, direction) ? LpStatus.Closed : LpStatus.InDoubt;
            }

            // The multipliers after a pivot are known before it, so a node that is about to close needs no pivot.
            if (mayCut && node.Levels - _ratioTest.Loss < target - Real<TReal>.Allowance(certificate.Margin))
            {
                if (certificate.BoundAlong(node, lane, direction * _ratioTest.Ratio) < target)
                {
                    return LpStatus.Closed;
                }

                mayCut = false;
            }

            if (isLong && !budget.CheckIn(pivotWork))
            {
                break;
            }

            Work += isLong ? 0 : pivotWork;
            Pivot(node, lane, direction);
        }

        return LpStatus.Stalled;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MostViolatedLane(Node<TReal> node, out TReal violation)
    {
        int worst = 0;
        TReal largest = Real<TReal>.Allowance(FeasibleWithin);
        for (int lane = 1; lane < node.LaneCount; lane++)
        {
            ref Variable<TReal> variable = ref node.At(lane);
            TReal excess = Real<TReal>.Max(variable.Low - node.Level(lane), node.Level(lane) - variable.High);
            worst ^= (worst ^ lane) & -Unsafe.BitCast<bool, byte>(excess > largest);
            largest = Real<TReal>.Max(excess, largest);
        }

        violation = largest;
        return worst;
    }

    private void Pivot(Node<TReal> node, int lane, TReal direction)
    {
        nuint stride = node.Stride;
        for (int index = 0; index < _ratioTest.FlipCount; index++)
        {
            int flipped = _ratioTest.Flipped(index);
            ref Variable<TReal> variable = ref node.At(node.LaneCount + flipped);
            Lanes<TReal>.AddScaled(ref node.Levels, ref node.Column(flipped), variable.Direction * (variable.High - variable.Low), stride);
            variable.Direction = -variable.Direction;
        }

        int entering = _ratioTest.Entering;
        ref TReal enteringColumn = ref node.Column(entering);
        ref TReal pivotColumn = ref MemoryMarshal.GetArrayDataReference(_pivotColumn);
        ref TReal keep = ref MemoryMarshal.GetArrayDataReference(_keep);
        TReal inverse = Real<TReal>.One / Unsafe.Add(ref enteringColumn, lane);
        Lanes<TReal>.Copy(ref pivotColumn, ref enteringColumn, stride);
        Unsafe.Add(ref pivotColumn, lane) = Real<TReal>.One;
        Unsafe.Add(ref keep, lane) = default;

        Variable<TReal> leaving = node.At(lane);
        TReal move = ((direction > default(TReal) ? leaving.Low : leaving.High) - node.Level(lane)) * inverse;
        Lanes<TReal>.Blend(ref node.Levels, ref keep, ref pivotColumn, move, stride);
        node.Level(lane) += node.ValueAt(node.LaneCount + entering);
        leaving.Direction = direction;
        node.At(lane) = node.At(node.LaneCount + entering);
        node.At(node.LaneCount + entering) = leaving;

        ref TReal column = ref node.Column(0);
        for (int left = node.ColumnCount; left > 0; left--, column = ref Unsafe.Add(ref column, stride))
        {
            TReal entry = Unsafe.Add(ref column, lane);
            if (entry != default)
            {
                Lanes<TReal>.Blend(ref column, ref keep, ref pivotColumn, -(entry * inverse), stride);
            }
        }

        Lanes<TReal>.Scale(ref enteringColumn, ref pivotColumn, inverse, stride);
        Unsafe.Add(ref keep, lane) = Real<TReal>.One;
        node.Age++;
    }
}
