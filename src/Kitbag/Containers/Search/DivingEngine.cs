using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;
using Kitbag.Scheduling;

namespace Kitbag.Containers.Search;

/// <summary>
/// Looks for packings by settling one load of the mix after another, while the relaxation of the rest still allows a better
/// one. At a dead end it takes some loads back, and goes on from there.
/// </summary>
internal sealed class DivingEngine<T, S>(Shipment<T> shipment, PackingBoard board, SolveContext context, BranchAndPrice<T, S> tree, int seed) : IEngine
    where T : struct, IBinaryInteger<T> where S : struct, IScalar<S>
{
    /// <summary>The loads that are tried at one step before it counts as a dead end.</summary>
    private static readonly int MostTries = Knob.I("TRY", 2);

    /// <summary>A load that the mix uses often is settled at once, but for so many times.</summary>
    private static readonly T KeptBack = T.CreateChecked(Knob.I("KB", 1));

    private readonly Random _random = new(seed);
    private readonly RowLimits<T> _limits = new(shipment);
    private readonly List<Batch<T>> _settled = [];
    private readonly Queue<Batch<T>> _alternatives = [];
    private ColumnGeneration<T, S>? _generation;
    private bool _isTrying;
    private int _deadEnds;
    long _steps;

    public double TurnWork => tree.Root is null ? double.PositiveInfinity : 2_000_000;

    public double Share => Knob.D("DS", 1) * (_deadEnds == 0 ? 20 : 1);

    public Role Role => Role.Assistant;

    public bool Run(Budget turn)
    {
        if (_generation is null)
        {
            if (!context.Budget.TryReserve(LoadProgram<T, S>.BytesFor(shipment)))
            {
                return false;
            }

            _generation = new ColumnGeneration<T, S>(shipment, board, context);
            _generation.Program.Seed(tree.Root!.Patterns, tree.Root.Used);
        }

        while (turn.Work < TurnWork && !board.IsProved && !turn.IsSpent)
        {
            Finding finding = _generation.Solve(_limits, board.Now.Ceiling, turn, Diligence.Dive);
            _steps++;
            if (finding == Finding.Solved)
            {
                Advance(new Mix<T, S>(_generation.Program.ReadSolution()));
            }
            else if (finding != Finding.Stopped && !TryAlternative() && !Retreat())
            {
                return false;
            }

            turn.Spend(100L * _limits.Low.Length);
        }

        return true;
    }

    private void Advance(Mix<T, S> mix)
    {
        _alternatives.Clear();
        _isTrying = false;
        if (mix.IsWhole)
        {
            BigInteger before = board.Now.Needed;
            board.Offer(shipment, [.. _settled, .. mix.Batches]);
            if (Knob.Log && board.Now.Needed > before) Console.Error.WriteLine($"{context.Elapsed.TotalSeconds:F3} dive {board.Now.BestValue} ceiling {board.Now.Ceiling} ends {_deadEnds} steps {_steps} rounds {_generation!.Rounds}");
            foreach (Batch<T> batch in mix.Batches)
            {
                Settle(batch);
            }

            Retreat();
            return;
        }

        foreach ((Pattern<T> pattern, T whole, _) in mix.Loads.Where(load => load.Whole > KeptBack))
        {
            Settle(new Batch<T>(pattern, whole - KeptBack));
        }

        double noise = _deadEnds == 0 ? 0 : Knob.D("NOISE", 0.3);
        double sizeWeight = Knob.D("SW", 0);
        IEnumerable<Batch<T>> roundedUp = mix.Loads.Where(load => load.Part > 0 && _limits.RoomFor(load.Pattern) > T.Zero)
            .OrderByDescending(load => load.Part + (noise * _random.NextDouble()) + sizeWeight * load.Pattern.Units.Select(unit => shipment.Sizes[unit.Item]).DefaultIfEmpty().Max())
            .Select(load => new Batch<T>(load.Pattern, T.Min(load.Whole, KeptBack) + T.One));
        foreach (Batch<T> batch in roundedUp.Take(MostTries))
        {
            _alternatives.Enqueue(batch);
        }

        if (_alternatives.Count > 0)
        {
            TryAlternative();
        }
    }

    /// <summary>Replaces the load that was tried last by the next, if there is one.</summary>
    private bool TryAlternative()
    {
        if (_isTrying)
        {
            TakeBack(_settled.Count - 1, _settled[^1].Times);
        }

        _isTrying = _alternatives.TryDequeue(out Batch<T> batch) && Settle(batch);
        return _isTrying;
    }

    /// <summary>Takes back a few loads, and now and then many. Returns false where none is settled.</summary>
    private bool Retreat()
    {
        if (_settled.Count == 0)
        {
            return ++_deadEnds < 1000;
        }

        _deadEnds++;
        int count = (int)(Knob.D("RB", 4) * Math.Pow(1 - _random.NextDouble(), -Knob.D("RP", 0.7)));
        for (; count > 0 && _settled.Count > 0; count--)
        {
            int index = (int)(_settled.Count * Math.Pow(_random.NextDouble(), Knob.D("RR", 0.5)));
            TakeBack(index, T.Min(_settled[index].Times, KeptBack + T.One));
        }

        return true;
    }

    private bool Settle(Batch<T> batch)
    {
        T times = T.Min(batch.Times, _limits.RoomFor(batch.Pattern));
        if (times > T.Zero)
        {
            _limits.Settle(batch.Pattern, times);
            _settled.Add(batch with { Times = times });
        }

        return times > T.Zero;
    }

    private void TakeBack(int index, T times)
    {
        Batch<T> batch = _settled[index];
        _limits.Settle(batch.Pattern, -times);
        _settled[index] = batch with { Times = batch.Times - times };
        if (times == batch.Times)
        {
            _settled.RemoveAt(index);
        }
    }
}
