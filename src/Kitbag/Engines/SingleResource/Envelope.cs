namespace Kitbag.Engines.SingleResource;

/// <summary>
/// One straight piece of a bound. A state (w, v) with w ≤ <paramref name="End"/>, past the piece before, can gain at most
/// v + <paramref name="Gain"/> + (<paramref name="Room"/> − w) · <paramref name="Value"/> ÷ <paramref name="Weight"/> on the base plan.
/// </summary>
internal readonly record struct Segment<T>(T End, T Room, T Gain, T Value, T Weight) where T : struct, IBinaryInteger<T>;

/// <summary>The linear-programming bound on what the moves that a state list has not yet decided can add to its states.</summary>
internal sealed class Envelope<T> where T : struct, IBinaryInteger<T>
{
    private const int Closed = -1;

    private readonly PackingCore<T> core;
    private readonly MoveSet<T> moves;

    // Two rings of open moves, the drops and the additions, whose heads come after the moves.
    private readonly (int Previous, int Next)[] links;
    private Segment<T>[] segments = new Segment<T>[8];
    private T droppable;

    public Envelope(PackingCore<T> core, MoveSet<T> moves)
    {
        (this.core, this.moves) = (core, moves);
        links = new (int, int)[moves.All.Length + 2];
        Reset();
    }

    private int DropHead => links.Length - 2;

    private int AddHead => links.Length - 1;

    /// <summary>Opens every move.</summary>
    public void Reset()
    {
        Link(DropHead, 0, moves.DropCount);
        Link(AddHead, moves.DropCount, moves.All.Length);
        droppable = T.Zero;
        foreach (ref readonly Move<T> move in moves.All[..moves.DropCount])
        {
            droppable -= move.Weight;
        }
    }

    public void Close(int move)
    {
        (int previous, int next) = links[move];
        if (next != Closed)
        {
            (links[previous].Next, links[next].Previous, links[move].Next) = (next, previous, Closed);
            droppable += move < moves.DropCount ? moves.All[move].Weight : T.Zero;
        }
    }

    /// <summary>
    /// The bound for states that weigh from <paramref name="lightest"/> to <paramref name="heaviest"/>, in rising weight.
    /// States past the last segment cannot be made to fit. The true bound is concave, so it is safe to stop at
    /// <paramref name="most"/> segments on each side and let the outermost run on.
    /// </summary>
    public ReadOnlySpan<Segment<T>> Over(T lightest, T heaviest, int most)
    {
        ReadOnlySpan<Move<T>> all = moves.All;
        (T room, T gain, int count) = (core.Line.Room, T.Zero, 0);
        for (int at = AddHead; room >= lightest && count < most;)
        {
            at = NextUseful(at);
            if (at == AddHead)
            {
                Append(ref count, new(room, room, gain, T.Zero, T.One));
                break;
            }

            Append(ref count, new(room, room, gain, all[at].Value, all[at].Weight));
            (room, gain) = (room - all[at].Weight, gain + all[at].Value);
        }

        segments.AsSpan(0, count).Reverse();
        (room, gain, most) = (core.Line.Room, T.Zero, most + count);
        for (int at = DropHead; room < heaviest && count < most && (at = NextUseful(at)) != DropHead;)
        {
            T end = count == most - 1 ? core.Line.Room + droppable : room - all[at].Weight;
            Append(ref count, new(end, room, gain, -all[at].Value, -all[at].Weight));
            (room, gain) = (room - all[at].Weight, gain + all[at].Value);
        }

        return segments.AsSpan(0, count);
    }

    /// <summary>The next open move, closing on the way those that no better plan makes. One left open only weakens the bound.</summary>
    private int NextUseful(int at)
    {
        while (links[at].Next is var next && next < DropHead && !core.StopsOnLongNumbers && !core.Line.Allows(moves.All[next].Weight, moves.All[next].Value, core.Need))
        {
            Close(next);
        }

        return links[at].Next;
    }

    private void Append(ref int count, Segment<T> segment)
    {
        if (count == segments.Length)
        {
            Array.Resize(ref segments, 2 * count);
        }

        segments[count++] = segment;
    }

    private void Link(int head, int start, int end)
    {
        int previous = head;
        for (int at = start; at < end; previous = at++)
        {
            (links[previous].Next, links[at].Previous) = (at, previous);
        }

        (links[previous].Next, links[head].Previous) = (head, previous);
    }
}
