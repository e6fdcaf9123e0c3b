namespace Kitbag.Formats.Tests;

public sealed class QuotedCellTests
{
    private const string Table = "name,value,weight\na,5,2\n";

    [Theory]
    [InlineData("\"Big\" axe", "\"Big\" axe")]
    [InlineData(" \"Big\" axe ", "\"Big\" axe")]
    [InlineData("\"Big\" axe \"XL\"", "\"Big\" axe \"XL\"")]
    [InlineData("\"\"Big\"\" axe", "\"\"Big\"\" axe")]
    [InlineData("\"Big,;|\t\"axe", "\"Big,;|\t\"axe")]
    [InlineData("\"\"\"Big\"\" axe\"", "\"Big\" axe")]
    [InlineData("\"Big axe\"\u00A0", "Big axe")]
    public void OnlyQuotesAroundTheWholeCellAreRemoved(string cell, string name)
    {
        foreach (char separator in ",;\t|")
        {
            string text = string.Join(separator, "size", "note", "name", "value", "weight\n3\"", "", cell, "\"5\"", "2");
            Assert.Equal($"{name} 5 2", TableSample.Csv(text).Items);
        }
    }

    [Theory]
    [InlineData("\"Prices for Jan, Feb, Mar\nof 2026\"")]
    [InlineData("\"Valid from March 1, 2026, to\nApril 3, 2027\"")]
    [InlineData("\"Budget 1,200,000\nfor 2026\"")]
    [InlineData("\"Source:\nLondon, Paris, Rome 2026\"")]
    public void AFootnoteOfTwoLinesMayEndInADigit(string footnote) => Assert.Equal("a 5 2", TableSample.Csv(Table + footnote).Items);

    [Fact]
    public void SoMayANameInAShortRow() =>
        Assert.Equal("a 5 2|x, y, z, w\nmark 2 7 3", TableSample.Csv("name,value,weight,note\na,5,2,new\n\"x, y, z, w\nmark 2\",7,3").Items);

    [Theory]
    [InlineData("\"b,7,3\nc,1,1\"")]
    [InlineData("\"b, 7, 3\nc, 1, 1\"")]
    [InlineData("\"Tools\nc,1,1\"")]
    [InlineData("b,\"7,3\nc,1,1\"")]
    [InlineData("\"b,7,3\nc,1\",1")]
    public void AQuoteThatSwallowsRowsIsStillRefused(string rows) => Assert.Contains("line 3: a cell opens with a quote", TableSample.Refusal(Table + rows));
}
