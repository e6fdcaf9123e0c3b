using Kitbag.Bounds.Cuts;
using Kitbag.Linear;

namespace Kitbag.Engines.Cutting;

/// <summary>
/// Gives a root its rounds of cuts, in two stages: first short cuts from single rows and cliques, and then sums of rows as well.
/// Cuts make every node slower, so a stage that closes too little of the gap is taken back.
/// </summary>
internal sealed class CutSchedule(CutKinds kinds, int mostRounds)
{
    /// <summary>The kinds that add up several rows.</summary>
    public const CutKinds Sums = CutKinds.Parity | CutKinds.Gomory;

    /// <summary>A round that closes less than this share of the gap has stalled.</summary>
    private const double LeastProgress = 0.01;
    private const double LeastProgressOfSums = 0.04;
    private const int MostStalls = 2;

    /// <summary>Cuts that make the program e times as large must close this share of the gap.</summary>
    private const double PriceOfGrowth = 0.3;

    /// <summary>A round holds the program, its cuts to choose from, and the next program, which is up to twice as large.</summary>
    private const int CopiesInARound = 4;

    private (LinearProgram Program, int[] Basis, double Bound)? _start;

    /// <summary>The kinds of the present stage. None once both are over.</summary>
    private CutKinds _stage = FirstStage(kinds);
    private double _lastBound;
    private int _rounds;
    private int _stalls;

    /// <summary>Whether the root has cuts that may yet be taken back.</summary>
    public bool IsWithinStage => _start is not null;

    private bool HasSums => (_stage & Sums) != 0;

    /// <summary>Starts the stages again, for a smaller program.</summary>
    public void Renew() => _stage = FirstStage(kinds);

    /// <summary>Takes the next step on a solved root with this bound. Returns false where none is left.</summary>
    public bool TryStep(Workbench root, double bound, Pace pace)
    {
        if (_stage == CutKinds.None)
        {
            return false;
        }

        if (_start is null)
        {
            (_start, _rounds, _stalls, _lastBound) = ((root.Simplex.Program, root.Simplex.Basis.Members(), bound), 0, 0, double.PositiveInfinity);
        }

        (double closed, double? left) = (_start.Value.Bound - bound, bound + root.Quest.Part.Offset - root.Quest.BestValue);
        double least = (HasSums ? LeastProgressOfSums : LeastProgress) * (left ?? closed);
        (_stalls, _lastBound) = (_lastBound - bound > least + FractionalPoint.Whole ? 0 : _stalls + 1, bound);
        bool hasRoom = CopiesInARound * root.Simplex.Program.Bytes <= pace.Turn.FreeBytes;
        if (hasRoom && _stalls < MostStalls && _rounds++ < mostRounds && FindCuts(root, _stage, pace) is { Count: > 0 } found)
        {
            root.ReplaceSlackCuts(found);
            return true;
        }

        root.ReplaceSlackCuts([]);
        double growth = (1.0 + root.Simplex.Program.PassWork) / (1 + _start.Value.Program.PassWork);
        bool isTakenBack = closed < PriceOfGrowth * Math.Log(growth) * (closed + left);
        if (isTakenBack)
        {
            root.Simplex = root.Simplex.With(_start.Value.Program, _start.Value.Basis, root.Domains);
        }

        _start = null;
        _stage = HasSums || (kinds & Sums) == 0 ? CutKinds.None : isTakenBack ? kinds & Sums : kinds;
        return true;
    }

    private static CutKinds FirstStage(CutKinds kinds) => (kinds & ~Sums) == 0 ? kinds : kinds & ~Sums;

    private static List<LinearRow> FindCuts(Workbench root, CutKinds kinds, Pace pace)
    {
        var point = new FractionalPoint(root.Simplex.Program, root.Domains, root.Simplex.Levels, root.Quest.Board.Context.Budget);
        List<LinearRow> found = Separation.Find(point, root.Simplex, kinds);
        root.Continue(pace, point.Work);
        return found;
    }
}
