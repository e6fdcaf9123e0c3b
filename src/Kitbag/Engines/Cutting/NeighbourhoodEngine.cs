using Kitbag.Linear;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Cutting;

/// <summary>Improves plans beside the tree, by searching one <see cref="Neighbourhood"/> after another with a limit on work. Each thread may run one.</summary>
internal sealed class NeighbourhoodEngine(CuttingEngine search, int seed) : IEngine
{
    /// <summary>A try gets this part of the work so far, within these limits, so that neighbourhoods grow as the easy gains run out.</summary>
    private const double LeastWork = 1e6, MostWork = 5e7, TriesInAllWork = 20;

    private const double LeastLuck = 0.5, MostLuck = 4, LuckFading = 0.9;
    private const int RoundsOfCuts = 1;
    private const int ChoiceWorkPerItem = 100;

    private readonly Random _random = new(seed);
    private readonly Method[] _methods = [.. Enum.GetValues<Freeing>().Select(freeing => new Method(freeing))];
    private long _spent;

    /// <summary>What its share is multiplied by. It doubles with a better plan, and fades without.</summary>
    private double _luck = 1;

    public double TurnWork => search.Picture is null ? double.PositiveInfinity : (TryWork / 2) + search.Board.Model.PassWork;

    public double Share => search.PlanShare * _luck / search.Board.Context.Threads;

    public Role Role => Role.Assistant;

    private double TryWork => Math.Clamp(_spent / TriesInAllWork, LeastWork, MostWork);

    public bool Run(Budget turn)
    {
        (RootPicture root, Method method) = (search.Picture!, _methods.MaxBy(method => method.Yield)!);
        if (!turn.TryReserve(root.Quest.Part.Program.Bytes))
        {
            return false;
        }

        long needed = root.Quest.Needed;
        var ranges = new Neighbourhood(root, method.Freeing, (int)method.Size, _random);
        Subprogram? part = (root.Quest.Part with { Program = root.Quest.Part.Program.WithoutCuts }).Within(ranges.Low, ranges.High, turn);
        Budget attempt = turn.Part(TryWork);
        bool isSearched = part is null || TrySearch(root.Quest with { Part = part, Record = null }, attempt);
        turn.Spend(ranges.Work + (ChoiceWorkPerItem * root.Levels.Length));

        bool hasImproved = root.Quest.Needed > needed;
        method.Resize(isSearched ? attempt.Work / TryWork : 1, root.Levels.Length);
        Array.ForEach(_methods, other => other.Fade());
        method.Record(hasImproved, turn.Work);
        _luck = hasImproved ? Math.Min(2 * _luck, MostLuck) : Math.Max(LuckFading * _luck, LeastLuck);
        _spent += turn.Work;
        return true;
    }

    private bool TrySearch(Quest quest, Budget attempt)
    {
        var inner = new BranchAndCut(quest, search.History!, new CutSchedule(search.Board.Context.Tuning.Cuts & ~CutSchedule.Sums, RoundsOfCuts), attempt);
        inner.Advance(attempt, threads: 1);
        return inner.IsDone;
    }

    /// <summary>One way of freeing counts, with how many it frees and how well that has paid of late.</summary>
    private sealed class Method(Freeing freeing)
    {
        private const int LeastSize = 8, FirstSize = 40;
        private const double Fading = 0.95;

        /// <summary>A try that fails counts as this much of a success, so that every method keeps getting tries.</summary>
        private const double Consolation = 0.1;

        private double _successes = 1;
        private double _work = 1;

        public Freeing Freeing => freeing;

        public double Size { get; private set; } = FirstSize;

        public double Yield => (_successes + Consolation) / _work;

        /// <summary>The size settles where a try takes most of its work.</summary>
        public void Resize(double shareOfWork, int items) =>
            Size = Math.Clamp(Size * shareOfWork switch { >= 1 => 0.8, >= 0.5 => 1, >= 0.1 => 1.15, _ => 1.5 }, LeastSize, items + LeastSize);

        public void Fade() => (_successes, _work) = (Fading * _successes, Fading * _work);

        public void Record(bool hasImproved, long work) => (_successes, _work) = (_successes + (hasImproved ? 1 : 0), _work + work);
    }
}
