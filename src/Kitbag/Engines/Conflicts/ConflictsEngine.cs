using Kitbag.Scheduling;

namespace Kitbag.Engines.Conflicts;

/// <summary>The engine for items that clash, under a few capacities or none. Each turn goes on where the last one stopped.</summary>
/// <param name="board">The model and its standing.</param>
/// <param name="goesFirst">Whether the model looks as if it suits, before it has been read.</param>
internal sealed class ConflictsEngine(Scoreboard<long> board, bool goesFirst) : IEngine
{
    /// <summary>The graph and each thread's levels then take 8 MB each.</summary>
    private const int MostVertices = 1 << 13;
    private const int MostCapacities = 4;

    /// <summary>With fewer items the rounds take only microseconds.</summary>
    private const int FewestItems = 24;

    /// <summary>With fewer clashes than this, the model is nearly a plain knapsack.</summary>
    private const double LeastCellsPerItem = 0.25;

    /// <summary>Its share where it suits the graph, and where a relaxation suits better.</summary>
    private const double LeadingShare = 8, GuestShare = 0.25;

    /// <summary>It first runs alone, for about what a relaxation with a row for each set of clashing items would take to start.</summary>
    private const long FirstWorkPerSet = 8000, FirstWorkPerSetAsGuest = 400, MostFirstWork = 30_000_000;

    /// <summary>A relaxation bounds weakly once the vertices that it would take have this many neighbours among themselves.</summary>
    private const double LeastMeanDegree = 6;

    /// <summary>The walk's work for each unit of the proof's. As a guest, the engine is of most use for its plans.</summary>
    private const double LeadingWalkShare = 0.15, GuestWalkShare = 2;

    /// <summary>Prices on the model's own sets take over where they bound below this share of the cover's bound.</summary>
    private const double BetterBound = 0.95;

    private const int PassesToStart = 10;
    private const long GuestWork = 500_000;

    /// <summary>Holds the room for what it keeps between turns.</summary>
    private readonly Budget _memory = board.Context.Budget.Part();

    /// <summary>The part of that for the graph in its first order, which only the root needs.</summary>
    private Budget? _rootMemory;
    private ClashRoot? _root;
    private ClashTeam? _team;
    private bool _mayPriceSets;

    /// <summary>Such prices bound no better than a relaxation with cuts, so neither engine is then favoured.</summary>
    private bool _pricesSets;
    private bool _leads;
    private long _firstWork = long.MaxValue;
    private long _work;

    public double TurnWork =>
        _mayPriceSets ? Math.Max(GuestWork, WorkToPriceSets)
        : _root is not null ? GuestWork
        : goesFirst ? board.Model.PassWork
        : WorkToStart;

    public double Share =>
        IsForced || (goesFirst && _work < _firstWork) ? double.PositiveInfinity
        : IsGuest ? GuestShare
        : goesFirst && !_pricesSets ? LeadingShare
        : 1;

    public Role Role => IsGuest ? Role.Guest : Role.Ordinary;

    private Tuning Tuning => board.Context.Tuning;

    private bool IsForced => Tuning.Conflicts == true;

    private bool IsGuest => !IsForced && !_leads && _work >= _firstWork;

    private long WorkToStart => (PassesToStart * board.Model.PassWork) + ClashGraph.Bytes(board.Model.ItemCount);

    /// <summary>The cover first gets as long as this, which settles the easy graphs.</summary>
    private long WorkToPriceSets => ClashSets.WorkFor(_root!.Graph);

    /// <summary>The work until its share or its bound may change.</summary>
    private long WorkOfPhase => Math.Min(
        _mayPriceSets ? Math.Max(WorkToPriceSets - _work, 0) : long.MaxValue,
        _work < _firstWork ? _firstWork - _work : IsGuest ? GuestWork : long.MaxValue);

    public static IEngine? For<T>(Scoreboard<T> board) where T : struct, IBinaryInteger<T>
    {
        if (board is not Scoreboard<long> { Model: { ItemCount: <= MostVertices } model } narrow || !ZeroOneModel.MaySuit(model))
        {
            return null;
        }

        int capacities = model.RowCount - model.Capacity.AsSpan().Count(1);
        bool hasClashes = capacities < model.RowCount || model.Rules?.TypeRows?.High.Contains(1) == true;
        bool isWanted = board.Context.Tuning.Conflicts ?? (hasClashes && model.ItemCount >= FewestItems);
        if (!isWanted || capacities > MostCapacities || model.Demand.AsSpan().ContainsAnyExcept(0))
        {
            return null;
        }

        long clashCells = model.Use.Count - ((long)capacities * model.ItemCount) + (model.Rules?.TypeRows?.Signs.Count ?? 0);
        bool hasOneCapacity = capacities + Products.Bit(model.Rules is { MaxTypes: < int.MaxValue }) <= 1;
        return new ConflictsEngine(narrow, goesFirst: hasOneCapacity && clashCells >= LeastCellsPerItem * model.ItemCount);
    }

    public bool Run(Budget turn)
    {
        if ((_root is not null || TryStart(turn)) && TryAdvance(turn) && !board.IsProved)
        {
            return true;
        }

        (_root, _team, _mayPriceSets) = (null, null, false);
        _memory.Release();
        return false;
    }

    /// <summary>Returns false where there is no memory for a search.</summary>
    private bool TryAdvance(Budget turn)
    {
        (ClashRoot root, long before) = (_root!, _work);
        while (!root.IsReady)
        {
            turn.Spend(root.Advance(GuestWork));
            if (!root.IsReady)
            {
                _work = before + turn.Work;
                if (!turn.CheckIn() || IsGuest)
                {
                    return true;
                }
            }
        }

        if (_team is null && !TryFormTeam(root))
        {
            return false;
        }

        do
        {
            if (_mayPriceSets && (_work >= WorkToPriceSets || Tuning.AlwaysPriceSets))
            {
                PriceSets(turn);
            }

            _team!.Run(turn, WorkOfPhase, IsGuest ? GuestWalkShare : LeadingWalkShare);
            _work = before + turn.Work;
        }
        while (!IsGuest && !board.IsProved && !turn.IsSpent);

        return true;
    }

    private bool TryStart(Budget turn)
    {
        turn.Spend(WorkToStart);
        bool fits = ZeroOneModel.PieceCount(board.Model) <= MostVertices && _memory.TryReserve(ZeroOneModel.Bytes(board.Model));
        if (!fits || ZeroOneModel.Of(board.Model) is not { } model)
        {
            return false;
        }

        // Sets that do not overlap make a multiple-choice problem, whose relaxation is small and nearly whole.
        bool suits = IsForced || ClashGraph.HasOverlappingSets(model);
        long graphBytes = ClashGraph.Bytes(model.Values.Length);
        _rootMemory = _memory.Part();
        if (!suits || !_memory.TryReserve(graphBytes) || !_rootMemory.TryReserve(graphBytes) || ClashGraph.Of(model, MostCapacities) is not { } graph)
        {
            return false;
        }

        board.Offer(graph.ToCounts([]));
        if (graph.Count == 0)
        {
            board.Limit(0);
            return false;
        }

        // Until the root has counted the sets, every row may be one.
        (_root, _firstWork) = (new ClashRoot(graph), FirstWork(FirstWorkPerSet, model.High.Length));
        return true;
    }

    private long FirstWork(long workPerSet, int sets) => goesFirst ? Math.Min(workPerSet * sets, MostFirstWork) : 0;

    private bool TryFormTeam(ClashRoot root)
    {
        board.Limit(root.Bound);
        _rootMemory!.Release();
        _team = ClashTeam.Of(board, root, sets: null, _memory);
        _leads = root.MeanDegree >= LeastMeanDegree;
        _firstWork = FirstWork(_leads ? FirstWorkPerSet : FirstWorkPerSetAsGuest, root.Graph.SetCount);
        _mayPriceSets = Tuning.AlwaysPriceSets || (_leads && root.Graph.SetCount <= root.Graph.Count);
        return _team is not null;
    }

    private void PriceSets(Budget turn)
    {
        ClashSets? sets = ClashSets.Of(_root!.Graph, turn);
        _mayPriceSets = turn.IsSpent && !Tuning.AlwaysPriceSets;
        bool areBetter = sets is not null && !_mayPriceSets && (sets.Level < BetterBound * _root.Bound || Tuning.AlwaysPriceSets);
        if (areBetter && ClashTeam.Of(board, _root, sets, _memory) is { } team)
        {
            _team!.Release();
            (_team, _pricesSets) = (team, true);
        }
    }
}
