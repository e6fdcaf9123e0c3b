using System.Globalization;

namespace Kitbag.Formats;

/// <summary>Reads the cells of one worksheet in Open XML (ECMA-376, part 1, 18.3).</summary>
internal sealed class XlsxSheet(XmlPart xml, CellStyles styles, List<string> sharedStrings, SheetCells cells)
{
    // A row or cell without an address follows the one before it.
    private int _row = -1;
    private int _column = -1;

    // By column, the first row below the latest array formula. Only the first cell of its range says that it is a formula.
    private int[]? _arrayEnds;

    public bool AsksForCalculation { get; private set; }

    public void Read()
    {
        foreach (string section in xml.Children())
        {
            AsksForCalculation |= section == "sheetCalcPr" && xml.IsSet("fullCalcOnLoad");
            foreach (string entry in xml.Children())
            {
                switch (section, entry)
                {
                    case ("sheetData", "row"):
                        ReadRow();
                        break;
                    case ("mergeCells", "mergeCell") when xml["ref"] is { Length: > 0 } range:
                        cells.Merge(CellAddress.ParseRange(range));
                        break;
                }
            }
        }
    }

    private static bool TryParse(string? text, out double number) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    private static string SpellDate(string iso) =>
        iso.Contains('-') && DateTime.TryParse(iso, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime date) ? SerialDates.Spell(date) : iso;

    private void ReadRow()
    {
        int? number = xml.Integer("r");
        bool isHidden = xml.IsSet("hidden") || (TryParse(xml["ht"], out double height) && height == 0 && xml.IsSet("customHeight"));
        (_row, _column) = (number - 1 ?? _row + 1, -1);
        foreach (string child in xml.Children())
        {
            if (child == "c")
            {
                (int? row, _column) = xml["r"] is { Length: > 0 } address ? CellAddress.Parse(address) : (null, _column + 1);
                _row = number is null ? row ?? _row : _row;
                ReadCell();
            }
        }

        cells.CheckIsOnSheet(_row, 0);
        if (isHidden)
        {
            cells.HiddenRows.Add(_row);
        }
    }

    private void ReadCell()
    {
        cells.CheckIsOnSheet(_row, _column);
        string? type = xml["t"];
        int style = xml.Integer("s") ?? 0;
        bool isFormula = _row < _arrayEnds?[_column];
        CellValue? value = null;
        foreach (string child in xml.Children())
        {
            switch (child)
            {
                case "f":
                    isFormula = true;
                    NoteArrayRange();
                    break;
                case "v":
                    value = ValueOf(xml.ReadText(), type, style) ?? value;
                    break;
                case "is":
                    value = CellValue.Text(XlsxStrings.Unescape(xml.ReadRichText()));
                    break;
            }
        }

        if (value is not null || isFormula)
        {
            cells.Add(_row, _column, value ?? CellValue.Uncalculated, isFormula: isFormula && value is not null);
        }
    }

    private void NoteArrayRange()
    {
        if (xml["t"] is "array" or "dataTable" && xml["ref"] is { Length: > 0 } address)
        {
            CellRange range = CellAddress.ParseRange(address);
            _arrayEnds ??= new int[CellAddress.Columns];
            _arrayEnds.AsSpan(range.FirstColumn, Math.Max(0, range.LastColumn + 1 - range.FirstColumn)).Fill(range.LastRow + 1);
        }
    }

    /// <summary>Null where nothing is stored.</summary>
    private CellValue? ValueOf(string stored, string? type, int style) => type switch
    {
        "str" => CellValue.Text(XlsxStrings.Unescape(stored)),
        "e" => CellValue.Error(stored.Length > 0 ? stored : "#N/A"),
        _ when string.IsNullOrWhiteSpace(stored) => null,
        "inlineStr" => CellValue.Text(XlsxStrings.Unescape(stored)),
        "s" => CellValue.Text(sharedStrings.ElementAtOrDefault(int.Parse(stored, CultureInfo.InvariantCulture)) ?? throw new InvalidDataException("A cell's text is missing.")),
        "b" => CellValue.Truth(stored.Trim() is "1" or "true" or "True" or "TRUE"),
        "d" => CellValue.Date(SpellDate(stored)),
        _ => TryParse(stored, out double number) && double.IsFinite(number) ? CellValue.Number(number, styles[style]) : CellValue.Text(stored),
    };
}
