using System.Numerics;
using static Kitbag.Formats.Tests.Samples;

namespace Kitbag.Formats.Tests;

public sealed class XlsTests
{
    // A formula's result where that is no number.
    private const ulong TextFollows = 0xFFFF_0000_0000_0000;
    private const ulong DivisionByZero = 0xFFFF_0000_0007_0002;
    private const ulong EmptyText = 0xFFFF_0000_0000_0003;
    private const ulong Zero = 0;

    private readonly XlsSample _book = new XlsSample().Item(1, "a");

    [Fact]
    public void SpreadsheetsFileIsReadWhateverItsName()
    {
        var table = new TableSample(File.ReadAllBytes(PathOf("Tables/load.xls")), "input", "");
        Assert.Equal("axe 10 5|bölt 日本 7.25 4|cord 4 3", table.Items);
        Assert.Equal("weight ..14", table.Resources);
        Assert.Contains("hidden and filtered rows are read like any other: row 3", table.Notes);
    }

    [Fact]
    public void PlanIsRead() => Assert.Equal<BigInteger>(
        [0, 5, 5, 0], PlanReader.Read(new MemoryStream(File.ReadAllBytes(PathOf("Tables/plan.xls"))), "plan", EveryField));

    [Theory]
    [InlineData((7u << 2) | 2, "7")]
    [InlineData(unchecked((uint)(-1001 << 2)) | 3, "-10.01")]
    [InlineData(0x3FF80000u, "1.5")]
    [InlineData(0x3FF80001u, "0.015")]
    public void PackedNumbersAreExact(uint packed, string value) => Assert.Equal($"a 1 2|b {value} 3",
        _book.Add(BiffRecord.Label, 2, 0, 0, "b").Add(BiffRecord.MulRk, 2, 1, 0, packed, 0, (3u << 2) | 2, 2).Read().Items);

    [Fact]
    public void SharedTextRunsOnInAnotherWidth()
    {
        byte[] narrowWithOneRun = [0x08, 1, 0, (byte)'a', (byte)'b'];
        byte[] wideRest = [0x01, 0xE5, 0x65, 0, 0];
        _book.Global(BiffRecord.Sst, 2u, 99u, 3, narrowWithOneRun).Global(BiffRecord.Continue, wideRest).Global(BiffRecord.Continue, 0, "next");
        Assert.Equal("ab日 1 2|next 1 2", _book.Item(2, "b").Add(BiffRecord.LabelSst, 1, 0, 0, 0u).Add(BiffRecord.LabelSst, 2, 0, 0, 1u).Read().Items);
    }

    [Fact]
    public void Excel95UsesItsCodePage() => Assert.Equal("да 1 2", new XlsSample(isExcel95: true).Global(BiffRecord.CodePage, 1251).Item(1, "äà").Read().Items);

    [Theory]
    [InlineData(DivisionByZero, "'#DIV/0!' in column 'max' is a formula's error")]
    [InlineData(TextFollows, "'=…' in column 'max'")]
    [InlineData(EmptyText, "'=…' in column 'max'")]
    [InlineData(Zero, "'=…' in column 'max'")]
    public void FormulaWithoutAResultIsRefused(ulong result, string message) =>
        Assert.Contains($"cell D2: {message}", _book.Add(BiffRecord.Formula, 1, 3, 0, result).Refusal());

    [Theory]
    [InlineData(Zero, 0)]
    [InlineData(EmptyText, null)]
    [InlineData(TextFollows, 4)]
    public void ResultOfASpreadsheetIsRead(ulong result, int? max) => Assert.Equal(max, (int?)_book
        .Global(BiffRecord.RecalcId, 0u, 1u).Add(BiffRecord.Formula, 1, 3, 0, result).Add(BiffRecord.String, "4").Read().Problem.Items[0].Max);

    [Fact]
    public void ZeroOnAnUncalculatedSheetIsRefused() =>
        Assert.Contains("'=…'", _book.Global(BiffRecord.RecalcId, 0u, 1u).Add(BiffRecord.Uncalced, 0).Add(BiffRecord.Formula, 1, 3, 0, Zero).Refusal());

    [Fact]
    public void ErrorWithoutAFormulaIsRefused() => Assert.Contains("'#N/A'", _book.Add(BiffRecord.BoolErr, 1, 3, 0, 0x012A).Refusal());

    [Theory]
    [InlineData(56)]
    [InlineData(200)]
    public void DateIsNoNumber(int format) => Assert.Contains("is a date", _book
        .Global(BiffRecord.Format, 200, "d.m.").Global(BiffRecord.Xf, 0, 0).Global(BiffRecord.Xf, 0, format).Add(BiffRecord.Number, 1, 3, 1, 46024.0).Refusal());

    [Fact]
    public void MergedCellHoldsForEachRow() => Assert.All(
        _book.Add(BiffRecord.Number, 1, 3, 0, 5.0).Item(2, "b").Add(BiffRecord.MergeCells, 1, 1, 2, 3, 3).Read().Problem.Items,
        item => Assert.Equal(5, item.Max));

    [Fact]
    public void NumbersOfAChartAreNoCells() => Assert.Equal("a 1 2|b 1 2",
        _book.Add(BiffRecord.Bof, 0x0600, 0x20).Add(BiffRecord.Number, 1, 1, 0, 9.0).Add(BiffRecord.Eof).Item(2, "b").Read().Items);

    [Fact]
    public void PasswordIsNamed() => Assert.Contains("encrypted", _book.Global(BiffRecord.FilePass, 1).Refusal());

    [Theory]
    [InlineData("EncryptedPackage", "encrypted")]
    [InlineData("WordDocument", "no workbook")]
    public void OtherContentIsNamed(string stream, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => new TableSample(XlsSample.Container(stream, [1]), "t.xlsx", "")).Message);

    [Fact]
    public void DamageIsAnInputError()
    {
        byte[] whole = File.ReadAllBytes(PathOf("Tables/load.xls"));
        for (int place = 0; place < whole.Length; place++)
        {
            byte[] damaged = [.. whole];
            damaged[place] ^= (byte)(place % 2 == 0 ? 0x01 : 0xD5);
            foreach (byte[] bytes in (byte[][])[damaged, whole[..place]])
            {
                Exception? fault = Record.Exception(() => new TableSample(bytes, "t.xls", ""));
                Assert.True(fault is null or InputException, $"{place}: {fault}");
            }
        }
    }
}
