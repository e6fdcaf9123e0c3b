namespace Kitbag.Engines.SingleResource;

/// <summary>A state list, pruned by the bound from all the moves that it has not decided.</summary>
internal sealed class Side<T>(PackingCore<T> core, MoveSet<T> moves, Meter meter, Scratch<T> scratch) where T : struct, IBinaryInteger<T>
{
    private readonly StateList<T> list = new(core, meter, scratch);
    private readonly Envelope<T> envelope = new(core, moves);

    public ReadOnlySpan<State<T>> States => list.States;

    public int Count => list.Count;

    public long Work { get; private set; }

    // Segments cost more than states, so a short list gets a rougher bound.
    private int MostSegments => 2 + (Count / 8);

    public void Reset()
    {
        list.Reset();
        envelope.Reset();
        Work = 0;
    }

    /// <summary>Decides a move, and records a better plan if a state is one. The list must not be empty.</summary>
    public bool TryDecide(int index)
    {
        ref readonly Move<T> move = ref moves.All[index];
        envelope.Close(index);
        if (!core.Line.Allows(move.Weight, move.Value, core.Need))
        {
            return true;
        }

        long before = meter.Work;
        T lightest = States[0].Weight + T.Min(move.Weight, T.Zero);
        T heaviest = States[^1].Weight + T.Max(move.Weight, T.Zero);
        if (!list.TryBranch(index, move.Weight, move.Value, envelope.Over(lightest, heaviest, MostSegments), core.Need))
        {
            return false;
        }

        Work += meter.Work - before;
        int fitting = StateKernels.CountUpTo(States, core.Line.Room) - 1;
        if (fitting >= 0 && States[fitting].Value >= core.Need)
        {
            Apply(fitting, core.Improve(core.BaseValue + States[fitting].Value));
        }

        return true;
    }

    public void Apply(int state, Span<T> counts) => list.Trails.Apply(States[state].Trail, moves.All, counts);

    /// <summary>Lowers the core's bound to the highest bound of any state. The list must not be empty.</summary>
    public void LimitCore()
    {
        (T most, T known, int at) = (core.Need - T.One, core.Bound - core.BaseValue, 0);
        ReadOnlySpan<State<T>> states = States;
        foreach (Segment<T> segment in envelope.Over(states[0].Weight, states[^1].Weight, MostSegments))
        {
            for (; at < states.Length && states[at].Weight <= segment.End && most < known; at++)
            {
                (T room, T gain) = (segment.Room - states[at].Weight, segment.Gain + states[at].Value);
                if (Products.AtLeast(room, segment.Value, most + T.One - gain, segment.Weight))
                {
                    most = gain + Products.FloorOver(room, segment.Value, segment.Weight);
                }
            }
        }

        core.Limit(core.BaseValue + T.Min(most, known));
    }
}
