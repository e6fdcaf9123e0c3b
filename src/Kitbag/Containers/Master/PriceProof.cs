using Kitbag.Containers.Loads;
using Kitbag.Containers.Pricing;

namespace Kitbag.Containers.Master;

/// <summary>A bound in whole numbers, from any prices at all.</summary>
/// <remarks>
/// Charge each unit of an item, and each load with a feature, its price. A packing's worth is then what its loads earn after
/// those charges, plus Σ price · total over the rows. A load earns at most its hold's ceiling, which the pricer proves, and
/// each total and each count of loads lies between its limits. All is multiplied by <see cref="Scale"/> to be whole.
/// </remarks>
internal sealed class PriceProof<T> where T : struct, IBinaryInteger<T>
{
    private readonly Shipment<T> _shipment;
    private readonly T[] _prices;
    private readonly T _scale;
    private readonly BigInteger _rowTerms;

    /// <param name="shipment">The shipment.</param>
    /// <param name="limits">The packings that the bound is for.</param>
    /// <param name="features">The feature of each row after the shipment's, or null.</param>
    /// <param name="prices">For each row, times the scale. The proof keeps the array.</param>
    /// <param name="scale">Positive.</param>
    public PriceProof(Shipment<T> shipment, RowLimits<T> limits, IReadOnlyList<Feature<T>?> features, T[] prices, T scale)
    {
        (_shipment, _prices, _scale, Ceilings) = (shipment, prices, scale, new T[shipment.Holds.Length]);
        _rowTerms = limits.Settled * Scale;
        T valuedPrice = prices[shipment.ValuedRow];
        _rowTerms += MostOf(valuedPrice, limits.Low[shipment.ValuedRow], limits.High[shipment.ValuedRow]);
        var profits = new T[shipment.ItemCount];
        for (int item = 0; item < profits.Length; item++)
        {
            profits[item] = (T.IsZero(shipment.Values[item]) ? T.Zero : (shipment.Values[item] * scale) - valuedPrice) - prices[item];
            _rowTerms += MostOf(prices[item], limits.Low[item], limits.High[item]);
        }

        List<(Feature<T>, T?)> priced = [];
        for (int slot = 0; slot < features.Count; slot++)
        {
            if (features[slot] is { } feature)
            {
                (T low, T? high) = limits.Features[feature];
                T price = prices[limits.Low.Length + slot];
                price = high is null ? T.Min(price, T.Zero) : price;
                _rowTerms += MostOf(price, low, high ?? T.Zero);
                if (high == T.Zero || !T.IsZero(price))
                {
                    priced.Add((feature, high == T.Zero ? null : -price));
                }
            }
        }

        List = new PriceList<T>(profits, limits.High[..profits.Length], [.. priced]);
    }

    public BigInteger Scale => Integer.ToBig(_scale);

    /// <summary>What a load earns, before the cost of its container.</summary>
    public PriceList<T> List { get; }

    /// <summary>For each hold that the limits allow, the most that a load earns. The caller fills it in.</summary>
    public T[] Ceilings { get; }

    /// <summary>The bound times the scale, once <see cref="Conclude"/> has been called.</summary>
    public BigInteger ScaledBound { get; private set; }

    public BigInteger Bound => Integer.FloorDivide(ScaledBound, Scale);

    public bool IsBetterThan(PriceProof<T>? other) => other is null || ScaledBound * other.Scale < other.ScaledBound * Scale;

    /// <summary>What a load must earn to improve the program that the prices came from.</summary>
    public T ThresholdOf(int hold) => CostOf(hold) + _prices[_shipment.ItemCount + hold];

    /// <summary>Works out a bound on the packings that are worth at least <paramref name="needed"/>.</summary>
    public void Conclude(RowLimits<T> limits, BigInteger needed)
    {
        ScaledBound = _rowTerms;
        for (int hold = 0; hold < Ceilings.Length; hold++)
        {
            int row = _shipment.ItemCount + hold;
            T gain = Ceilings[hold] - CostOf(hold);
            ScaledBound += gain > T.Zero ? Integer.ToBig(gain) * MostLoads(limits, hold, needed) : MostOf(gain, limits.Low[row], limits.High[row]);
        }
    }

    /// <summary>Each unit by which a total or a count leaves the limit that the bound took costs the bound its price.</summary>
    public IEnumerable<Restraint<T>> Tighten(RowLimits<T> limits, BigInteger needed)
    {
        BigInteger slack = ScaledBound - (needed * Scale);
        for (int row = 0; row < limits.Low.Length; row++)
        {
            int hold = row - _shipment.ItemCount;
            T price = hold < 0 || row == _shipment.ValuedRow ? _prices[row] : T.Min(T.Zero, Ceilings[hold] - CostOf(hold));
            if (limits.Low[row] < limits.High[row] && !T.IsZero(price) && slack / Integer.ToBig(T.Abs(price)) is var steps && steps < Integer.ToBig(limits.High[row] - limits.Low[row]))
            {
                T width = Integer.FromBig<T>(steps);
                yield return price > T.Zero ? new Restraint<T>(row, null, limits.High[row] - width) : new Restraint<T>(row, null, High: limits.Low[row] + width);
            }
        }
    }

    /// <summary>Where no hold has a low: a load that earns less costs the bound more than it can spare for <paramref name="needed"/>.</summary>
    public BigInteger LeastEarning(int hold, BigInteger needed) => Integer.ToBig(T.Max(Ceilings[hold], CostOf(hold))) - (ScaledBound - (needed * Scale));

    /// <summary>No total is below zero.</summary>
    private static BigInteger MostOf(T price, T low, T high) => T.IsZero(price) ? 0 : Integer.ToBig(price) * Integer.ToBig(price > T.Zero ? high : T.Max(low, T.Zero));

    private T CostOf(int hold) => _shipment.Holds[hold].Cost * _scale;

    /// <summary>A wanted packing cannot spend more on containers than all items are worth, less what is needed.</summary>
    private BigInteger MostLoads(RowLimits<T> limits, int hold, BigInteger needed)
    {
        (BigInteger high, BigInteger cost) = (Integer.ToBig(limits.High[_shipment.ItemCount + hold]), Integer.ToBig(_shipment.Holds[hold].Cost));
        BigInteger spare = _shipment.WholeValue - needed + (_shipment.WholeValue.IsZero ? limits.Settled : 0);
        return cost.IsZero ? high : BigInteger.Clamp(spare / cost, 0, high);
    }
}
