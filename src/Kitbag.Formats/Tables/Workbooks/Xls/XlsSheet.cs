using System.Buffers.Binary;

namespace Kitbag.Formats;

/// <summary>Reads the cells of one worksheet in XLS (MS-XLS, 2.1.7.20.5).</summary>
internal sealed class XlsSheet(BiffReader records, CellStyles styles, List<string> sharedStrings, SheetCells cells)
{
    // A formula whose result is text. That follows in a record of its own.
    private (int Row, int Column)? _awaitingText;

    private enum ResultKind
    {
        Text,
        Truth,
        Error,
        EmptyText,
    }

    public bool AsksForCalculation { get; private set; }

    public void Read()
    {
        if (records.Next() != BiffRecord.Bof)
        {
            throw new InvalidDataException("The first record starts no sheet.");
        }

        // A chart on the sheet is nested in it, and holds copies of its numbers in the same records as cells.
        for (int depth = 1; depth > 0;)
        {
            BiffRecord record = records.Next();
            depth += record switch { BiffRecord.Bof => 1, BiffRecord.Eof => -1, _ => 0 };
            if (depth == 1)
            {
                ReadRecord(record);
            }
        }

        GiveUpOnText();
    }

    /// <summary>A number in 30 bits: a whole one or the top of a double, perhaps in hundredths (MS-XLS, 2.5.217).</summary>
    private static double Unpack(int packed)
    {
        const int InHundredths = 1;
        const int IsWhole = 2;
        double number = (packed & IsWhole) != 0 ? packed >> 2 : BitConverter.Int64BitsToDouble((long)(packed & ~(InHundredths | IsWhole)) << 32);
        return (packed & InHundredths) != 0 ? number / 100 : number;
    }

    private static CellValue ErrorOf(int code) => CellValue.Error(code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    });

    private void ReadRecord(BiffRecord record)
    {
        switch (record)
        {
            case BiffRecord.Number or BiffRecord.Rk or BiffRecord.LabelSst or BiffRecord.Label or BiffRecord.RString or BiffRecord.BoolErr:
                cells.Add(row: records.UInt16(), column: records.UInt16(), ReadConstant(record));
                break;
            case BiffRecord.MulRk:
                ReadRunOfNumbers();
                break;
            case BiffRecord.Formula:
                ReadFormula();
                break;
            case BiffRecord.String when _awaitingText is var (row, column):
                cells.Add(row, column, CellValue.Text(records.Text(records.UInt16())), isFormula: true);
                _awaitingText = null;
                break;
            case BiffRecord.Row:
                ReadRow();
                break;
            case BiffRecord.MergeCells:
                ReadMerges();
                break;
            case BiffRecord.Uncalced:
                AsksForCalculation = true;
                break;
        }
    }

    private CellValue ReadConstant(BiffRecord record)
    {
        CellFormat format = styles[records.UInt16()];
        switch (record)
        {
            case BiffRecord.Number:
                return CellValue.Number(BinaryPrimitives.ReadDoubleLittleEndian(records.Bytes(sizeof(double))), format);
            case BiffRecord.Rk:
                return CellValue.Number(Unpack(records.Int32()), format);
            case BiffRecord.LabelSst:
                return CellValue.Text(sharedStrings.ElementAtOrDefault(records.Int32()) ?? throw new InvalidDataException("A cell's text is missing."));
            case BiffRecord.BoolErr:
                int code = records.Byte();
                return records.Byte() == 0 ? CellValue.Truth(code != 0) : ErrorOf(code);
            default:
                return CellValue.Text(records.Text(records.UInt16()));
        }
    }

    private void ReadRunOfNumbers()
    {
        int row = records.UInt16();

        // The last column's number ends the record.
        for (int column = records.UInt16(); records.Remaining > sizeof(ushort); column++)
        {
            cells.Add(row, column, ReadConstant(BiffRecord.Rk));
        }
    }

    /// <summary>A result that is no number is stored in a double that is none either (MS-XLS, 2.5.133).</summary>
    private void ReadFormula()
    {
        GiveUpOnText();
        (int row, int column) = (records.UInt16(), records.UInt16());
        CellFormat format = styles[records.UInt16()];
        ReadOnlySpan<byte> result = records.Bytes(sizeof(double));
        ResultKind? kind = result is [.., 0xFF, 0xFF] ? (ResultKind)result[0] : null;
        if (kind == ResultKind.Text)
        {
            _awaitingText = (row, column);
            return;
        }

        CellValue value = kind switch
        {
            null => CellValue.Number(BinaryPrimitives.ReadDoubleLittleEndian(result), format),
            ResultKind.Truth => CellValue.Truth(result[2] != 0),
            ResultKind.EmptyText => CellValue.Text(""),
            _ => ErrorOf(result[2]),
        };
        cells.Add(row, column, value, isFormula: true);
    }

    private void GiveUpOnText()
    {
        if (_awaitingText is var (row, column))
        {
            cells.Add(row, column, CellValue.Uncalculated);
            _awaitingText = null;
        }
    }

    private void ReadRow()
    {
        const int BytesBeforeFlags = 10;
        const int IsHidden = 0x20;
        int row = records.UInt16();
        records.Skip(BytesBeforeFlags);
        if ((records.Byte() & IsHidden) != 0)
        {
            cells.HiddenRows.Add(row);
        }
    }

    private void ReadMerges()
    {
        for (int count = records.UInt16(); count > 0; count--)
        {
            cells.Merge(new CellRange(FirstRow: records.UInt16(), LastRow: records.UInt16(), FirstColumn: records.UInt16(), LastColumn: records.UInt16()));
        }
    }
}
