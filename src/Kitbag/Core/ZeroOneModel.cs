namespace Kitbag.Core;

/// <summary>
/// A model restated as pieces that are taken or not, under rows of positive amounts. Each rule is one more row. An item
/// of several units is cut into pieces of 1, 2, 4, … units, so every plan is some set of pieces.
/// </summary>
internal sealed class ZeroOneModel
{
    /// <summary>Searches on pieces suit a few merged items, and not real stocks.</summary>
    private const long MostUnits = 64;

    private const int Copies = 4;

    /// <summary>A piece takes as much as this many cells, beside its own.</summary>
    private const int CellsPerPiece = 3;
    private const int BytesPerCell = sizeof(long) + sizeof(int);

    private readonly int _itemCount;
    private readonly List<(int Item, long Units)> _pieces = [];

    private ZeroOneModel(IntegerModel<long> model)
    {
        _itemCount = model.ItemCount;
        for (int item = 0; item < _itemCount; item++)
        {
            for (long units = 1, left = model.Max[item]; left > 0; left -= units, units *= 2)
            {
                _pieces.Add((item, Math.Min(units, left)));
            }
        }

        Rules<long>? rules = model.Rules;
        GroupRule[] groups = rules?.Groups ?? [];
        bool limitsTypes = rules is { MaxTypes: < int.MaxValue };
        int firstGroupRow = model.RowCount + (rules?.TypeRows?.Count ?? 0);
        int slotRow = firstGroupRow + groups.Length;
        (Low, High) = (new long[slotRow + Products.Bit(limitsTypes)], new long[slotRow + Products.Bit(limitsTypes)]);
        model.Demand.CopyTo(Low, 0);
        model.Capacity.CopyTo(High, 0);
        for (int row = model.RowCount; row < High.Length; row++)
        {
            (Low[row], High[row]) = row < firstGroupRow ? (rules!.TypeRows!.Low[row - model.RowCount], rules.TypeRows.High[row - model.RowCount])
                : row < slotRow ? (groups[row - firstGroupRow].MinTypes, groups[row - firstGroupRow].MaxTypes)
                : (0, rules!.MaxTypes);
        }

        Values = new long[_pieces.Count];
        int cells = model.Use.Count + (rules?.TypeRows?.Signs.Count ?? 0);
        (int[] starts, List<int> rows, List<long> amounts) = (new int[_pieces.Count + 1], new(cells), new(cells));
        for (int piece = 0; piece < Values.Length; piece++)
        {
            (int item, long units) = _pieces[piece];
            Values[piece] = units * model.Values[item];
            foreach ((int row, long amount) in model.Use[item])
            {
                Add(row, units * amount);
            }

            foreach ((int row, _) in rules?.TypeRows is { } typeRows ? typeRows.Signs[item] : default)
            {
                Add(model.RowCount + row, 1);
            }

            if (rules?.GroupOf[item] is >= 0 and int group)
            {
                Add(firstGroupRow + group, 1);
            }

            if (limitsTypes && rules!.TakesSlot[item])
            {
                Add(slotRow, 1);
            }

            starts[piece + 1] = rows.Count;
        }

        Use = new Columns<long>(starts, [.. rows], [.. amounts]);
        Members = Use.Transposed(High.Length);

        void Add(int row, long amount)
        {
            rows.Add(row);
            amounts.Add(amount);
        }
    }

    public long[] Values { get; }

    /// <summary>Each piece's rows.</summary>
    public Columns<long> Use { get; }

    /// <summary>Each row's pieces.</summary>
    public Columns<long> Members { get; }

    public long[] Low { get; }

    public long[] High { get; }

    /// <summary>Whether the model passes the tests that take no pass over it.</summary>
    public static bool MaySuit(IntegerModel<long> model) =>
        !model.Use.IsSigned && model.Rules is null or { MaxGroups: int.MaxValue, TypeRows: null or { Signs.IsSigned: false } };

    /// <summary>About what restating the model takes, with an engine's own reading of the result.</summary>
    public static long Bytes(IntegerModel<long> model)
    {
        long furtherCells = 0;
        for (int item = 0; item < model.ItemCount; item++)
        {
            furtherCells += Math.Max(0L, PiecesFor(model.Max[item]) - 1) * (CellsPerPiece + model.Use[item].Rows.Length);
        }

        return Copies * (model.BytesBeyond(null) + (BytesPerCell * furtherCells));
    }

    /// <summary>How many pieces an item with this max becomes.</summary>
    public static int PiecesFor(long max) => 64 - BitOperations.LeadingZeroCount((ulong)max);

    public static long PieceCount(IntegerModel<long> model) => model.Max.Sum(max => (long)PiecesFor(max));

    /// <summary>Null where the model cannot be restated: a rule counts an item once, which its several pieces would not.</summary>
    public static ZeroOneModel? Of(IntegerModel<long> model)
    {
        for (int item = 0; item < model.ItemCount; item++)
        {
            bool isRuled = model.Rules is { } rules && rules.Competes(item);
            if (model.Max[item] > (isRuled ? 1 : MostUnits) || model.Rules?.Lot[item] > 1)
            {
                return null;
            }
        }

        return MaySuit(model) ? new ZeroOneModel(model) : null;
    }

    public long[] ToCounts(IEnumerable<int> pieces)
    {
        var counts = new long[_itemCount];
        foreach (int piece in pieces)
        {
            counts[_pieces[piece].Item] += _pieces[piece].Units;
        }

        return counts;
    }
}
