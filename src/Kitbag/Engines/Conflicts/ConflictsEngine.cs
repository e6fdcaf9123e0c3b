using Kitbag.Scheduling;

namespace Kitbag.Engines.Conflicts;

/// <summary>The engine for items that clash, under a few capacities or none. Each turn goes on where the last one stopped.</summary>
internal sealed class ConflictsEngine(Scoreboard<long> board, bool hasOneCapacity) : IEngine
{
    /// <summary>The graph and each thread's levels then take 8 MB each.</summary>
    private const int MostVertices = 1 << 13;
    private const int MostCapacities = 4;

    /// <summary>With fewer items the rounds take only microseconds.</summary>
    private const int FewestItems = 24;

    /// <summary>Its share at first, then where it suits the graph, and where a relaxation suits better.</summary>
    private const double FirstShare = 32, LeadingShare = 8, GuestShare = 0.25;

    /// <summary>It goes first for this much work for each set of clashing items, since each would be a row of a relaxation.</summary>
    private const long FirstWorkPerSet = 10_000;

    /// <summary>A relaxation bounds weakly once the vertices that it would take have this many neighbours among themselves.</summary>
    private const double LeastMeanDegree = 6;

    /// <summary>The walk's work for each unit of the proof's. As a guest, the engine is of most use for its plans.</summary>
    private const double LeadingWalkShare = 0.15, GuestWalkShare = 2;

    /// <summary>Prices on the model's own sets take over where they bound below this share of the cover's bound.</summary>
    private const double BetterBound = 0.95;

    private const int PassesToStart = 10;
    private const long GuestWork = 500_000;

    private ClashRoot? _root;
    private ClashTeam? _team;
    private bool _mayPriceSets;
    private bool _leads;
    private long _firstWork = long.MaxValue;
    private long _work;

    public double TurnWork =>
        _mayPriceSets ? Math.Max(GuestWork, WorkToPriceSets)
        : _root is not null ? GuestWork
        : (hasOneCapacity ? 1 : PassesToStart) * board.Model.PassWork;

    public double Share =>
        IsForced ? double.PositiveInfinity
        : IsGuest ? GuestShare
        : !hasOneCapacity ? 1
        : _work < _firstWork ? FirstShare
        : LeadingShare;

    public Role Role => IsGuest ? Role.Guest : Role.Ordinary;

    private Tuning Tuning => board.Context.Tuning;

    private bool IsForced => Tuning.Conflicts == true;

    private bool IsGuest => !IsForced && !_leads && _work >= _firstWork;

    /// <summary>The cover first gets as long as this, which settles the easy graphs.</summary>
    private long WorkToPriceSets => ClashSets.WorkFor(_root!.Graph);

    public static IEngine? For<T>(Scoreboard<T> board) where T : struct, IBinaryInteger<T>
    {
        if (board is not Scoreboard<long> { Model: { ItemCount: <= MostVertices } model } narrow || !ZeroOneModel.MaySuit(model))
        {
            return null;
        }

        int capacities = model.RowCount - model.Capacity.AsSpan().Count(1);
        bool hasClashes = capacities < model.RowCount || model.Rules?.TypeRows?.High.Contains(1) == true;
        bool isWanted = board.Context.Tuning.Conflicts ?? (hasClashes && model.ItemCount >= FewestItems);
        return isWanted && capacities <= MostCapacities && !model.Demand.AsSpan().ContainsAnyExcept(0)
            ? new ConflictsEngine(narrow, capacities + Products.Bit(model.Rules is { MaxTypes: < int.MaxValue }) <= 1)
            : null;
    }

    public bool Run(Budget turn)
    {
        if (_root is null && !TryStart(turn))
        {
            return false;
        }

        long before = _work;
        bool hasRoom;
        do
        {
            if (_mayPriceSets && (_work >= WorkToPriceSets || Tuning.AlwaysPriceSets))
            {
                PriceSets(turn);
            }

            long work = _mayPriceSets ? Math.Max(WorkToPriceSets - _work, 0) : IsForced || _leads ? long.MaxValue : IsGuest ? GuestWork : _firstWork - _work;
            hasRoom = _team!.TryRun(turn, work, IsGuest ? GuestWalkShare : LeadingWalkShare);
            _work = before + turn.Work;
        }
        while (hasRoom && !IsGuest && !board.IsProved && !turn.IsSpent);

        return hasRoom && !board.IsProved;
    }

    private bool TryStart(Budget turn)
    {
        turn.Spend(PassesToStart * board.Model.PassWork);
        if (ZeroOneModel.Of(board.Model) is not { Values.Length: <= MostVertices } model || !turn.TryReserve(2 * ClashGraph.Bytes(model.Values.Length))
            || ClashGraph.Of(model, MostCapacities) is not { } graph)
        {
            return false;
        }

        board.Offer(graph.ToCounts([]));
        if (graph.Count == 0)
        {
            board.Limit(0);
            return false;
        }

        ClashRoot root = _root = new ClashRoot(graph, turn);
        board.Limit(root.Bound);
        _team = new ClashTeam(board, root, sets: null);

        // Sets that do not overlap make a multiple-choice problem, whose relaxation is small and nearly whole.
        bool suits = graph.SetsOverlap && graph.Capacities.Length == 1;
        _firstWork = suits ? FirstWorkPerSet * graph.SetCount : 0;
        _leads = graph.SetsOverlap && root.MeanDegree >= LeastMeanDegree;
        _mayPriceSets = Tuning.AlwaysPriceSets || (suits && graph.SetCount <= graph.Count && _leads);
        return true;
    }

    private void PriceSets(Budget turn)
    {
        ClashSets? sets = ClashSets.Of(_root!.Graph, turn);
        _mayPriceSets = turn.IsSpent && !Tuning.AlwaysPriceSets;
        if (sets is not null && !_mayPriceSets && (sets.Level < BetterBound * _root.Bound || Tuning.AlwaysPriceSets))
        {
            _team = new ClashTeam(board, _root, sets);
        }
    }
}
