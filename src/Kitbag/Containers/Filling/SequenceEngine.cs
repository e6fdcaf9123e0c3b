using Kitbag.Containers.Loads;
using Kitbag.Containers.Pricing;
using Kitbag.Scheduling;

namespace Kitbag.Containers.Filling;

/// <summary>
/// Packs the pool's totals one best load after another. An item that ends up in a wasteful load is worth more in the next
/// pass, and so goes earlier: sequential value correction (Mukhacheva and Zalgaller; Belov and Scheithauer).
/// </summary>
internal sealed class SequenceEngine<T>(Shipment<T> shipment, PackingBoard board, SolveContext context, PoolingEngine<T> pooling) : IEngine
    where T : struct, IBinaryInteger<T>
{
    /// <summary>A load is chosen from the dearest items that are left and a sample of the others, so a pass takes linear time.</summary>
    private const int Dearest = 16;
    private const int Sampled = 48;

    /// <summary>No size is above 1, so a profit has 34 bits at most.</summary>
    private const double MostWorth = 4;
    private const int ProfitBits = 32;

    private const long WorkPerLoad = 20_000;
    private const int MostHoldsTried = 4;

    /// <summary>Large items are hard to place late, so they are worth a little more than their size.</summary>
    private const double Favour = 1.02;

    /// <summary>Passes take turns in how far they go from sizes to worths. With no room to spare, a full container matters more than what is in it.</summary>
    private static readonly double[] Trusts = [1, 0.1, 0.01];

    private readonly Random _random = new(1);
    private readonly List<Batch<T>> _batches = [];
    private readonly List<int> _left = [];
    private readonly List<int> _window = [];
    private Pricer<T>? _pricer;
    private double[] _worths = [];
    private T[] _profits = [];

    /// <summary>The units that are left of each item, then the containers that the pool has chosen and that are left.</summary>
    private T[] _waiting = [];
    private T[] _containers = [];
    private int _passes;
    private int _fruitlessPasses;

    public double TurnWork => pooling.Totals is null ? double.PositiveInfinity : 200_000;

    /// <summary>It succeeds early or seldom.</summary>
    public double Share => 2 / (1 + (_fruitlessPasses / 4.0));

    public Role Role => Role.Assistant;

    public bool Run(Budget turn)
    {
        _pricer ??= new Pricer<T>(shipment, context);
        while (turn.Work < TurnWork && !board.IsProved && !turn.IsSpent)
        {
            if (_left.Count == 0)
            {
                StartPass(turn);
            }

            if (_left.Count == 0 || !AddBatch(_pricer, turn) || _left.Count == 0)
            {
                EndPass();
            }
        }

        return true;
    }

    private void StartPass(Budget turn)
    {
        if (_worths.Length == 0)
        {
            (_worths, _profits) = (Array.ConvertAll(shipment.Sizes, size => Math.Pow(size, Favour)), new T[shipment.ItemCount]);
        }

        (_waiting, _containers) = ([.. pooling.Totals!], Array.ConvertAll(shipment.Holds, hold => hold.Most));
        _left.AddRange(Enumerable.Range(0, shipment.ItemCount).Where(item => _waiting[item] > T.Zero).OrderBy(item => _worths[item]));
        double trust = Trusts[_passes++ % Trusts.Length];
        for (int item = 0; item < _profits.Length; item++)
        {
            _profits[item] = T.CreateSaturating(Math.ScaleB(double.Lerp(shipment.Sizes[item], _worths[item], trust), ProfitBits)) + T.One;
        }

        turn.Spend(200L * (shipment.ItemCount + 10) * IntegerModel<T>.Slowness);
    }

    private void EndPass()
    {
        BigInteger needed = board.Now.Needed;
        board.Offer(shipment, _batches);
        _fruitlessPasses = board.Now.Needed > needed ? _fruitlessPasses / 2 : _fruitlessPasses + 1;
        foreach (int item in _left)
        {
            _worths[item] = Math.Min(MostWorth, _worths[item] * (1 + (0.2 * _random.NextDouble())));
        }

        _batches.Clear();
        _left.Clear();
    }

    /// <summary>Returns false where no container takes any more.</summary>
    private bool AddBatch(Pricer<T> pricer, Budget turn)
    {
        ChooseWindow();
        pricer.SetPrices(new PriceList<T>(_profits, _waiting, []) { Among = _window });
        if (ChooseLoad(pricer, turn) is not { } pattern)
        {
            return false;
        }

        int row = shipment.ItemCount + pattern.Hold;
        T times = pattern.Units.Aggregate(_waiting[row] > T.Zero ? _waiting[row] : _containers[pattern.Hold], (most, unit) => T.Min(most, _waiting[unit.Item] / unit.Count));
        _waiting[row] -= times;
        _containers[pattern.Hold] -= times;
        _batches.Add(new Batch<T>(pattern, times));
        double fill = FillOf(pattern);
        foreach ((int item, T count) in pattern.Units)
        {
            _waiting[item] -= count * times;
            double pull = (0.1 + (0.4 * _random.NextDouble())) * Integer.Ratio(count * times, shipment.Most[item]);
            _worths[item] += pull * ((Math.Pow(shipment.Sizes[item], Favour) / Math.Max(fill, 1 / MostWorth)) - _worths[item]);
            if (T.IsZero(_waiting[item]))
            {
                _left.RemoveAt(_left.LastIndexOf(item));
            }
        }

        turn.Spend(2000 + (_left.Count / 4));
        return true;
    }

    private void ChooseWindow()
    {
        _window.Clear();
        int others = Math.Max(0, _left.Count - Dearest);
        _window.AddRange(CollectionsMarshal.AsSpan(_left)[others..]);
        double stride = Math.Max(1, others / (Sampled + (3 / shipment.Sizes[_left[_left.Count / 2]])));
        for (double place = 0; place < others; place += stride)
        {
            _window.Add(_left[Math.Min(others - 1, (int)(place + (_random.NextDouble() * stride)))]);
        }
    }

    /// <summary>The pool's containers go first, from the smallest. After them, the load that earns most for its cost is taken.</summary>
    private Pattern<T>? ChooseLoad(Pricer<T> pricer, Budget turn)
    {
        for (int hold = 0; hold < _containers.Length; hold++)
        {
            if (_waiting[shipment.ItemCount + hold] > T.Zero && pricer.Glance(hold, T.Zero, WorkPerLoad, turn).Best is { } chosen)
            {
                return chosen;
            }

            _waiting[shipment.ItemCount + hold] = T.Zero;
        }

        return Enumerable.Range(0, _containers.Length).Where(hold => _containers[hold] > T.Zero && _window.Exists(item => shipment.Holds[hold].Room[item] > T.Zero))
            .Take(MostHoldsTried).Select(hold => pricer.Glance(hold, T.Zero, WorkPerLoad, turn)).Where(quote => quote.Best is not null)
            .DefaultIfEmpty().MaxBy(quote => quote.Best is null ? 0 : Integer.Ratio(quote.Earning, shipment.Holds[quote.Best.Hold].Cost + T.One)).Best;
    }

    /// <summary>The mean share of its container that the load takes.</summary>
    private double FillOf(Pattern<T> pattern)
    {
        Hold<T> hold = shipment.Holds[pattern.Hold];
        return Enumerable.Range(0, shipment.ResourceCount)
            .Select(resource => pattern.Units.Sum(unit => hold.ShareOf(unit.Item, resource) * double.CreateSaturating(unit.Count))).DefaultIfEmpty(1).Average();
    }
}
