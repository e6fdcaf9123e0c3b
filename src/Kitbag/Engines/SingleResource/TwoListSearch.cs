namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Dynamic programming from both ends of an order of the moves. Every better plan is, or is dominated by, a state of
/// the front list, a state of the back list and some undecided moves. So the best plan is proved when either list is
/// empty, or when the two meet and have been paired.
/// </summary>
internal sealed class TwoListSearch<T> : CoreSearch<T> where T : struct, IBinaryInteger<T>
{
    private const int MostFarMoves = 4;

    private readonly MoveSet<T> moves;
    private readonly int[] order;
    private readonly bool byRatio;
    private readonly Scratch<T> scratch = new();
    private readonly Side<T> front;
    private Side<T>? back;
    private Side<T>? probe;

    // The moves order[next..end] are undecided.
    private int next;
    private int end;
    private long probeStates;
    private long probeWork;

    public TwoListSearch(PackingCore<T> core, bool byRatio) : base(core)
    {
        (this.byRatio, moves) = (byRatio, new(core));
        order = byRatio ? moves.ByRatio() : moves.ByWeight();
        (front, end) = (NewSide(), order.Length);
        (probeStates, probeWork) = (core.Context.Tuning.FirstPairingStates, 64L * core.Context.Tuning.FirstPairingStates);
    }

    /// <summary>The work that is left if the lists keep their present lengths.</summary>
    public long WorkAhead => (long)(end - next) * (front.Count + (back?.Count ?? 0));

    /// <summary>How far apart the states of the front list are, on average.</summary>
    public double WeightPerState => front.Count < 2 ? double.PositiveInfinity : double.CreateSaturating(front.States[^1].Weight - front.States[0].Weight) / front.Count;

    // Even if nothing is pruned, the lists will meet before they grow much longer than the front list is now.
    private bool IsNearEnd => front.Count >= core.Context.Tuning.FirstPairingStates && order.Length - next <= 5 * BitOperations.Log2((uint)front.Count) / 2;

    protected override bool Advance(long work)
    {
        while (Meter.Work < work && !core.IsProved && !core.StopsOnLongNumbers)
        {
            if (next == end || front.Count == 0 || back?.Count == 0)
            {
                Pair(back, []);
                core.Limit(core.Best);
                return false;
            }

            if (!(IsBacksTurn() ? (back ??= NewSide()).TryDecide(order[--end]) : front.TryDecide(order[next++])) || (IsProbeDue() && !TryProbe()))
            {
                return false;
            }
        }

        if (front.Count > 0 && !core.IsProved)
        {
            front.LimitCore();
        }

        return true;
    }

    private Side<T> NewSide() => new(core, moves, Meter, scratch);

    // In ratio order the front list often dies out long before the lists meet, so the back list gets less of the work.
    private bool IsBacksTurn() =>
        (back?.Count ?? 1) < front.Count
        && (!byRatio || IsNearEnd || (4 * (back?.Work ?? 0)) + (64L * core.Context.Tuning.FirstPairingStates) < front.Work);

    private bool IsProbeDue() => (front.Count >= probeStates || front.Work >= probeWork) && front.Count > 0 && !core.IsProved;

    /// <summary>
    /// Looks for a better plan among the pairs of the front list and a second list, of the next few moves. Where the bound
    /// is tight and only a close fill is missing, this finds one with the square root of the states that one list needs.
    /// </summary>
    private bool TryProbe()
    {
        (probeStates, probeWork) = (Math.Max(probeStates, 2L * front.Count), 4 * front.Work);
        Pair(back, []);
        if (!byRatio || IsNearEnd)
        {
            return true;
        }

        probe?.Reset();
        probe ??= NewSide();
        int far = next;
        for (; far < order.Length && probe.Count > 0 && probe.Count < front.Count && probe.Work < 6L * front.Count && !core.StopsOnLongNumbers; far++)
        {
            if (!probe.TryDecide(order[far]))
            {
                return false;
            }
        }

        Pair(probe, []);
        if (probe.Count > 0)
        {
            PairWithFarMoves(probe, order.AsSpan(far));
        }

        return true;
    }

    /// <summary>
    /// The two lists may be too narrow to reach the capacity, or reach it only where their sums are sparse. So a few more
    /// moves are added one by one, each the best to go with a middling state of the second list.
    /// </summary>
    private void PairWithFarMoves(Side<T> second, ReadOnlySpan<int> candidates)
    {
        Span<int> chosen = stackalloc int[MostFarMoves];
        State<T> middling = second.States[second.Count / 2];
        T reached = -core.BaseValue - T.One;
        for (int count = 0; count < chosen.Length && !core.IsProved; count++)
        {
            (T weight, T value) = Total(chosen[..count]);
            chosen[count] = BestFarMove(candidates, chosen[..count], weight + middling.Weight, value + middling.Value, ref reached);
            if (chosen[count] < 0)
            {
                return;
            }

            Pair(second, chosen[..(count + 1)]);
        }
    }

    /// <summary>The move which, with a given change and one front state, gains most; -1 if none gains more than <paramref name="reached"/>.</summary>
    private int BestFarMove(ReadOnlySpan<int> candidates, ReadOnlySpan<int> chosen, T weight, T value, ref T reached)
    {
        (T room, T need, int best) = (core.Line.Room - weight, core.Need, -1);
        ReadOnlySpan<State<T>> states = front.States;
        ReadOnlySpan<Move<T>> all = moves.All;
        foreach (int candidate in candidates)
        {
            ref readonly Move<T> move = ref all[candidate];
            if (!core.StopsOnLongNumbers && core.Line.Allows(weight + move.Weight, value + move.Value, need) && !chosen.Contains(candidate))
            {
                int fitting = StateKernels.CountUpTo(states, room - move.Weight) - 1;
                Meter.Work += 4;
                if (fitting >= 0 && states[fitting].Value + value + move.Value > reached)
                {
                    (reached, best) = (states[fitting].Value + value + move.Value, candidate);
                }
            }
        }

        return best;
    }

    private void Pair(Side<T>? other, ReadOnlySpan<int> extra)
    {
        if (other is null || core.IsProved)
        {
            return;
        }

        (T weight, T value) = Total(extra);
        T gain = core.Need - T.One - value;
        Meter.Work += front.Count + other.Count;
        if (StateKernels.TryPair(front.States, other.States, core.Line.Room - weight, ref gain, out (int Left, int Right) pair))
        {
            Span<T> counts = core.Improve(core.BaseValue + gain + value);
            front.Apply(pair.Left, counts);
            other.Apply(pair.Right, counts);
            foreach (int move in extra)
            {
                counts[moves.All[move].Position] += moves.All[move].Count;
            }
        }
    }

    private (T Weight, T Value) Total(ReadOnlySpan<int> chosen)
    {
        (T weight, T value) = (T.Zero, T.Zero);
        foreach (int move in chosen)
        {
            (weight, value) = (weight + moves.All[move].Weight, value + moves.All[move].Value);
        }

        return (weight, value);
    }
}
