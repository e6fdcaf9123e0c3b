namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Dynamic programming over the changes to a <see cref="PricedPlan"/>, in rising order of what they lose against its prices.
/// Losses add up, and a better plan can afford only so much in all.
/// </summary>
/// <remarks>
/// Two lists share the decided moves. Each move is first paired with the best states of both, so a state is of further use only
/// if it can afford the next move. Among the best plans, take a lightest. A state that dominates a part of it has the same weight
/// and value and no more loss, so it has no more units under a positive toll and no fewer under a negative one. So a search whose
/// prices cover that plan keeps a way to it. Where the base departs from the prices, a move may lose less than nothing; the ceiling
/// counts all such gains as made, so the losses of any part of a plan still bound it.
/// </remarks>
internal ref struct LossSearch
{
    private const int TrailBits = 64;
    private const int WorkPerState = 10;
    private const int WorkPerLookUp = 15;
    private const int WorkPerMove = 30;
    private const int WorkPerItem = 10;

    /// <summary>A list of at least so many states rests, and the other takes the moves, once it is this many times as long.</summary>
    private const int FewestStatesToRest = 16;
    private const int Lead = 4;

    /// <summary>A list is paired with every move that is left when it reaches this length, and each time that it has grown by the factor.</summary>
    private const int FirstPairingStates = 24;
    private const int PairingSpacing = 3;

    /// <summary>A close fill may need this many moves that are far down the order.</summary>
    private const int MostFarMoves = 3;

    /// <summary>Of more moves than this, only an even sample is tried.</summary>
    private const int MostFarCandidates = 1024;

    private readonly ReadOnlySpan<Entry<long>> items;
    private readonly long capacity;
    private readonly PackingTotals totals;
    private readonly Span<long> scratch;

    private PricedPlan start;
    private MoveBuffer moveOfBit;

    /// <summary>The moves of the best plan, where this run has found it.</summary>
    private MoveBuffer bestMoves;
    private int bestMoveCount;

    /// <param name="packing">A packing of at most <see cref="QueuedMove.Positions"/> items, which do not all fit.</param>
    /// <param name="totals">Its totals.</param>
    /// <param name="scratch">Space of <see cref="ScratchLength"/>, which is free again after each run.</param>
    public LossSearch(in Packing<long> packing, PackingTotals totals, Span<long> scratch)
    {
        items = packing.Items;
        this.scratch = scratch;
        (capacity, this.totals) = (packing.Capacity, totals);
        (Counts, ToBeat) = (new long[packing.PlanLength], Math.Max(0, packing.ToBeat) / totals.ValueUnit * totals.ValueUnit);
    }

    /// <summary>The best plan of all runs.</summary>
    public long[] Counts { get; }

    public long Value { get; private set; }

    public long ToBeat { get; private set; }

    public long Work { get; private set; }

    /// <summary>The units of the last run's base plan; 0 if it had none.</summary>
    public readonly long BaseUnits => start.Units();

    private static int ListsLength => 2 * LossList.ScratchLength;

    /// <summary>The most that a better plan can lose.</summary>
    private readonly long Gap => start.Ceiling - (start.Prices.Scale * (ToBeat + totals.ValueUnit));

    public static int ScratchLength(PackingTotals totals) => ListsLength + PricedPlan.ScratchLength(totals);

    /// <summary>Returns a bound on the optimum, if the prices cover a lightest best plan. Null prices cover none.</summary>
    /// <param name="given">The prices.</param>
    /// <param name="allowance">The work that it may take.</param>
    public long Run(Prices? given, Allowance allowance)
    {
        if (given is null || FixedPrices.Of(given.Value, totals) is not { } rounded)
        {
            return given is null ? ToBeat : totals.Value;
        }

        start = new PricedPlan(items, capacity, rounded, Counts, scratch[ListsLength..]);
        bestMoveCount = -1;
        Work += WorkPerItem * items.Length;
        if (start.Room >= 0 && start.Value > ToBeat)
        {
            Improve(gain: 0, trail: 0, []);
        }

        // A good plan at the start keeps most moves out of the queue.
        if (start.Room >= 0 && start.BestAddition(toBeat: ToBeat - start.Value) is { } addition)
        {
            Improve(start.Change(addition).Value, trail: 0, [addition]);
        }

        long leastLoss = Gap < 0 ? 0 : Search(start.QueueMoves(Gap), allowance);
        if (bestMoveCount >= 0)
        {
            start.WriteTo(Counts, bestMoves[..bestMoveCount]);
        }

        return leastLoss > Gap ? ToBeat : Integer.FloorDivide(start.Ceiling - leastLoss, rounded.Scale);
    }

    /// <summary>Returns the least that such a plan loses if it is still to be found, which is above the gap where it cannot be.</summary>
    private long Search(LossQueue queue, Allowance allowance)
    {
        var growing = new LossList(scratch);
        var resting = new LossList(scratch[LossList.ScratchLength..]);
        (long usedBits, int pairingStates, long workBefore) = (0, FirstPairingStates, Work);
        while (growing.Count > 0 && queue.LeastLoss <= Gap)
        {
            if (growing.Count >= FewestStatesToRest && growing.Count > Math.Min(Lead * resting.Count, LossList.MostStates))
            {
                LossList longer = growing;
                growing = resting;
                resting = longer;
            }

            usedBits = usedBits == -1 ? growing.UsedBits() | resting.UsedBits() : usedBits;
            if (usedBits == -1 || growing.Count > LossList.MostStates || !allowance.Covers(Work - workBefore, queue.LeastLoss, Gap))
            {
                return queue.LeastLoss;
            }

            QueuedMove move = queue.Take();
            int bit = BitOperations.TrailingZeroCount(~usedBits);
            (moveOfBit[bit], usedBits) = (move, usedBits | (1L << bit));
            LossState change = start.Change(move) with { Trail = 1L << bit };
            Pair(growing, resting, change);
            if (queue.LeastLoss > Gap)
            {
                break;
            }

            Work += WorkPerMove + (WorkPerState * growing.Count);
            growing.Branch(change, Gap - queue.LeastLoss);
            if (growing.Count >= pairingStates)
            {
                pairingStates *= PairingSpacing;
                PairWithFarMoves(growing, queue.Left);
            }
        }

        return long.MaxValue;
    }

    /// <summary>Finds the best plan that is made of the move and a state of each list.</summary>
    private void Pair(scoped in LossList one, scoped in LossList other, in LossState move)
    {
        ReadOnlySpan<LossState> few = one.Count < other.Count ? one.States : other.States;
        ReadOnlySpan<LossState> many = one.Count < other.Count ? other.States : one.States;
        (long affordable, long left) = (Gap - move.Loss, start.Room - move.Weight);
        foreach (ref readonly LossState state in few)
        {
            if (state.Loss <= affordable && LossList.BestWithin(many, left - state.Weight) is >= 0 and int partner)
            {
                long gain = move.Value + state.Value + many[partner].Value;
                if (start.Value + gain > ToBeat)
                {
                    Improve(gain, move.Trail | state.Trail | many[partner].Trail, []);
                }
            }
        }

        Work += WorkPerLookUp * few.Length;
    }

    /// <summary>Adds undecided moves one by one, each the best to go with those before it and some state.</summary>
    private void PairWithFarMoves(scoped in LossList list, scoped ReadOnlySpan<QueuedMove> candidates)
    {
        Span<QueuedMove> chosen = stackalloc QueuedMove[MostFarMoves];
        int stride = 1 + (candidates.Length / MostFarCandidates);
        (LossState sum, long reached, long bound) = (default, long.MinValue, start.Ceiling / start.Prices.Scale);
        for (int count = 0; count < chosen.Length && Gap >= 0; count++)
        {
            (long affordable, int partner) = (Gap - sum.Loss, -1);
            for (int at = 0; at < candidates.Length; at += stride)
            {
                QueuedMove move = candidates[at];
                if (move.Loss > affordable)
                {
                    continue;
                }

                LossState change = start.Change(move);
                Work += WorkPerLookUp;
                int state = LossList.BestWithin(list.States, start.Room - sum.Weight - change.Weight);
                if (state >= 0 && list.States[state].Value + sum.Value + change.Value is var gain && gain > reached && !chosen[..count].Contains(move))
                {
                    (reached, partner, chosen[count]) = (gain, state, move);
                    if (start.Value + gain + totals.ValueUnit > bound)
                    {
                        break;
                    }
                }
            }

            if (partner < 0)
            {
                return;
            }

            if (start.Value + reached > ToBeat)
            {
                Improve(reached, list.States[partner].Trail, chosen[..(count + 1)]);
            }

            LossState added = start.Change(chosen[count]);
            sum = new(sum.Weight + added.Weight, sum.Value + added.Value, sum.Loss + added.Loss, 0);
        }
    }

    private void Improve(long gain, long trail, scoped ReadOnlySpan<QueuedMove> farMoves)
    {
        ToBeat = Value = start.Value + gain;
        farMoves.CopyTo(bestMoves);
        for (bestMoveCount = farMoves.Length; trail != 0; trail &= trail - 1)
        {
            bestMoves[bestMoveCount++] = moveOfBit[BitOperations.TrailingZeroCount(trail)];
        }
    }

    [InlineArray(TrailBits + MostFarMoves)]
    private struct MoveBuffer
    {
        private QueuedMove first;
    }
}
