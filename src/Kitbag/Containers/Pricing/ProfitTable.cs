namespace Kitbag.Containers.Pricing;

/// <summary>
/// For each place in a list of items and each free weight, a ceiling on what the items from there on can earn. It is the
/// knapsack table on a coarse grid: weights are rounded down, so whatever fits the true weight fits on the grid.
/// </summary>
internal sealed class ProfitTable<T>(Budget memory) where T : struct, IBinaryInteger<T>
{
    private const int LeastBits = 5;
    private const int MostCells = 1 << 21;

    private T[] _cells = [];
    private T[] _spare = [];
    private int _width;
    private int _shift;
    private int _bits = 8;

    /// <summary>The work of the last build.</summary>
    public long Work { get; private set; }

    public T this[int place, long free] => _cells[(place * _width) + (int)(free >> _shift)];

    /// <summary>Makes the next grid finer where the searches cost more than the table, and coarser where they cost far less.</summary>
    public void Balance(long searchWork) => _bits = Math.Max(LeastBits, searchWork > Work && _shift > 0 ? _bits + 1 : searchWork < Work / 8 ? _bits - 1 : _bits);

    public void Build(ReadOnlySpan<Ware<T>> wares, long capacity)
    {
        int rows = wares.Length + 1;
        _bits = Math.Min(_bits, Math.Max(LeastBits, BitsOf(capacity)));
        while (_bits > 0 && !TryHold((long)rows << _bits))
        {
            _bits--;
        }

        _shift = Math.Max(0, BitsOf(capacity) - _bits);
        _width = (int)(capacity >> _shift) + 1;
        _spare = _spare.Length < _width ? new T[_width] : _spare;
        Row(wares.Length).Clear();
        long passes = 0;
        for (int place = wares.Length - 1; place >= 0; place--)
        {
            passes += Include(wares[place], capacity, Row(place + 1), Row(place));
        }

        Work = passes * (20 + (_width * IntegerModel<T>.Slowness / 2));
    }

    private static int BitsOf(long number) => 64 - (int)long.LeadingZeroCount(number);

    /// <summary>to[c] = max(from[c], from[c − weight] + profit). It runs downwards, so the two may be the same row.</summary>
    private static void Pass(ReadOnlySpan<T> from, Span<T> to, int weight, T profit)
    {
        int end = to.Length;
        if (typeof(T) == typeof(long))
        {
            ref long source = ref Unsafe.As<T, long>(ref MemoryMarshal.GetReference(from));
            ref long target = ref Unsafe.As<T, long>(ref MemoryMarshal.GetReference(to));
            var profits = new Vector<long>(long.CreateTruncating(profit));
            for (; end - Vector<long>.Count >= weight; end -= Vector<long>.Count)
            {
                nuint at = (nuint)(end - Vector<long>.Count);
                Vector.Max(Vector.LoadUnsafe(ref source, at), Vector.LoadUnsafe(ref source, at - (nuint)weight) + profits).StoreUnsafe(ref target, at);
            }
        }

        for (int cell = end - 1; cell >= weight; cell--)
        {
            to[cell] = T.Max(from[cell], from[cell - weight] + profit);
        }

        if (from != to)
        {
            from[..weight].CopyTo(to);
        }
    }

    private Span<T> Row(int place) => _cells.AsSpan(place * _width, _width);

    /// <summary>One cell for each item is taken in any case.</summary>
    private bool TryHold(long cells)
    {
        if (cells > _cells.Length)
        {
            long bytes = (cells - _cells.Length) * Unsafe.SizeOf<T>() * (typeof(T) == typeof(long) ? 1 : 4);
            if (_bits > 1 && (cells > MostCells || bytes > memory.FreeBytes / 8 || !memory.TryReserve(bytes)))
            {
                return false;
            }

            _cells = new T[cells];
        }

        return true;
    }

    /// <summary>The first unit is credited with the ware's hope. Returns the number of passes.</summary>
    private int Include(in Ware<T> ware, long capacity, ReadOnlySpan<T> later, Span<T> row)
    {
        if (T.IsZero(ware.Hope))
        {
            return Repeat(ware, ware.Limit, capacity, later, row);
        }

        Span<T> others = _spare.AsSpan(0, _width);
        int passes = Repeat(ware, ware.Limit - T.One, capacity, later, others);
        int weight = (int)Math.Min(ware.Weight >> _shift, _width);
        later.CopyTo(row);
        for (int cell = weight; cell < _width; cell++)
        {
            row[cell] = T.Max(row[cell], others[cell - weight] + ware.Profit + ware.Hope);
        }

        return passes + 3;
    }

    /// <summary>Pieces of 1, 2, 4, … units and the rest add up to every count within the limit.</summary>
    private int Repeat(in Ware<T> ware, T limit, long capacity, ReadOnlySpan<T> later, Span<T> row)
    {
        limit = ware.Profit <= T.Zero ? T.Zero : ware.Weight == 0 ? limit : T.Min(limit, T.CreateChecked(capacity / ware.Weight));
        int passes = 0;
        for (T piece = ware.Weight == 0 ? limit : T.One; limit > T.Zero; piece += piece)
        {
            piece = T.Min(piece, limit);
            limit -= piece;
            long weight = ware.Weight == 0 ? 0 : ware.Weight * long.CreateChecked(piece);
            Pass(passes++ == 0 ? later : row, row, (int)(weight >> _shift), ware.Profit * piece);
        }

        if (passes == 0)
        {
            later.CopyTo(row);
        }

        return passes + 1;
    }
}
