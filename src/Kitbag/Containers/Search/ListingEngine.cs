using Kitbag.Containers.Loads;
using Kitbag.Containers.Master;
using Kitbag.Containers.Pricing;
using Kitbag.Scheduling;
using Kitbag.Solving;

namespace Kitbag.Containers.Search;

/// <summary>
/// Lists every load that the root's prices allow in a packing of some worth, and has the engines of <see cref="Solver.Solve"/>
/// choose among them. Where the loads are few, their cuts close gaps that splitting alone does not.
/// </summary>
internal sealed class ListingEngine<T>(Shipment<T> shipment, PackingBoard board, SolveContext context, Func<PriceProof<T>?> rootProof) : IEngine
    where T : struct, IBinaryInteger<T>
{
    /// <summary>A load is listed for each this much work of the turn, so that the engines have time for it.</summary>
    private const double WorkPerLoad = 20_000;
    private const int MostLoads = 200_000;
    private const int Growth = 2;

    private double _work = 4_000_000;

    /// <summary>How far below the ceiling the next turn aims.</summary>
    private BigInteger _reach = BigInteger.One << 20;

    public double TurnWork => rootProof() is null ? double.PositiveInfinity : _work;

    public Role Role => Role.Assistant;

    public bool Run(Budget turn)
    {
        PackingStanding now = board.Now;
        PriceProof<T> proof = rootProof()!;
        var pricer = new Pricer<T>(shipment, context.Within(turn));
        pricer.SetPrices(proof.List with { WantsEveryItem = true });
        for (_reach = BigInteger.Min(_reach, now.Ceiling - now.Needed); _reach >= 0 && !turn.IsSpent; _reach = _reach.IsZero ? -1 : _reach / 2)
        {
            BigInteger aim = now.Ceiling - _reach;
            if (List(pricer, proof, aim, turn) is { } patterns)
            {
                bool isDecided = Choose(patterns, aim, turn);
                (_reach, _work) = isDecided ? ((2 * _reach) + 1, _work) : (_reach, _work * Growth);
                return true;
            }
        }

        (_reach, _work) = (0, _work * Growth);
        return _work < Growth * MostLoads * WorkPerLoad;
    }

    /// <summary>Null where there are too many.</summary>
    private List<Pattern<T>>? List(Pricer<T> pricer, PriceProof<T> proof, BigInteger aim, Budget turn)
    {
        // One more unit of these costs a load nothing and loses it nothing at the root's prices, so only loads that are full of them are needed.
        bool IsFiller(int item) => T.IsZero(shipment.Values[item]) && proof.List.Profits[item] >= T.Zero;
        int[] fillers = [.. Enumerable.Range(0, shipment.ItemCount).Where(IsFiller).OrderBy(item => shipment.Sizes[item])];
        List<Pattern<T>> patterns = [];
        bool Note(PatternBuilder<T> load)
        {
            if (load.Types == 0 || Array.Exists(fillers, item => load.RoomFor(item, T.One) > T.Zero))
            {
                return true;
            }

            patterns.Add(load.ToPattern());
            return patterns.Count <= Math.Min(_work / WorkPerLoad, MostLoads) && 20 * patterns[^1].Bytes * patterns.Count < turn.FreeBytes;
        }

        Budget part = turn.Part(_work / 8);
        for (int hold = 0; hold < shipment.Holds.Length; hold++)
        {
            // No load earns as little as the limit of a word.
            BigInteger threshold = proof.LeastEarning(hold, aim) - 1;
            threshold = typeof(T) == typeof(long) ? BigInteger.Clamp(threshold, -WordSize.Int64Room, WordSize.Int64Room) : threshold;
            if (part.IsSpent || !pricer.List(hold, Integer.FromBig<T>(threshold), (long)(_work / 8), Note, part))
            {
                return null;
            }
        }

        return patterns;
    }

    /// <summary>Returns whether it found the best packing that is worth the aim, or proved that there is none.</summary>
    private bool Choose(List<Pattern<T>> patterns, BigInteger aim, Budget turn)
    {
        IntegerModel<BigInteger> model = ModelOf(patterns);
        SolveContext within = context.ForSubproblem() with { Budget = turn.Part(_work), LeastWanted = aim, KnownBound = board.Now.Ceiling };
        Outcome<BigInteger> outcome = ModelSolver.Solve(model, new BigInteger[patterns.Count], model.Max, within);
        if (outcome.Counts is { } counts)
        {
            board.Offer(shipment, [.. patterns.Zip(counts, (pattern, times) => new Batch<T>(pattern, Integer.FromBig<T>(times))).Where(batch => batch.Times > T.Zero)]);
        }

        board.Limit(BigInteger.Max(aim - 1, outcome.IsInfeasible ? aim - 1 : outcome.Proved ? outcome.Value : outcome.Bound));
        return outcome.Proved;
    }

    /// <summary>A column for each load, and the shipment's rows. An item of no value may have a surplus.</summary>
    private IntegerModel<BigInteger> ModelOf(List<Pattern<T>> patterns)
    {
        (List<int> starts, List<int> rows, List<BigInteger> amounts) = ([0], [], []);
        BigInteger[] max = [.. patterns.Select(pattern => Integer.ToBig(MostTimes(pattern)))];
        var highest = new BigInteger[shipment.RowCount];
        foreach ((Pattern<T> pattern, BigInteger most) in patterns.Zip(max))
        {
            foreach ((int row, T count) in shipment.EntriesOf(pattern))
            {
                rows.Add(row);
                amounts.Add(Integer.ToBig(count));
                highest[row] += amounts[^1] * most;
            }

            starts.Add(rows.Count);
        }

        var limits = new RowLimits<T>(shipment);
        BigInteger[] capacity = [.. limits.High.Select((high, row) =>
            row < shipment.ItemCount && T.IsZero(shipment.Values[row]) ? BigInteger.Max(highest[row], Integer.ToBig(high)) : Integer.ToBig(high))];
        return new([.. patterns.Select(shipment.WorthOf)], new Columns<BigInteger>([.. starts], [.. rows], [.. amounts]), max, Array.ConvertAll(limits.Low, Integer.ToBig), capacity);
    }

    /// <summary>A further copy would pass the most of an item with a value, or add only surplus.</summary>
    private T MostTimes(Pattern<T> pattern)
    {
        (T allowed, T useful) = (shipment.Holds[pattern.Hold].Most, T.Zero);
        foreach ((int item, T count) in pattern.Units)
        {
            allowed = T.IsZero(shipment.Values[item]) ? allowed : T.Min(allowed, shipment.Most[item] / count);
            useful = T.Max(useful, Integer.CeilingDivide(shipment.Most[item], count));
        }

        return T.Min(allowed, useful);
    }
}
