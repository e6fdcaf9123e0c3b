namespace Kitbag.Formats;

/// <summary>Reads one column's cells as numbers, and sees that they all have one unit.</summary>
internal sealed class NumberColumn(Header header, int index, DecimalMark mark)
{
    private const int LongestPlain = 18;

    private readonly Grid _grid = header.Grid;
    private readonly Remarks _remarks = new(header, index);
    private readonly List<int> _remarkRows = [];
    private (int Row, string Text, string Key)? _unit;
    private int _bareRow = -1;
    private int _noisyRow = -1;

    public int Index => index;

    public string Title => header.Title(index);

    /// <summary>The unit that the heading, or a row of units under it, gives.</summary>
    public string? DeclaredUnit { get; set; } = header[index].Unit;

    /// <summary>The heading, with the unit that the numbers read so far are in, where it does not give that itself.</summary>
    public Heading Heading => Unit is { } unit && (header[index].Unit is not { } own || Units.Key(own) != Units.Key(unit))
        ? new Heading($"{header[index].Text} ({unit})")
        : header[index];

    public Reading Read(int row)
    {
        ReadOnlySpan<char> cell = _grid[row, index];
        switch (_grid.Kind(row, index))
        {
            case CellKind.Number:
                return new Reading(Rational.Parse(cell), _grid.ShownUnit(row, index));
            case CellKind.Date:
                return Reading.Failed("is a date or a time; a spreadsheet turns entries such as 1/2 or 1.5 into one. Format the cell as a number and type it again");
            case CellKind.Error:
                return Reading.Failed("is a formula's error. Mend the formula");
            case CellKind.Uncalculated:
                return Reading.Failed($"is a formula that was saved without its result. To get one, {SavedResults.Recalculate}");
            default:
                return cell.Length is > 0 and <= LongestPlain && Digits.AreAll(cell) ? new Reading(ReadPlain(cell)) : ReadText(cell);
        }
    }

    /// <summary>The start of a message about a cell.</summary>
    public string Describe(int row) => header.Describe(row, index);

    /// <summary>Records a number that is used. Throws where its unit is not that of the others.</summary>
    public void Accept(int row, in Reading reading)
    {
        if (reading.HasRemark)
        {
            _remarkRows.Add(row);
        }

        // Zero is the same in every unit.
        if (reading.Value.IsZero)
        {
            return;
        }

        bool isStored = _grid.Kind(row, index) == CellKind.Number;
        if (isStored && _noisyRow < 0 && HasRoundingNoise(_grid[row, index]))
        {
            _noisyRow = row;
        }

        if (reading.Unit is null)
        {
            _bareRow = _bareRow < 0 ? row : _bareRow;
        }
        else if (_unit is not { } unit)
        {
            _unit = (row, reading.Unit, Units.Key(reading.Unit));
        }
        else if (reading.Unit != unit.Text && Units.Key(reading.Unit) != unit.Key)
        {
            throw Mixed(row, $"is in {Phrases.Quote(reading.Unit)}, but {_grid.Place(unit.Row)} is in {Phrases.Quote(unit.Text)}");
        }
    }

    /// <summary>Records a limit and returns it. A bare one is in the column's unit, unless that is a percentage or a multiple.</summary>
    /// <param name="row">The row of limits.</param>
    /// <param name="reading">The limit.</param>
    /// <param name="rowUnit">What the row's label has in brackets, as in "capacity (t)".</param>
    public Rational AcceptLimit(int row, in Reading reading, string? rowUnit)
    {
        if (reading.Unit is null && Units.Clash(rowUnit, Unit))
        {
            throw Mixed(row, $"is in {Phrases.Quote(rowUnit)} by its row's name, but the column is in {Phrases.Quote(Unit)}");
        }

        // Under a heading such as "share (%)", bare numbers count percent.
        if (reading.Unit == "%" && DeclaredUnit == "%" && _unit is null && _bareRow >= 0)
        {
            return reading.Value * 100;
        }

        if (reading.Unit is not null || IsScaled)
        {
            Accept(row, reading);
        }

        return reading.Value;
    }

    /// <summary>As <see cref="Finish"/>, for a column that counts units of an item. "4 kg" may mean four units, or as many as weigh that.</summary>
    public void FinishAsCounts(IEnumerable<NumberColumn> resources, Action<string> note)
    {
        Finish(note);
        int row = _unit?.Row ?? _bareRow;
        if (row < 0 || Unit is not { } unit || !(Units.IsMeasure(unit) || Units.IsMagnitude(unit)))
        {
            return;
        }

        if (Units.IsMagnitude(unit) || resources.Any(resource => resource.Unit is { } other && Units.Key(other) == Units.Key(unit)))
        {
            throw _grid.Fault(row, index,
                $"column {Title} is in {Phrases.Quote(unit)}, but it must count whole units of each item. Write plain counts with no unit, or give the column another heading to leave it out.");
        }

        note($"column {Title} is in {Phrases.Quote(unit)}, and is read as counts: one unit of an item is 1 {unit}.");
    }

    /// <summary>After the last row: refuses a unit that only some numbers have, and tells of what could surprise.</summary>
    public void Finish(Action<string> note)
    {
        if (_noisyRow >= 0)
        {
            note($"{Describe(_noisyRow)} ({_grid.Place(_noisyRow)}) looks like a formula's rounding error, and is read exactly. ROUND in the formula removes it.");
        }

        if (_remarkRows.Count > 0)
        {
            note($"read only the number and its unit, and not the words after them, at {_grid.Places(_remarkRows)}: {Describe(_remarkRows[0])}{(_remarkRows.Count > 1 ? ", …" : ".")}");
        }

        if (_unit is not { } unit)
        {
            return;
        }

        // People leave out a currency sign, a cell format, or a unit that the heading gives. Any other may differ from the rest.
        bool isDeclared = DeclaredUnit is not null && Units.Key(DeclaredUnit) == unit.Key && unit.Key != "%";
        bool isOptional = (_grid.Kind(unit.Row, index) == CellKind.Number || Units.IsCurrency(unit.Text)) && (!Units.IsMeasure(DeclaredUnit) || unit.Key == "%");
        if (_bareRow >= 0 && !isDeclared && !isOptional)
        {
            throw Mixed(unit.Row, $"is in {Phrases.Quote(unit.Text)}, but {Phrases.Quote(_grid[_bareRow, index])} at {_grid.Place(_bareRow)} has no unit");
        }

        if (_bareRow >= 0 && !isDeclared && !Units.IsCurrency(unit.Text) && unit.Key != "%")
        {
            note($"column {Title} is formatted in {Phrases.Quote(unit.Text)} at {_grid.Place(unit.Row)} but not at {_grid.Place(_bareRow)}. Both are read as one unit.");
        }
        else if (unit.Key == "%")
        {
            note($"column {Title} holds percentages, which are read as fractions: 5% is 0.05, in its totals and in a limit given as an option.");
        }
        else if (IsScaled || (DeclaredUnit is not null && !isDeclared && !isOptional))
        {
            note($"column {Title} is read in {Phrases.Quote(unit.Text)}, as its cells say, and so are its totals and limits.");
        }
    }

    private string? Unit => _unit?.Text ?? DeclaredUnit;

    private bool IsScaled => _unit is { } unit && (unit.Key == "%" || Units.IsMagnitude(unit.Text));

    private static long ReadPlain(ReadOnlySpan<char> digits)
    {
        long value = 0;
        foreach (char digit in digits)
        {
            value = (value * 10) + (digit - '0');
        }

        return value;
    }

    // As in 0.30000000000000004, which a spreadsheet shows as 0.3.
    private static bool HasRoundingNoise(ReadOnlySpan<char> number) => number.Length > 16 && number.Contains('.')
        && (number.TrimStart("-0.")[..^1].Contains("00000000", StringComparison.Ordinal) || number.Contains("99999999", StringComparison.Ordinal));

    private Reading ReadText(ReadOnlySpan<char> cell)
    {
        if (WrittenNumber.IsBlank(cell))
        {
            return new Reading(default, IsBlank: true);
        }

        bool isNumber = WrittenNumber.TrySplit(cell, out WrittenNumber number);
        string? unit = isNumber ? UnitOf(number) : null;
        bool isPlain = isNumber && (number.Suffix.IsEmpty || unit == _unit?.Text);
        bool hasRemark = false;
        if (!isPlain && _remarks.Remove(cell) is var figure && figure.Length < cell.Length)
        {
            isNumber = hasRemark = WrittenNumber.TrySplit(figure, out number);
            unit = UnitOf(number);
        }

        if (!isNumber)
        {
            return Reading.Failed("is not a number. Correct it");
        }

        if (!number.Fits(mark))
        {
            return Reading.Failed(
                mark == DecimalMark.Point && number.Fits(DecimalMark.Comma) ? "is not a number with a decimal point. Correct it, or if all numbers have a decimal comma give --decimal comma"
                : mark == DecimalMark.Comma && number.Fits(DecimalMark.Point) ? "is not a number with a decimal comma. Correct it, or if all numbers have a decimal point give --decimal point"
                : "is not a number: its marks group the digits in no usual way. Correct it");
        }

        return number.TryGetValue(mark, out Rational value)
            ? new Reading(value, unit, HasRemark: hasRemark)
            : Reading.Failed($"needs more than {Limits.Digits} digits, which is the limit. Use a shorter number");
    }

    // Most cells repeat the first one's unit, whose string they can share.
    private string? UnitOf(in WrittenNumber number) => _unit is { } unit
        && (number.Prefix.IsEmpty ? number.Suffix.SequenceEqual(unit.Text) : number.Suffix.IsEmpty && number.Prefix.SequenceEqual(unit.Text))
        ? unit.Text
        : number.Unit;

    private InputException Mixed(int row, string clash) =>
        _grid.Fault(row, index, $"{Describe(row)} {clash}. Units are never converted: write the whole column in one.");
}
