using static Kitbag.Formats.Tests.WorkbookSample;

namespace Kitbag.Formats.Tests;

public sealed class WorkbookTests
{
    private static readonly string Head = Row("name", "value", "weight", "max");

    private readonly WorkbookSample _book = new();

    [Fact]
    public void RulesComeFromASheetOnItsSideToo()
    {
        string rows = Row("id", 1, 2, 3) + Row("name", "a", "b", "c") + Row("value", 5, 7, "n/a") + Row("weight", 2, -3, 1) + Row("requires", null, 1) + Row("year", 2027, 2027, 2028);
        _book.Sheet("About", Row("Works", "draft")).Sheet("S", rows);
        TableSample table = _book.Read("transpose; where year<2028; per year=1");
        Assert.Equal(("a 5 2|b 7 -3", "b>a", "year 2027 1..1: a,b"), (table.Items, table.Links, table.Quotas));
        Assert.Contains("(column C) as the negative amount", table.Notes);
        Assert.Contains("cell D3", Assert.Throws<InputException>(() => _book.Read("transpose")).Message);
    }

    [Theory]
    [InlineData("per club=1")]
    [InlineData("where club!=Reds")]
    public void AFormulasErrorIsNoTextForARule(string rule)
    {
        _book.Sheet("S", Row("name", "value", "club", "weight") + Row("a", 5, "Reds", 1) + Row("b", 7, "<c t='e'><f>NA()</f><v>#N/A</v></c>", 1));
        Assert.Contains("cell C3", Assert.Throws<InputException>(() => _book.Read(rule)).Message);
    }

    [Fact]
    public void ASheetMayLackHeadings() =>
        Assert.Equal("item1 0 2.5|item2 0 4", new TableSample(_book.Sheet("About", Row("Works", "draft")).Sheet("S", Row(2.5) + Row(4)).ToBytes(), "t.xlsx", "exactly 1=4").Items);

    [Theory]
    [InlineData("<c><v>1.1000000000000001</v></c>", "1.1")]
    [InlineData("<c><v>1.125</v></c>", "1.125")]
    [InlineData("<c><v>1E-7</v></c>", "0.0000001")]
    [InlineData("<c><f>2*3</f><v>6</v></c>", "6")]
    [InlineData("<c t='str'><f>A1</f><v>4 kg</v></c>", "4")]
    [InlineData("1.234,5", "1234.5")]
    public void ReadsStoredNumbersFormulasAndText(string cell, string weight) =>
        Assert.Equal($"a 2.5 {weight}", _book.Sheet("S", Head + Row("a", 2.5, cell)).Read().Items);

    [Theory]
    [InlineData("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "'#DIV/0!' in column 'max' is a formula's error")]
    [InlineData("<c><f>1+1</f></c>", "without its result")]
    [InlineData("<c><f>1+1</f><v/></c>", "without its result")]
    [InlineData("<c t='b'><v>1</v></c>", "'TRUE'")]
    [InlineData("1,000", "--decimal")]
    public void ACellWithoutANumberIsNeverTakenForEmpty(string cell, string cause)
    {
        string message = _book.Sheet("S", Head + Row("a", 1, 2, cell)).Refusal();
        Assert.StartsWith("t.xlsx, sheet 'S', cell D2: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void AFormulaThatGivesEmptyTextIsEmpty() =>
        Assert.Null(_book.Sheet("S", Head + Row("a", 1, 2, "<c t='str'><f>\"\"</f><v></v></c>")).Read().Problem.Items[0].Max);

    [Fact]
    public void ADateIsNoNumber() => Assert.Contains("is a date", _book.Sheet("S", Head + Row("a", 1, _book.Formatted("45293", "d-mmm"))).Refusal());

    [Fact]
    public void FormatsKeepLeadingZerosAndChangeNoNumber() => Assert.Equal("007 1234.567 0.25",
        _book.Sheet("S", Head + Row(_book.Formatted("7", "000"), _book.Formatted("1234.567", "#,##0.00 [$€-407]"), _book.Formatted("0.25", "0%"))).Read().Items);

    [Theory]
    [InlineData("0 \"kg\"", "0\\ \\g")]
    [InlineData("\"$\"#,##0_)", "[$€-407] #,##0")]
    public void TwoUnitsInFormatsAreNeverReadAsOne(string first, string second) =>
        Assert.Contains("never converted", _book.Sheet("S", Head + Row("a", 1, _book.Formatted("2", first)) + Row("b", 1, _book.Formatted("500", second))).Refusal());

    [Fact]
    public void AFormatThatContradictsTheHeadingIsNoted() =>
        Assert.Contains("is read in 't'", _book.Sheet("S", Row("name", "value", "weight (kg)") + Row("a", 1, _book.Formatted("2", "0\" t\""))).Read().Notes);

    [Fact]
    public void HiddenRowsAndRoundingNoiseAreReadWithANote()
    {
        TableSample table = _book.Sheet("S", Head + Row("a", 1, 0.1 + 0.2) + Row("b", 3, 4).Replace("<row>", "<row hidden='1'>", StringComparison.Ordinal)).Read();
        Assert.Equal("a 1 0.30000000000000004|b 3 4", table.Items);
        Assert.Contains("row 3 ('b')", table.Notes);
        Assert.Contains("rounding error", table.Notes);
    }

    [Fact]
    public void MergedTitlesHeadingsAndGroupsAreFollowed()
    {
        string rows = Row("Spring load") + Row("name", "value", "Size", null, "group") + Row(null, null, "weight", "volume")
            + Row("a", 1, 2, 3, "x") + Row("b", 4, 5, 6) + Row("c", 7, 8, 9);
        TableSample table = _book.Sheet("S", rows, merges: ["A1:E1", "A2:A3", "B2:B3", "C2:D2", "E2:E3", "E4:E5"]).Read();
        Assert.Equal("a 1 2|b 4 5|c 7 8", table.Items);
        Assert.Equal(["x", "x", null], table.Problem.Items.Select(item => item.Group));
    }

    [Fact]
    public void TheOneSheetThatFitsIsFound()
    {
        _book.Sheet("Notes", Row("Prices are net")).Sheet("Empty", "").Sheet("Old", Head + Row("old", 1, 1), "hidden").Sheet("Load", Head + Row("a", 1, 2));
        Assert.Equal("a 1 2", _book.Read().Items);
        Assert.Contains("read sheet 'Load' and left out 'Notes'", _book.Read().Notes);
        Assert.Equal("old 1 1", _book.Read("sheet OLD").Items);
        Assert.Contains("'Notes', 'Empty', 'Old' and 'Load'", _book.Refusal("sheet Lod"));
    }

    [Fact]
    public void TwoSheetsThatFitNeedTheOption() => Assert.Contains("'May' and 'June' could each be the table. Choose one with --sheet.",
        _book.Sheet("May", Head + Row("a", 1, 2)).Sheet("June", Head + Row("a", 3, 4)).Refusal());

    [Fact]
    public void DamageIsAnInputError()
    {
        byte[] whole = _book.Sheet("S", Head + Row("a", 1, 2)).ToBytes();
        Assert.Contains("Save it again", Assert.Throws<InputException>(() => new TableSample(whole[..200], "t.xlsx", "")).Message);
        for (int place = 0; place < whole.Length; place++)
        {
            byte[] damaged = [.. whole];
            damaged[place] ^= 0x55;
            Exception? fault = Record.Exception(() => new TableSample(damaged, "t.xlsx", "capacity weight=9"));
            Assert.True(fault is null or InputException, $"{place}: {fault}");
        }
    }
}
