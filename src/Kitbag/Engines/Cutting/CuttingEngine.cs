using Kitbag.Bounds.Lp;
using Kitbag.Linear;
using Kitbag.Scheduling;

namespace Kitbag.Engines.Cutting;

/// <summary>Branch and cut on a sparse relaxation, with the rules stated as rows. It is the challenger to the search on a dense tableau.</summary>
internal sealed class CuttingEngine : IEngine
{
    private const int PassesToStart = 10, SpareTime = 4;
    private const int RoundsOfCuts = 60;

    /// <summary>Stating and presolving the program holds this many copies of it.</summary>
    private const int CopiesToStart = 3;

    /// <summary>A turn may take this share of the work so far, so that the others never wait long.</summary>
    private const double TurnShare = 0.25;
    private const double ShortestTurn = 500_000;

    /// <summary>With this edge over its rival, it is worth breaking off the rival's turn to get every thread.</summary>
    private const double EdgeToLead = 2;

    /// <summary>The two searches are about level where the tableau has this many cells for each amount.</summary>
    private const double LevelSparsity = 5;
    private const double FairTryWork = 1e7;
    private const int FairTryPasses = 100;

    /// <summary>A proof is out of reach where the last half of this much work, or more, closed less than this share of the gap.</summary>
    private const double TrustedWork = 2e8;
    private const double HopefulProgress = 0.12;

    /// <summary>That share rises towards this one as the work mounts, since each further doubling costs more.</summary>
    private const double SureProgress = 0.3;

    private const double UsualPlanShare = 0.12, HopelessPlanShare = 3;

    private readonly Rivalry _rivalry;
    private readonly double _suitability;
    private BranchAndCut? _search;
    private bool _isHopeless;
    private (double Work, double Bound) _lastLook = (TrustedWork / 2, double.PositiveInfinity);

    private CuttingEngine(Scoreboard<long> board, Rivalry rivalry)
    {
        (Board, _rivalry) = (board, rivalry);
        double edge = board.Context.Tuning.Cutting == true ? double.PositiveInfinity : EdgeFor(board.Model);
        _suitability = Math.Min(edge, 1);
        rivalry.Challenge(edge, FairTryWork + (FairTryPasses * board.Model.PassWork));
    }

    public Scoreboard<long> Board { get; }

    /// <summary>The presolved program, once there is one.</summary>
    public Quest? Start { get; private set; }

    public LossHistory? History { get; private set; }

    public bool HasSolvedRoot => _search?.Picture is not null;

    /// <summary>A stand-in until then.</summary>
    public RootPicture? RoughPicture { get; set; }

    public RootPicture? Picture => _search?.Picture ?? RoughPicture;

    /// <summary>The work that its neighbourhoods deserve. They find other plans than the dense cores do, so they also join in where the rounds have given up on a proof.</summary>
    public double PlanShare => _isHopeless ? HopelessPlanShare : Board.ImprovingShare > 1 ? _suitability * HopelessPlanShare : UsualPlanShare * Share;

    /// <summary>
    /// No stop cuts short the stating of the program, so it is not begun without time to spare. As a leader it asks for less than it
    /// takes: the assistants would otherwise catch up beforehand on one thread, instead of as its guests on all.
    /// </summary>
    public double TurnWork =>
        _search is not null ? Role == Role.Leader ? ShortestTurn : TurnLength
        : SpareTime * StartWork > Board.Context.Budget.SecondsLeft * Budget.WorkPerSecond ? double.PositiveInfinity
        : StartWork;

    public double Share => _rivalry.ChallengerShare;

    public Role Role => _rivalry.Edge > EdgeToLead ? Role.Leader : Role.Ordinary;

    private double TurnLength => Math.Max(ShortestTurn, TurnShare * _rivalry.Challenger.Work);

    private double StartWork => PassesToStart * Board.Model.PassWork;

    /// <summary>The work that the dense search gets first. Where its tableau is small, that mostly settles the model.</summary>
    public static double WorkBefore<T>(Scoreboard<T> board) where T : struct, IBinaryInteger<T> =>
        board.Context.Tuning.WorkBeforeCutting is var work && Tableau.WorkToSolve(board.Model) < work ? work / Math.Max(1, EdgeFor(board.Model)) : 0;

    public static CuttingEngine? For<T>(Scoreboard<T> board, Rivalry rivalry) where T : struct, IBinaryInteger<T> =>
        board is Scoreboard<long> { Model: { RowCount: > 1 } or { Rules: not null } } narrow && board.Context.Tuning.Cutting != false && Linearization.Fits(narrow.Model)
            ? new(narrow, rivalry)
            : null;

    public bool Run(Budget turn) => _rivalry.Challenger.Run(turn, TakeTurn);

    /// <summary>Its edge over the dense search, as the model's sparsity suggests. Groups do not count as rows, since the dense search prices them.</summary>
    private static double EdgeFor<T>(IntegerModel<T> model) where T : struct, IBinaryInteger<T>
    {
        TypeRows? typeRows = model.Rules?.TypeRows;
        double rows = model.RowCount + (typeRows?.Bounds.Count(true) ?? 0);
        double sparsity = Math.Max(1, rows * model.ItemCount / (1.0 + model.Use.Count + (typeRows?.Signs.Count ?? 0)));
        return Math.Pow(sparsity / LevelSparsity, 2);
    }

    private bool TakeTurn(Budget turn)
    {
        if (_search is null && !TryStart(turn))
        {
            return false;
        }

        _search!.Advance(turn.Part(TurnLength), threads: _rivalry.Holder.IsRunning ? 1 : Board.Context.Threads);
        JudgeProgress();
        return !_search.IsDone && !_search.IsStuck;
    }

    private bool TryStart(Budget turn)
    {
        IntegerModel<long> model = Board.Model;
        if (!Board.Context.Budget.TryReserve(CopiesToStart * Linearization.Bytes(model)))
        {
            return false;
        }

        var statement = new Linearization(model);
        turn.Spend(4 * model.PassWork);
        if (Subprogram.Whole(statement.Program).Within(new int[statement.Program.ItemCount], statement.Program.Max, turn) is not { } part)
        {
            Board.Limit(null);
            return false;
        }

        History = new LossHistory(statement.Program.ItemCount);
        Start = new Quest(Board, statement, part, _rivalry.Challenger);
        _search = new BranchAndCut(Start, History, new CutSchedule(Board.Context.Tuning.Cuts, RoundsOfCuts), Board.Context.Budget);
        return true;
    }

    private void JudgeProgress()
    {
        Contender record = _rivalry.Challenger;
        if (record.Work >= 2 * _lastLook.Work || _lastLook.Bound == double.PositiveInfinity)
        {
            bool isSlow = _lastLook.Bound - record.Bound < Math.Min(HopefulProgress * Math.Sqrt(record.Work / TrustedWork), SureProgress) * (record.Bound - Board.Now.Needed);
            _isHopeless = record.Work >= TrustedWork && (isSlow || !HasSolvedRoot) && Board.Now.Best is not null && _rivalry.Edge > 1;
            _lastLook = (record.Work, record.Bound);
        }
    }
}
