using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Pricing;

/// <summary>
/// Folds the resources into one weight: Σ factor · ⌊weight ÷ 2^shift⌋. A sum of floors is at most the floor of the sum, so
/// a load that fits each capacity fits the folded one, whatever the factors are.
/// </summary>
internal sealed class Surrogate<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>The bits kept of each capacity, and the bits of a folded one.</summary>
    private const int KeptBits = 30;
    private const int FoldedBits = 50;

    /// <summary>How far the importance of a resource follows its overuse in one step.</summary>
    private const double Pull = 0.25;

    private readonly T[] _largest;
    private readonly int[] _shifts;
    private readonly long[] _factors;
    private readonly double[] _importance;

    /// <param name="holds">Holds that share their weights.</param>
    public Surrogate(Hold<T>[] holds)
    {
        _largest = [.. Enumerable.Range(0, holds[0].Capacity.Length).Select(resource => holds.Max(hold => hold.Capacity[resource]))];
        _shifts = Array.ConvertAll(_largest, capacity => Math.Max(0, capacity.GetShortestBitLength() - (_largest.Length == 1 ? FoldedBits : KeptBits)));
        _importance = Array.ConvertAll(_largest, _ => 1.0 / _largest.Length);
        _factors = Array.ConvertAll(_largest, _ => 1L);
        SetFactors();
    }

    /// <summary>Folds capacities, or the weights of an item that fits one of the holds.</summary>
    public long Fold(ReadOnlySpan<T> amounts)
    {
        long folded = 0;
        for (int resource = 0; resource < amounts.Length; resource++)
        {
            folded += _factors[resource] * long.CreateChecked(amounts[resource] >> _shifts[resource]);
        }

        return folded;
    }

    /// <summary>Makes the resources count for more that a greedy load of the folded weights would overfill.</summary>
    public void Adapt(Hold<T> hold, ReadOnlySpan<int> items, PriceList<T> prices)
    {
        if (_factors.Length < 2)
        {
            return;
        }

        (int[] order, double[] keys) = (items.ToArray(), new double[items.Length]);
        for (int index = 0; index < order.Length; index++)
        {
            keys[index] = -double.CreateSaturating(prices.Profits[order[index]]) / (Fold(hold.WeightsOf(order[index])) + 1);
        }

        Array.Sort(keys, order);
        (double free, double[] used) = (Fold(_largest), new double[_factors.Length]);
        for (int index = 0; index < order.Length && free > 0; index++)
        {
            int item = order[index];
            double weight = Fold(hold.WeightsOf(item)) + 1;
            double count = Math.Min(free / weight, double.CreateSaturating(prices.Limits[item]));
            free -= count * weight;
            for (int resource = 0; resource < used.Length; resource++)
            {
                used[resource] += count * Integer.Ratio(hold.WeightsOf(item)[resource], _largest[resource] + T.One);
            }
        }

        for (int resource = 0; resource < used.Length; resource++)
        {
            _importance[resource] = Math.Max(_importance[resource] * Math.Exp(Pull * (Math.Min(used[resource], 2) - 1)), 1e-3 / used.Length);
        }

        SetFactors();
    }

    private void SetFactors()
    {
        double total = _importance.Sum();
        for (int resource = 0; resource < _factors.Length && _factors.Length > 1; resource++)
        {
            _importance[resource] /= total;
            _factors[resource] = (long)(Math.ScaleB(_importance[resource], FoldedBits) / (long.CreateChecked(_largest[resource] >> _shifts[resource]) + 1));
        }
    }
}
