using Kitbag.Limiting;
using Kitbag.Solving;

namespace Kitbag.Frontiers;

/// <summary>
/// A sketch first gives every row a plan and a bound. The open rows then take turns at a full solve, lowest first, in
/// passes of growing work, so a hard row never holds up an easy one. Each solve looks only between its row's plan and bound.
/// </summary>
internal sealed class FrontierSolver(Problem problem, SolveContext context, IProgress<SolveProgress>? listener)
{
    private const double SketchShareOfTime = 0.6;

    /// <summary>
    /// The most items × (bytes of the common denominators)² for a sketch. Each row's own value and bound cost several gcds
    /// of that length, here and wherever they are shown, and none of those watches the clock.
    /// </summary>
    private const double MostFractionWork = 2e8;

    /// <summary>A turn that ends without a proof loses its last round, so turns grow fast, and few are lost.</summary>
    private const long Growth = 8;

    /// <summary>The first pass is about as long as this many shortest turns, so that a few rows are seldom cut off at all.</summary>
    private const long TurnsInFirstPass = 200;

    /// <summary>The unrestricted problem shares the time left as if with this many rows, however many there are.</summary>
    private const int TurnsBesideFree = 3;

    private const long LongestTurn = long.MaxValue / Growth;

    /// <summary>Each turn gets this much more for each number of the problem, which pays for scaling, presolve and the root.</summary>
    private const long SetUpWorkPerNumber = 200;

    /// <summary>Plans that take less than this are kept under any memory limit.</summary>
    private const long FreePlanBytes = 1 << 16;

    private readonly FrontierTable _table = new(problem);
    private readonly FrontierProgress? _progress = listener is null ? null : new(problem, listener, context);
    private readonly long _setUpWork = SetUpWorkPerNumber * ((long)problem.Items.Length + problem.Resources.Length + problem.AmountCount + problem.RuleEntries);
    private readonly Garbage _garbage = new(context.Options.MemoryLimit);
    private long _rowsWork;
    private long _freeTurn = context.Tuning.ShortestFrontierTurn;
    private long _planBytes;

    private long ShortestTurn => context.Tuning.ShortestFrontierTurn;

    private bool IsOver => _planBytes > Math.Max(context.Options.MemoryLimit / 2, FreePlanBytes) || context.ShouldStop;

    public Frontier Solve()
    {
        if (!context.Budget.IsCancelled && CommonDenominators.Of(problem, context.Budget) is { } denominators)
        {
            Sketch(denominators);
            TakeOpeningTurns();
            long work = ShortestTurn * Math.Max(1, TurnsInFirstPass / (1 + OpenRows()));
            for (; !IsOver && (IsOpen(_table.Free) || OpenRows() > 0); work = Math.Min(work * Growth, LongestTurn))
            {
                Pass(work);
            }
        }

        Solution unrestricted = Answer(_table.Free);
        IEnumerable<FrontierPoint> points = Enumerable.Range(1, _table.Count)
            .Select(types => new FrontierPoint(types, Answer(_table[types]), unrestricted, types == 1 ? Guarantee.FloorFor(problem) : null));
        return new Frontier([.. points], unrestricted, context.Elapsed);
    }

    private void Sketch(CommonDenominators denominators)
    {
        if (problem.Nearest is not null || (double)denominators.LongBytes * denominators.LongBytes > MostFractionWork * problem.Items.Length)
        {
            return;
        }

        Problem free = problem.WithMaxTypes(null);
        Budget share = context.Budget.Part(seconds: context.Budget.SecondsLeft * SketchShareOfTime);
        ProvedLimits? limits = null;
        if (LimitFinder.IsNeeded(free) && (limits = LimitFinder.FromRows(free, denominators, context.Within(share))) is null)
        {
            return;
        }

        if (Scaling.TryScale<long>(free, denominators, top: 1, limits, share) is { } narrow)
        {
            FrontierSketch<long, Int128>.Draw(problem, narrow, _table, context.Within(share), Settle);
        }
        else if (Scaling.TryScale<BigInteger>(free, denominators, top: 1, limits, share) is { } wide)
        {
            FrontierSketch<BigInteger, BigInteger>.Draw(problem, wide, _table, context.Within(share), Settle);
        }

        share.Release();
    }

    /// <summary>These run even when the time is up: one type needs only a scan, and a stopped solve still gives a plan.</summary>
    private void TakeOpeningTurns()
    {
        if (_table.Count > 0 && IsOpen(_table[1]))
        {
            TakeTurn(_table[1], ShortestTurn, waiting: 1);
        }

        if (IsOpen(_table.Free))
        {
            TakeFreeTurn(_freeTurn);
        }
    }

    private void Pass(long work)
    {
        int waiting = OpenRows();
        TakeFreeTurnIfDue(isAlone: waiting == 0);
        for (int types = 1; types <= _table.Count && !IsOver; types++)
        {
            if (_table[types] is var row && IsOpen(row))
            {
                bool isAlone = !IsOpen(_table.Free) && OpenRows() == 1;
                _rowsWork += TakeTurn(row, isAlone ? null : work, Math.Max(waiting--, 1));
                TakeFreeTurnIfDue(isAlone: false);
            }
        }
    }

    /// <summary>The unrestricted answer says where the rows end, and bounds them all. Its turns are no longer than all that the rows have had.</summary>
    private void TakeFreeTurnIfDue(bool isAlone)
    {
        if (IsOpen(_table.Free) && !IsOver && (isAlone || _freeTurn <= _rowsWork))
        {
            TakeFreeTurn(isAlone ? null : _freeTurn);
        }
    }

    private void TakeFreeTurn(long? work)
    {
        TakeTurn(_table.Free, work, waiting: TurnsBesideFree);
        _freeTurn = Math.Min(_freeTurn * Growth, LongestTurn);
    }

    /// <summary>Returns the work that the turn took. With no limit on work, the row has all the time that is left.</summary>
    private long TakeTurn(FrontierRow row, long? work, int waiting)
    {
        Budget turn = work is { } limit ? context.Budget.Part((double)limit + _setUpWork, SecondsFor(row, waiting)) : context.Budget.Part();
        _garbage.CollectIfLarge();
        TimeSpan started = context.Elapsed;
        Plan? known = row.Bound is null ? null : row.Plan;
        Solution found = GoalSolver.Solve(problem.WithMaxTypes(row.MaxTypes), context.Within(turn), _progress, known, row.Bound);
        row.LastTurn = context.Elapsed - started;
        row.Elapsed += row.LastTurn.Value;

        // Only work and time grow from turn to turn.
        row.GivenUp = found.StoppedBy is StopReason.MemoryLimit or StopReason.Gap ? found.StoppedBy : null;
        row.Verdict = found.Status is SolveStatus.Infeasible or SolveStatus.Unbounded ? found.Status : null;
        _table.AddBound(row, found.Bound);
        if (found.Plans is [Plan plan] && plan != known)
        {
            Keep((row.Plan ?? _table.Free.Plan) is { } near ? plan.RelativeTo(near) : plan);
        }

        Settle();
        return turn.Work;
    }

    /// <summary>Work limits a first turn. Later ones share the time evenly, but must be long enough to get further than the last.</summary>
    private double SecondsFor(FrontierRow row, int waiting) =>
        row.LastTurn is { } last ? Math.Max(context.Budget.SecondsLeft / waiting, 2 * last.TotalSeconds) : context.Budget.SecondsLeft / 2;

    private void Keep(Plan plan)
    {
        _table.AddPlan(plan);
        _planBytes += plan.Bytes;
        context.Budget.Reserve(plan.Bytes);
    }

    private void Settle()
    {
        _table.PassOn();
        _progress?.Announce(_table);
    }

    private bool IsOpen(FrontierRow row) => !row.IsProved && row.GivenUp is null && !row.IsWithin(context.Options.Gap);

    /// <summary>Rows that have not been made yet are open too.</summary>
    private int OpenRows() => _table.Count - _table.Known.Count(row => row != _table.Free && !IsOpen(row));

    private Solution Answer(FrontierRow row)
    {
        Solution solution = row.ToSolution(problem);
        return !solution.IsOpen ? solution
            : solution.Stopped(row.IsWithin(context.Options.Gap) ? StopReason.Gap : row.GivenUp ?? context.WhyStopped(gap: null));
    }
}
