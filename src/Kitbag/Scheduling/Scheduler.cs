namespace Kitbag.Scheduling;

/// <summary>
/// Gives engines turns at one problem until it is settled. Each has a clock, which shows its work ÷ its share, and the
/// next turn goes to the engine whose clock would show least after it. So one that is costly to start is never shut out:
/// it starts once the others have spent as much without an answer.
/// </summary>
/// <remarks>
/// An engine need not be able to pause. The lead's turn has no limit, and the others take theirs as guests, inside its
/// check-ins. A guest that runs out of work gets a longer turn next time.
/// </remarks>
internal sealed class Scheduler
{
    /// <summary>A guest may take this multiple of the work that it asked for, and next asks for this multiple of a turn that was too short.</summary>
    private const int Leeway = 2;

    private readonly List<Entrant> _entrants = [];
    private readonly Budget _budget;
    private readonly Func<bool> _isSettled;
    private readonly double _turnScale;
    private (Entrant Entrant, Budget Turn) _lead;

    /// <summary>The furthest clock at which a turn has begun. An engine that joins starts from here.</summary>
    private double _now;

    /// <param name="context">Has the budget that all turns draw on.</param>
    /// <param name="isSettled">Asked after each turn and at each check-in, on any thread.</param>
    public Scheduler(SolveContext context, Func<bool> isSettled)
    {
        (_budget, _isSettled, _turnScale) = (context.Budget.Part(), isSettled, context.Tuning.TurnScale);
        _budget.OnCheckIn = EndIfSettled;
    }

    /// <summary>Adds an engine, unless it is null, with its clock set forward by <paramref name="delay"/>. Of two that tie, the first added goes first.</summary>
    public void Add(IEngine? engine, double delay = 0)
    {
        if (engine is not null)
        {
            lock (_entrants)
            {
                _entrants.Add(engine is Appointment ? new Entrant(engine, 1) : new Entrant(engine, _turnScale) { Clock = _now + delay });
            }
        }
    }

    /// <summary>Takes a step once every clock has passed <paramref name="time"/>. It gets that time, and returns when it is next due, or null.</summary>
    public void At(double time, Func<double, double?> step) => Add(new Appointment(this, time, step));

    public void Once(double time, Action step) => At(time, _ =>
    {
        step();
        return null;
    });

    /// <summary>Drops every engine, so that their tables can be collected.</summary>
    public void Clear() => _entrants.Clear();

    /// <summary>Returns once the problem is settled, the budget is spent, or no engine can do more. The first turn is taken even after a stop.</summary>
    public void Run()
    {
        Action serveGuests = ServeGuests;
        while (NextLead() is { } next)
        {
            _now = Math.Max(_now, next.Clock);
            _lead = (next, _budget.Part());
            _lead.Turn.OnCheckIn = serveGuests;
            next.IsRunning = true;
            TakeTurn(next, _lead.Turn);
            if (!_budget.CheckIn())
            {
                break;
            }
        }
    }

    /// <summary>Lends a thread that the lead cannot use to the guest that is due next, however far off that is. Returns whether there was one.</summary>
    public bool TryLendThread()
    {
        Entrant? guest;
        lock (_entrants)
        {
            guest = _budget.IsSpent ? null : Earliest(except: Role.Leader);
            guest?.IsRunning = true;
        }

        if (guest is not null)
        {
            TakeTurn(guest, _budget.Part(Leeway * guest.TurnWork));
        }

        return guest is not null;
    }

    private Entrant? NextLead()
    {
        Entrant? next = Earliest(except: Role.Guest) ?? Earliest();
        return next?.Engine.Role != Role.Assistant || _entrants.Exists(other => other.CanFinish) ? next : null;
    }

    private void EndIfSettled()
    {
        try
        {
            if (_isSettled())
            {
                _budget.End();
            }
        }
        catch
        {
            // The caller's progress handler has thrown, and the guests on other threads must stop too.
            _budget.End();
            throw;
        }
    }

    /// <summary>One guest at each check-in, since the thread leaves its own part of the lead's work waiting.</summary>
    private void ServeGuests()
    {
        if (TakeDueGuest(mayRun: true) is { } guest)
        {
            TakeTurn(guest, _budget.Part(Leeway * guest.TurnWork));
            TakeDueGuest(mayRun: false);
        }
    }

    /// <summary>Ends the lead's turn instead where the engine that is due wants all threads.</summary>
    private Entrant? TakeDueGuest(bool mayRun)
    {
        lock (_entrants)
        {
            _now = Math.Max(_now, _lead.Entrant.Advance(_lead.Turn));
            Role? waiting = _lead.Entrant.Engine.Role == Role.Leader ? Role.Ordinary : null;
            if (Earliest(except: waiting) is not { } guest || guest.Due > _lead.Entrant.Clock || _budget.IsSpent)
            {
                return null;
            }

            if (guest.Engine.Role == Role.Leader)
            {
                _lead.Turn.End();
                return null;
            }

            guest.IsRunning = mayRun;
            return mayRun ? guest : null;
        }
    }

    private void TakeTurn(Entrant entrant, Budget turn)
    {
        bool mayGoOn = entrant.Engine.Run(turn);
        turn.Release();
        lock (_entrants)
        {
            entrant.Finish(turn, wasCutShort: mayGoOn && turn.IsSpent);
            if (!mayGoOn)
            {
                _entrants.Remove(entrant);
            }
        }
    }

    private Entrant? Earliest(Role? except = null)
    {
        (Entrant? earliest, double soonest) = (null, double.PositiveInfinity);
        foreach (Entrant entrant in _entrants)
        {
            if (!entrant.IsRunning && entrant.Due is var due && due < soonest && entrant.Engine.Role != except)
            {
                (earliest, soonest) = (entrant, due);
            }
        }

        return earliest;
    }

    private sealed class Entrant(IEngine engine, double turnScale)
    {
        private long _countedInTurn;
        private double _shortestTurn;

        public IEngine Engine => engine;

        public double Clock { get; set; }

        public bool IsRunning { get; set; }

        public double TurnWork => Math.Max(engine.TurnWork * turnScale, _shortestTurn);

        /// <summary>What its clock would show after its next turn; infinity or NaN for never.</summary>
        public double Due => Clock + (TurnWork / engine.Share);

        public bool CanFinish => engine.Role != Role.Assistant && (IsRunning || double.IsFinite(Due));

        /// <summary>Brings the clock up to the work of the turn so far, and returns it.</summary>
        public double Advance(Budget turn)
        {
            long work = turn.Work;
            Clock += (work - _countedInTurn) / engine.Share;
            _countedInTurn = work;
            return Clock;
        }

        public void Finish(Budget turn, bool wasCutShort)
        {
            Advance(turn);
            (_countedInTurn, IsRunning) = (0, false);
            _shortestTurn = wasCutShort ? Math.Max(_shortestTurn, Leeway * (turn.Work + 1)) : _shortestTurn;
        }
    }

    /// <summary>Its own clock stays at 0. It comes round again only while an engine may still finish.</summary>
    private sealed class Appointment(Scheduler scheduler, double time, Func<double, double?> step) : IEngine
    {
        public double TurnWork { get; private set; } = time;

        public bool Run(Budget turn)
        {
            scheduler._now = Math.Max(scheduler._now, TurnWork);
            double? next = step(TurnWork);
            TurnWork = next ?? 0;
            return next is not null && scheduler._entrants.Exists(other => other.Engine is not Appointment && other.CanFinish);
        }
    }
}
