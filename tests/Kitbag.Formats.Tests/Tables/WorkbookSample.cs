using System.IO.Compression;
using System.Security;

namespace Kitbag.Formats.Tests;

/// <summary>Builds a workbook from raw XML, so that tests can state exactly what a spreadsheet stored.</summary>
internal sealed class WorkbookSample
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly List<(string Name, string State, string Xml)> _sheets = [];
    private readonly List<string> _formats = [];
    private readonly List<(string Old, string New)> _edits = [];
    private readonly List<(string Name, string Xml)> _extraParts = [];

    public static string Row(params object?[] cells) => $"<row>{string.Concat(cells.Select(cell => cell switch
    {
        null => "<c/>",
        string xml when xml.StartsWith("<c", StringComparison.Ordinal) => xml,
        string text => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        _ => FormattableString.Invariant($"<c><v>{cell}</v></c>"),
    }))}</row>";

    /// <summary>A number with a number format.</summary>
    public string Formatted(string number, string format)
    {
        _formats.Add(format);
        return $"<c s='{_formats.Count}'><v>{number}</v></c>";
    }

    public WorkbookSample Sheet(string name, string rows, string state = "visible", params string[] merges)
    {
        string merged = merges.Length == 0 ? "" : $"<mergeCells>{string.Concat(merges.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";
        _sheets.Add((name, state, $"<worksheet {Main}><sheetData>{rows}</sheetData>{merged}</worksheet>"));
        return this;
    }

    /// <summary>Replaces text in every part, and in the parts' names.</summary>
    public WorkbookSample Edit(string old, string replacement)
    {
        _edits.Add((old, replacement));
        return this;
    }

    public WorkbookSample Part(string name, string xml)
    {
        _extraParts.Add((name, xml));
        return this;
    }

    public TableSample Read(string options = "") => new(ToBytes(), "t.xlsx", $"capacity weight=10; {options}");

    public string Refusal(string options = "") => Assert.Throws<InputException>(() => Read(options)).Message;

    public byte[] ToBytes()
    {
        var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets>{Each(_sheets, (sheet, id) => $"<sheet name='{sheet.Name}' sheetId='{id}' state='{sheet.State}' r:id='s{id}'/>")}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"{Each(_sheets, (_, id) => $"<Relationship Id='s{id}' Type='{Links}/worksheet' Target='worksheets/sheet{id}.xml'/>")}</Relationships>");
            Add("xl/styles.xml", $"<styleSheet {Main}><numFmts>{Each(_formats, (format, id) => $"<numFmt numFmtId='{200 + id}' formatCode='{format}'/>")}</numFmts>"
                + $"<cellXfs><xf numFmtId='0'/>{Each(_formats, (_, id) => $"<xf numFmtId='{200 + id}' applyNumberFormat='1'/>")}</cellXfs></styleSheet>");
            foreach ((int index, (_, _, string xml)) in _sheets.Index())
            {
                Add($"xl/worksheets/sheet{index + 1}.xml", xml);
            }

            _extraParts.ForEach(part => Add(part.Name, part.Xml));

            void Add(string part, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(Edited(part)).Open());
                writer.Write(Edited(xml));
            }
        }

        return stream.ToArray();

        string Edited(string text) => _edits.Aggregate(text, (edited, edit) => edited.Replace(edit.Old, edit.New, StringComparison.Ordinal));

        static string Each<T>(List<T> things, Func<T, int, string> xml) => string.Concat(things.Select((thing, index) => xml(thing, index + 1)));
    }
}
