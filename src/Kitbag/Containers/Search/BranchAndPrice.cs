using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;
using Kitbag.Scheduling;

namespace Kitbag.Containers.Search;

/// <summary>The complete search: it bounds each node by the relaxation over loads, and splits it where the mix is not whole.</summary>
internal sealed class BranchAndPrice<T, S> : IEngine where T : struct, IBinaryInteger<T> where S : struct, IScalar<S>
{
    /// <summary>What a thread with no node counts as its work for each wait. The other engines then fall due, and it runs them.</summary>
    private const long IdleWork = 10_000_000;

    private readonly Shipment<T> _shipment;
    private readonly PackingBoard _board;
    private readonly SolveContext _context;
    private readonly IEnumerable<Pattern<T>> _seeds;
    private readonly OpenBoughs<T> _open;
    private volatile RootFindings<T>? _root;
    private int _threads;
    public long Nodes;

    public BranchAndPrice(Shipment<T> shipment, PackingBoard board, SolveContext context, IEnumerable<Pattern<T>> seeds)
    {
        (_shipment, _board, _context, _seeds) = (shipment, board, context, seeds);
        _open = new OpenBoughs<T>(board, context.Budget, context.Threads);
    }

    /// <summary>About what the root takes at the least.</summary>
    public double TurnWork => Knob.D("RW", 100) * Math.Pow(_shipment.ItemCount + _shipment.Holds.Length, 2);

    public Role Role => Role.Leader;

    /// <summary>Null until the root is solved.</summary>
    public RootFindings<T>? Root => _root;

    /// <summary>Whether it gave up nodes that exact arithmetic would decide.</summary>
    public bool IsInDoubt => _open is { GivenUp: not null, HasOverflowed: false };

    /// <summary>It has one turn, which lasts until the search ends.</summary>
    public bool Run(Budget turn)
    {
        if (_context.Budget.TryReserve(LoadProgram<T, S>.BytesFor(_shipment)))
        {
            Bough<T>? root = _open.Exchange(0, new Bough<T>(null, [], null, false, _board.Now.Ceiling, 0));
            new Crew(_context.Threads, crew => Search(crew, crew is null ? null : root, turn), turn.End).Run();
        }

        if (Knob.Log) Console.Error.WriteLine($"{_context.Elapsed.TotalSeconds:F3} nodes {Nodes} work {turn.Work / 1e9:F3} of {_context.Budget.Work / 1e9:F3} doubt {IsInDoubt}");
        return false;
    }

    private bool Search(Crew? crew, Bough<T>? bough, Budget turn)
    {
        int thread = crew is null ? Interlocked.Increment(ref _threads) : 0;
        Budget own = turn.Part();
        own.OnCheckIn = crew is null ? null : () => RecruitOnceWorthIt(crew, own);
        (ColumnGeneration<T, S>? generation, var cleaver) = (null, new Cleaver<T, S>(_shipment));
        bool hasRoom = crew is not null || _context.Budget.TryReserve(LoadProgram<T, S>.BytesFor(_shipment));
        while (own.CheckIn() && !_open.IsDone)
        {
            if (hasRoom && (bough = _open.Exchange(thread, bough)) is not null)
            {
                generation ??= StartGeneration();
                bough = Visit(bough, generation, cleaver, own);
                bough = _open.Exchange(thread, bough);
            }
            else
            {
                _open.Wait();
                own.Spend(IdleWork);
            }
        }

        return _open.IsDone;
    }

    private void RecruitOnceWorthIt(Crew crew, Budget own)
    {
        if (own.Work >= _context.Tuning.WorkBeforeThreads)
        {
            crew.Recruit();
        }
    }

    private ColumnGeneration<T, S> StartGeneration()
    {
        var generation = new ColumnGeneration<T, S>(_shipment, _board, _context);
        IEnumerable<Pattern<T>> best = _board.Now.Best?.Select(batch => batch.Pattern.As<T>()) ?? [];
        generation.Program.Seed(_root?.Patterns ?? [.. best, .. _seeds], _root?.Used ?? 0);
        return generation;
    }

    /// <summary>The other engines start from a survey, since the last loads of a proof can take very long to find.</summary>
    private Finding SolveRoot(ColumnGeneration<T, S> generation, RowLimits<T> limits, Budget budget)
    {
        generation.OnBound = () => _board.Limit(generation.Bound);
        Finding finding = Finding.Stopped;
        foreach (Diligence diligence in (ReadOnlySpan<Diligence>)[Diligence.Survey, Diligence.Proof])
        {
            finding = generation.Solve(limits, _board.Now.Ceiling, budget, diligence);
            if (finding is Finding.CutOff or Finding.Stopped)
            {
                break;
            }

            if (Knob.Log) Console.Error.WriteLine($"{_context.Elapsed.TotalSeconds:F3} root {diligence} {generation.Program.Value.Rough} {generation.Bound} {generation.Rounds}");
            Pattern<T>[] used = [.. generation.Program.ReadSolution().Select(load => load.Pattern)];
            PriceProof<T>? proof = generation.Proof is { } later && later.IsBetterThan(_root?.Proof) ? later : _root?.Proof;
            _root = new RootFindings<T>([.. used.Union(generation.Program.Patterns)], used.Length, proof);
        }

        generation.OnBound = null;
        return finding;
    }

    /// <summary>Returns the node to go on with, or null to take the best that waits.</summary>
    private Bough<T>? Visit(Bough<T> bough, ColumnGeneration<T, S> generation, Cleaver<T, S> cleaver, Budget budget)
    {
        Nodes++;
        RowLimits<T> limits = bough.LimitsIn(_shipment);
        bool isRoot = bough.Parent is null;
        Finding finding = isRoot ? SolveRoot(generation, limits, budget) : generation.Solve(limits, BigInteger.Min(bough.Bound, _board.Now.Ceiling), budget, Diligence.Proof);
        double estimate = generation.Program.Value.Rough;
        if (Knob.Log && (isRoot || Knob.I("LOG", 0) > 1)) Console.Error.WriteLine($"{_context.Elapsed.TotalSeconds:F3} d{bough.Depth} {finding} {estimate:F5} bound {generation.Bound} rounds {generation.Rounds} work {budget.Work / 1e9:F3} {bough.Cleft?.Row} {bough.IsUp} [{string.Join(" ", bough.Cleft?.Feature?.Core.Units ?? [])}] {bough.Cleft?.Part:F2}");
        if (finding == Finding.Stopped)
        {
            return bough;
        }

        if (bough.Cleft is { } last)
        {
            cleaver.Learn(last, bough.IsUp, bough.Estimate - Math.Max(estimate, (double)_board.Now.Needed - 1));
        }

        var mix = new Mix<T, S>(finding == Finding.CutOff ? [] : generation.Program.ReadSolution());
        Cleft<T>? cleft = finding == Finding.Solved ? cleaver.Choose(mix) : null;
        budget.Spend(2000L * mix.Loads.Count);
        if (cleft is null && finding != Finding.CutOff)
        {
            BigInteger before = _board.Now.Needed;
            _board.Offer(_shipment, [.. mix.Batches]);
            if (Knob.Log && _board.Now.Needed > before) Console.Error.WriteLine($"{_context.Elapsed.TotalSeconds:F3} tree {_board.Now.BestValue} ceiling {_board.Now.Ceiling} nodes {Nodes}");
        }

        BigInteger needed = _board.Now.Needed;
        if (finding == Finding.CutOff || generation.Bound < needed)
        {
            return null;
        }

        if (cleft is null)
        {
            _open.GiveUp(generation.Bound);
            return null;
        }

        bool goesUp = cleft.Feature is not null || cleft.Part >= 0.5;
        var next = new Bough<T>(bough, [.. generation.Proof?.Tighten(limits, needed) ?? []], cleft, goesUp, generation.Bound, estimate);
        _open.Add(next with { IsUp = !goesUp });
        if (_open.BestWaiting() is { } best && (double)(best - next.Bound) > Knob.D("PL", 0.5) * (double)(best - needed + 1))
        {
            _open.Add(next);
            return null;
        }

        return next;
    }
}
