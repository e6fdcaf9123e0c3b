namespace Kitbag.Engines.Assigning;

/// <summary>Bounds the profit of one bin by a table over its capacities. The bound is the optimum where the numbers are short.</summary>
/// <remarks>
/// Long profits are divided by a power of two and rounded up. Long weights and the room are divided and rounded down,
/// and a set that fitted still fits, since a sum of floors is at most the floor of the sum. Neither lowers the optimum.
/// </remarks>
internal sealed class BinTable(int mostEntries, long mostRoom, int widthBits)
{
    /// <summary>A core pays once the room is within this many bits of the widest table.</summary>
    private const int BitsWithoutCore = 3;

    /// <summary>All profits together stay below 2^30 with their rounding, so a sum with <see cref="Unfit"/> is negative.</summary>
    private const int ProfitBits = 29;
    private const int Unfit = -(1 << 30);

    private const int WorkPerEntry = 16;
    private const int CellsPerWork = 8;

    private readonly int[] _forward = new int[(mostEntries + 1) * MostStride(mostRoom, widthBits)];
    private readonly int[] _backward = new int[MostStride(mostRoom, widthBits) + Lanes];
    private readonly BinEntry[] _entries = new BinEntry[mostEntries];
    private int _count;

    /// <summary>The entries after the core's, up to here, were decided without the table.</summary>
    private int _decidedEnd;

    /// <summary>A set that decides one of them the other way loses at least this, so no larger loss is proved.</summary>
    private long _mostLoss;
    private long _coreRoom;
    private long _allWeight;
    private long _allProfit;
    private int _weightShift;
    private int _profitShift;
    private int _room;
    private int _stride;

    public long Work { get; set; }

    private static int Lanes => Vector<int>.Count;

    private int Best => _forward[RowStart(_count) + _room];

    public static long Bytes(int mostEntries, long mostRoom, int widthBits) => (mostEntries + 3L) * sizeof(int) * MostStride(mostRoom, widthBits);

    /// <summary>The most work that solving for this many entries takes, in one bin or in several.</summary>
    public static long MostWork(int entries, long mostRoom, int widthBits) => entries * (WorkPerEntry + ((long)MostStride(mostRoom, widthBits) / CellsPerWork));

    public void Clear() => (_count, _allWeight, _allProfit) = (0, 0, 0);

    /// <summary>Takes an entry that fits the room, and ignores it unless its profit is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int slot, long weight, long profit)
    {
        _entries[_count] = new BinEntry(slot, weight, profit);
        long mask = -profit >> 63;
        _count -= (int)mask;
        _allWeight += weight & mask;
        _allProfit += profit & mask;
    }

    /// <summary>Returns the bound, and lists the slots that give it.</summary>
    /// <param name="room">The capacity.</param>
    /// <param name="taken">Takes the slots.</param>
    /// <param name="margin">The largest loss that the caller will want to know of; null where it asks for none.</param>
    public long Solve(long room, List<int> taken, long? margin)
    {
        if (_allWeight <= room && margin is null)
        {
            for (int entry = 0; entry < _count; entry++)
            {
                taken.Add(_entries[entry].Slot);
            }

            return _allProfit;
        }

        _profitShift = Math.Max(0, BitLength(_allProfit) - ProfitBits);
        foreach (ref BinEntry entry in _entries.AsSpan(0, _count))
        {
            entry.Profit = ((entry.Profit - 1) >> _profitShift) + 1;
        }

        (_decidedEnd, _mostLoss, long decidedProfit) = (_count, long.MaxValue, 0);
        if (_allWeight > room && room < BinCore.MostRoom && BitLength(room) > widthBits - BitsWithoutCore)
        {
            long roundedMargin = Math.Min((margin ?? 0) >> _profitShift, 1 << ProfitBits);
            (_count, long decidedWeight, decidedProfit) = BinCore.Find(_entries.AsSpan(0, _count), room, roundedMargin, taken);
            (room, _allWeight, _mostLoss) = (room - decidedWeight, 0, (roundedMargin + 1) << _profitShift);
            _count = DropHeavierThan(room);
            Work += BinCore.WorkPerEntry * _decidedEnd;
        }

        (_coreRoom, _weightShift) = (room, Math.Max(0, BitLength(room) - widthBits));
        _room = (int)(room >> _weightShift);
        _stride = Stride(_room);
        FillForward(inFull: margin is not null);
        for (int entry = _count - 1, left = _room; entry >= 0; entry--)
        {
            if (_forward[RowStart(entry + 1) + left] != _forward[RowStart(entry) + left])
            {
                taken.Add(_entries[entry].Slot);
                left -= WeightOf(entry);
            }
        }

        return (Best + decidedProfit) << _profitShift;
    }

    /// <summary>By how much the bound falls, at the least, if the bin must take an entry that was ignored.</summary>
    public long LossOfAdding(long weight, long profit) =>
        (weight > _coreRoom ? _mostLoss : Loss(_forward[RowStart(_count) + _room - (int)(weight >> _weightShift)])) - profit;

    /// <summary>Writes by how much the bound falls, at the least, if each entry is decided the other way.</summary>
    /// <remarks>Any set splits into the entries before one and those after it, and the two tables bound these for each split of the room.</remarks>
    public void FindLosses(bool[] isTaken, long[] losses)
    {
        foreach (BinEntry decided in _entries.AsSpan(_count.._decidedEnd))
        {
            losses[decided.Slot] = _mostLoss;
        }

        // Cell c holds the best of the later entries once c of the room is gone.
        _backward.AsSpan(0, _room + 1).Clear();
        _backward.AsSpan(_room + 1, 2 * Lanes).Fill(Unfit);
        ref int later = ref MemoryMarshal.GetArrayDataReference(_backward);
        for (int entry = _count - 1; entry >= 0; entry--)
        {
            (int slot, int weight, int profit) = (_entries[entry].Slot, WeightOf(entry), ProfitOf(entry));
            (int gone, int gained) = isTaken[slot] ? (0, 0) : (weight, profit);
            ref int earlier = ref _forward[RowStart(entry)];
            Vector<int> best = Vector<int>.Zero;
            for (int cell = 0; cell + gone <= _room; cell += Lanes)
            {
                best = Vector.Max(best, Vector.LoadUnsafe(ref earlier, (nuint)cell) + Vector.LoadUnsafe(ref later, (nuint)(cell + gone)));
            }

            int most = 0;
            for (int lane = 0; lane < Lanes; lane++)
            {
                most = Math.Max(most, best[lane]);
            }

            losses[slot] = Loss(most + gained);
            var profits = new Vector<int>(profit);
            for (int cell = 0; cell + weight <= _room; cell += Lanes)
            {
                // The lanes past the room stay unfit, since they gain each profit once at most.
                Vector<int> with = Vector.LoadUnsafe(ref later, (nuint)(cell + weight)) + profits;
                Vector.Max(Vector.LoadUnsafe(ref later, (nuint)cell), with).StoreUnsafe(ref later, (nuint)cell);
            }
        }

        Work += _count * ((2 * WorkPerEntry) + (2L * _room / CellsPerWork));
    }

    private static int BitLength(long value) => 64 - BitOperations.LeadingZeroCount((ulong)value);

    /// <summary>A row has one vector of unfit cells before it, and whole vectors of its own.</summary>
    private static int Stride(int room) => ((room / Lanes) + 2) * Lanes;

    private static int MostStride(long mostRoom, int widthBits) => Stride((int)Math.Min(mostRoom, 1L << widthBits)) + Lanes;

    private int RowStart(int row) => (row * _stride) + Lanes;

    private int WeightOf(int entry) => (int)(_entries[entry].Weight >> _weightShift);

    private int ProfitOf(int entry) => (int)_entries[entry].Profit;

    private long Loss(int profit) => Math.Min((long)(Best - profit) << _profitShift, _mostLoss);

    /// <summary>Decides against the entries of the core that do not fit beside the decided ones, and returns how many stay.</summary>
    private int DropHeavierThan(long room)
    {
        int kept = 0;
        for (int entry = 0; entry < _count; entry++)
        {
            if (_entries[entry].Weight <= room)
            {
                _allWeight += _entries[entry].Weight;
                (_entries[entry], _entries[kept]) = (_entries[kept], _entries[entry]);
                kept++;
            }
        }

        return kept;
    }

    /// <summary>Row k holds the best of the first k entries within each capacity.</summary>
    private void FillForward(bool inFull)
    {
        Span<int> table = _forward.AsSpan(0, (_count + 1) * _stride);
        table[.._stride].Clear();
        (long weightLeft, int room, long cells) = (_allWeight, _room, 0);
        for (int entry = 0; entry < _count; entry++)
        {
            ref int from = ref table[RowStart(entry)];
            ref int to = ref table[RowStart(entry + 1)];
            new Vector<int>(Unfit).StoreUnsafe(ref Unsafe.Subtract(ref from, Lanes));
            (nint weight, var profits) = (WeightOf(entry), new Vector<int>(ProfitOf(entry)));

            // The later entries cannot lead back to a lower capacity than this.
            weightLeft -= _entries[entry].Weight;
            nint cell = inFull ? 0 : (nint)Math.Max(0, room - (weightLeft >> _weightShift)) & -Lanes;
            cells += room - cell;
            for (; cell + Lanes <= weight; cell += Lanes)
            {
                Vector.LoadUnsafe(ref from, (nuint)cell).StoreUnsafe(ref to, (nuint)cell);
            }

            for (; cell <= room; cell += Lanes)
            {
                Vector<int> with = Vector.LoadUnsafe(ref Unsafe.Add(ref from, cell - weight)) + profits;
                Vector.Max(Vector.LoadUnsafe(ref from, (nuint)cell), with).StoreUnsafe(ref to, (nuint)cell);
            }
        }

        Work += (_count * WorkPerEntry) + (cells / CellsPerWork);
    }
}
