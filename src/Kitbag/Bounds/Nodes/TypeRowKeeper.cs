using Kitbag.Bounds.Lp;

namespace Kitbag.Bounds.Nodes;

/// <summary>Enforces the <see cref="TypeRows"/> for the <see cref="RuleKeeper{T, TReal}"/>, whether or not the tableau has rows for them.</summary>
/// <param name="rows">The rows.</param>
/// <param name="lots">Each item's lot.</param>
/// <param name="tallyStart">From here on, a node's tally holds each row's sum over the items outside the tableau.</param>
internal sealed class TypeRowKeeper<TReal>(TypeRows rows, TReal[] lots, int tallyStart)
    where TReal : struct, IAdditionOperators<TReal, TReal, TReal>, ISubtractionOperators<TReal, TReal, TReal>, IMultiplyOperators<TReal, TReal, TReal>,
        IDivisionOperators<TReal, TReal, TReal>, IUnaryNegationOperators<TReal, TReal>, IComparisonOperators<TReal, TReal, bool>
{
    private const double WholeWithin = 1e-7;
    private const int WorkPerEntry = 3;

    private readonly TypeRanges _ranges = new(rows);
    private readonly List<(int Item, bool IsOpen)> _decisions = [];
    private readonly int[] _positionOf = new int[lots.Length];
    private readonly int _entriesPerItem = 1 + (rows.Signs.Count / Math.Max(lots.Length, 1));

    public long Work { get; private set; }

    public void Retire(Node<TReal> node, int item)
    {
        foreach ((int row, int sign) in rows.Signs[item])
        {
            node.Tally[tallyStart + row] += sign;
        }
    }

    /// <summary>Opens and shuts the items that the rows leave no choice for. Every undecided item must have room for its lot.</summary>
    public bool Propagate(Node<TReal> node, ref bool changed)
    {
        Reset(node);
        for (int position = 1; position < node.PositionCount; position++)
        {
            ref Variable<TReal> variable = ref node.At(position);
            if (variable.Id < lots.Length && variable.Low > default(TReal))
            {
                _ranges.AddOpen(variable.Id);
            }
            else if (variable.Id < lots.Length && variable.High > default(TReal))
            {
                _ranges.AddUndecided(variable.Id);
                _positionOf[variable.Id] = position;
            }
        }

        _decisions.Clear();
        if (!_ranges.Propagate(_decisions))
        {
            return false;
        }

        foreach ((int item, bool isOpen) in _decisions)
        {
            node.Narrow(_positionOf[item], isOpen ? lots[item] : default, isOpen ? node.At(_positionOf[item]).High : default);
            changed = true;
        }

        return true;
    }

    /// <summary>A split on an item of a row that the basic solution breaks, however its fractions of 0/1 items are rounded.</summary>
    public bool TryBranch(Node<TReal> node, out Branch<TReal> branch)
    {
        SumBasicSolution(node);
        (int best, (bool IsUsed, int Rows) bestScore) = (0, default);
        for (int position = 1; position < node.PositionCount; position++)
        {
            ref Variable<TReal> variable = ref node.At(position);
            if (variable.Id < lots.Length && variable.Low <= default(TReal) && variable.High > default(TReal))
            {
                bool isUsed = IsUsed(node, position);
                (bool IsUsed, int Rows) score = (isUsed, BrokenRowsHelped(variable.Id, isUsed ? -1 : 1));
                (best, bestScore) = score.Rows > 0 && score.CompareTo(bestScore) > 0 ? (position, score) : (best, bestScore);
            }
        }

        branch = new Branch<TReal>(node.At(best).Id, best, default, Up: true);
        return best > 0;
    }

    private static bool IsUsed(Node<TReal> node, int position) => node.ValueAt(position) > Real<TReal>.Allowance(WholeWithin);

    private void Reset(Node<TReal> node)
    {
        _ranges.Reset(node.Tally.AsSpan(tallyStart));
        Work += rows.Count + ((long)WorkPerEntry * _entriesPerItem * node.PositionCount);
    }

    private void SumBasicSolution(Node<TReal> node)
    {
        Reset(node);
        for (int position = 1; position < node.PositionCount; position++)
        {
            ref Variable<TReal> variable = ref node.At(position);
            if (variable.Id >= lots.Length || !IsUsed(node, position))
            {
                continue;
            }

            if (variable.High == Real<TReal>.One && node.ValueAt(position) < Real<TReal>.One - Real<TReal>.Allowance(WholeWithin))
            {
                _ranges.AddUndecided(variable.Id);
            }
            else
            {
                _ranges.AddOpen(variable.Id);
            }
        }
    }

    private int BrokenRowsHelped(int item, int opened)
    {
        int count = 0;
        foreach ((int row, int sign) in rows.Signs[item])
        {
            count += Products.Bit(sign == opened ? _ranges.Most[row] < rows.Low[row] : _ranges.Least[row] > rows.High[row]);
        }

        return count;
    }
}
