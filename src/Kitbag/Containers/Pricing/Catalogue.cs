using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Pricing;

/// <summary>The items that may be worth loading at some prices, the best first, with ceilings on what they earn. It serves all holds that share their weights.</summary>
internal sealed class Catalogue<T> where T : struct, IBinaryInteger<T>
{
    private const int WorkPerWare = 80;

    private readonly Hold<T>[] _holds;
    private readonly T[] _room;
    private readonly T[] _hopes;
    private readonly int[] _placeOf;
    private readonly List<int> _items = [];
    private Ware<T>[] _wares = [];
    private T[] _bestFrom = [];

    public Catalogue(Hold<T>[] holds, Budget memory)
    {
        int items = holds[0].Room.Length;
        (_holds, _hopes, _placeOf) = (holds, new T[items], new int[items]);
        _room = [.. Enumerable.Range(0, items).Select(item => holds.Max(hold => hold.Room[item]))];
        (Surrogate, Table, FitSets) = (new Surrogate<T>(holds), new ProfitTable<T>(memory), new FitSets<T>(holds));
    }

    public Surrogate<T> Surrogate { get; }

    public ProfitTable<T> Table { get; }

    public FitSets<T> FitSets { get; }

    public FeatureTracker<T> Features { get; } = new();

    public ReadOnlySpan<Ware<T>> Wares => _wares.AsSpan(0, _items.Count);

    /// <summary>The work of the searches since the prices were set.</summary>
    public long SearchWork { get; set; }

    /// <summary>The most that all units of any one ware from this place on earn.</summary>
    public T BestFrom(int place) => _bestFrom[place];

    /// <summary>Returns the work that it took.</summary>
    public long SetPrices(PriceList<T> prices)
    {
        List<(Feature<T> Feature, T? Profit)> features = ChooseItems(prices);
        Surrogate.Adapt(_holds[^1], CollectionsMarshal.AsSpan(_items), prices);
        ListWares(prices, features);
        Features.Prepare(features, _placeOf, _items.Count, WeightOf);
        FitSets.Build(Wares, _holds[0]);
        Table.Balance(SearchWork);
        Table.Build(Wares, _holds.Max(hold => Surrogate.Fold(hold.Capacity)));
        SearchWork = 0;
        return Table.Work + ((long)WorkPerWare * (_items.Count + (4 * features.Count)) * _holds[0].Capacity.Length * IntegerModel<T>.Slowness);
    }

    private long WeightOf(int item) => Surrogate.Fold(_holds[0].WeightsOf(item));

    /// <summary>Taking any other item out of a load loses nothing. Returns the features that a load of the chosen items can have.</summary>
    private List<(Feature<T> Feature, T? Profit)> ChooseItems(PriceList<T> prices)
    {
        _items.ForEach(item => _placeOf[item] = 0);
        _items.Clear();
        void Choose(int item)
        {
            if (_placeOf[item] == 0)
            {
                _placeOf[item] = 1;
                _items.Add(item);
            }
        }

        for (int index = 0; index < (prices.Among?.Count ?? _room.Length); index++)
        {
            int item = prices.Among?[index] ?? index;
            if ((prices.Profits[item] > T.Zero || prices.WantsEveryItem) && prices.Limits[item] > T.Zero && _room[item] > T.Zero)
            {
                Choose(item);
            }
        }

        List<(Feature<T> Feature, T? Profit)> features =
            [.. prices.Features.Where(priced => priced.Feature.Core.Units.All(unit => unit.Count <= T.Min(prices.Limits[unit.Item], _room[unit.Item])))];
        foreach ((int item, _) in features.Where(priced => priced.Profit > T.Zero).SelectMany(priced => priced.Feature.Core.Units))
        {
            Choose(item);
        }

        features.RemoveAll(priced => priced.Feature.Core.Units.Any(unit => _placeOf[unit.Item] == 0));
        return features;
    }

    private void ListWares(PriceList<T> prices, List<(Feature<T> Feature, T? Profit)> features)
    {
        _items.ForEach(item => _hopes[item] = T.Zero);
        foreach ((Feature<T> feature, T? profit) in features.Where(priced => priced.Profit > T.Zero && priced.Feature.Core.Units.Length > 0))
        {
            foreach (((int item, _), T share) in feature.Core.Units.Zip(FeatureTracker<T>.SharesOf(feature, profit!.Value, WeightOf)))
            {
                _hopes[item] += share;
            }
        }

        if (_bestFrom.Length <= _items.Count)
        {
            (_wares, _bestFrom) = (new Ware<T>[_items.Count], new T[_items.Count + 1]);
        }

        for (int place = 0; place < _items.Count; place++)
        {
            _bestFrom[place] = -(prices.Profits[_items[place]] + _hopes[_items[place]]);
        }

        _bestFrom.AsSpan(0, _items.Count).Sort(CollectionsMarshal.AsSpan(_items));
        _bestFrom[_items.Count] = T.Zero;
        for (int place = _items.Count - 1; place >= 0; place--)
        {
            int item = _items[place];
            Ware<T> ware = _wares[place] = new(item, prices.Profits[item], _hopes[item], WeightOf(item), T.Min(prices.Limits[item], _room[item]));
            _bestFrom[place] = T.Max(_bestFrom[place + 1], T.Max(ware.Profit, ware.Profit * ware.Limit) + ware.Hope);
            _placeOf[item] = place;
        }
    }
}
