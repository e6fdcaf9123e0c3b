using System.Text;

namespace Kitbag.Formats.Tests;

public sealed class NameColumnTests
{
    [Theory]
    [InlineData("SKU,Product", "A1,Tiles|A2,Paint|A3,Foam", "Tiles|Paint|Foam")]
    [InlineData("Item,Description", "A1,Tiles|A2,|A3,Foam", "Tiles|A2|Foam")]
    [InlineData("Item,Description", "Tiles,grey|Paint,red|Foam,soft", "Tiles|Paint|Foam")]
    [InlineData("Injury,Position,webName", "None,G,Seven|None,G,Eight|Q,F,Nine", "Seven|Eight|Nine")]
    [InlineData("Name,Title", "None,Pond|None,Bench|None,Lamps", "Pond|Bench|Lamps")]
    [InlineData("Flag,Gericht", "neu,Reis|,Suppe|alt,Brot", "Reis|Suppe|Brot")]
    [InlineData("Team name,Player", "Reds,Seven|Blues,Eight|Greens,Nine", "Seven|Eight|Nine")]
    [InlineData("first_name,last_name", "Red,Seven|Red,Eight|Blue,Seven", "Red Seven|Red Eight|Blue Seven")]
    [InlineData("Invoice no,Customer,Notes", "I-1,North,late|I-2,South,paid|I-3,West,due", "I-1|I-2|I-3")]
    [InlineData("Injury", "None|None|Q", "item1|item2|item3")]
    [InlineData("name,colour", "Paint,red|Paint,blue|Foam,red", "Paint (red)|Paint (blue)|Foam")]
    [InlineData("name", "Paint|Paint #1|Paint", "Paint #1 #1|Paint #1|Paint #2")]
    public void NamesItemsAsAPersonWould(string headings, string rows, string names) =>
        Assert.Equal(names, TableSample.Csv($"{headings},value,weight\n" + string.Concat(rows.Split('|').Select((row, at) => $"{row},{at + 5},2\n"))).Names);

    [Fact]
    public void BetterNamesTurnNoItemIntoAnotherKindOfRow() =>
        Assert.Equal("Total 5 2|Maximum 7 3|Foam 1 1", TableSample.Csv("SKU,Product,value,weight\nA1,Total,5,2\nA2,Maximum,7,3\nA3,Foam,1,1\nTotal,,13,6").Items);

    [Fact]
    public void NamesStayWhereOneItemWouldTakeAnothers() => Assert.Equal("A|B", TableSample.Csv("code,title,value,weight\nA,B,5,2\nB,A,7,3").Names);

    [Fact]
    public void APlanIsRefusedWhereItsNamesCouldMeanTwoItems()
    {
        string table = "code,title,value,weight\n" + string.Concat(Enumerable.Range(0, 300).Select(number => $"c{number},Part {number},1,1\n")) + "last,c7,1,1";
        using var plan = new MemoryStream(Encoding.UTF8.GetBytes("name,count\nc7,1"));
        Assert.Contains("--name", Assert.Throws<InputException>(() => PlanReader.Read(plan, "plan.csv", TableSample.Csv(table).Problem)).Message);
    }

    [Fact]
    public void RowsOfOneNameAreNotedAndCanBeLimitedTogether()
    {
        TableSample table = TableSample.Csv("name,value,weight\nPaint,5,2\nFoam,1,1\nPaint,7,3", "capacity weight=9; per name=..1");
        Assert.Equal("name Paint 0..1: Paint #1,Paint #2|name Foam 0..1: Foam", table.Quotas);
        Assert.Contains("'Paint' stands at lines 2 and 4", table.Notes);
    }
}
