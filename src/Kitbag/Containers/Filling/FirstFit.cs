using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Filling;

/// <summary>
/// A first packing, load by load: what must be packed goes in from the largest, then the rest by value for its size. Each load
/// is repeated as often as it can be, so large quantities cost nothing extra.
/// </summary>
internal sealed class FirstFit<T> where T : struct, IBinaryInteger<T>
{
    private const int MostHoldsTried = 8;

    /// <summary>There is no packing at all without it, so this much is done even after a stop.</summary>
    private const long GraceWork = 200_000_000;

    private readonly Shipment<T> _shipment;
    private readonly PatternBuilder<T> _builder;
    private readonly WaitingLine<T> _required;
    private readonly WaitingLine<T> _optional;
    private readonly T[] _containers;
    private readonly List<int> _holds;
    private readonly List<Batch<T>> _batches = [];
    private readonly double _dearest;

    public FirstFit(Shipment<T> shipment)
    {
        (_shipment, _builder) = (shipment, new PatternBuilder<T>(shipment));
        double[] sizes = shipment.Sizes;
        T highest = shipment.Values.Append(T.One).Max();
        _required = new WaitingLine<T>([.. shipment.Least], item => -sizes[item], isBySize: true);
        T[] spare = [.. shipment.Most.Zip(shipment.Least, (most, least) => most - least)];
        _optional = new WaitingLine<T>(spare, item => -Integer.Ratio(shipment.Values[item], highest) / sizes[item], isBySize: false);
        _containers = Array.ConvertAll(shipment.Holds, hold => hold.Most);
        _holds = [.. Enumerable.Range(0, _containers.Length)];
        _dearest = double.CreateSaturating(shipment.Holds.Max(hold => hold.Cost));
    }

    /// <summary>The loads, which leave something out where it ran out of containers or of time.</summary>
    public List<Batch<T>> Pack(Budget budget)
    {
        long work = 0;
        while (!_required.IsEmpty && ChooseHold() is { } hold && MayGoOn())
        {
            Fill(hold);
            Repeat();
        }

        for (int index = 0; _required.IsEmpty && index < _containers.Length; index++)
        {
            while (_containers[index] > T.Zero && !_optional.IsEmpty && MayGoOn() && Fill(index) >= 0 && _shipment.WorthOf(_builder.ToPattern()) > 0)
            {
                Repeat();
            }
        }

        return _batches;

        bool MayGoOn()
        {
            long done = (_required.Looks + _optional.Looks + (50L * _batches.Count)) * 10 * IntegerModel<T>.Slowness;
            budget.Spend(done - work);
            work = done;
            return work < GraceWork || !budget.IsSpent;
        }
    }

    /// <summary>Of the holds that take the next item, the one whose load is largest for its cost; on a tie, the smallest.</summary>
    private int? ChooseHold()
    {
        _holds.RemoveAll(hold => T.IsZero(_containers[hold]));
        List<int> able = _holds.FindAll(hold => _shipment.Holds[hold].Room[_required.First] > T.Zero);
        (int? best, double bestYield) = (able.Count == 1 ? able[0] : null, -1);
        int tries = able.Count == 1 ? 0 : Math.Min(able.Count, MostHoldsTried);
        for (int attempt = 0; attempt < tries; attempt++)
        {
            int hold = able[(int)((long)attempt * (able.Count - 1) / (tries - 1))];
            double yield = Fill(hold) / (double.CreateSaturating(_shipment.Holds[hold].Cost) + (1e-6 * _dearest) + 1e-9);
            (best, bestYield) = best is null || yield > bestYield ? (hold, yield) : (best, bestYield);
        }

        return best;
    }

    /// <summary>Returns the size of the required units in the load.</summary>
    private double Fill(int hold)
    {
        _builder.Start(hold);
        _required.Board(_builder);
        double size = 0;
        foreach ((int item, T count) in _builder.Steps)
        {
            size += _shipment.Sizes[item] * double.CreateSaturating(count);
        }

        _optional.Board(_builder);
        return size;
    }

    private void Repeat()
    {
        Pattern<T> pattern = _builder.ToPattern();
        T times = _optional.Repeats(_required.Repeats(_containers[pattern.Hold]));
        _required.Leave(times);
        _optional.Leave(times);
        _containers[pattern.Hold] -= times;
        _batches.Add(new Batch<T>(pattern, times));
    }
}
