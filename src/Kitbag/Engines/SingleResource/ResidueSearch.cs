namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Lets one item, the pivot, take any whole count at all, so that only weights modulo the pivot's matter and the
/// capacity's size does not. This is a relaxation; where the pivot's count comes out within its limits, it is exact.
/// </summary>
/// <remarks>
/// It deals the moves out to two lists of the residues reached, and pairs them. Once a list is crowded, it starts again
/// with a table of all residues.
/// </remarks>
internal sealed class ResidueSearch<T> : CoreSearch<T> where T : struct, IBinaryInteger<T>
{
    // A state of the list costs about as much as this many cells of the table.
    private const int CellsPerState = 16;

    private readonly int pivot;
    private readonly Move<T>[] moves;
    private readonly T[] counts;
    private readonly StateList<T> left;
    private readonly StateList<T> right;

    // These describe this search's own base plan: all items before the pivot, and as many of the pivot as fit.
    private readonly BreakLine<T> line;
    private readonly T baseValue;
    private T relaxedBest;
    private ResidueTable? table;
    private int next;
    private long readingDue;

    /// <summary>The pivot is the break item, or the item before it if no more of that would fit.</summary>
    public ResidueSearch(PackingCore<T> core, int pivot) : base(core)
    {
        this.pivot = pivot;
        ReadOnlySpan<Entry<T>> items = core.Items;
        T undone = pivot == core.Break ? T.Zero : core.BreakCount;
        line = new(core.Line.Room + (undone * core.Line.Weight), items[pivot].Weight, items[pivot].Value);
        relaxedBest = baseValue = core.BaseValue - (undone * core.Line.Value);
        List<Move<T>> found = [];
        for (int position = 0; position < items.Length && !core.StopsAt(position); position++)
        {
            // As many units as the pivot weighs leave the residue as it was, and gain nothing.
            T most = position == pivot ? T.Zero : T.Min(items[position].Max, line.Weight - T.One);
            Move<T>.Split(found, core, position, position < pivot ? -T.One : T.One, most, line, Need);
        }

        // Least loss first finds good plans early; then the lightest, since they disturb the pivot's count least.
        double ratio = double.CreateSaturating(line.Value) / double.CreateSaturating(line.Weight);
        double[] losses = new double[found.Count];
        for (int at = 0; at < losses.Length; at++)
        {
            double weight = double.CreateSaturating(found[at].Weight);
            losses[at] = (weight * ratio) - double.CreateSaturating(found[at].Value) + (Math.Abs(weight) * ratio * 1e-14);
        }

        int[] order = [.. Enumerable.Range(0, losses.Length)];
        Array.Sort(losses, order);
        moves = Array.ConvertAll(order, at => found[at]);
        counts = new T[items.Length];
        var scratch = new Scratch<T>();
        (left, right) = (new(core, Meter, scratch), new(core, Meter, scratch));
    }

    private T Need => T.Max(core.Best, relaxedBest) - baseValue + T.One;

    /// <summary>The most that a better plan can lose below the pivot's ratio, times the pivot's weight.</summary>
    private BigInteger AllowedLoss => (Integer.ToBig(line.Room) * Integer.ToBig(line.Value)) - (Integer.ToBig(Need) * Integer.ToBig(line.Weight));

    protected override bool Advance(long work)
    {
        while (next < moves.Length && left.Count > 0 && right.Count > 0 && !core.IsProved && line.Allows(T.Zero, T.Zero, Need))
        {
            if (Meter.Work >= work || core.StopsOnLongNumbers)
            {
                return true;
            }

            (T weight, T value, _, _) = moves[next];
            if (line.Allows(weight, value, Need) && !TryDecide(weight, value))
            {
                return false;
            }

            next++;
            if (Meter.Work >= readingDue)
            {
                // Reading off the best plan is held to a fifth of the work.
                long before = Meter.Work;
                ReadBest();
                readingDue = Meter.Work + (4 * (Meter.Work - before));
                StartTableIfCrowded();
            }
        }

        ReadBest();
        core.Limit(relaxedBest);
        return false;
    }

    // An allowed move loses less than one pivot is worth, so these differences fit the word even if their products wrap.
    private bool TryDecide(T weight, T value)
    {
        T pivots = Integer.FloorDivide(weight, line.Weight);
        (weight, value) = (weight - (pivots * line.Weight), value - (pivots * line.Value));
        return table?.TryDecide(next, int.CreateChecked(weight), long.CreateChecked((weight * line.Value) - (value * line.Weight)))
            ?? (left.Count <= right.Count ? left : right).TryBranchAround(next, weight, value, line, Need);
    }

    private void StartTableIfCrowded()
    {
        long modulus = long.CreateSaturating(line.Weight);
        if (table is null && next < moves.Length && modulus / CellsPerState < left.Count && AllowedLoss < ResidueTable.Ceiling)
        {
            table = ResidueTable.TryCreate(modulus, Meter);
            next = table is null ? next : 0;
        }
    }

    private void ReadBest()
    {
        if (table is null)
        {
            // Each state is within one pivot of the room, so a pair needs at most one pivot more or less.
            Pair(line.Weight, line.Value);
            Pair(T.Zero, T.Zero);
            Pair(-line.Weight, -line.Value);
            return;
        }

        long emptyLoss = Math.Min(long.CreateSaturating(line.Value), ResidueTable.Ceiling);
        if (table.Best(int.CreateChecked(line.Room), emptyLoss, (long)BigInteger.Max(-1, AllowedLoss)) is >= 0 and int residue)
        {
            Array.Clear(counts);
            foreach (int move in table.MovesTo(residue))
            {
                counts[moves[move].Position] += moves[move].Count;
            }

            Record();
        }
    }

    private void Pair(T pivotWeight, T pivotValue)
    {
        T gain = Need - T.One - pivotValue;
        Meter.Work += 4 + ((left.Count + right.Count) / 2);
        if (StateKernels.TryPair(left.States, right.States, line.Room - pivotWeight, ref gain, out (int Left, int Right) pair))
        {
            Array.Clear(counts);
            left.Trails.Apply<T>(left.States[pair.Left].Trail, moves, counts);
            right.Trails.Apply<T>(right.States[pair.Right].Trail, moves, counts);
            Record();
        }
    }

    /// <summary>Completes the changes in <see cref="counts"/> into a better relaxed plan, and records that if it is a real one.</summary>
    private void Record()
    {
        ReadOnlySpan<Entry<T>> items = core.Items;
        (T room, T value) = (core.Capacity, T.Zero);
        for (int position = 0; position < items.Length; position++)
        {
            counts[position] += position < pivot ? items[position].Max : T.Zero;
            room -= items[position].Weight * counts[position];
            value += items[position].Value * counts[position];
        }

        Meter.Work += items.Length;
        counts[pivot] = Integer.FloorDivide(room, line.Weight);
        relaxedBest = value + (counts[pivot] * line.Value);
        if (!T.IsNegative(room) && counts[pivot] <= items[pivot].Max)
        {
            counts.CopyTo(core.Improve(relaxedBest));
        }
    }
}
