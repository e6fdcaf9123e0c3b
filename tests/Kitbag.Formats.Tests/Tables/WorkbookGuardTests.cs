using static Kitbag.Formats.Tests.WorkbookSample;

namespace Kitbag.Formats.Tests;

/// <summary>Numbers in XLSX that only stand for a date, or for a result that was never calculated.</summary>
public sealed class WorkbookGuardTests
{
    private const string Zero = "<c><f>5*2</f><v>0</v></c>";

    private static readonly string Head = Row("name", "value", "weight", "max");

    private readonly WorkbookSample _book = new();

    public static TheoryData<int> BuiltInDates => [.. Enumerable.Range(14, 68).Where(id => id is <= 22 or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) or >= 71)];

    [Theory]
    [InlineData("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>", Zero)]
    [InlineData("</sheets>", "</sheets><calcPr calcCompleted='0'/>", Zero)]
    [InlineData("</sheetData>", "</sheetData><sheetCalcPr fullCalcOnLoad='true'/>", Zero)]
    [InlineData("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>", "<c t='str'><f t='shared' si='0'/><v>0</v></c>")]
    [InlineData("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>", "<c t='str'><f>5*2</f><v></v></c>")]
    public void PlaceholderIsNoResult(string old, string replacement, string cell) => Assert.Contains(
        "cell D2: '=…' in column 'max' is a formula",
        _book.Sheet("S", Head + Row("a", 1, 2, cell)).Edit(old, replacement).Refusal());

    [Fact]
    public void PaddingOfAnArrayFormulaIsNoResult() => Assert.Contains("cell B3: '=…'", Pending(
        Row("a", "<c><f t='array' ref='B2:B3'>C2:C3*2</f><v>4</v></c>", 2) + Row("b", 0, 3)).Refusal());

    [Fact]
    public void ResultsThatAProgramSuppliedAreReadWithANote()
    {
        TableSample table = Pending(Row("a", "<c><f>5*2</f><v>10</v></c>", 0, "<c t='str'><f>\"\"</f><v/></c>", Zero)).Read();
        Assert.Equal("a 10 0", table.Items);
        Assert.Contains("asks to be recalculated", table.Notes);
    }

    [Fact]
    public void CalculatedZeroIsReadAndNotedOnlyIfAllResultsAreZero()
    {
        Assert.Contains("no formula has a result other than 0", new WorkbookSample().Sheet("S", Head + Row("a", Zero, 2)).Read().Notes);
        TableSample table = _book.Sheet("S", Head + Row("a", Zero, "<c><f>1+1</f><v>2</v></c>")).Read();
        Assert.Equal(("a 0 2", ""), (table.Items, table.Notes));
    }

    [Theory]
    [MemberData(nameof(BuiltInDates))]
    public void BuiltInDateIsNoNumber(int id) => Assert.Contains("is a date", WithStyle($"<xf numFmtId='{id}' applyNumberFormat='0'/>").Refusal());

    [Fact]
    public void DateOfANamedStyleIsNoNumber() => Assert.Contains("is a date",
        WithStyle("<xf xfId='0'/>").Edit("<cellXfs>", "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs>").Refusal());

    [Theory]
    [InlineData(3)]
    [InlineData(37)]
    [InlineData(41)]
    [InlineData(43)]
    [InlineData(48)]
    public void BuiltInNumberHasNoUnit(int id) => Assert.Equal("a 1 5|b 1 46024", WithStyle($"<xf numFmtId='{id}'/>").Read().Items);

    [Theory]
    [InlineData("46024", "[$-411]ggge\"年\"")]
    [InlineData("46024", "[$-F800]General")]
    [InlineData("46024", "bbbb")]
    [InlineData("46024", "DD.MM.YYYY;@")]
    [InlineData("46024", "yyyy年m月d日")]
    [InlineData("1.5", "[h]")]
    [InlineData("0.5", "mm:ss.00")]
    [InlineData("-1", "h:mm")]
    [InlineData("1e300", "yyyy")]
    public void CustomDateIsNoNumber(string number, string format) =>
        Assert.Contains("is a date", _book.Sheet("S", Head + Row("a", 1, _book.Formatted(number, format))).Refusal());

    [Fact]
    public void DateInIsoFormIsNoNumber() => Assert.Contains("'2026-01-02' in column 'weight' is a date",
        _book.Sheet("S", Head + Row("a", 1, "<c t='d'><v>2026-01-02T00:00:00Z</v></c>")).Refusal());

    [Theory]
    [InlineData("GENERAL")]
    [InlineData("0.00E+00")]
    [InlineData("0 \"days\"")]
    [InlineData("0.0 m")]
    [InlineData("[Red]0;[Magenta]\\-0")]
    [InlineData("[$USD-409] #,##0")]
    [InlineData("_-* #,##0_-;_-* \"-\"??_-;_-@_-")]
    [InlineData("@")]
    public void OtherFormatIsANumber(string format) => Assert.Equal("a 1 2", _book.Sheet("S", Head + Row("a", 1, _book.Formatted("2", format))).Read().Items);

    [Fact]
    public void UnitsWithoutQuotesAreNeverReadAsOne() => Assert.Contains("never converted",
        _book.Sheet("S", Head + Row("a", 1, _book.Formatted("2", "0 m")) + Row("b", 1, _book.Formatted("50", "0 cm"))).Refusal());

    [Theory]
    [InlineData("0", "2026-01-02")]
    [InlineData("1", "2030-01-03")]
    public void DateAsANameFollowsTheWorkbooksCalendar(string from1904, string name) => Assert.Equal($"{name} 1 2",
        _book.Sheet("S", Head + Row(_book.Formatted("46024", "d-mmm"), 1, 2)).Edit("<sheets>", $"<workbookPr date1904='{from1904}'/><sheets>").Read().Items);

    private WorkbookSample Pending(string rows) => _book.Sheet("S", Head + rows).Edit("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>");

    private WorkbookSample WithStyle(string style) =>
        _book.Sheet("S", Head + Row("a", 1, _book.Formatted("5", "0 \"kg\"")) + Row("b", 1, "<c s='2'><v>46024</v></c>")).Edit("</cellXfs>", $"{style}</cellXfs>");
}
