namespace Kitbag.Frontiers;

/// <summary>
/// A proved bound for every number of slots at once. With any prices on the rows, a plan is worth at most the priced
/// limits plus what its items earn above those prices, and with k slots that is at most the k largest earnings.
/// </summary>
/// <remarks>
/// <typeparamref name="TWide"/> is <see cref="Int128"/> for a narrow model. Its totals are below 2^62, and the weights
/// here at most 2^40, so the sum over a million rows still fits.
/// </remarks>
internal sealed class SlotBounds<T, TWide>
    where T : struct, IBinaryInteger<T>
    where TWide : struct, IBinaryInteger<TWide>
{
    private const int PriceBits = 40;

    private readonly IntegerModel<T> _model;
    private readonly Rules<T> _rules;
    private readonly T _lowest;
    private readonly T[] _bounds;

    public SlotBounds(IntegerModel<T> model, Rules<T> rules)
    {
        (_model, _rules, _bounds) = (model, rules, new T[model.ItemCount + 1]);
        (_lowest, T highest) = model.ValueRange();
        Array.Fill(_bounds, highest);
    }

    /// <summary>No plan within that many slots is worth more; null where there is no such plan.</summary>
    public T? this[int slots] => _bounds[Math.Min(slots, _model.ItemCount)] is var bound && bound >= _lowest ? bound : null;

    /// <summary>Takes a bound from elsewhere, or null for none feasible, which holds for fewer slots too.</summary>
    public void Lower(int slots, T? bound)
    {
        foreach (ref T known in _bounds.AsSpan(0, Math.Min(slots, _model.ItemCount) + 1))
        {
            known = T.Min(known, bound ?? _lowest - T.One);
        }
    }

    /// <summary>Lowers the bounds by these prices, however rough. Returns the items that the bounds count, in their order.</summary>
    public List<int> Apply(double[] roughPrices)
    {
        (int shift, TWide[] prices) = ToWholeNumbers(roughPrices);
        TWide total = TWide.Zero;
        for (int row = 0; row < prices.Length; row++)
        {
            total += prices[row] * TWide.CreateChecked(TWide.IsNegative(prices[row]) ? _model.Demand[row] : _model.Capacity[row]);
        }

        (List<int> counted, List<int> competing, List<TWide> negatedEarnings) = ([], [], []);
        for (int item = 0; item < _model.ItemCount; item++)
        {
            TWide earning = Earning(item, shift, prices);
            if (earning > TWide.Zero && _rules.TakesSlot[item])
            {
                competing.Add(item);
                negatedEarnings.Add(-earning);
            }
            else if (earning > TWide.Zero)
            {
                counted.Add(item);
                total += earning;
            }
        }

        (TWide[] keys, int[] order) = ([.. negatedEarnings], [.. competing]);
        Array.Sort(keys, order);

        // Sets that keep each group's limit form a matroid, so skipping the items of full groups gives the best set of each size.
        var typesInGroup = new int[_rules.Groups.Length];
        int slots = 0;
        for (int rank = 0; rank < order.Length; rank++)
        {
            if (_rules.GroupOf[order[rank]] is var group && (group < 0 || typesInGroup[group]++ < _rules.Groups[group].MaxTypes))
            {
                _bounds[slots] = Lowered(_bounds[slots], total >> shift);
                counted.Add(order[rank]);
                total -= keys[rank];
                slots++;
            }
        }

        for (; slots < _bounds.Length; slots++)
        {
            _bounds[slots] = Lowered(_bounds[slots], total >> shift);
        }

        return counted;
    }

    /// <summary>The prices times 2^shift.</summary>
    private static (int Shift, TWide[] Prices) ToWholeNumbers(double[] prices)
    {
        double most = typeof(TWide) == typeof(BigInteger) ? double.MaxValue : 1L << PriceBits;
        double[] usable = Array.ConvertAll(prices, price => double.IsFinite(price) ? Math.Clamp(price, -most, most) : 0);
        int shift = Math.Max(0, PriceBits - 1 - Math.ILogB(usable.Select(Math.Abs).Append(1).Max()));
        return (shift, Array.ConvertAll(usable, price => TWide.CreateChecked(Math.Round(Math.ScaleB(price, shift)))));
    }

    private TWide Earning(int item, int shift, TWide[] prices)
    {
        TWide margin = TWide.CreateChecked(_model.Values[item]) << shift;
        foreach ((int row, T amount) in _model.Use[item])
        {
            margin -= prices[row] * TWide.CreateChecked(amount);
        }

        return margin * TWide.CreateChecked(_model.Max[item]);
    }

    private T Lowered(T known, TWide bound) =>
        bound < TWide.CreateChecked(known) ? T.CreateChecked(TWide.Max(bound, TWide.CreateChecked(_lowest - T.One))) : known;
}
