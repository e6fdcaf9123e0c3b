namespace Kitbag.Formats.Tests;

public sealed class LinkColumnTests
{
    private const string Works = "id,name,value,weight,requires\n1,Line,5,2,\n2,\"Foam, rolled\",3,1,-\n3,R and D,2,1,None\n4,Halt,7,3,";

    [Theory]
    [InlineData("Line; R and D")]
    [InlineData("\"line , r and d\"")]
    [InlineData("Line and R and D")]
    [InlineData("\"Line\nR and D\"")]
    [InlineData("1;3")]
    [InlineData("\"1,3\"")]
    [InlineData("#1 #3")]
    [InlineData("\"[1, 3]\"")]
    [InlineData("\"['Line', 'R and D']\"")]
    [InlineData("\"[\"\"Line\"\", \"\"R and D\"\"]\"")]
    [InlineData("1 + R and D;")]
    public void AListMayBeWrittenAsPeopleAndScriptsDo(string cell)
    {
        TableSample table = TableSample.Csv(Works + cell);
        Assert.Equal("Halt>Line|Halt>R and D", table.Links);
    }

    [Theory]
    [InlineData(Works + "\"Foam, rolled, Line\"", "", "Halt>Foam, rolled|Halt>Line")]
    [InlineData("id,value,weight,requires\n1,5,2,0\n2,3,1,1\n3,1,1,1;2", "", "item2>item1|item3>item1|item3>item2")]
    [InlineData("id,value,weight,requires\n0,5,2,\n1,3,1,0", "", "item2>item1")]
    [InlineData("requires,name,rank,id,value,weight\n,a,2,1,5,2\n1,b,1,2,3,1", "", "b>a")]
    [InlineData("name,value,weight,Not with\na,5,2,a;b\nb,3,1,a;b", "excludes not with", "a!b|b!a")]
    [InlineData("name,value,weight,requires,after\na,5,2,,\nb,3,1,,\nc,1,1,a,b", "requires after", "c>b|c>a")]
    [InlineData("name,value,weight,requires\na,5,2,\na,3,1,\nc,1,1,a #2", "", "c>a #2")]
    [InlineData("name,value,weight,requires\n1,5,2,2\n2,3,1,1", "capacity requires=2", "")]
    public void FindsTheItemsThatAreMeant(string text, string options, string links) => Assert.Equal(links, TableSample.Csv(text, "capacity weight=9;" + options).Links);

    [Theory]
    [InlineData(Works + "Lime", "line 5, column 5: column 'requires' lists 'Lime', which is no item")]
    [InlineData(Works + "1;9", "lists '9'")]
    [InlineData(Works + "1 or 3", "never a choice")]
    [InlineData(Works + "1/3", "lists '1/3'")]
    [InlineData("name,value,weight,requires\na,5,2,\na,3,1,\nc,1,1,a", "line 4, column 4: column 'requires' lists 'a', which stands at lines 2 and 3")]
    [InlineData("id,name,value,weight,requires\nX,a,5,2,\nX,b,3,1,\nY,c,1,1,X", "lines 2 and 3")]
    [InlineData("name,rank,step,value,weight,requires\na,1,2,5,2,\nb,2,1,3,1,\nc,3,3,1,1,1", "by 'rank' or by 'step'")]
    [InlineData("id,name,value,weight,excludes\n1,a,5,2,1\n2,b,3,1,1", "--per excludes=..1")]
    public void ABadReferenceIsRefusedWithItsPlace(string text, string message) => Assert.Contains(message, TableSample.Refusal(text));

    [Theory]
    [InlineData("a,5,2", "where name!=a")]
    [InlineData("a,sold out,2", "skip-bad-rows")]
    public void AnItemThatRequiresARowThatIsLeftOutIsNeverTaken(string row, string option)
    {
        TableSample table = TableSample.Csv($"name,value,weight,requires,excludes\n{row},,\nb,9,1,a,\nc,8,1,b,\nd,1,1,,a", $"capacity weight=9; max-each 1; {option}");
        Assert.Equal(1, Solver.Solve(table.Problem).Value);
        Assert.Contains("line 3 require a row that is left out", table.Notes);
    }

    [Theory]
    [InlineData("In stock", "3", "0", "--max \"In stock\"")]
    [InlineData("qty", "3", "1", "--max qty")]
    [InlineData("Depends on", "", "a", "--requires \"Depends on\"")]
    [InlineData("conflicts", "b", "", "--excludes conflicts")]
    [InlineData("Mutually exclusive", "x", "x", "--per \"Mutually exclusive=..1\"")]
    public void AnIgnoredColumnThatLooksLikeARuleGetsItsOption(string heading, string first, string second, string option) =>
        Assert.Contains($"give {option}.", Notes(heading, first, second));

    [Theory]
    [InlineData("stock", "3", "")]
    [InlineData("stock", "yes", "no")]
    [InlineData("stock (kg)", "3", "4")]
    [InlineData("qty", "0", "0")]
    [InlineData("min qty", "3", "4")]
    [InlineData("required by", "b", "")]
    [InlineData("depends on", "", "the weather")]
    [InlineData("either or", "no", "no")]
    public void NoOptionIsOfferedThatWouldMisreadTheColumn(string heading, string first, string second) => Assert.DoesNotContain("give --", Notes(heading, first, second));

    private static string Notes(string heading, string first, string second) => TableSample.Csv($"name,value,weight,{heading}\na,5,2,{first}\nb,7,3,{second}").Notes;
}
