namespace Kitbag.Formats;

/// <summary>A workbook in Open XML (ECMA-376, part 1, 18.2).</summary>
internal sealed class XlsxWorkbook : IWorkbook
{
    private const string UsualPart = "xl/workbook.xml";

    private readonly XlsxPackage _package;
    private readonly List<SheetTab> _sheets = [];
    private readonly List<string?> _sheetIds = [];
    private readonly ILookup<string?, Relationship> _links;
    private readonly CellStyles _styles = new();
    private readonly List<string> _strings;
    private bool _asksForCalculation;

    public XlsxWorkbook(Stream stream, string file)
    {
        _package = new XlsxPackage(stream, file);
        string part = _package.RelationshipsOf(XlsxPackage.Root).Find(link => link.Kind == "officeDocument" && _package.Has(link.Part))?.Part ?? UsualPart;
        ReadWorkbook(part, file);
        List<Relationship> links = _package.RelationshipsOf(part);
        _links = links.ToLookup(link => (string?)link.Id);
        using XmlPart? styles = OpenShared("styles");
        if (styles is not null)
        {
            XlsxStyles.Read(styles, _styles);
        }

        using XmlPart? strings = OpenShared("sharedStrings");
        _strings = strings is null ? [] : XlsxStrings.ReadShared(strings, file);

        // Some programs leave out the relationship, and rely on the usual name.
        XmlPart? OpenShared(string kind)
        {
            string shared = links.Find(link => link.Kind == kind && _package.Has(link.Part))?.Part ?? XlsxPackage.Resolve(part, $"{kind}.xml");
            return _package.Has(shared) ? _package.Open(shared) : null;
        }
    }

    public IReadOnlyList<SheetTab> Sheets => _sheets;

    public void Read(int sheet, SheetCells cells)
    {
        // A module of macros from an old workbook is listed as a sheet, and has no part.
        if (string.IsNullOrEmpty(_sheetIds[sheet]))
        {
            return;
        }

        Relationship link = _links[_sheetIds[sheet]].LastOrDefault() ?? throw new InvalidDataException("No relationship leads to a sheet.");
        using XmlPart xml = _package.Open(link.Part);
        if (xml.Name == "worksheet")
        {
            var reader = new XlsxSheet(xml, _styles, _strings, cells);
            reader.Read();
            SavedResults.Judge(cells, _asksForCalculation || reader.AsksForCalculation ? Calculation.Pending : Calculation.Done);
        }
    }

    public void Dispose() => _package.Dispose();

    private void ReadWorkbook(string part, string file)
    {
        if (!_package.Has(part))
        {
            throw InputException.In(file, _package.Has("mimetype") && _package.Has("content.xml")
                ? $"it is an OpenDocument file, such as ODS. {Workbook.SaveAgain}"
                : "it is a zip archive that holds no Excel workbook. Unpack it, or save the table as Excel Workbook (.xlsx) or as CSV.");
        }

        if (part.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            throw InputException.In(file, $"it is a binary workbook (XLSB). {Workbook.SaveAgain}");
        }

        using XmlPart xml = _package.OpenList(part);
        if (xml.Name != "workbook")
        {
            throw InputException.In(file, "it is an Office document, but no workbook. Copy its table to a spreadsheet, and save that as Excel Workbook (.xlsx) or as CSV.");
        }

        foreach (string child in xml.Children())
        {
            switch (child)
            {
                case "workbookPr":
                    _styles.CountsFrom1904 = xml.IsSet("date1904");
                    break;
                case "calcPr":
                    _asksForCalculation = xml.IsSet("fullCalcOnLoad") || xml["calcCompleted"] is "0" or "false";
                    break;
                case "sheets":
                    ReadSheetList(xml);
                    break;
            }
        }
    }

    private void ReadSheetList(XmlPart xml)
    {
        foreach (string child in xml.Children())
        {
            if (child == "sheet")
            {
                _sheets.Add(new SheetTab(XlsxStrings.Unescape(xml["name"] ?? ""), IsVisible: xml["state"] is not ("hidden" or "veryHidden")));
                _sheetIds.Add(xml.RelationshipId());
            }
        }
    }
}
