using Kitbag.Linear;

namespace Kitbag.Bounds.Cuts;

/// <summary>
/// Finds the amounts that best separate a few literals' levels from the sets of them that fit (Boyd's Fenchel cuts). A small simplex makes
/// up the levels from as few such sets as it can, and its prices are those amounts. It only guides: the caller works out their limit.
/// </summary>
internal sealed class DeepestFacet(FractionalPoint point)
{
    public const int MostLiterals = 16;

    private const int MostPivotsPerLiteral = 6;
    private const double Tolerance = 1e-7;
    private const double LeastExcess = 0.005;

    /// <summary>The amounts are scaled to whole numbers with a limit up to this.</summary>
    private const int LargestLimit = 40;

    private readonly double[] _inverse = new double[MostLiterals * MostLiterals];
    private readonly double[] _shares = new double[MostLiterals];
    private readonly double[] _prices = new double[MostLiterals];
    private readonly double[] _column = new double[MostLiterals];
    private readonly double[] _keys = new double[MostLiterals];
    private readonly int[] _order = new int[MostLiterals];
    private List<Literal> _literals = [];
    private (int Set, double Worth) _best;

    private int Count => _literals.Count;

    /// <summary>Null where the levels are within the hull. Each literal must fit alone.</summary>
    public int[]? Find(List<Literal> literals, long capacity)
    {
        _literals = literals;
        Array.Clear(_inverse);
        for (int index = 0; index < Count; index++)
        {
            (_inverse[(index * MostLiterals) + index], _shares[index], _prices[index]) = (1, literals[index].Level, 1);
        }

        for (int pivots = 0; pivots < MostPivotsPerLiteral * Count && SumOfShares() > 1 + LeastExcess; pivots++)
        {
            if (!TryFindBetterSet(capacity))
            {
                return WholeAmounts();
            }

            Enter(_best.Set, _best.Worth - 1);
        }

        return null;
    }

    private double SumOfShares()
    {
        double sum = 0;
        foreach (double share in _shares.AsSpan(0, Count))
        {
            sum += share;
        }

        return sum;
    }

    private bool TryFindBetterSet(long capacity)
    {
        int count = 0;
        for (int index = 0; index < Count; index++)
        {
            (_order[count], _keys[count]) = (index, -_prices[index] / _literals[index].Weight);
            count += Products.Bit(_prices[index] > Tolerance);
        }

        _keys.AsSpan(0, count).Sort(_order.AsSpan(0, count));
        _best = (0, 1 + Tolerance);
        Extend(_order.AsSpan(0, count), 0, 0, capacity);
        point.Work += 100 + (3 * Count * Count);
        return _best.Set != 0;
    }

    /// <summary>Branch and bound, by falling price for each unit of weight.</summary>
    private void Extend(ReadOnlySpan<int> rest, int set, double worth, long room)
    {
        _best = worth > _best.Worth ? (set, worth) : _best;
        point.Work += 10 + (2 * rest.Length);
        for (int rank = 0; rank < rest.Length; rank++)
        {
            (int index, long weight) = (rest[rank], _literals[rest[rank]].Weight);
            if (worth + (room * _prices[index] / weight) <= _best.Worth)
            {
                return;
            }

            if (weight <= room)
            {
                Extend(rest[(rank + 1)..], set | (1 << index), worth + _prices[index], room - weight);
            }
        }
    }

    private void Enter(int set, double gain)
    {
        int leaving = -1;
        for (int line = 0; line < Count; line++)
        {
            _column[line] = 0;
            for (int bits = set; bits != 0; bits &= bits - 1)
            {
                _column[line] += _inverse[(line * MostLiterals) + BitOperations.TrailingZeroCount(bits)];
            }

            bool isSooner = leaving < 0 || _shares[line] * _column[leaving] < _shares[leaving] * _column[line];
            leaving = _column[line] > Tolerance && isSooner ? line : leaving;
        }

        if (leaving < 0)
        {
            return;
        }

        (double pivot, double share) = (_column[leaving], _shares[leaving]);
        Span<double> pivotLine = stackalloc double[MostLiterals];
        _inverse.AsSpan(leaving * MostLiterals, MostLiterals).CopyTo(pivotLine);
        _column[leaving] -= 1;
        for (int line = 0; line < Count; line++)
        {
            Doubles.AddMultiple(_inverse.AsSpan(line * MostLiterals, MostLiterals), -_column[line] / pivot, pivotLine);
            _shares[line] -= _column[line] / pivot * share;
        }

        Doubles.AddMultiple(_prices, -gain / pivot, pivotLine);
    }

    private int[] WholeAmounts()
    {
        double[] prices = Array.ConvertAll(_prices[..Count], price => Math.Clamp(price, 0, 1));
        int limit = 1;
        while (limit < LargestLimit && !Array.TrueForAll(prices, price => FractionalPoint.IsWhole(price * limit)))
        {
            limit++;
        }

        return Array.ConvertAll(prices, price => (int)Math.Round(price * limit));
    }
}
