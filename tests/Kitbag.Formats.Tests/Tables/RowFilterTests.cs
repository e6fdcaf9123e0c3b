namespace Kitbag.Formats.Tests;

public sealed class RowFilterTests
{
    private const string Head = "name,value,weight,state,share,age<5\n";
    private const string Rows = "a,5,2,,10%,y\nb,$7.50,3,Out,25%,n\nc,1,4,ok,40%,n\n";

    [Theory]
    [InlineData("where state!=out", "a|c")]
    [InlineData("where State = OK", "c")]
    [InlineData("where state=", "a")]
    [InlineData("where state<>", "b|c")]
    [InlineData("where value==7.5", "b")]
    [InlineData("where weight>2; where weight<=3", "b")]
    [InlineData("where share<30%", "a|b")]
    [InlineData("where share>=0.25", "b|c")]
    [InlineData("where age<5=y", "a")]
    public void KeepsTheRowsThatPass(string options, string names) => Assert.Equal(names, Read(Head + Rows + "Total,13.5,9,,,\n", options).Names);

    [Theory]
    [InlineData("d,n/a,,out,,")]
    [InlineData("d,,,out,,")]
    [InlineData("d,\"1,5\",2 lb,out,high,")]
    [InlineData("d,injured,sidelined,out,,")]
    [InlineData(",1,-1,out,,")]
    public void TheOtherCellsOfAFilteredRowDoNotMatter(string row)
    {
        TableSample table = Read(Head + Rows + row + "\ne,2,2,,5%,\n", "where share<1; where state!=out");
        Assert.Equal("a|c|e", table.Names);
        Assert.Contains("left out 2 of 5 items: lines 3 and 5", table.Notes);
    }

    [Theory]
    [InlineData("", "where state!=gone", "'gone', but no row has that in column 'state'. Use one of its texts: 'Out', 'ok'.")]
    [InlineData("", "where state=out; where state=ok", "no row passes")]
    [InlineData("", "where colour=red", "--where names 'colour'")]
    [InlineData("", "where state", "a column, a sign and a text")]
    [InlineData("", "where weight<heavy", "only numbers")]
    [InlineData("d,1,1,,,", "where share<1", "line 5, column 5")]
    [InlineData("d,1,1,,20,", "where share<1", "has no unit")]
    [InlineData("d, e,1,1,ok,1%,n", "where state=ok", "has 7 cells")]
    public void WhatCannotBeToldIsRefused(string row, string options, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(Head + Rows + row, options)).Message);

    [Fact]
    public void AFilterChangesNoName()
    {
        Assert.Equal("item2|item3", Read("value,weight\n5,2\n7,3\n1,4", "where weight>2").Names);
        Assert.Equal("a #2", Read("name,value,weight\na,5,2\na,7,3", "where weight>2").Names);
    }

    [Fact]
    public void AGroupThatIsFilteredOutMayLoseOnlyAMaximum()
    {
        const string Groups = "name,value,weight,group\na,5,2,x\nb,7,3,y\n";
        Assert.Empty(Read(Groups + "maxTypes,1,,x", "where group=y").Problem.Groups);
        Assert.Contains("pass --where", Assert.Throws<InputException>(() => Read(Groups + "minTypes,1,,x", "where group=y")).Message);
    }

    private static TableSample Read(string text, string options) => TableSample.Csv(text, "capacity weight=9;" + options);
}
