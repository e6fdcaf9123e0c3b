namespace Kitbag.Engines.SingleResource;

/// <summary>A change to the base plan that is made whole or not at all. Its numbers are negative if it drops units.</summary>
internal readonly record struct Move<T>(T Weight, T Value, T Count, int Position) where T : struct, IBinaryInteger<T>
{
    /// <summary>
    /// Adds moves of 1, 2, 4, … units and a remainder, leaving out those that the line rules out. Any count up to
    /// <paramref name="most"/> is a sum of moves no larger than itself, so none that the line allows is lost.
    /// </summary>
    public static void Split(List<Move<T>> moves, PackingCore<T> core, int position, T sign, T most, in BreakLine<T> line, T need)
    {
        ref readonly Entry<T> item = ref core.Items[position];
        for (T size = T.One; most > T.Zero && !core.StopsOnLongNumbers; size += size)
        {
            T count = sign * T.Min(size, most);
            most -= size;
            if (line.Allows(item.Weight * count, item.Value * count, need))
            {
                moves.Add(new(item.Weight * count, item.Value * count, count, position));
            }
        }
    }
}

/// <summary>The moves that a better plan might make: first the drops and then the additions, each outwards from the break item.</summary>
internal readonly struct MoveSet<T> where T : struct, IBinaryInteger<T>
{
    private readonly List<Move<T>> moves;

    public MoveSet(PackingCore<T> core)
    {
        ReadOnlySpan<Entry<T>> items = core.Items;
        (BreakLine<T> line, T need) = (core.Line, core.Need);
        moves = new(items.Length + 4);
        for (int position = core.Break; position >= 0 && !core.StopsAt(position); position--)
        {
            Move<T>.Split(moves, core, position, -T.One, core.BaseCount(position), line, need);
        }

        DropCount = moves.Count;
        for (int position = core.Break; position < items.Length && !core.StopsAt(position); position++)
        {
            Move<T>.Split(moves, core, position, T.One, items[position].Max - core.BaseCount(position), line, need);
        }
    }

    public ReadOnlySpan<Move<T>> All => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(moves);

    public int DropCount { get; }

    /// <summary>The most that one search's moves take, with the orders and running totals that it keeps of them.</summary>
    public static long MostBytes(PackingCore<T> core)
    {
        long count = 0;
        foreach (ref readonly Entry<T> item in core.Items)
        {
            count += item.Max.GetShortestBitLength();
        }

        return count * ((3L * Unsafe.SizeOf<Move<T>>()) + (5L * core.NumberBytes));
    }

    /// <summary>Additions and drops in turn, those nearest the break item's ratio first.</summary>
    public int[] ByRatio()
    {
        int[] order = new int[moves.Count];
        for (int at = 0, drop = 0, add = DropCount; at < order.Length; at++)
        {
            order[at] = drop == DropCount || (add < order.Length && at % 2 == 0) ? add++ : drop++;
        }

        return order;
    }

    /// <summary>The heaviest first.</summary>
    public int[] ByWeight()
    {
        int[] order = [.. Enumerable.Range(0, moves.Count)];
        double[] keys = [.. moves.Select(move => -Math.Abs(double.CreateSaturating(move.Weight)))];
        Array.Sort(keys, order);
        return order;
    }
}
