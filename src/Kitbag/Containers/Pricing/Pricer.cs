using Kitbag.Containers.Loads;

namespace Kitbag.Containers.Pricing;

/// <summary>Finds the loads that earn most at given prices, and proves ceilings on what any load earns.</summary>
internal sealed class Pricer<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>Each further attempt gets this many times the work of the last.</summary>
    private const int Growth = 4;

    /// <summary>The engines take this much to set up, and more on most problems.</summary>
    private const long LeastEngineWork = 1_000_000;

    /// <summary>The work that the engines get for each unit that the search gets.</summary>
    private const double EngineShare = 0.125;

    /// <summary>Where a load has this many units, there are too many ways to count them for a plain search.</summary>
    private const int ManyUnits = 40;

    /// <summary>With no more types than this, the search copes with any counts that are likely.</summary>
    private const int FewTypes = 3;

    private const long WorkPerEngineItem = 3000;
    private const long WorkPerLeader = 50;
    private const long WorkPerFurtherLoad = 10_000;

    /// <summary>An item is in this many of the further loads at most, since loads that share their items seldom help together.</summary>
    private const int MostUses = 4;

    private readonly Shipment<T> _shipment;
    private readonly SolveContext _context;
    private readonly LoadSearch<T> _search;
    private readonly Catalogue<T>[] _catalogueOf;
    private readonly HashSet<Catalogue<T>> _current = [];
    private readonly int[] _uses;
    private readonly bool[] _isFineGrained;
    private PriceList<T> _prices = new([], [], []);

    public Pricer(Shipment<T> shipment, SolveContext context)
    {
        (_shipment, _search, _uses) = (shipment, new LoadSearch<T>(shipment), new int[shipment.ItemCount]);
        _context = context.ForSubproblem();
        Dictionary<T[], Catalogue<T>> catalogues = shipment.Holds.GroupBy(hold => hold.Weights).ToDictionary(holds => holds.Key, holds => new Catalogue<T>([.. holds], context.Budget));
        _catalogueOf = Array.ConvertAll(shipment.Holds, hold => catalogues[hold.Weights]);
        _isFineGrained = Array.ConvertAll(shipment.Holds, hold => context.Tuning.PriceByEngines || UsualUnits(hold) >= ManyUnits);
    }

    public void SetPrices(PriceList<T> prices)
    {
        _prices = prices;
        _current.Clear();
    }

    /// <summary>Looks for the best load that earns more than the threshold, with about this much work.</summary>
    public Quote<T> Glance(int hold, T threshold, long work, Budget budget)
    {
        Quote<T> quote = Search(hold, threshold, work, budget);
        return quote.IsFinal || !_isFineGrained[hold] ? quote : AskEngines(hold, threshold, quote, budget.Part(work));
    }

    /// <summary>Goes on until it has such a load or the proof that there is none, or the budget is spent.</summary>
    public Quote<T> Settle(int hold, T threshold, Quote<T> quote, long work, Budget budget)
    {
        while (quote is { Best: null, IsFinal: false } && budget.CheckIn())
        {
            work = Math.Min(work, long.MaxValue / (Growth * Growth)) * Growth;
            quote = _isFineGrained[hold] ? quote : Search(hold, threshold, work, budget).With(quote);
            double engineWork = _isFineGrained[hold] ? work : work * EngineShare;
            if (quote is { Best: null, IsFinal: false } && (_isFineGrained[hold] || engineWork >= LeastEngineWork))
            {
                Budget part = budget.Part(engineWork);
                quote = AskEngines(hold, threshold, quote, part);
                if (!part.IsSpent)
                {
                    // They have an answer, or no memory to go on.
                    break;
                }
            }
        }

        return quote;
    }

    /// <summary>Adds up to so many further loads that earn more than the threshold, each with another first ware.</summary>
    public void AddFurther(int hold, T threshold, int most, List<Pattern<T>> found, Budget budget)
    {
        Catalogue<T> catalogue = CatalogueOf(hold, budget);
        (int[] places, T[] ceilings) = ([.. Enumerable.Range(0, catalogue.Wares.Length)], new T[catalogue.Wares.Length]);
        T baseProfit = catalogue.Features.BaseProfit(hold) ?? T.Zero;
        foreach (int place in places)
        {
            ceilings[place] = baseProfit + _search.CeilingWithLeader(catalogue, hold, place);
        }

        Array.Sort(ceilings, places);
        for (int rank = places.Length - 1, misses = 0; rank >= 0 && ceilings[rank] > threshold && most > 0 && misses < most; rank--)
        {
            if (_search.FindWithLeader(catalogue, hold, places[rank], threshold, WorkPerFurtherLoad * IntegerModel<T>.Slowness, budget) is not { } pattern)
            {
                misses++;
                continue;
            }

            most--;
            found.Add(pattern);
            foreach ((int item, _) in pattern.Units)
            {
                _search.IsLeftOut[item] = ++_uses[item] >= MostUses;
            }
        }

        Array.Clear(_uses);
        Array.Clear(_search.IsLeftOut);
        budget.Spend(WorkPerLeader * places.Length);
    }

    /// <inheritdoc cref="LoadSearch{T}.List"/>
    public bool List(int hold, T threshold, long work, Func<PatternBuilder<T>, bool> onLoad, Budget budget) =>
        _search.List(CatalogueOf(hold, budget), hold, threshold, work, budget, onLoad);

    /// <summary>About how many units fill the hold, within its limit on types.</summary>
    private double UsualUnits(Hold<T> hold)
    {
        (double units, double filled, int types) = (0, 0, 0);
        foreach (int item in Enumerable.Range(0, _shipment.ItemCount).Where(item => hold.Room[item] > T.Zero))
        {
            double room = Math.Min(double.CreateSaturating(hold.Room[item]), long.MaxValue);
            double share = Enumerable.Range(0, hold.Capacity.Length).Select(resource => hold.ShareOf(item, resource)).DefaultIfEmpty().Max();
            (units, filled, types) = (units + room, filled + (room * share), types + 1);
        }

        return types == 0 || hold.MaxTypes <= FewTypes ? 0 : Math.Min(units / Math.Max(1, filled), units / types * hold.MaxTypes);
    }

    private Quote<T> Search(int hold, T threshold, long work, Budget budget) =>
        _search.FindBest(CatalogueOf(hold, budget), hold, threshold, _context.Tuning.PriceByEngines ? 0 : work, budget);

    private Quote<T> AskEngines(int hold, T threshold, Quote<T> known, Budget part)
    {
        Catalogue<T> catalogue = CatalogueOf(hold, part);
        Quote<T> quote = new LoadKnapsack<T>(_shipment, hold, catalogue, _prices).Solve(threshold, known.Ceiling, _context.Within(part));
        part.Spend(WorkPerEngineItem * catalogue.Wares.Length);
        return quote.With(known);
    }

    private Catalogue<T> CatalogueOf(int hold, Budget budget)
    {
        Catalogue<T> catalogue = _catalogueOf[hold];
        if (_current.Add(catalogue))
        {
            budget.Spend(catalogue.SetPrices(_prices));
        }

        return catalogue;
    }
}
