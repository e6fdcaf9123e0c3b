using System.Numerics;

namespace Kitbag.Formats;

/// <summary>Reads the columns min, max, lot and quantity, one row at a time.</summary>
internal sealed class CountColumns(TableLayout layout, DecimalMark mark, TableOptions options)
{
    private const int MinPlace = 0;
    private const int MaxPlace = 1;
    private const int LotPlace = 2;
    private const int QuantityPlace = 3;

    private readonly NumberColumn?[] _columns = [.. new[] { layout.Min, layout.Max, layout.Lot, layout.Quantity }.Select(column => column < 0 ? null : new NumberColumn(layout.Header, column, mark))];
    private readonly Reading[] _readings = new Reading[4];

    /// <summary>Most large tables have none of these columns, and their rows should cost nothing here.</summary>
    private readonly bool _isAnyPresent = layout.Min >= 0 || layout.Max >= 0 || layout.Lot >= 0 || layout.Quantity >= 0;

    public IEnumerable<NumberColumn> Present => _columns.OfType<NumberColumn>();

    public static bool MeansUnlimited(ReadOnlySpan<char> cell) => cell.Length <= 9
        && cell.ToString().ToLowerInvariant() is "unlimited" or "no limit" or "inf" or "infinity" or "infinite" or "∞" or "null" or "any";

    public bool MustBeTaken(int row) => _columns[MinPlace]?.Read(row).Value.Sign > 0;

    /// <summary>Reads the row's cells, and returns what is wrong with them, or null.</summary>
    public RowFault? Read(int row)
    {
        for (int place = 0; _isAnyPresent && place < _columns.Length; place++)
        {
            NumberColumn? column = _columns[place];
            Reading count = column?.Read(row) ?? new Reading(default, IsBlank: true);
            if (count.Fault is not null && place is MaxPlace or QuantityPlace && MeansUnlimited(layout.Grid[row, column!.Index]))
            {
                count = new Reading(default, IsBlank: true);
            }
            else if (count.IsBlank && place == QuantityPlace && column is not null)
            {
                // An empty quantity may mean one, none or any number.
                if (RowFault.OfFigure(layout.Grid, row, column.Index, count, options) is { } empty)
                {
                    return empty;
                }

                count = new Reading(Rational.Zero);
            }

            _readings[place] = count;
            int least = place == LotPlace ? 1 : 0;
            if (!count.IsBlank && (count.Fault is not null || !count.Value.IsInteger || count.Value < least))
            {
                string fault = count.Fault ?? $"is not a whole number of {least} or more. Correct it";
                return new(column!.Index, place == QuantityPlace ? fault : $"{fault}, or empty it if the item has no such limit", FollowsCell: true);
            }
        }

        return null;
    }

    /// <summary>The counts of the row that was last read, which is now sure to be an item.</summary>
    public (BigInteger? Min, BigInteger? Max, BigInteger? Lot, BigInteger? Quantity) Accept(int row) =>
        _isAnyPresent ? (Accept(row, MinPlace), Accept(row, MaxPlace), Accept(row, LotPlace), Accept(row, QuantityPlace)) : default;

    private BigInteger? Accept(int row, int place)
    {
        _columns[place]?.Accept(row, _readings[place]);
        return _readings[place].IsBlank ? null : _readings[place].Value.Numerator;
    }
}
