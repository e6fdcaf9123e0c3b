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
    private const int MostTries = 2;

    /// <summary>The first dive goes nearly alone, since it often ends the search.</summary>
    private const double FirstShare = 20;

    /// <summary>After the first dive, this much chance is added to how nearly a load is used once more.</summary>
    private const double Chance = 0.3;

    /// <summary>A retreat takes back at least so many loads, and x times as many with a chance of x^(−1 ÷ the tail).</summary>
    private const int ShortestRetreat = 4;
    private const double RetreatTail = 0.7;

    /// <summary>It gives up once so many dives have failed at their first step.</summary>
    private const int MostFalseStarts = 20;

    private readonly Random _random = new(seed);
    private readonly RowLimits<T> _limits = new(shipment);
    private readonly List<Batch<T>> _settled = [];
    private readonly Queue<Pattern<T>> _alternatives = [];
    private ColumnGeneration<T, S>? _generation;
    private bool _isTrying;
    private int _deadEnds;
    private int _falseStarts;

    public double TurnWork => tree.Root is null ? double.PositiveInfinity : 2_000_000;

    public double Share => _deadEnds == 0 ? FirstShare : 1;

    public Role Role => Role.Assistant;

    public bool Run(Budget turn)
    {
        if (_generation is null)
        {
            if (!LoadProgram<T, S>.TryReserveAnother(shipment, context.Budget))
            {
                return false;
            }

            _generation = new ColumnGeneration<T, S>(shipment, board, context);
            _generation.Program.Start(tree.Root!.Loads, turn);
        }

        while (turn.Work < TurnWork && !board.IsProved && !turn.IsSpent)
        {
            Finding finding = _generation.Solve(_limits, board.Now.Ceiling, turn, Diligence.Dive);
            if (finding == Finding.Solved)
            {
                Advance(new Mix<T, S>(_generation.Program.ReadSolution()));
            }
            else if (finding != Finding.Stopped && !TryAlternative())
            {
                Retreat();
            }

            turn.Spend(100L * _limits.Low.Length);
        }

        return _falseStarts < MostFalseStarts;
    }

    /// <summary>Settles the whole part of the mix, and tries one more of a load that is nearly used once more.</summary>
    private void Advance(Mix<T, S> mix)
    {
        _isTrying = false;
        _alternatives.Clear();
        if (mix.IsWhole)
        {
            board.Offer(shipment, [.. _settled, .. mix.Batches]);
        }

        foreach (Batch<T> batch in mix.Batches)
        {
            Settle(batch);
        }

        if (mix.IsWhole)
        {
            Retreat();
            return;
        }

        double chance = _deadEnds == 0 ? 0 : Chance;
        IEnumerable<Pattern<T>> nearlyWhole = mix.Loads.Where(load => load.Part > 0 && _limits.RoomFor(load.Pattern) > T.Zero)
            .OrderByDescending(load => load.Part + (chance * _random.NextDouble())).Select(load => load.Pattern);
        foreach (Pattern<T> pattern in nearlyWhole.Take(MostTries))
        {
            _alternatives.Enqueue(pattern);
        }

        TryAlternative();
    }

    /// <summary>Replaces the load that was tried last by the next, if there is one.</summary>
    private bool TryAlternative()
    {
        if (_isTrying)
        {
            TakeBack(_settled.Count - 1);
        }

        _isTrying = _alternatives.TryDequeue(out Pattern<T>? pattern) && Settle(new Batch<T>(pattern, T.One));
        return _isTrying;
    }

    /// <summary>Takes back a few loads, more often the later ones, and now and then many.</summary>
    private void Retreat()
    {
        _deadEnds++;
        _falseStarts += _settled.Count == 0 ? 1 : 0;
        for (double left = ShortestRetreat * Math.Pow(1 - _random.NextDouble(), -RetreatTail); left >= 1 && _settled.Count > 0; left--)
        {
            TakeBack((int)(_settled.Count * Math.Sqrt(_random.NextDouble())));
        }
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

    /// <summary>Takes back one container of the batch.</summary>
    private void TakeBack(int index)
    {
        Batch<T> batch = _settled[index];
        _limits.Settle(batch.Pattern, -T.One);
        _settled[index] = batch with { Times = batch.Times - T.One };
        if (batch.Times == T.One)
        {
            _settled.RemoveAt(index);
        }
    }
}
