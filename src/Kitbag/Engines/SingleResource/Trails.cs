namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Remembers which moves made each state. A trail has a bit for each step of the current epoch in its low half, and in
/// its high half the place (from 1) of an archived trail of some earlier epoch.
/// </summary>
internal sealed class Trails(Meter meter, int epochSteps)
{
    private int[] moves = [];
    private int[] epochEnds = [];
    private long[] archive = [];
    private int steps;
    private int epochs;
    private int archived;

    /// <summary>The bit that marks a state which makes the next move.</summary>
    public long NextBit => 1L << (steps - (epochs * epochSteps));

    public void Clear() => (steps, epochs, archived) = (0, 0, 0);

    /// <summary>Names the move behind <see cref="NextBit"/>, and starts a new epoch if the bits are used up.</summary>
    public bool TryRecord<T>(int move, Span<State<T>> states) where T : struct, IBinaryInteger<T>
    {
        if (!meter.TryGrow(ref moves, steps + 1, keep: steps))
        {
            return false;
        }

        moves[steps++] = move;
        if (steps < (epochs + 1) * epochSteps)
        {
            return true;
        }

        if (!meter.TryGrow(ref archive, (long)archived + states.Length, keep: archived) || !meter.TryGrow(ref epochEnds, epochs + 1, keep: epochs))
        {
            return false;
        }

        foreach (ref State<T> state in states)
        {
            if ((uint)state.Trail != 0)
            {
                archive[archived++] = state.Trail;
                state.Trail = (long)archived << 32;
            }
        }

        epochEnds[epochs++] = archived;
        return true;
    }

    /// <summary>Makes a trail's moves on <paramref name="counts"/>.</summary>
    public void Apply<T>(long trail, ReadOnlySpan<Move<T>> all, Span<T> counts) where T : struct, IBinaryInteger<T>
    {
        int epoch = epochs;
        while (true)
        {
            for (uint bits = (uint)trail; bits != 0; bits &= bits - 1)
            {
                ref readonly Move<T> move = ref all[moves[(epoch * epochSteps) + BitOperations.TrailingZeroCount(bits)]];
                counts[move.Position] += move.Count;
            }

            int place = (int)(trail >> 32);
            if (place == 0)
            {
                return;
            }

            while (epoch > 0 && epochEnds[epoch - 1] >= place)
            {
                epoch--;
            }

            trail = archive[place - 1];
        }
    }
}
