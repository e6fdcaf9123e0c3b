namespace Kitbag.Formats;

/// <summary>Decides from a whole table whether 1.150 is about one or over a thousand.</summary>
internal sealed class DecimalMarks
{
    private const string Cure = "Give --decimal point or --decimal comma.";

    private readonly Header _header;
    private (int Row, int Column)? _point;
    private (int Row, int Column)? _comma;
    private (int Row, int Column)? _open;
    private bool _hasWords;

    // Set where a doubtful cell's column hints that a comma-separated file does not follow the usual convention.
    private bool _looksContinental;

    private DecimalMarks(Header header) => _header = header;

    /// <param name="header">The table.</param>
    /// <param name="numberColumns">The columns that are read as numbers.</param>
    /// <param name="otherColumns">The ignored columns, which are asked only where the former leave it open.</param>
    /// <param name="options">The user's choice, and where notes go.</param>
    /// <param name="isLeftOut">The rows that may help to decide, but must not be the cause of a disagreement.</param>
    public static DecimalMark Decide(Header header, int[] numberColumns, IEnumerable<int> otherColumns, ReadOptions options, Func<int, bool>? isLeftOut = null)
    {
        if (options.Table.DecimalMark is { } given)
        {
            return given;
        }

        DecimalMarks marks = Of(header, numberColumns, null);
        if (marks is { _point: not null, _comma: not null } && isLeftOut is not null)
        {
            marks = Of(header, numberColumns, isLeftOut);
        }

        if (marks is { _point: { } point, _comma: { } comma })
        {
            (int Row, int Column) later = point.Row > comma.Row ? point : comma;
            throw header.Grid.Fault(later.Row, later.Column,
                $"{marks.Show(point)} needs a decimal point, but {marks.Show(comma)} needs a decimal comma. Write all numbers the same way.");
        }

        return marks.Proved ?? (marks._open is { } open ? marks.Settle(open, otherColumns, options) : DecimalMark.Point);
    }

    private DecimalMark? Proved => _point is null == _comma is null ? null : _point is null ? DecimalMark.Comma : DecimalMark.Point;

    private static DecimalMarks Of(Header header, int[] columns, Func<int, bool>? isLeftOut)
    {
        var marks = new DecimalMarks(header);
        Array.ForEach(columns, column => marks.Survey(column, isLeftOut));
        return marks;
    }

    private DecimalMark Settle((int Row, int Column) open, IEnumerable<int> otherColumns, ReadOptions options)
    {
        Grid grid = _header.Grid;
        List<(DecimalMark Mark, int Column)> hints = [];
        foreach (int column in otherColumns)
        {
            if (Of(_header, [column], null) is { _hasWords: false, Proved: { } mark })
            {
                hints.Add((mark, column));
            }
        }

        if (hints.Count > 0 && hints.All(hint => hint.Mark == hints[0].Mark))
        {
            return Assume(hints[0].Mark, $"column {_header.Title(hints[0].Column)} has one");
        }

        // Where the comma is the decimal mark, spreadsheets separate cells by semicolons.
        return hints.Count == 0 && grid.Separator == ',' && !_looksContinental
            ? Assume(DecimalMark.Point, "commas separate the cells")
            : throw grid.Fault(open.Row, open.Column,
                $"{Phrases.Quote(grid[open.Row, open.Column])} in column {_header.Title(open.Column)} is {ValueAt(open, DecimalMark.Point)} with a decimal point and {ValueAt(open, DecimalMark.Comma)} with a decimal comma, and no other number tells which is meant. {Cure}");

        DecimalMark Assume(DecimalMark mark, string reason)
        {
            (string name, string opposite) = mark == DecimalMark.Point ? ("point", "comma") : ("comma", "point");
            options.OnNote?.Invoke($"{grid.Source}: read {Show(open)} as {ValueAt(open, mark)}, with a decimal {name}, since {reason}. If that is wrong, give --decimal {opposite}.");
            return mark;
        }
    }

    private void Survey(int column, Func<int, bool>? isLeftOut)
    {
        Grid grid = _header.Grid;
        var remarks = new Remarks(_header, column);
        bool hasOpenComma = false;
        bool hasUngroupedThousands = false;
        for (int row = _header.Row + 1; row < grid.RowCount; row++)
        {
            ReadOnlySpan<char> cell = isLeftOut?.Invoke(row) == true ? [] : grid[row, column];
            if (Digits.AreAll(cell) || grid.Kind(row, column) != CellKind.Text)
            {
                // A limit is often typed by hand under formatted figures.
                hasUngroupedThousands = hasUngroupedThousands || (cell.Length > 3 && RowLabels.Of(grid[row, grid.FirstFilled(row)]) == RowLabel.None);
            }
            else if (!WrittenNumber.TrySplit(cell, out WrittenNumber number) && !WrittenNumber.TrySplit(remarks.Remove(cell), out number))
            {
                _hasWords = true;
            }
            else if (number.Body.ContainsAny('.', ','))
            {
                switch (number.Fits(DecimalMark.Point), number.Fits(DecimalMark.Comma))
                {
                    case (true, false):
                        _point ??= (row, column);
                        break;
                    case (false, true):
                        _comma ??= (row, column);
                        break;
                    case (true, true):
                        _open ??= (row, column);
                        hasOpenComma |= number.Body.Contains(',');
                        _looksContinental |= number.Suffix is "€";
                        break;
                    default:
                        _hasWords = true;
                        break;
                }
            }
        }

        _looksContinental |= hasOpenComma && hasUngroupedThousands;
    }

    private string Show((int Row, int Column) cell) => $"{Phrases.Quote(_header.Grid[cell.Row, cell.Column])} ({_header.Grid.Place(cell.Row)}, column {_header.Title(cell.Column)})";

    private Rational ValueAt((int Row, int Column) cell, DecimalMark mark) =>
        WrittenNumber.TrySplit(new Remarks(_header, cell.Column).Remove(_header.Grid[cell.Row, cell.Column]), out WrittenNumber number)
        && number.TryGetValue(mark, out Rational value) ? value : default;
}
