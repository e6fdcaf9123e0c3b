using System.Buffers;
using System.Runtime.Intrinsics;

namespace Kitbag.Engines.SingleResource;

/// <summary>
/// Dynamic programming in ratio order, with a cell for every change in weight between two ends. A cell holds the most that the
/// decided moves gain within that weight. It costs about a hundredth of a state in a list, so this wins where weights are short.
/// </summary>
/// <remarks>
/// Every better plan is, or is dominated by, a cell and some undecided moves. The ends move inwards past the cells whose
/// linear bound cannot beat the best plan, so that plan is proved when no cell or no move is left.
/// </remarks>
internal sealed class TableSearch<T> : CoreSearch<T> where T : struct, IBinaryInteger<T>
{
    /// <summary>Where all units of an item weigh more, lists or residues mostly do better.</summary>
    private const int HeaviestItem = 1 << 14;

    /// <summary>Sums of weights and of values stay below this, so that they fit an int even when added to <see cref="Unreached"/>.</summary>
    private const int LargestTotal = 1 << 29;
    private const int Unreached = -2 * LargestTotal;

    private const int MostCells = 1 << 20;
    private const int CellsPerVisit = 32;
    private const int VisitsPerStep = 30;
    private const int BytesPerStep = 80;
    private const int StepsPrepaid = 8;

    /// <summary>The cells start in the middle of an array with this many times a move's weight to spare.</summary>
    private const int ReachesToSpare = 4;

    /// <summary>The ends move by this many cells at a time, and then by ever fewer.</summary>
    private const int LongStride = 64;
    private const int StrideRatio = 8;

    /// <summary>The cells of one vector, whose choices make one byte.</summary>
    private const int Lanes = 8;

    private readonly MoveSet<T> moves;
    private readonly int room;
    private readonly List<TableStep> steps = [];
    private int[] cells = ArrayPool<int>.Shared.Rent(1);
    private int prepaidBytes;
    private int nextDrop;
    private int nextAddition;

    // The cell for weight w is cells[w − origin], from the lightest to the heaviest. Any greater weight has the heaviest's gain.
    private int origin;
    private int lightest;
    private int heaviest;

    public TableSearch(PackingCore<T> core) : base(core)
    {
        (moves, room) = (new(core), int.CreateChecked(core.Line.Room));
        (nextAddition, cells[0]) = (moves.DropCount, 0);
    }

    public static bool Suits(PackingCore<T> core)
    {
        (T weight, T value, T heaviest) = (T.Zero, T.Zero, T.Zero);
        foreach (ref readonly Entry<T> item in core.Items)
        {
            (weight, value) = (weight + (item.Weight * item.Max), value + (item.Value * item.Max));
            heaviest = T.Max(heaviest, item.Weight * item.Max);
        }

        return heaviest <= T.CreateChecked(HeaviestItem) && T.Max(weight, value) < T.CreateChecked(LargestTotal);
    }

    protected override bool Advance(long work)
    {
        bool mayGoOn = TryAdvance(work) && !core.IsProved;
        if (!mayGoOn)
        {
            ArrayPool<int>.Shared.Return(cells);
        }

        return mayGoOn;
    }

    private bool TryAdvance(long work)
    {
        while (Meter.Work < work && !core.IsProved)
        {
            nextDrop = NextAllowed(nextDrop, moves.DropCount);
            nextAddition = NextAllowed(nextAddition, moves.All.Length);
            (bool canDrop, bool canAdd) = (nextDrop < moves.DropCount, nextAddition < moves.All.Length);
            Trim(canDrop, canAdd);
            if (lightest > heaviest || !(canDrop || canAdd))
            {
                core.Limit(core.Best);
                return false;
            }

            if (!TryDecide(canAdd && (!canDrop || steps.Count % 2 == 0) ? nextAddition++ : nextDrop++))
            {
                return false;
            }

            RecordIfBetter();
        }

        return true;
    }

    private int NextAllowed(int move, int end)
    {
        while (move < end && !core.Line.Allows(moves.All[move].Weight, moves.All[move].Value, core.Need))
        {
            move++;
        }

        return move;
    }

    /// <summary>Gains rise with weight, so no cell of a stride does better than its last gain at its first weight.</summary>
    private void Trim(bool canDrop, bool canAdd)
    {
        // No undecided addition earns more for its weight than the next, and no drop costs less than the next.
        (long Weight, long Value) addition = canAdd ? Size(nextAddition) : (1, 0);
        (long Weight, long Value) drop = canDrop ? Size(nextDrop) : (0, 1);
        var bound = new EndBound(room, long.CreateChecked(core.Need), addition, drop);
        for (int stride = LongStride; stride > 0; stride /= StrideRatio)
        {
            while (heaviest - lightest >= stride - 1 && bound.RulesOut(lightest, cells[lightest + stride - 1 - origin]))
            {
                lightest += stride;
            }

            while (heaviest - lightest >= stride - 1 && bound.RulesOut(heaviest - stride + 1, cells[heaviest - origin]))
            {
                heaviest -= stride;
            }
        }
    }

    private (long Weight, long Value) Size(int move) => (long.CreateChecked(T.Abs(moves.All[move].Weight)), long.CreateChecked(T.Abs(moves.All[move].Value)));

    private bool TryDecide(int move)
    {
        (int weight, int value) = (int.CreateChecked(moves.All[move].Weight), int.CreateChecked(moves.All[move].Value));
        int reach = Math.Abs(weight);
        if (heaviest - lightest + reach >= MostCells || !TryPad(reach, below: weight < 0))
        {
            return false;
        }

        // The move applies to each cell between the ends, and leads this far from it.
        (int first, int vectors) = (lightest + weight, ((heaviest - lightest + (weight < 0 ? reach : 0)) / Lanes) + 1);
        if (!TryPayFor(vectors + BytesPerStep))
        {
            return false;
        }

        byte[] choices = GC.AllocateUninitializedArray<byte>(vectors);
        Choose(cells.AsSpan(first - origin, vectors * Lanes), cells.AsSpan(lightest - origin, vectors * Lanes), value, choices, downwards: weight > 0);
        steps.Add(new(move, first, heaviest, choices));
        (lightest, heaviest) = weight < 0 ? (first, heaviest) : (lightest, heaviest + weight);
        Meter.Work += VisitsPerStep + (vectors * Lanes / CellsPerVisit);
        return true;
    }

    /// <summary>Memory is reserved ahead, since that costs as much as a short step.</summary>
    private bool TryPayFor(int bytes)
    {
        if (bytes > prepaidBytes && Meter.TryReserve(StepsPrepaid * bytes))
        {
            prepaidBytes += StepsPrepaid * bytes;
        }

        prepaidBytes -= bytes;
        return prepaidBytes >= 0;
    }

    /// <summary>Writes out what the cells stand for beyond their ends, as far as a move can reach. Only a drop reaches below.</summary>
    private bool TryPad(int reach, bool below)
    {
        bool isCramped = lightest - origin < reach || heaviest - origin + reach + Lanes >= cells.Length;
        if (isCramped && !TryCentre(ReachesToSpare * (reach + Lanes)))
        {
            return false;
        }

        cells.AsSpan(lightest - origin - reach, below ? reach : 0).Fill(Unreached);
        cells.AsSpan(heaviest - origin + 1, reach + Lanes).Fill(cells[heaviest - origin]);
        return true;
    }

    /// <summary>Moves the cells to the middle of an array with this much to spare. It is rented, since a fresh one can cost more than the search.</summary>
    private bool TryCentre(int spare)
    {
        (int[] old, int count) = (cells, heaviest - lightest + 1);
        if (count + spare > cells.Length)
        {
            int length = (int)BitOperations.RoundUpToPowerOf2((uint)(count + spare));
            if (!Meter.TryReserve((long)length * sizeof(int)))
            {
                return false;
            }

            cells = ArrayPool<int>.Shared.Rent(length);
        }

        int start = (cells.Length - count) / 2;
        old.AsSpan(lightest - origin, count).CopyTo(cells.AsSpan(start));
        origin = lightest - start;
        if (old != cells)
        {
            ArrayPool<int>.Shared.Return(old);
        }

        return true;
    }

    /// <summary>The two spans overlap, so it goes in the direction in which each source is read before it is written to.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Choose(Span<int> targets, ReadOnlySpan<int> sources, int value, Span<byte> choices, bool downwards)
    {
        ref int target = ref MemoryMarshal.GetReference(targets);
        ref int source = ref MemoryMarshal.GetReference(sources);
        ref byte choice = ref MemoryMarshal.GetReference(choices);
        Vector256<int> values = Vector256.Create(value);
        (nint at, nint end, nint step) = downwards ? (choices.Length - 1, -1, -1) : (0, choices.Length, 1);
        for (; at != end; at += step)
        {
            Vector256<int> stayed = Vector256.LoadUnsafe(ref target, (nuint)at * Lanes);
            Vector256<int> moved = Vector256.LoadUnsafe(ref source, (nuint)at * Lanes) + values;
            Vector256.Max(stayed, moved).StoreUnsafe(ref target, (nuint)at * Lanes);
            Unsafe.Add(ref choice, at) = (byte)(stayed - moved).ExtractMostSignificantBits();
        }
    }

    private void RecordIfBetter()
    {
        int weight = Math.Min(room, heaviest);
        if (weight < lightest || T.CreateChecked(cells[weight - origin]) < core.Need)
        {
            return;
        }

        Span<T> counts = core.Improve(core.BaseValue + T.CreateChecked(cells[weight - origin]));
        for (int at = steps.Count - 1; at >= 0; at--)
        {
            TableStep step = steps[at];
            if (step.Moves(weight))
            {
                Move<T> move = moves.All[step.Move];
                counts[move.Position] += move.Count;
                weight -= int.CreateChecked(move.Weight);
            }

            weight = Math.Min(weight, step.HeaviestBefore);
        }
    }

    /// <summary>The linear bound that fills room at the ratio of one move, and sheds excess weight at that of another.</summary>
    private readonly record struct EndBound(int Room, long Need, (long Weight, long Value) Addition, (long Weight, long Value) Drop)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool RulesOut(int weight, int gain) => weight <= Room
            ? (Room - weight) * Addition.Value < (Need - gain) * Addition.Weight
            : (Room - weight) * Drop.Value < (Need - gain) * Drop.Weight;
    }

    /// <summary>A decided move, with a bit for each cell from the first: whether that cell makes it.</summary>
    private readonly record struct TableStep(int Move, int First, int HeaviestBefore, byte[] Choices)
    {
        public bool Moves(int weight) => weight >= First && ((Choices[(weight - First) / Lanes] >> ((weight - First) % Lanes)) & 1) != 0;
    }
}
