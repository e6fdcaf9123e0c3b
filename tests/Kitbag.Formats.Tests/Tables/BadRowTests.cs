namespace Kitbag.Formats.Tests;

public sealed class BadRowTests
{
    private const string Head = "name,value,weight\n";
    private const string Skip = "capacity weight=10; skip-bad-rows";

    [Fact]
    public void EachReasonIsGivenWithItsCount()
    {
        string notes = TableSample.Csv(Head + "a,5,2\nb,n/a,1\nc,4,\nd,tbd,2\ne,1,1,1\nf,sold out,3\ng,2,\nh,1,1", Skip).Notes;
        Assert.Contains("skipped 3 rows (lines 3, 5 and 7) for one reason. In the first, 'n/a' in column 'value' is not a number.", notes);
        Assert.Contains("skipped 2 rows (lines 4 and 8) for one reason. In the first, the cell in column 'weight' is empty", notes);
        Assert.Contains("skipped 1 row (line 6): the row has 4 cells", notes);
    }

    [Theory]
    [InlineData(Head + "a,5,2\nFoam, rolled,7,3")]
    [InlineData(Head + "a,5,2\nb,about 7,3")]
    [InlineData(Head + "a,5,2\nb,7\nc,1,1")]
    [InlineData(Head + "a,5,2\n,7,3")]
    [InlineData(Head + "a,5,2\nCount,9,9\nb,7,3")]
    [InlineData("name;value;weight\na;5.5;2\nb;7,5;3")]
    [InlineData("name,value,weight,max\na,5,2,1.5")]
    public void ARowThatMayBeAGoodItemGetsNoHintThatWouldLoseIt(string text)
    {
        string message = TableSample.Refusal(text);
        Assert.DoesNotContain("--skip-bad-rows", message);
        Assert.DoesNotContain("--empty-as-zero", message);
    }

    [Fact]
    public void NorDoesAnItemThatMustBeTaken() => Assert.DoesNotContain("--skip-bad-rows", TableSample.Refusal("name,value,weight,min\na,5,2,\nb,n/a,3,1"));

    [Theory]
    [InlineData("saw,10,2\nfile,n/a,4\naxe,7,3\nTools total,17,9\ncar,3,1")]
    [InlineData("saw,10,2\nfile,n/a,4\naxe,7,3\nTools total,25,9\ncar,3,1")]
    [InlineData("saw,10,2\nfile,n/a,4\naxe,7,3\nTools total,17,5\ncar,3,1")]
    [InlineData("Tools,17,9\nsaw,10,2\nfile,n/a,4\naxe,7,3\nToys,3,1\ncar,3,1\nGrand Total,20,10")]
    public void ATotalOfSkippedRowsIsNoItem(string rows) => Assert.Equal("saw 10 2|axe 7 3|car 3 1", TableSample.Csv(Head + rows, Skip).Items);

    [Fact]
    public void ATotalThatCannotBeCheckedIsRefused() =>
        Assert.Contains("line 5: this row may be a total", TableSample.Refusal(Head + "saw,10,2\nfile, flat,8,4\naxe,7,3\nTools total,25,9\ncar,3,1", Skip));

    [Fact]
    public void ChoosingAnotherNameColumnKeepsTheLabels()
    {
        TableSample table = TableSample.Csv("sku,name,value,weight\nA1,saw,10,2\nA2,saw,7,3\nA3,Total,17,5\nA4,capacity,,9\nA5,maxTypes,1,", "name sku");
        Assert.Equal(("A1 10 2|A2 7 3", "weight ..9", 1), (table.Items, table.Resources, table.Problem.MaxTypes));
    }

    [Theory]
    [InlineData("2 vCPUs", "4 vCPUs   with a   3h 10m   boost", "4")]
    [InlineData("2 vCPUs", "1 vCPU for a 2h 24m burst", "1")]
    [InlineData("2 vCPUs", "4 vCPUs burstable", "4")]
    [InlineData("2 kg", "4.5kg (10 lb)", "4.5")]
    [InlineData("2 kg", "4 kg, boxed", "4")]
    [InlineData("2 kg", "4 kg - approx.", "4")]
    [InlineData("$2", "$4 (was $5)", "4")]
    [InlineData("$2 hourly", "$4 hourly in zone 2", "4")]
    [InlineData("2,5 kg", "1.150 kg (lot 7)", "1150")]
    public void ARemarkAfterTheColumnsUnitIsPassedOver(string plain, string remarked, string amount)
    {
        foreach (string rows in new[] { $"a\t1\t{plain}\nb\t1\t{remarked}", $"b\t1\t{remarked}\na\t1\t{plain}" })
        {
            TableSample table = TableSample.Csv("name\tvalue\tweight\n" + rows);
            Assert.Equal(Rational.Parse(amount), table.Problem.Items.Single(item => item.Name == "b").Use[0]);
            Assert.Contains("not the words after them", table.Notes);
        }
    }

    [Fact]
    public void TheHeadingMayGiveThatUnit() => Assert.Equal("a 1 2|b 1 4", TableSample.Csv("name,value,weight (kg)\na,1,2\nb,1,4 kg with 2 lids").Items);

    [Theory]
    [InlineData("2 ft", "5 ft 3 in")]
    [InlineData("2 h", "2 h and 30 min")]
    [InlineData("2 kg", "4 kg x 2")]
    [InlineData("2 kg", "4 kg per box")]
    [InlineData("2 kg", "4 kg (each)")]
    [InlineData("2 kg", "4 kg - 6 kg")]
    [InlineData("2 kg", "4 kg with a 500 g lid")]
    [InlineData("2 kg", "400 g with 2 lids")]
    [InlineData("2 m", "4 m sq")]
    [InlineData("$2", "$4 million")]
    [InlineData("$2", "$4 fortnightly")]
    [InlineData("$2", "$4 (CAD)")]
    [InlineData("2 €", "4 € for 3")]
    public void WordsThatChangeTheNumberAreNoRemark(string plain, string other) =>
        Assert.Contains("line 3, column 3", TableSample.Refusal($"name\tvalue\tweight\na\t1\t{plain}\nb\t1\t{other}"));
}
