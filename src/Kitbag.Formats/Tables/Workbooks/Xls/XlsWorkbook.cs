using System.Text;

namespace Kitbag.Formats;

/// <summary>A workbook in the binary format of Excel 5 to 2003 (MS-XLS, 2.1.7.20.3).</summary>
internal sealed class XlsWorkbook : IWorkbook
{
    private const int Excel97 = 0x0600;
    private const int Worksheet = 0;
    private const int VisibilityBits = 0x03;
    private const int WesternCodePage = 1252;

    private readonly byte[] _records;
    private readonly BiffReader _globals;
    private readonly List<SheetTab> _sheets = [];
    private readonly List<int?> _sheetStarts = [];
    private readonly CellStyles _styles = new();
    private readonly List<string> _strings = [];
    private long _bytesRead;
    private bool _wasCalculated;

    public XlsWorkbook(byte[] records, string file)
    {
        (_records, _globals) = (records, new BiffReader(records));
        int version = _globals.Next() == BiffRecord.Bof ? _globals.UInt16() : throw new InvalidDataException("The first record starts no workbook.");
        _globals.CodePage = version == Excel97 ? null : EncodingOf(WesternCodePage);
        for (BiffRecord record; (record = _globals.Next()) != BiffRecord.Eof;)
        {
            ReadRecord(record, file);
        }
    }

    public IReadOnlyList<SheetTab> Sheets => _sheets;

    public void Read(int sheet, SheetCells cells)
    {
        if (_sheetStarts[sheet] is not { } start)
        {
            return;
        }

        var records = new BiffReader(_records.AsMemory(start)) { CodePage = _globals.CodePage };
        var reader = new XlsSheet(records, _styles, _strings, cells);
        reader.Read();
        _bytesRead += records.BytesPassed;
        if (_bytesRead > _records.Length)
        {
            throw new InvalidDataException("The sheets overlap.");
        }

        SavedResults.Judge(cells, reader.AsksForCalculation ? Calculation.Pending : _wasCalculated ? Calculation.Done : Calculation.Unproved);
    }

    public void Dispose()
    {
    }

    private static Encoding EncodingOf(int codePage) => codePage switch
    {
        // Excel has numbers of its own for two code pages.
        0x8000 => EncodingOf(10000),
        0x8001 => EncodingOf(WesternCodePage),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? (codePage == Encoding.UTF8.CodePage ? Encoding.UTF8 : Encoding.Latin1),
    };

    private void ReadRecord(BiffRecord record, string file)
    {
        switch (record)
        {
            case BiffRecord.FilePass:
                throw CompoundFile.Encrypted(file);
            case BiffRecord.CodePage when _globals.CodePage is not null:
                _globals.CodePage = EncodingOf(_globals.UInt16());
                break;
            case BiffRecord.Date1904:
                _styles.CountsFrom1904 = _globals.UInt16() != 0;
                break;
            case BiffRecord.Format:
                _styles.AddFormat(id: _globals.UInt16(), code: _globals.Text(_globals.CodePage is null ? _globals.UInt16() : _globals.Byte()));
                break;
            case BiffRecord.Xf:
                _globals.Skip(sizeof(ushort));
                _styles.AddStyle(_globals.UInt16());
                break;
            case BiffRecord.RecalcId:
                // The build of the spreadsheet that last calculated the workbook.
                _globals.Skip(sizeof(int));
                _wasCalculated = _globals.Int32() != 0;
                break;
            case BiffRecord.BoundSheet:
                ReadSheetTab();
                break;
            case BiffRecord.Sst:
                ReadSharedStrings();
                break;
        }
    }

    private void ReadSheetTab()
    {
        int start = _globals.Int32();
        bool isVisible = (_globals.Byte() & VisibilityBits) == 0;
        bool isWorksheet = _globals.Byte() == Worksheet;
        _sheets.Add(new SheetTab(_globals.Text(_globals.Byte()), isVisible));
        _sheetStarts.Add(!isWorksheet ? null : (uint)start < _records.Length ? start : throw new InvalidDataException("A sheet lies outside the file."));
    }

    /// <summary>Programs miscount the strings, so those that are there are read.</summary>
    private void ReadSharedStrings()
    {
        _globals.Skip(sizeof(int));
        for (uint count = (uint)_globals.Int32(); count > 0 && (_globals.Remaining > 0 || _globals.IsContinued); count--)
        {
            _strings.Add(_globals.Text(_globals.UInt16()));
        }
    }
}
