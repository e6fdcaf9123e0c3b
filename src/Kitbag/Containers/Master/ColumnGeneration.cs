using Kitbag.Containers.Loads;
using Kitbag.Containers.Pricing;

namespace Kitbag.Containers.Master;

/// <summary>Solves the relaxation over all loads: the program gives prices, and the pricer gives loads that beat them, or a bound.</summary>
internal sealed class ColumnGeneration<T, S>(Shipment<T> shipment, PackingBoard board, SolveContext context)
    where T : struct, IBinaryInteger<T> where S : struct, IScalar<S>
{
    /// <summary>The bits of a word that prices may fill. The rest is room for sums of a few of their totals.</summary>
    private const int PriceBits = 58;

    /// <summary>The work of the first look for loads at some prices, and of a second look that no proof depends on.</summary>
    private const long FirstSearchWork = 200_000;
    private const long SecondSearchWork = 2_000_000;

    /// <summary>The first look's work is shared among the holds, but among no more than this.</summary>
    private const int MostSharers = 8;

    private const long WorkPerPrice = 300;

    /// <summary>The loads that a round looks for beside each hold's best.</summary>
    private const int FurtherLoads = 50;

    private readonly Pricer<T> _pricer = new(shipment, context);
    private readonly List<Pattern<T>> _found = [];
    private readonly Quote<T>[] _quotes = new Quote<T>[shipment.Holds.Length];
    private readonly double[] _largestEntries = Array.ConvertAll(shipment.LargestEntries(), double.CreateSaturating);

    /// <summary>The prices of <see cref="Proof"/>. Prices swing wildly from one solve to the next, so they are drawn towards these.</summary>
    private S[]? _centre;
    private double _mostSettlingWork;
    private bool _hasFinalQuotes;

    public LoadProgram<T, S> Program { get; } = new(shipment, context.Budget);

    /// <summary>The best proof of the last solve, if it came to one.</summary>
    public PriceProof<T>? Proof { get; private set; }

    /// <summary>No wanted packing within the limits is worth more.</summary>
    public BigInteger Bound { get; private set; }

    /// <summary>Called whenever the bound falls.</summary>
    public Action? OnBound { get; set; }

    /// <param name="limits">The packings to consider.</param>
    /// <param name="ceiling">A bound on them that is proved already.</param>
    /// <param name="budget">What it may spend.</param>
    /// <param name="diligence">How far to go.</param>
    public Finding Solve(RowLimits<T> limits, BigInteger ceiling, Budget budget, Diligence diligence)
    {
        (Bound, Proof, _centre) = (ceiling, null, null);
        if (limits.IsEmpty)
        {
            return Finding.CutOff;
        }

        if (!Program.TrySetLimits(limits, budget))
        {
            return Finding.Stopped;
        }

        while (Bound >= board.Now.Needed)
        {
            if (!Program.Solve(budget))
            {
                return budget.IsSpent ? Finding.Stopped : Finding.Undecided;
            }

            bool fallsShort = Program.FallsShort;
            bool isTight = !fallsShort && Reaches(Bound - limits.Settled);
            if (isTight && diligence != Diligence.Survey)
            {
                return Finding.Solved;
            }

            // A long search for a load is worth it only for a proof, and a second look only where a dive would end without it.
            _mostSettlingWork = isTight ? 0 : diligence switch
            {
                Diligence.Proof => double.PositiveInfinity,
                Diligence.Dive when !fallsShort && Reaches(board.Now.Needed - limits.Settled) => 0,
                _ => SecondSearchWork,
            };
            Finding? finding = AddLoads(limits, budget);
            if (Bound >= board.Now.Needed && finding is { } end && !(end == Finding.Solved && fallsShort && TryRaisePenalty()))
            {
                return end == Finding.Solved && (fallsShort || IsInDoubt(board.Now.Needed - limits.Settled)) ? Finding.Undecided : end;
            }
        }

        return Finding.CutOff;
    }

    /// <summary>An exact penalty has no end, and gains nothing while a ceiling is loose, since that grows along with it.</summary>
    private bool TryRaisePenalty() => (!S.IsExact || _hasFinalQuotes) && Program.RaisePenalty();

    private bool Reaches(BigInteger worth) => !(Program.Value + S.Tolerance(1e-7) < S.Of(worth));

    /// <summary>Whether the program shows no packing of this worth, or shows one only by a margin that rounding may explain. Splitting would not help then.</summary>
    private bool IsInDoubt(BigInteger worth) =>
        Program.Value - S.Of(worth) + S.Tolerance(0.5) < S.Tolerance(1e-13) * (S.Abs(Program.Value) + S.Of(100L, Program.WorthBits));

    /// <summary>Returns null where it added some. The prices are first tried halfway to the centre (Wentges).</summary>
    private Finding? AddLoads(RowLimits<T> limits, Budget budget)
    {
        S[] prices = Program.ReadPrices();
        if (!S.IsExact && _centre is { } centre)
        {
            S[] drawn = [.. prices.Zip(centre, (price, middle) => (price + middle) / S.Of(2L))];
            if (Price(drawn, limits, budget, mustSettle: false) is null || Bound < board.Now.Needed)
            {
                return null;
            }
        }

        return Price(prices, limits, budget, mustSettle: true);
    }

    private Finding? Price(S[] prices, RowLimits<T> limits, Budget budget, bool mustSettle)
    {
        if (RoundPrices(prices, limits) is not var (proof, margin))
        {
            return Finding.Undecided;
        }

        _pricer.SetPrices(proof.List);
        int[] holds = [.. Enumerable.Range(0, _quotes.Length).Where(hold => limits.High[shipment.ItemCount + hold] > T.Zero)];
        Array.Clear(_quotes);
        foreach (int hold in holds)
        {
            _quotes[hold] = _pricer.Glance(hold, proof.ThresholdOf(hold) + margin, FirstSearchWork / Math.Min(holds.Length, MostSharers), budget);
            if (budget.IsSpent)
            {
                return Finding.Stopped;
            }
        }

        bool hasAdded = AddFound(proof, holds, budget);
        Budget settling = budget.Part(_mostSettlingWork);
        for (int index = 0; index < holds.Length && mustSettle && !hasAdded; index++)
        {
            int hold = holds[index];
            hasAdded = Settle(hold, proof.ThresholdOf(hold) + margin, settling);
        }

        _hasFinalQuotes = holds.All(hold => _quotes[hold].IsFinal);
        Conclude(proof, prices, limits);
        budget.Spend(WorkPerPrice * prices.Length * IntegerModel<T>.Slowness);
        return hasAdded ? null : budget.IsSpent ? Finding.Stopped : Finding.Solved;
    }

    private bool AddFound(PriceProof<T> proof, int[] holds, Budget budget)
    {
        _found.Clear();
        int[] improving = Array.FindAll(holds, hold => _quotes[hold].Best is not null);
        foreach (int hold in improving)
        {
            _found.Add(_quotes[hold].Best!);
            if (FurtherLoads / improving.Length is > 0 and int further)
            {
                _pricer.AddFurther(hold, proof.ThresholdOf(hold), further, _found, budget);
            }
        }

        return _found.Aggregate(false, (hasAdded, pattern) => Program.AddIfUseful(pattern) || hasAdded);
    }

    /// <summary>Looks until the hold has a load that the program takes, or the proof that it has none. Returns whether it took one.</summary>
    private bool Settle(int hold, T threshold, Budget budget)
    {
        while (!_quotes[hold].IsFinal)
        {
            // A load that beats the threshold by rounding alone is of no use, so the next must beat that load.
            threshold = _quotes[hold].Best is null ? threshold : T.Max(threshold, _quotes[hold].Earning);
            _quotes[hold] = _pricer.Settle(hold, threshold, _quotes[hold] with { Best = null }, FirstSearchWork, budget);
            if (_quotes[hold].Best is not { } best)
            {
                return false;
            }

            if (Program.AddIfUseful(best))
            {
                _found.Clear();
                _pricer.AddFurther(hold, threshold, FurtherLoads, _found, budget);
                _found.ForEach(pattern => Program.AddIfUseful(pattern));
                return true;
            }
        }

        return false;
    }

    private void Conclude(PriceProof<T> proof, S[] prices, RowLimits<T> limits)
    {
        for (int hold = 0; hold < _quotes.Length; hold++)
        {
            proof.Ceilings[hold] = _quotes[hold].Ceiling;
        }

        proof.Conclude(limits, board.Now.Needed);
        if (proof.IsBetterThan(Proof))
        {
            (Proof, _centre) = (proof, prices);
        }

        if (proof.Bound < Bound)
        {
            Bound = proof.Bound;
            OnBound?.Invoke();
        }
    }

    /// <summary>
    /// The prices in whole numbers, and a margin by which a load must beat them, so that the pricer need not tell ties apart.
    /// Null where a word has no room for them.
    /// </summary>
    private (PriceProof<T> Proof, T Margin)? RoundPrices(S[] prices, RowLimits<T> limits)
    {
        // In the objective's scale, a cost and the value of an item's units in one load are each at most 1.
        double total = 1 + _largestEntries.Length;
        BigInteger factor = BigInteger.One;
        for (int row = 0; row < prices.Length; row++)
        {
            total += Math.Abs(prices[row].Rough) * (row < _largestEntries.Length ? _largestEntries[row] : 1);
            factor = S.IsExact ? factor / BigInteger.GreatestCommonDivisor(factor, prices[row].Denominator()) * prices[row].Denominator() : factor;
        }

        int bits = S.IsExact ? 0
            : typeof(T) != typeof(long) ? Math.Max(Program.WorthBits, PriceBits) + (int)shipment.MostUnits.GetBitLength()
            : double.IsFinite(total) ? PriceBits - Math.ILogB(total) - 1 : -1;
        if (bits < Program.WorthBits)
        {
            return null;
        }

        T scale = Integer.FromBig<T>(factor << (bits - Program.WorthBits));
        var proof = new PriceProof<T>(shipment, limits, Program.RowFeatures, Array.ConvertAll(prices, price => price.Round<T>(bits, factor)), scale);
        return (proof, S.Tolerance(1e-13).Round<T>(bits, factor));
    }
}
