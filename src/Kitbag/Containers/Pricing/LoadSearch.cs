using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Pricing;

/// <summary>
/// Searches depth first for loads that earn more than a threshold, within a limit on its work. The builder keeps the
/// container's rules, and the catalogue's table cuts off what cannot earn enough.
/// </summary>
internal sealed class LoadSearch<T>(Shipment<T> shipment) where T : struct, IBinaryInteger<T>
{
    private const int WorkPerLook = 8;
    private const int WorkPerStep = 40;
    private const int WorkPerLoad = 160;
    private const int WorkPerPoll = 100_000;

    /// <summary>A load with more types than this is left to the engines, for the sake of the stack.</summary>
    private const int MostDepth = 500;

    /// <summary>Each try aims this many sixteenths of the way from the threshold to the ceiling. A high aim cuts off most of the tree.</summary>
    private static readonly int[] Aims = [15, 10, 4, 0];

    private readonly PatternBuilder<T> _builder = new(shipment);
    private readonly List<(int Item, T Count)> _best = [];
    private Catalogue<T> _catalogue = null!;
    private Func<PatternBuilder<T>, bool>? _onLoad;
    private int _hold;
    private bool _limitsTypes;
    private bool _hasFound;
    private T _threshold;
    private Budget _budget = null!;

    /// <summary>The work of the search so far, what the present try may bring that to, and when the budget is next looked at.</summary>
    private long _work;
    private long _allowance;
    private long _nextPoll;
    private bool _isCutShort;

    /// <summary>Items that the search leaves out. Ceilings then hold only for loads without them.</summary>
    public bool[] IsLeftOut { get; } = new bool[shipment.ItemCount];

    /// <summary>The best load of the hold that earns more than the threshold.</summary>
    public Quote<T> FindBest(Catalogue<T> catalogue, int hold, T threshold, long mostWork, Budget budget)
    {
        if (catalogue.Features.BaseProfit(hold) is not { } profit)
        {
            return new Quote<T>(null, default, threshold, IsFinal: true);
        }

        long free = Start(catalogue, hold, mostWork, budget);
        T ceiling = T.Max(threshold, profit + CeilingFrom(0, free));
        T step = (ceiling - threshold) / T.CreateChecked(16);
        long whole = _allowance;
        for (int attempt = 0; attempt < Aims.Length && ceiling > threshold && !_hasFound; attempt++)
        {
            // A try that runs out of work says nothing, so the next one still gets its share.
            (_allowance, _nextPoll, _isCutShort) = (_work + ((whole - _work) / (Aims.Length - attempt)), 0, false);
            _threshold = threshold + (step * T.CreateChecked(Aims[attempt]));
            Extend(0, int.MaxValue, free, profit);
            ceiling = _isCutShort ? ceiling : T.Min(ceiling, _threshold);
        }

        Finish();
        return new Quote<T>(Found(), _threshold, ceiling, IsFinal: ceiling == (_hasFound ? _threshold : threshold));
    }

    /// <summary>A ceiling on the loads whose first ware is at this place.</summary>
    public T CeilingWithLeader(Catalogue<T> catalogue, int hold, int place)
    {
        Ware<T> ware = catalogue.Wares[place];
        long rest = catalogue.Surrogate.Fold(shipment.Holds[hold].Capacity) - ware.Weight;
        return rest < 0 ? T.Zero : ware.Profit + ware.Hope + catalogue.Table[ware.Limit > T.One ? place : place + 1, rest];
    }

    /// <summary>A good load whose first ware is at this place, and that earns more than the threshold; or null.</summary>
    public Pattern<T>? FindWithLeader(Catalogue<T> catalogue, int hold, int place, T threshold, long mostWork, Budget budget)
    {
        long free = Start(catalogue, hold, mostWork, budget);
        _threshold = threshold;
        if (catalogue.Features.BaseProfit(hold) is { } profit)
        {
            Extend(place, place, free, profit);
        }

        Finish();
        return Found();
    }

    /// <summary>Shows every load of wares that earns more than the threshold, until the answer is false. Returns whether all were shown.</summary>
    public bool List(Catalogue<T> catalogue, int hold, T threshold, long mostWork, Budget budget, Func<PatternBuilder<T>, bool> onLoad)
    {
        long free = Start(catalogue, hold, mostWork, budget);
        (_threshold, _onLoad) = (threshold, onLoad);
        if (catalogue.Features.BaseProfit(hold) is { } profit)
        {
            Extend(0, int.MaxValue, free, profit);
        }

        Finish();
        return !_isCutShort;
    }

    private long Start(Catalogue<T> catalogue, int hold, long mostWork, Budget budget)
    {
        (_catalogue, _hold, _budget, _hasFound, _onLoad) = (catalogue, hold, budget, false, null);
        (_work, _nextPoll, _isCutShort, _allowance) = (0, 0, false, mostWork / IntegerModel<T>.Slowness);
        _limitsTypes = shipment.Holds[hold].MaxTypes < catalogue.Wares.Length;
        _builder.Start(hold);
        return catalogue.Surrogate.Fold(shipment.Holds[hold].Capacity);
    }

    private void Finish()
    {
        _catalogue.SearchWork += _work * IntegerModel<T>.Slowness;
        _budget.Spend(_work * IntegerModel<T>.Slowness);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayGoOn() => (_work += WorkPerLook) < _nextPoll || Poll();

    private bool Poll()
    {
        _isCutShort |= _work >= _allowance || (_work > WorkPerPoll && _budget.IsSpent);
        _nextPoll = _isCutShort ? 0 : Math.Min(_allowance, _work + WorkPerPoll);
        return !_isCutShort;
    }

    private void CutShort() => (_isCutShort, _nextPoll) = (true, 0);

    private Pattern<T>? Found() => _hasFound ? new Pattern<T>(_hold, [.. _best]) : null;

    private T CeilingFrom(int place, long free) => _limitsTypes ? T.Min(_catalogue.Table[place, free], SlotCeiling(place, _builder.FreeSlots)) : _catalogue.Table[place, free];

    /// <summary>The product is capped where a word would overflow; the table's ceiling is below that cap.</summary>
    private T SlotCeiling(int place, int slots) => typeof(T) == typeof(long)
        ? T.CreateTruncating(Int128.Min(Math.BigMul(long.CreateTruncating(_catalogue.BestFrom(place)), (long)slots), 1L << 61))
        : _catalogue.BestFrom(place) * T.CreateChecked(slots);

    /// <summary>Tries each ware from <paramref name="first"/> to <paramref name="last"/> as the next in the load.</summary>
    private void Extend(int first, int last, long free, T profit)
    {
        if (profit > _threshold)
        {
            Keep(profit);
        }

        ReadOnlySpan<Ware<T>> wares = _catalogue.Wares;
        last = _builder.FreeSlots > 0 ? Math.Min(last, wares.Length - 1) : -1;
        (T hope, int until) = _catalogue.Features.HopeFrom(first);
        for (int word = first >> 6; word << 6 <= last; word++)
        {
            ulong fitting = _catalogue.FitSets.Within(word, _builder.Free) & (word == first >> 6 ? ulong.MaxValue << first : ulong.MaxValue);
            for (; fitting != 0; fitting &= fitting - 1)
            {
                int place = (word << 6) + BitOperations.TrailingZeroCount(fitting);
                if (place > last || !MayGoOn())
                {
                    return;
                }

                if (wares[place].Weight > free)
                {
                    continue;
                }

                if (place > until)
                {
                    (hope, until) = _catalogue.Features.HopeFrom(place);
                }

                if (profit + hope + CeilingFrom(place, free) <= _threshold)
                {
                    return;
                }

                TryCounts(place, wares[place], free, profit, hope);
            }
        }
    }

    private void TryCounts(int place, in Ware<T> ware, long free, T profit, T hope)
    {
        T hoped = profit + hope + ware.Hope;
        bool isHopeless = ware.Limit == T.One && hoped + ware.Profit + _catalogue.Table[place + 1, free - ware.Weight] <= _threshold;
        if (isHopeless || IsLeftOut[ware.Item])
        {
            return;
        }

        for (T count = _builder.RoomFor(ware.Item, ware.Limit); count > T.Zero && MayGoOn(); count--)
        {
            T gain = ware.Profit * count;
            if (_limitsTypes && ware.Profit > T.Zero && hoped + gain + SlotCeiling(place + 1, _builder.FreeSlots - 1) <= _threshold)
            {
                return;
            }

            long rest = ware.Weight == 0 ? free : free - (ware.Weight * long.CreateTruncating(count));
            if (hoped + gain + _catalogue.Table[place + 1, rest] > _threshold)
            {
                Descend(place, ware.Item, count, rest, profit + gain);
            }
        }
    }

    private void Descend(int place, int item, T count, long free, T profit)
    {
        FeatureTracker<T> features = _catalogue.Features;
        int mark = features.Mark;
        _work += WorkPerStep + shipment.Rivals[item].Length;
        if (_builder.Types >= MostDepth)
        {
            CutShort();
        }

        if ((features.Concerns(place) ? features.Add(_hold, place, count) : T.Zero) is { } earned)
        {
            _builder.Add(item, count);
            Extend(place + 1, int.MaxValue, free, profit + earned);
            _builder.Undo();
        }

        features.Undo(mark);
    }

    private void Keep(T profit)
    {
        _work += WorkPerLoad;
        if (_onLoad is null)
        {
            (_threshold, _hasFound) = (profit, true);
            _best.Clear();
            _best.AddRange(_builder.Steps);
        }
        else if (!_onLoad(_builder))
        {
            CutShort();
        }
    }
}
