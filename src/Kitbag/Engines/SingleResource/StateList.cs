namespace Kitbag.Engines.SingleResource;

/// <summary>The scratch space of a search's state lists.</summary>
internal sealed class Scratch<T> where T : struct, IBinaryInteger<T>
{
    private State<T>[] stayed = [];
    private State<T>[] moved = [];

    public Span<State<T>> Stayed => stayed;

    public Span<State<T>> Moved => moved;

    public bool TryHold(int count, Meter meter) => meter.TryGrow(ref stayed, count) && meter.TryGrow(ref moved, count);
}

/// <summary>
/// The undominated sets of the moves decided so far that might lead to a better plan, in rising weight and value.
/// A method that returns false has met the memory limit or a stop, and leaves the list unusable.
/// </summary>
internal sealed class StateList<T>(PackingCore<T> core, Meter meter, Scratch<T> scratch) where T : struct, IBinaryInteger<T>
{
    private const int IdleStepsBetweenPruning = 8;

    // A pass over a long list looks for a stop after this many states.
    private readonly int stretch = (1 << 15) / core.Slowness;

    private State<T>[] states = new State<T>[1];
    private int idleSteps;

    public Trails Trails { get; } = new(meter, core.Context.Tuning.TrailSteps);

    public int Count { get; private set; } = 1;

    public ReadOnlySpan<State<T>> States => states.AsSpan(0, Count);

    /// <summary>Goes back to the empty set of moves alone.</summary>
    public void Reset()
    {
        (states[0], Count) = (default, 1);
        Trails.Clear();
    }

    /// <summary>Decides a move: each state either stays or makes it.</summary>
    public bool TryBranch(int move, T weight, T value, ReadOnlySpan<Segment<T>> bound, T need)
    {
        int moved = 0;
        return scratch.TryHold(Count, meter)
            && TryFilter(States, scratch.Moved, new(weight, value, Trails.NextBit), bound, need, ref moved)
            && TryJoin(move, moved, bound, need);
    }

    /// <summary>Decides a move, where states that would pass the line's room give back one unit of its item.</summary>
    public bool TryBranchAround(int move, T weight, T value, BreakLine<T> line, T need)
    {
        ReadOnlySpan<Segment<T>> bound = [new(line.Room, line.Room, T.Zero, line.Value, line.Weight)];
        (int fitting, int moved) = (StateKernels.CountUpTo(States, line.Room - weight), 0);
        return scratch.TryHold(Count, meter)
            && TryFilter(States[fitting..], scratch.Moved, new(weight - line.Weight, value - line.Value, Trails.NextBit), bound, need, ref moved)
            && TryFilter(States[..fitting], scratch.Moved, new(weight, value, Trails.NextBit), bound, need, ref moved)
            && TryJoin(move, moved, bound, need);
    }

    private bool TryJoin(int move, int moved, ReadOnlySpan<Segment<T>> bound, T need)
    {
        int stayed = 0;
        if (moved == 0)
        {
            if (++idleSteps % IdleStepsBetweenPruning != 0)
            {
                return true;
            }

            bool pruned = TryFilter(States, states, default, bound, need, ref stayed);
            Count = stayed;
            return pruned;
        }

        if (!TryFilter(States, scratch.Stayed, default, bound, need, ref stayed) || !meter.TryGrow(ref states, (long)stayed + moved))
        {
            return false;
        }

        meter.Work += stayed + moved;
        Count = 0;
        ReadOnlySpan<State<T>> left = scratch.Stayed[..stayed];
        ReadOnlySpan<State<T>> right = scratch.Moved[..moved];
        while (right.Length > stretch)
        {
            int lighter = StateKernels.CountUpTo(left, right[stretch - 1].Weight);
            Count = StateKernels.Merge(left[..lighter], right[..stretch], states, Count);
            left = left[lighter..];
            right = right[stretch..];
            if (core.Context.ShouldStop)
            {
                return false;
            }
        }

        Count = StateKernels.Merge(left, right, states, Count);
        return Trails.TryRecord(move, states.AsSpan(0, Count));
    }

    private bool TryFilter(ReadOnlySpan<State<T>> source, Span<State<T>> target, State<T> shift, ReadOnlySpan<Segment<T>> bound, T need, ref int kept)
    {
        meter.Work += 8 + source.Length;
        for (; source.Length > stretch; source = source[stretch..])
        {
            kept += StateKernels.Filter(source[..stretch], target[kept..], shift, bound, need);
            if (core.Context.ShouldStop)
            {
                return false;
            }
        }

        kept += StateKernels.Filter(source, target[kept..], shift, bound, need);
        return true;
    }
}
