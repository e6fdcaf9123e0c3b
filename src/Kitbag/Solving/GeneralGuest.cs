namespace Kitbag.Solving;

/// <summary>
/// Gives the general search turns inside the check-ins of a plain packing, since it can win on few items with huge weights.
/// A packing that ends before the first turn has paid for no model and no scheduler.
/// </summary>
internal sealed class GeneralGuest
{
    /// <summary>A turn is this many times shorter than the packing's work so far.</summary>
    private const int HostWorkPerTurn = 16;

    /// <summary>Each turn starts afresh, so the next waits until that work has grown by this factor.</summary>
    private const int Spacing = 2;

    private readonly SolveContext _context;
    private readonly Func<SolveContext, HeadStart, Solution?> _solve;
    private readonly Rational _unit;
    private long _due;

    /// <param name="context">The limits on the solve. Its listener hears the turns too, so that their plan and the packing's bound can meet a gap together.</param>
    /// <param name="unit">What the listener's values are multiples of.</param>
    /// <param name="solve">Takes a turn.</param>
    public GeneralGuest(SolveContext context, Rational unit, Func<SolveContext, HeadStart, Solution?> solve)
    {
        (_context, _unit, _solve, _due) = (context, unit, solve, context.Tuning.PlainPackingWork);
        Host = context.Budget.Part();
        Host.OnCheckIn = TakeTurnIfDue;
    }

    /// <summary>The packing's budget, which ends once a turn has settled the problem.</summary>
    public Budget Host { get; }

    /// <summary>What the turns have found.</summary>
    public HeadStart Known { get; private set; }

    public bool Settles(Solution solution) => !solution.IsOpen || solution.Gap <= _context.Options.Gap;

    public SolveContext GeneralContext(Budget budget) =>
        _context with { Budget = budget, Listener = null, Options = _context.Options with { Tuning = _context.Tuning with { SpecialEngines = false } } };

    private void TakeTurnIfDue()
    {
        if (Host.Work < _due || Host.IsSpent)
        {
            return;
        }

        _due = Spacing * Host.Work;
        Budget turn = _context.Budget.Part((double)Host.Work / HostWorkPerTurn);
        if (_solve(GeneralContext(turn), Known) is { Plans: [var plan], Bound: { } bound } solution)
        {
            Known = Known.With(plan, bound);
            if (Settles(solution) || _context.Report(Known.ValueIn(_unit), (bound / _unit).Floor()))
            {
                Host.End();
            }
        }

        turn.Release();
    }
}
