using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;
using Kitbag.Scheduling;

namespace Kitbag.Containers.Search;

/// <summary>The complete search: it bounds each node by the relaxation over loads, and splits it where the mix is not whole.</summary>
/// <param name="shipment">The shipment.</param>
/// <param name="board">The packings and the bound.</param>
/// <param name="context">The limits on the solve.</param>
/// <param name="starts">Nodes that between them have every wanted packing.</param>
/// <param name="tryLendThread">Gives another engine a turn on the calling thread, if one can run.</param>
internal sealed class BranchAndPrice<T, S>(Shipment<T> shipment, PackingBoard board, SolveContext context, IEnumerable<Bough<T>> starts, Func<bool> tryLendThread) : IEngine
    where T : struct, IBinaryInteger<T> where S : struct, IScalar<S>
{
    /// <summary>The other engines first get what the root takes at the least, for each pair of rows; past so many rows, enough for a few passes.</summary>
    private const double RootWorkPerPair = 100;
    private const int ManyRows = 2000;

    private const long WorkPerMixedLoad = 2000;

    private readonly OpenBoughs<T> _open = new(board, context.Budget, context.Threads);
    private volatile RootFindings<T>? _root;
    private volatile bool _hasStarted;
    private int _lastThread;

    public double TurnWork => 1;

    public Role Role => Role.Leader;

    /// <summary>Null until the root is surveyed.</summary>
    public RootFindings<T>? Root => _root;

    /// <inheritdoc cref="OpenBoughs{T}.Undecided"/>
    public IEnumerable<Bough<T>> Undecided => _open.Undecided;

    /// <summary>It has one turn, which lasts until the search ends.</summary>
    public bool Run(Budget turn)
    {
        foreach (Bough<T> start in starts)
        {
            _open.Add(start);
        }

        new Crew(context.Threads, crew => (crew is null || TryStart(crew, turn)) && Search(crew, turn), turn.End).Run();
        return false;
    }

    /// <summary>Takes the memory for one program before any other engine can, and lets them have their head start.</summary>
    private bool TryStart(Crew crew, Budget turn)
    {
        bool hasRoom = context.Budget.TryReserve(LoadProgram<T, S>.BytesFor(shipment));
        double headStart = RootWorkPerPair * shipment.RowCount * Math.Min(shipment.RowCount, ManyRows);
        while (context.Budget.Work < headStart && turn.CheckIn() && tryLendThread())
        {
            RecruitOnceWorthIt(crew);
        }

        return _hasStarted = hasRoom && !turn.IsSpent;
    }

    private bool Search(Crew? crew, Budget turn)
    {
        int thread = crew is null ? Interlocked.Increment(ref _lastThread) : 0;
        Budget own = turn.Part();
        own.OnCheckIn = crew is null ? null : () => RecruitOnceWorthIt(crew);
        (ColumnGeneration<T, S>? generation, Bough<T>? bough, var cleaver) = (null, null, new Cleaver<T, S>(shipment));
        bool hasRoom = crew is not null;
        while (own.CheckIn() && !_open.IsDone)
        {
            hasRoom = hasRoom || (_hasStarted && _open.BestWaiting is not null && LoadProgram<T, S>.TryReserveAnother(shipment, context.Budget));
            bough ??= hasRoom ? _open.Exchange(thread, null) : null;
            if (bough is not null)
            {
                generation = Prepare(generation, bough, own);
                bough = _open.Exchange(thread, Visit(bough, generation, cleaver, own));
            }
            else if (!_open.IsDone && !tryLendThread())
            {
                _open.Wait();
            }
        }

        return _open.IsDone;
    }

    private void RecruitOnceWorthIt(Crew crew)
    {
        if (context.Budget.Work >= context.Tuning.WorkBeforeThreads)
        {
            crew.Recruit();
        }
    }

    private ColumnGeneration<T, S> Prepare(ColumnGeneration<T, S>? generation, Bough<T> bough, Budget budget)
    {
        Snapshot<T>? start = bough.Start ?? (generation is not null ? null
            : _root?.Loads ?? new Snapshot<T>([.. board.Now.Best?.Select(batch => batch.Pattern.As<T>()) ?? []], Used: 0));
        generation ??= new ColumnGeneration<T, S>(shipment, board, context);
        if (start is not null)
        {
            generation.Program.Start(start, budget);
        }

        return generation;
    }

    /// <summary>Returns the node to go on with, or null to take the best that waits.</summary>
    private Bough<T>? Visit(Bough<T> bough, ColumnGeneration<T, S> generation, Cleaver<T, S> cleaver, Budget budget)
    {
        RowLimits<T> limits = bough.LimitsIn(shipment);
        Finding finding = bough.IsRoot ? SolveRoot(generation, limits, budget) : generation.Solve(limits, BigInteger.Min(bough.Bound, board.Now.Ceiling), budget, Diligence.Proof);
        if (finding == Finding.Stopped)
        {
            return bough;
        }

        double estimate = generation.Program.Value.Rough;
        if (bough.Cleft is { } last)
        {
            cleaver.Learn(last, bough.IsUp, bough.Estimate - Math.Max(estimate, (double)board.Now.Needed - 1));
        }

        if (finding == Finding.CutOff)
        {
            return null;
        }

        var mix = new Mix<T, S>(generation.Program.ReadSolution());
        Cleft<T>? cleft = finding == Finding.Solved ? cleaver.Choose(mix, limits) : null;
        budget.Spend(WorkPerMixedLoad * mix.Loads.Count);
        if (cleft is null)
        {
            board.Offer(shipment, [.. mix.Batches]);
        }

        BigInteger needed = board.Now.Needed;
        if (generation.Bound < needed)
        {
            return null;
        }

        if (cleft is null)
        {
            _open.SetAside(bough with { Bound = generation.Bound, Start = generation.Program.TakeSnapshot() });
            return null;
        }

        Restraint<T>[] implied = [.. generation.Proof?.Tighten(limits, needed) ?? []];
        return Split(new Bough<T>(bough, implied, generation.Bound) { Cleft = cleft, IsUp = cleft.Feature is not null || cleft.Part >= 0.5, Estimate = estimate }, needed);
    }

    /// <summary>The thread stays with the likelier side while its bound is in the upper half of what is open, since its basis is at hand.</summary>
    private Bough<T>? Split(Bough<T> likelier, BigInteger needed)
    {
        _open.Add(likelier with { IsUp = !likelier.IsUp });
        if (_open.BestWaiting is { } best && 2 * (best - likelier.Bound) > best - needed + 1)
        {
            _open.Add(likelier);
            return null;
        }

        return likelier;
    }

    /// <summary>The other engines start from a survey, since the last loads of a proof can take very long to find.</summary>
    private Finding SolveRoot(ColumnGeneration<T, S> generation, RowLimits<T> limits, Budget budget)
    {
        generation.OnBound = () => board.Limit(generation.Bound);
        Finding finding = Finding.Stopped;
        foreach (Diligence diligence in (ReadOnlySpan<Diligence>)[Diligence.Survey, Diligence.Proof])
        {
            finding = generation.Solve(limits, board.Now.Ceiling, budget, diligence);
            if (finding is Finding.CutOff or Finding.Stopped)
            {
                break;
            }

            PriceProof<T>? proof = generation.Proof is { } later && later.IsBetterThan(_root?.Proof) ? later : _root?.Proof;
            _root = new RootFindings<T>(generation.Program.TakeSnapshot(), proof);
        }

        generation.OnBound = null;
        return finding;
    }
}
