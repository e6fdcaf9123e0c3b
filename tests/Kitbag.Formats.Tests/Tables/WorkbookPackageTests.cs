using System.Buffers.Binary;
using static Kitbag.Formats.Tests.WorkbookSample;

namespace Kitbag.Formats.Tests;

/// <summary>The ways in which programs lay out a valid XLSX file, and the sizes that are refused.</summary>
public sealed class WorkbookPackageTests
{
    private static readonly string Head = Row("name", "value", "weight");

    private readonly WorkbookSample _book = new();

    [Theory]
    [InlineData("<sheetData>", "<cols><col min='4' max='4' hidden='true'/></cols><sheetData>")]
    [InlineData("</sheets>", "<sheet name='Macros' sheetId='9' state='veryHidden' r:id=''/><sheet name='Module' sheetId='8' r:id=''/></sheets>")]
    [InlineData("http://schemas.openxmlformats.org/officeDocument/2006", "http://purl.oclc.org/ooxml/officeDocument")]
    [InlineData("http://schemas.openxmlformats.org/spreadsheetml/2006", "http://purl.oclc.org/ooxml/spreadsheetml")]
    [InlineData("Target='worksheets", "Target='/XL/worksheets")]
    [InlineData("Target='worksheets", "Target='../xl/./%77orksheets")]
    [InlineData("xl/worksheets/", "xl\\worksheets\\")]
    [InlineData("><", ">\n  <")]
    public void LayoutDoesNotMatter(string old, string replacement) => Assert.Equal("a 1 2", _book.Sheet("S", Head + Row("a", 1, 2)).Edit(old, replacement).Read().Items);

    [Fact]
    public void PartsAreFoundThroughRelationships()
    {
        _book.Sheet("S", Head + Row("<c t='s'><v>0</v></c>", 1, 2))
            .Part("_rels/.rels", "<Relationships><Relationship Id='w' Type='x/officeDocument' Target='xl/workbook.xml'/></Relationships>")
            .Part("text.xml", "<sst><si><t>a</t></si></sst>")
            .Edit("<Relationship Id='s1'", "<Relationship Id='t' Type='x/sharedStrings' Target='../text.xml'/><Relationship Id='s1'")
            .Edit("xl/", "book/").Edit("workbook.xml", "main.xml");
        Assert.Equal("a 1 2", _book.Read().Items);
    }

    [Theory]
    [InlineData("<row r='5'><c r='a5' t='str'><v>a</v></c><c><v>1</v></c><c r='c5'><v>2</v></c></row>")]
    [InlineData("<row><c r='C7'><v>2</v></c><c r='A7' t='inlineStr'><v>a</v></c><c r='$B$7'><v> 1 </v></c></row>")]
    [InlineData("<row r='9'><c r='C9'><v>2</v></c></row><row r='3'/><row r='9'><c t='str'><v>a</v></c><c t='n'><v>1</v></c></row>")]
    [InlineData("<x:row xmlns:x='urn:x'><x:c t='inlineStr'><x:is><x:t>a</x:t></x:is></x:c><x:c><x:v>1</x:v></x:c><x:c s='99'><x:v>2</x:v></x:c></x:row>")]
    public void AddressesMayBeMissingInLowerCaseOrOutOfOrder(string rows) => Assert.Equal("a 1 2", _book.Sheet("S", Head + rows).Read().Items);

    [Fact]
    public void RunsAreJoinedAndEscapesRead() => Assert.Equal("a b&_x0041_ 1 2", _book.Sheet("S", Head + Row(
        "<c t='inlineStr'><is><r><rPr><b/></rPr><t>_x0061_</t></r><r><t> </t></r><r><t>b<![CDATA[&]]>_x005F_x0041_</t></r><rPh><t>ei</t></rPh></is></c>", 1, 2)).Read().Items);

    [Fact]
    public void MissingSharedTextIsDamage() => Assert.Contains("damaged", _book.Sheet("S", Head + Row("a", 1, "<c t='s'><v>7</v></c>")).Refusal());

    [Theory]
    [InlineData("xl/workbook.bin", "XLSB")]
    [InlineData("word/document.xml", "no workbook")]
    [InlineData("mimetype", "ODS")]
    public void OtherKindsOfArchiveAreNamed(string part, string message)
    {
        string main = part == "mimetype" ? "none" : part;
        _book.Edit("xl/workbook.xml", "content.xml").Part(part, "<document/>")
            .Part("_rels/.rels", $"<Relationships><Relationship Id='w' Type='x/officeDocument' Target='{main}'/></Relationships>");
        Assert.Contains(message, _book.Refusal());
    }

    [Fact]
    public void GridHoldsOnlyTheRowsThatHaveCells()
    {
        Grid grid = GridOf(_book.Sheet("S", Head + Row("a", 1, 2) + "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>"));
        Assert.Equal((3, 3, 1048576, "1"), (grid.RowCount, grid.Width(1), grid.Line(2), grid[2, 16383].ToString()));
    }

    [Fact]
    public void WideGapInALongSheetIsClosed()
    {
        _book.Sheet("S", Row("name", "value", "<c r='XFD1' t='str'><v>weight</v></c>")
            + string.Concat(Enumerable.Range(2, 200).Select(row => Row($"i{row}", 1, $"<c r='XFD{row}'><v>2</v></c>"))));
        Assert.Equal(4, GridOf(_book).ColumnCount);
        Assert.EndsWith("i201 1 2", _book.Read().Items);
        Assert.Contains("call column XFD 'D'", _book.Read().Notes);
    }

    [Fact]
    public void ScatteredCellsAreRefusedAndASparseTableIsNot()
    {
        const int Size = 3000;
        string diagonal = string.Concat(Enumerable.Range(0, Size).Select(column => Row($"<c r='{CellAddress.ColumnName(column)}'><v>1</v></c>")));
        Assert.Contains("scattered over 3000 columns", new WorkbookSample().Sheet("S", Head + diagonal).Refusal());
        Assert.Equal(Size, GridOf(_book.Sheet("S", Row([.. Enumerable.Repeat("heading", Size)]) + diagonal)).ColumnCount);
    }

    [Theory]
    [InlineData("<row r='1048576'/><row/>")]
    [InlineData("<row><c r='XFD2'/><c/></row>")]
    public void CellOutsideASheetIsRefused(string rows) => Assert.Contains("outside the limit of 1048576 rows", _book.Sheet("S", Head + rows + "<broken").Refusal());

    [Fact]
    public void TextPastALimitIsRefused()
    {
        Assert.Contains("a cell has more characters", new WorkbookSample().Sheet("S", Head + Row(new string('a', 2_000_000), 1, 2)).Refusal());
        _book.Sheet("S", string.Concat(Enumerable.Repeat(Row("<c t='s'><v>0</v></c>"), 2000)))
            .Part("xl/sharedStrings.xml", $"<sst><si><t>{new string('a', 1_000_000)}</t></si></sst>");
        Assert.Contains("more characters than the limit", _book.Refusal());
    }

    [Fact]
    public void PartPastTheLimitIsRefusedUnread()
    {
        const int UnpackedSizeAt = 24;
        byte[] bytes = _book.Sheet("S", Head + Row("a", 1, 2)).ToBytes();
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\x01\x02"u8) + UnpackedSizeAt), int.MaxValue);
        Assert.Contains("unpacked, the workbook has more than", Assert.Throws<InputException>(() => new TableSample(bytes, "t.xlsx", "")).Message);
    }

    private static Grid GridOf(WorkbookSample book) => Workbook.Read(book.ToBytes(), "t.xlsx", new ReadOptions(), _ => true);
}
