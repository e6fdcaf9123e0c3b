using Kitbag.Linear;

namespace Kitbag.Bounds.Cuts;

/// <summary>
/// Zero-half cuts (Caprara and Fischetti), which include odd cycles. Elimination modulo 2 looks for rows whose sum has an odd limit
/// and even amounts for the counts between their ends. <see cref="RowRounding"/> then halves that sum.
/// </summary>
internal sealed class ParityCuts
{
    private const int MostRows = 2000;
    private const double MostSlack = 0.9;
    private const double CostOfRow = 1e-3;
    private const int MostCuts = 100, MostSums = 10_000;

    private readonly FractionalPoint _point;
    private readonly int[] _items;
    private readonly int[] _rows;
    private readonly double[] _slacks;
    private readonly int _itemWords;
    private readonly int _words;

    /// <summary>For each sum, a bit for each odd amount, then one for each row in it, and last one for an odd limit.</summary>
    private readonly ulong[] _bits;

    public ParityCuts(FractionalPoint point)
    {
        _point = point;
        _items = [.. Enumerable.Range(0, point.Program.ItemCount).Where(item => point.DistanceOf(item) > FractionalPoint.Whole)];
        Array.Sort(Array.ConvertAll(_items, item => -point.DistanceOf(item)), _items);
        var columnOf = new int[point.Program.ItemCount];
        Array.Fill(columnOf, -1);
        foreach ((int column, int item) in _items.Index())
        {
            columnOf[item] = column;
        }

        _rows = [.. _items.SelectMany(item => point.Program.RowsOf(item).ToArray()).Distinct().Where(row => point.NearerLimit(row).Slack < MostSlack).Take(MostRows)];

        // Tight rows are the first pivots, and of those the short ones.
        Array.Sort(Array.ConvertAll(_rows, row => Math.Max(point.NearerLimit(row).Slack, FractionalPoint.Whole) + (FractionalPoint.Whole * CostOfRow * point.Program.Rows[row].Items.Length)), _rows);
        _slacks = Array.ConvertAll(_rows, row => point.NearerLimit(row).Slack);
        _itemWords = Integer.CeilingDivide(_items.Length, 64);
        _words = _itemWords + Integer.CeilingDivide(_rows.Length, 64) + 1;
        _bits = new ulong[_rows.Length * _words];
        for (int sum = 0; sum < _rows.Length; sum++)
        {
            Load(sum, columnOf);
        }

        point.Work += (8L * point.Program.ItemCount) + (200L * (_items.Length + _rows.Length));
    }

    public void Find(RowRounding rounding)
    {
        List<(double Cost, ulong[] Rows)> found = [];
        var isPivot = new bool[_rows.Length];
        for (int column = 0; column < _items.Length && found.Count < MostSums && !_point.IsStopped; column++)
        {
            int pivot = -1;
            for (int sum = 0; sum < _rows.Length && pivot < 0; sum++)
            {
                pivot = !isPivot[sum] && IsOdd(sum, column) ? sum : -1;
            }

            if (pivot >= 0)
            {
                isPivot[pivot] = true;
                Eliminate(column, pivot, found);
            }
        }

        foreach ((_, ulong[] rows) in found.OrderBy(sum => sum.Cost).DistinctBy(sum => sum.Rows.Aggregate(0, (hash, word) => Integer.Hash(hash, (long)word))).Take(MostCuts).TakeWhile(_ => rounding.HasPatience))
        {
            List<(int Row, long Multiple)> multiples = [];
            for (int word = 0; word < rows.Length; word++)
            {
                for (ulong bits = rows[word]; bits != 0; bits &= bits - 1)
                {
                    int row = _rows[(64 * word) + BitOperations.TrailingZeroCount(bits)];
                    multiples.Add((row, _point.NearerLimit(row).IsHigh ? 1 : -1));
                }
            }

            if (rounding.TryAddUp(CollectionsMarshal.AsSpan(multiples)))
            {
                rounding.Offer(2);
            }
        }
    }

    private Span<ulong> BitsOf(int sum) => _bits.AsSpan(sum * _words, _words);

    private bool IsOdd(int sum, int column) => (_bits[(sum * _words) + (column >> 6)] & (1UL << column)) != 0;

    private void Load(int sum, int[] columnOf)
    {
        LinearRow row = _point.Program.Rows[_rows[sum]];
        Span<ulong> bits = BitsOf(sum);
        long limit = _point.NearerLimit(_rows[sum]).IsHigh ? row.High : row.Low;
        for (int term = 0; term < row.Items.Length; term++)
        {
            int item = row.Items[term];
            if ((row.Amounts[term] & 1) != 0)
            {
                limit += _point.IsNearerHigh(item) ? _point.High[item] : _point.Low[item];
                if (columnOf[item] is >= 0 and int column)
                {
                    bits[column >> 6] |= 1UL << column;
                }
            }
        }

        bits[_itemWords + (sum >> 6)] = 1UL << sum;
        bits[^1] = (ulong)limit & 1;
        _point.Work += 4 * row.Items.Length;
    }

    private void Eliminate(int column, int pivot, List<(double Cost, ulong[] Rows)> found)
    {
        _point.Work += 2 * _rows.Length;
        for (int sum = 0; sum < _rows.Length; sum++)
        {
            if (sum == pivot || !IsOdd(sum, column))
            {
                continue;
            }

            Span<ulong> bits = BitsOf(sum), other = BitsOf(pivot);
            for (int word = 0; word < bits.Length; word++)
            {
                bits[word] ^= other[word];
            }

            _point.Work += 30 + _words;
            if (bits[^1] != 0 && CostOf(bits) is < MostSlack and var cost)
            {
                found.Add((cost, bits[_itemWords..^1].ToArray()));
            }
        }
    }

    /// <summary>The cut passes the point where the slacks and the distances with odd amounts sum to less than 1. Longer sums cost a trifle more.</summary>
    private double CostOf(Span<ulong> sum)
    {
        double cost = 0;
        for (int word = 0; word < sum.Length - 1 && cost < MostSlack; word++)
        {
            for (ulong bits = sum[word]; bits != 0 && cost < MostSlack; bits &= bits - 1)
            {
                int bit = (64 * word) + BitOperations.TrailingZeroCount(bits);
                cost += word < _itemWords ? _point.DistanceOf(_items[bit]) : _slacks[bit - (64 * _itemWords)] + CostOfRow;
            }
        }

        return cost;
    }
}
