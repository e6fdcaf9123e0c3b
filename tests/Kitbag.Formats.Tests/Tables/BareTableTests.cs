using System.Text;

namespace Kitbag.Formats.Tests;

/// <summary>Tables that lack headings or values, lie on their side, or hold negative amounts.</summary>
public sealed class BareTableTests
{
    [Theory]
    [InlineData("$2,410.55\n$318.20\n", "exactly 1=5", "item1 0 2410.55|item2 0 318.2")]
    [InlineData("1.200,50\r\n3,25\r\n", "exactly 1=5", "item1 0 1200.5|item2 0 3.25")]
    [InlineData("1\n5\n10\n20\n50\n", "exactly 1=5; value count", "item1 1 1|item2 1 5|item3 1 10|item4 1 20|item5 1 50")]
    [InlineData("4\n6\nTotal\n", "nearest 1=5", "item1 4|item2 6")]
    [InlineData("Open items\nAmount\n1,200.50\n(5.00)\n", "exactly amount=5", "item1 0 1200.5|item2 0 -5")]
    [InlineData("5,200\n7,300\n", "value 1; capacity 2=9", "item1 5 200|item2 7 300")]
    [InlineData("1,5;2,5\n3,5;4\n", "value 1; capacity 2=9", "item1 1.5 2.5|item2 3.5 4")]
    [InlineData("I-1\t$2,410.55\nI-2\t$1,318.20\n", "no-headings; exactly 2=5", "I-1 0 2410.55|I-2 0 1318.2")]
    [InlineData("1,2\n1,2\n", "no-headings; value 1; capacity 2=9", "item1 1 2|item2 1 2")]
    [InlineData("2027,2028\n5,2\n", "value 2027; capacity 2028=9", "item1 5 2")]
    [InlineData("0,1,2\n9,5,2\n", "value 1; capacity 2=9", "item1 5 2")]
    [InlineData("2026\nname,value,weight\na,5,2\n", "capacity weight=9", "a 5 2")]
    [InlineData("name,value,weight\na,n/a,2\nb,7,3\nTotal,7,5\ncapacity,,9", "value count", "a 1 2|b 1 3")]
    [InlineData("name,count,weight\na,4,2\n", "value count; capacity weight=9", "a 4 2")]
    [InlineData("name,excludes\na,b\nb,\n", "value count; max-each 1", "a 1|b 1")]
    [InlineData("Diet\n,a,b\ncost,5,7\nweight,2,3\n", "transpose; demand weight=9", "a 5 2|b 7 3")]
    [InlineData("5,7\n2,3\n", "transpose; value 1; capacity 2=9; no-headings", "item1 5 2|item2 7 3")]
    [InlineData("name,value,weight\nTotal,12,-1\na,5,4\nb,7,-5\n", "capacity weight=-1", "a 5 4|b 7 -5")]
    public void AreReadAsMeant(string text, string options, string items) => Assert.Equal(items, new TableSample(Encoding.UTF8.GetBytes(text), "pasted.txt", options).Items);

    [Theory]
    [InlineData("5\n7\n", "exactly 1=5", "line 1 is all numbers")]
    [InlineData("0,1,2\n9,5,2\n", "value 1; capacity 2=9", "give --no-headings")]
    [InlineData("name,value,weight\na,5,(2)\nb,7,-3", "capacity weight=9", "'(2)' in column 'weight' (line 2) as the negative amount -2, which lowers the total. More are at line 3.")]
    [InlineData("name,amount\na,5\nb,-3", "nearest amount=9", "(line 3) as the negative amount -3")]
    [InlineData("name,value,weight,stock\na,5,2,\nb,7,3,1", "capacity weight=9; max stock", "empty at line 2, which is read as no limit")]
    public void WhatIsAssumedGetsANote(string text, string options, string note) => Assert.Contains(note, TableSample.Csv(text, options).Notes);

    [Theory]
    [InlineData("name,a,b\ncost,5,7\nweight,2,3", "capacity weight=9", "give --transpose")]
    [InlineData("name,value,weight\na,5,2", "transpose; capacity weight=9", "leave out --transpose")]
    [InlineData("name,a,b\ncost,5,7\n\nweight,2,x", "transpose; capacity weight=9", "line 4, column 3")]
    [InlineData("name,a,b\ncost,5,5,7\nweight,2,3", "transpose; capacity weight=9; skip-bad-rows", "line 2: the row has 4 cells")]
    [InlineData("a,5\nb,7", "exactly 2=5", "give --no-headings")]
    [InlineData("a,5\nb,1,200\nc,7", "no-headings; exactly 2=5", "line 2: the row has 3 cells")]
    [InlineData("1,200\n3,400", "exactly 1=5", "--decimal")]
    public void AreRefusedWithPlaceAndCure(string text, string options, string message) => Assert.Contains(message, TableSample.Refusal(text, options));

    [Fact]
    public void ASolverSheetsSignsSayWhichLimitsAreDemands()
    {
        TableSample table = TableSample.Csv(",a,b,Total,,Limit\ncost,4,9,0,,\nenergy,3,1,0,>=,15\nfat,5,9,0,<=,20\nsalt,1,1,0,=,6\n", "transpose");
        Assert.Equal(("a 4 3 5 1|b 9 1 9 1", "energy 15..|fat ..20|salt 6..6"), (table.Items, table.Resources));
    }
}
