namespace Kitbag.Bounds.Lp;

/// <summary>The dual ratio test with bound flipping: the cheapest columns flip until one can absorb what is left of a violation.</summary>
internal sealed class RatioTest<TReal>(int mostColumns)
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    private const double SmallestPivot = 1e-9;
    private const double TieBreak = 1e-13;
    private const int FlipsByScanning = 4;

    private readonly Candidate[] _candidates = new Candidate[mostColumns + 1];

    public int FlipCount { get; private set; }

    public int Entering => _candidates[FlipCount].Column;

    /// <summary>The value lost for each unit of the violation that the entering column mends.</summary>
    public TReal Ratio => _candidates[FlipCount].Ratio;

    /// <summary>The value that the whole step loses.</summary>
    public TReal Loss { get; private set; }

    public int Flipped(int index) => _candidates[index].Column;

    /// <summary>Finds how to move a lane by <paramref name="violation"/> in <paramref name="direction"/>. False where nothing can.</summary>
    public bool Run(Node<TReal> node, int lane, TReal direction, TReal violation)
    {
        ref Candidate candidates = ref MemoryMarshal.GetArrayDataReference(_candidates);
        int count = Collect(node, lane, direction, ref candidates);
        TReal loss = default;
        for (int next = 0; next < count; next++)
        {
            if (next == FlipsByScanning && count > 8 * FlipsByScanning)
            {
                next = SkipCertainFlips(_candidates, next, ref count, ref violation, ref loss);
            }

            int cheapest = next;
            TReal lowest = Unsafe.Add(ref candidates, next).Ratio;
            for (int index = next + 1; index < count; index++)
            {
                TReal ratio = Unsafe.Add(ref candidates, index).Ratio;
                int isLower = -Unsafe.BitCast<bool, byte>(ratio < lowest);
                cheapest ^= (cheapest ^ index) & isLower;
                lowest = Real<TReal>.Min(ratio, lowest);
            }

            Candidate chosen = Unsafe.Add(ref candidates, cheapest);
            Unsafe.Add(ref candidates, cheapest) = Unsafe.Add(ref candidates, next);
            Unsafe.Add(ref candidates, next) = chosen;
            if (chosen.Reach >= violation - Real<TReal>.Allowance(SmallestPivot / 16))
            {
                (FlipCount, Loss) = (next, loss + (chosen.Ratio * violation));
                return true;
            }

            violation -= chosen.Reach;
            loss += chosen.Ratio * chosen.Reach;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Collect(Node<TReal> node, int lane, TReal direction, ref Candidate candidates)
    {
        (int count, int columns, nuint stride) = (0, node.ColumnCount, node.Stride);
        ref TReal entries = ref node.Column(0);
        ref Variable<TReal> variables = ref node.At(node.LaneCount);
        for (int column = 0; column < columns; column++, entries = ref Unsafe.Add(ref entries, stride))
        {
            ref Variable<TReal> variable = ref Unsafe.Add(ref variables, column);
            TReal slope = direction * variable.Direction * Unsafe.Add(ref entries, lane);
            if (Real<TReal>.IsExact && slope <= default(TReal))
            {
                continue;
            }

            // Each candidate is written, and kept by counting it: a branch here would be mispredicted half the time.
            ref Candidate candidate = ref Unsafe.Add(ref candidates, count);
            TReal reach = slope * (variable.High - variable.Low);
            candidate.Ratio = Real<TReal>.Max(-(entries * variable.Direction), Real<TReal>.Allowance(TieBreak)) / slope;
            candidate.Reach = reach;
            candidate.Column = column;
            count += Unsafe.BitCast<bool, byte>(slope > Real<TReal>.Allowance(SmallestPivot)) & Unsafe.BitCast<bool, byte>(reach > default(TReal));
        }

        return count;
    }

    /// <summary>A weighted quickselect, which leaves a few candidates from the returned index to <paramref name="end"/> in doubt.</summary>
    private static int SkipCertainFlips(Candidate[] candidates, int start, ref int end, ref TReal violation, ref TReal loss)
    {
        while (end - start > 2 * FlipsByScanning)
        {
            TReal pivot = candidates[start + ((end - start) / 2)].Ratio;
            (int left, int right) = (start, end - 1);
            while (left <= right)
            {
                while (candidates[left].Ratio < pivot)
                {
                    left++;
                }

                while (candidates[right].Ratio > pivot)
                {
                    right--;
                }

                if (left <= right)
                {
                    (candidates[left], candidates[right]) = (candidates[right], candidates[left]);
                    (left, right) = (left + 1, right - 1);
                }
            }

            int split = Math.Min(left, end - 1);
            (TReal reach, TReal cost) = (default, default);
            for (int index = start; index < split; index++)
            {
                reach += candidates[index].Reach;
                cost += candidates[index].Reach * candidates[index].Ratio;
            }

            if (reach >= violation)
            {
                end = split;
            }
            else
            {
                (start, violation, loss) = (split, violation - reach, loss + cost);
            }
        }

        return start;
    }

    private struct Candidate
    {
        public TReal Ratio;

        /// <summary>How much of the violation the column mends by moving to its other bound.</summary>
        public TReal Reach;

        public int Column;
    }
}
