using Kitbag.Scheduling;

namespace Kitbag.Engines.Assigning;

/// <summary>
/// The engine for bins that are tied only by jobs, as in generalised assignment. It prices the jobs and solves each bin
/// exactly, which bounds better than the plain relaxation. Each turn goes on where the last one stopped.
/// </summary>
internal sealed class AssigningEngine(Scoreboard<long> board) : IEngine
{
    /// <summary>Its share at first, in a long proof, and while another engine has or may have the better bound.</summary>
    private const double FirstShare = 32, LaterShare = 8, ShareBehind = 1;
    private const double FirstWork = 2e8;

    /// <summary>One bin is a multiple-choice knapsack, and with few items the rounds are quicker.</summary>
    private const int FewestBins = 2;
    private const int FewestItems = 100;

    /// <summary>Reading the model does not poll, and takes about a tenth of a second at this size.</summary>
    private const int MostPieces = 500_000;

    /// <summary>Better plans get this share of the proof's work, and more once that has gone on for so long that it may never end.</summary>
    private const double EarlyImprovingShare = 0.1, LateImprovingShare = 1.5;
    private const double WorkOfALongProof = 3e9;

    /// <summary>Each further thread has tables to set up, so it starts this many times later than is usual.</summary>
    private const int ThreadDelay = 10;

    /// <summary>A large model first gets a plan from rough prices, in case the solve is stopped before the root has good ones.</summary>
    private const int MostOptionsWithoutDraft = 4000;
    private const int DraftSteps = 30, MostRootSteps = 600;

    /// <summary>Where the tables must round the weights, the errors of more jobs than this in each bin make the bound weak.</summary>
    private const int MostRoundedJobs = 16;

    /// <summary>A useful turn prices the root, or goes through some nodes.</summary>
    private const int PassesPerTurn = 200;
    private const int PassesToRead = 10;
    private const int IdleWork = 1000;

    private readonly List<AssigningThread> _threads = [];

    /// <summary>Holds the room for what it keeps between turns.</summary>
    private readonly Budget _memory = board.Context.Budget.Part();
    private int _mostThreads;
    private Assignment? _assignment;
    private BestAssignment? _best;
    private OptionSet? _root;
    private int[] _rounded = [];
    private TargetRounds? _rounds;
    private AssigningThread? _firstThread;
    private bool _isRough;

    public double TurnWork => _assignment is null ? board.Model.PassWork : PassesPerTurn * board.Model.PassWork;

    public double Share =>
        IsForced ? double.PositiveInfinity
        : _isRough || board.Now.Ceiling < _rounds?.Ceiling ? ShareBehind
        : _firstThread?.ProofWork > FirstWork ? LaterShare
        : FirstShare;

    private bool IsForced => board.Context.Tuning.Assigning == true;

    public static IEngine? For<T>(Scoreboard<T> board) where T : struct, IBinaryInteger<T>
    {
        if (board is not Scoreboard<long> { Model: var model } narrow || !ZeroOneModel.MaySuit(model))
        {
            return null;
        }

        long cells = (long)model.Use.Count + (model.Rules?.TypeRows?.Signs.Count ?? 0);
        bool mayPay = model.ItemCount >= FewestItems && model.RowCount - model.Capacity.AsSpan().Count(1) >= FewestBins
            && model.Use.Count < (long)model.RowCount * model.ItemCount;
        return cells <= 2L * model.ItemCount && (board.Context.Tuning.Assigning ?? mayPay) ? new AssigningEngine(narrow) : null;
    }

    public bool Run(Budget turn)
    {
        _assignment ??= Read(turn) is { } read && TryReserveThreads(read) ? read : null;
        if (_assignment is not null && (_rounds is not null || TryPriceRoot(_assignment, turn)))
        {
            int started = 0;
            new Crew(_mostThreads, crew => Search(ThreadAt(crew is null ? Interlocked.Increment(ref started) : 0), crew, turn), turn.End).Run();
        }

        if (_assignment is not null && !board.IsProved)
        {
            return true;
        }

        (_assignment, _best, _root, _rounded, _rounds, _firstThread) = (null, null, null, [], null, null);
        _threads.Clear();
        _memory.Release();
        return false;
    }

    private Assignment? Read(Budget turn)
    {
        turn.Spend(PassesToRead * board.Model.PassWork);
        if (!TryReserveModel() || ZeroOneModel.Of(board.Model) is not { } model || Assignment.Of(model) is not { } assignment)
        {
            return null;
        }

        Tuning tuning = board.Context.Tuning;
        _isRough = assignment.Capacities.Max() >> tuning.BinTableBits > 0 && assignment.JobCount > MostRoundedJobs * assignment.Outside;
        bool suits = IsForced || assignment.Capacities.Count(capacity => capacity > 1) >= FewestBins;
        return suits && AssignmentSearch.HasShortPasses(assignment, tuning) ? assignment : null;
    }

    /// <summary>Refuses where the least that a search could take would not fit beside the model.</summary>
    private bool TryReserveModel()
    {
        if (ZeroOneModel.PieceCount(board.Model) > MostPieces)
        {
            return false;
        }

        long jobs = Assignment.FewestJobs(board.Model);
        return _memory.TryReserve(ZeroOneModel.Bytes(board.Model)) && AssignmentSearch.BytesBesideTable(jobs, options: jobs) <= _memory.FreeBytes;
    }

    private bool TryReserveThreads(Assignment assignment)
    {
        long bytesEach = AssignmentSearch.Bytes(assignment, board.Context.Tuning);
        _mostThreads = (int)Math.Clamp(_memory.FreeBytes / 2 / bytesEach, 1, board.Context.Threads);
        return _memory.TryReserve(_mostThreads * bytesEach);
    }

    private AssigningThread ThreadAt(int index)
    {
        lock (_threads)
        {
            while (_threads.Count <= index)
            {
                var reassigner = new Reassigner(_assignment!, _best!, _root!, _rounded, _threads.Count);
                _threads.Add(new AssigningThread(new AssignmentSearch(board, _assignment!, _best!), reassigner));
            }

            return _threads[index];
        }
    }

    private bool TryPriceRoot(Assignment assignment, Budget turn)
    {
        BestAssignment best = _best ??= new BestAssignment(board, assignment);
        if (_root is null)
        {
            // A stop may come before the root has rounded anything, so each job starts with its first option.
            (_root, _rounded) = (OptionSet.All(assignment), assignment.Starts[..^1]);
        }

        AssigningThread thread = _firstThread = ThreadAt(0);
        var rounds = new TargetRounds(board, assignment, _root);
        if (best.Plan is null && board.Context.Tuning.Heuristics && assignment.OptionCount > MostOptionsWithoutDraft)
        {
            rounds.Prove(thread.Search.PriceRoot(_root, _rounded, DraftSteps, turn));
            new AssignmentRepair(assignment, [.. _rounded]).Run(best, thread.Search, turn);
        }

        rounds.Prove(thread.Search.PriceRoot(_root, _rounded, MostRootSteps, turn));
        thread.ProofWork = thread.Search.Work;
        _rounds = thread.Search.Poll(turn, isForced: true) ? rounds : null;
        return _rounds is not null;
    }

    private bool Search(AssigningThread thread, Crew? crew, Budget turn)
    {
        (AssignmentSearch search, Tuning tuning, List<OptionSet> children) = (thread.Search, board.Context.Tuning, []);
        while (!board.IsProved && search.Poll(turn) && !turn.IsSpent)
        {
            long before = search.Work;
            double share = double.Lerp(EarlyImprovingShare, LateImprovingShare, Math.Min(1, thread.ProofWork / WorkOfALongProof));
            if (tuning.Heuristics && before - thread.ProofWork < share * thread.ProofWork)
            {
                thread.Reassigner.Advance(search, children, turn);
                continue;
            }

            if (!_rounds!.TryAdvance(search, children, turn))
            {
                Thread.Yield();
                search.Spend(IdleWork);
            }

            thread.ProofWork += search.Work - before;
            if (turn.Work > ThreadDelay * tuning.WorkBeforeThreads)
            {
                crew?.Recruit();
            }
        }

        search.Poll(turn, isForced: true);
        return true;
    }

    private sealed record AssigningThread(AssignmentSearch Search, Reassigner Reassigner)
    {
        public long ProofWork { get; set; }
    }
}
