namespace Kitbag.Engines.SingleResource;

/// <summary>A set of moves: what it changes in weight and value, and its <see cref="Trails">trail</see>.</summary>
internal record struct State<T>(T Weight, T Value, long Trail) where T : struct, IBinaryInteger<T>;

/// <summary>The inner loops over lists of states in rising weight.</summary>
internal static class StateKernels
{
    /// <summary>The number of states that weigh at most <paramref name="weight"/>.</summary>
    public static int CountUpTo<T>(ReadOnlySpan<State<T>> states, T weight) where T : struct, IBinaryInteger<T>
    {
        if (states.IsEmpty)
        {
            return 0;
        }

        int start = 0;
        for (int length = states.Length; length > 1; length -= length >> 1)
        {
            start += (length >> 1) & -Products.Bit(states[start + (length >> 1)].Weight <= weight);
        }

        return start + Products.Bit(states[start].Weight <= weight);
    }

    /// <summary>
    /// Adds <paramref name="shift"/> to each state and copies those whose bound reaches <paramref name="need"/>. Returns
    /// their number. The target may be the source.
    /// </summary>
    public static int Filter<T>(ReadOnlySpan<State<T>> source, Span<State<T>> target, State<T> shift, ReadOnlySpan<Segment<T>> bound, T need)
        where T : struct, IBinaryInteger<T>
    {
        if (source.IsEmpty)
        {
            return 0;
        }

        // Weights and values rise along the list, so its ends have the largest magnitudes.
        T weights = T.Abs(source[0].Weight + shift.Weight) | T.Abs(source[^1].Weight + shift.Weight);
        T values = T.Abs(source[0].Value + shift.Value) | T.Abs(source[^1].Value + shift.Value);
        int kept = 0;
        foreach (ref readonly Segment<T> segment in bound)
        {
            T lack = need - segment.Gain;
            bool small = Products.AreSmall(weights | T.Abs(segment.Room), segment.Value) && Products.AreSmall(values | T.Abs(lack), segment.Weight);
            Span<State<T>> free = target.Slice(kept, source.Length);
            (int read, int written) = small ? FilterSmall(source, free, shift, segment, lack) : FilterLarge(source, free, shift, segment, lack);
            source = source[read..];
            kept += written;
        }

        return kept;
    }

    /// <summary>
    /// Merges two lists onto the first <paramref name="count"/> states of the target, keeping a state only if it is worth
    /// more than all before it. A tie goes to the left. Returns the new count.
    /// </summary>
    public static int Merge<T>(ReadOnlySpan<State<T>> left, ReadOnlySpan<State<T>> right, Span<State<T>> target, int count)
        where T : struct, IBinaryInteger<T>
    {
        T top = count > 0 ? target[count - 1].Value : T.Min(left.IsEmpty ? T.Zero : left[0].Value, right.IsEmpty ? T.Zero : right[0].Value) - T.One;
        if (typeof(T) == typeof(long) && right.Length > left.Length / 4)
        {
            (int fromLeft, int fromRight, count, top) = Interleave(left, right, target, count, top);
            left = left[fromLeft..];
            right = right[fromRight..];
        }

        int at = 0;
        foreach (ref readonly State<T> other in right)
        {
            (T weight, T value) = (other.Weight, other.Value);
            for (; at < left.Length && (left[at].Weight < weight || (left[at].Weight == weight && left[at].Value >= value)); at++)
            {
                if (left[at].Value > top)
                {
                    top = left[at].Value;
                    target[count++] = left[at];
                }
            }

            if (value > top)
            {
                top = value;
                target[count++] = other;
            }
        }

        while (at < left.Length && left[at].Value <= top)
        {
            at++;
        }

        left[at..].CopyTo(target[count..]);
        return count + left.Length - at;
    }

    /// <summary>Finds the most valuable pair, one from each list, within <paramref name="room"/> and worth more than <paramref name="value"/>.</summary>
    public static bool TryPair<T>(ReadOnlySpan<State<T>> left, ReadOnlySpan<State<T>> right, T room, ref T value, out (int Left, int Right) pair)
        where T : struct, IBinaryInteger<T>
    {
        pair = (-1, -1);
        T best = value;
        for (int i = 0, j = right.Length - 1; i < left.Length && j >= 0;)
        {
            bool fits = left[i].Weight + right[j].Weight <= room;
            if (fits & left[i].Value + right[j].Value > best)
            {
                (best, pair) = (left[i].Value + right[j].Value, (i, j));
            }

            i += Products.Bit(fits);
            j += Products.Bit(fits) - 1;
        }

        value = best;
        return pair.Left >= 0;
    }

    // Merges until either list ends. Lists of like length alternate unpredictably, so it selects with masks, not branches.
    private static (int Left, int Right, int Count, T Top) Interleave<T>(ReadOnlySpan<State<T>> left, ReadOnlySpan<State<T>> right, Span<State<T>> target, int count, T top)
        where T : struct, IBinaryInteger<T>
    {
        ref State<T> first = ref MemoryMarshal.GetReference(target[..(count + left.Length + right.Length)]);
        (int i, int j) = (0, 0);
        while ((uint)i < (uint)left.Length && (uint)j < (uint)right.Length)
        {
            ref readonly State<T> a = ref left[i];
            ref readonly State<T> b = ref right[j];
            int takeRight = Products.Bit(b.Weight - T.CreateTruncating(Products.Bit(b.Value > a.Value)) < a.Weight);
            T mask = T.CreateTruncating(-takeRight);
            T value = a.Value ^ ((a.Value ^ b.Value) & mask);
            Unsafe.Add(ref first, count) = new(a.Weight ^ ((a.Weight ^ b.Weight) & mask), value, a.Trail ^ ((a.Trail ^ b.Trail) & -takeRight));
            int keep = Products.Bit(value > top);
            top ^= (top ^ value) & T.CreateTruncating(-keep);
            (i, j, count) = (i + 1 - takeRight, j + takeRight, count + keep);
        }

        return (i, j, count, top);
    }

    // Both filters write every state, and advance only past those that they keep, to avoid a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Read, int Written) FilterSmall<T>(ReadOnlySpan<State<T>> source, Span<State<T>> target, in State<T> shift, in Segment<T> segment, T lack)
        where T : struct, IBinaryInteger<T>
    {
        (T end, T rise, T run, T least) = (segment.End - shift.Weight, segment.Value, segment.Weight, (lack * segment.Weight) - (segment.Room * segment.Value));
        ref State<T> next = ref MemoryMarshal.GetReference(target);
        (int at, nint written) = (0, 0);
        for (; at < source.Length && source[at].Weight <= end; at++)
        {
            (T weight, T value) = (source[at].Weight + shift.Weight, source[at].Value + shift.Value);
            Unsafe.Add(ref next, written) = new(weight, value, source[at].Trail | shift.Trail);
            written += Products.Bit((value * run) - (weight * rise) >= least);
        }

        return (at, (int)written);
    }

    private static (int Read, int Written) FilterLarge<T>(ReadOnlySpan<State<T>> source, Span<State<T>> target, in State<T> shift, in Segment<T> segment, T lack)
        where T : struct, IBinaryInteger<T>
    {
        (int at, int written) = (0, 0);
        for (; at < source.Length && source[at].Weight + shift.Weight is var weight && weight <= segment.End; at++)
        {
            T value = source[at].Value + shift.Value;
            target[written] = new(weight, value, source[at].Trail | shift.Trail);
            written += Products.Bit(Products.AtLeast(segment.Room - weight, segment.Value, lack - value, segment.Weight));
        }

        return (at, written);
    }
}
